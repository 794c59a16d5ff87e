namespace CommonMean;

/// <summary>The three tests of the NIST Decision Tree, and the procedure that they lead to.</summary>
public sealed class Decision
{
    internal Decision(Method choice, string explanation) => (Choice, Explanation) = (choice, explanation);

    /// <summary>The procedure that gave the estimate.</summary>
    public Method Choice { get; }

    /// <summary>The p-value of Cochran's chi-square test. From 0.10 the set counts as homogeneous.</summary>
    public double HomogeneityPValue { get; internal init; }

    /// <summary>The p-value of the Shapiro–Wilk test. From 0.05 the set counts as Gaussian.</summary>
    public double NormalityPValue { get; internal init; }

    /// <summary>The p-value of the Miao–Gel–Gastwirth test. From 0.05 the set counts as symmetric.</summary>
    public double SymmetryPValue { get; internal init; }

    /// <summary>Why the tree made this choice, in plain words.</summary>
    public string Explanation { get; }
}
