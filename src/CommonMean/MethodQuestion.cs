namespace CommonMean;

/// <summary>The question that a method answers.</summary>
public enum MethodQuestion
{
    /// <summary>What is the weighted mean, if the uncertainties are complete or wrong by a common factor?</summary>
    WeightedMean,

    /// <summary>What if each measurement has a further error that its uncertainty leaves out?</summary>
    HiddenScatter,

    /// <summary>What if a few values are blunders?</summary>
    Blunders,

    /// <summary>What if each uncertainty rests on few readings?</summary>
    FewReadings,

    /// <summary>What if the uncertainties have two different sides?</summary>
    Asymmetry,

    /// <summary>What result spans all the measurements, trusting each of them equally?</summary>
    Span,

    /// <summary>What does the procedure of a committee or an evaluator give?</summary>
    Procedure,
}

/// <summary>Something beside the values that a method may use.</summary>
public enum MethodInput
{
    /// <summary>The stated uncertainties.</summary>
    Uncertainties,

    /// <summary>Their degrees of freedom.</summary>
    DegreesOfFreedom,

    /// <summary>Their two sides.</summary>
    Asymmetry,

    /// <summary>The correlations between measurements.</summary>
    Correlations,
}
