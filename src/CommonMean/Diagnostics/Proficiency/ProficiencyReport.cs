namespace CommonMean;

/// <summary>What a score asks of a laboratory.</summary>
public enum ProficiencySignal
{
    /// <summary>The score is at most 2 in size.</summary>
    Satisfactory,

    /// <summary>It lies between 2 and 3.</summary>
    Warning,

    /// <summary>It is 3 or more.</summary>
    Action,
}

/// <summary>The scores of a proficiency test, by ISO 13528.</summary>
public sealed class ProficiencyReport
{
    internal ProficiencyReport() { }

    /// <summary>The assigned value X.</summary>
    public double AssignedValue { get; internal init; }

    /// <summary>X with its further digits, where a double cannot hold them.</summary>
    public ExactNumber? ExactAssignedValue { get; internal init; }

    /// <summary>The standard uncertainty of X.</summary>
    public double AssignedUncertainty { get; internal init; }

    /// <summary>The standard deviation for proficiency assessment.</summary>
    public double Sigma { get; internal init; }

    /// <summary>Whether the signals follow z′ and not z, because the uncertainty of X is above 0.3·sigma.</summary>
    public bool SignalsFollowZPrime { get; internal init; }

    /// <summary>Each measurement's scores, in the order of the set, excluded ones too.</summary>
    public IReadOnlyList<ProficiencyScore> Scores { get; internal init; } = [];

    /// <summary>What a reader should know before quoting the scores.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];
}

/// <summary>One laboratory's scores.</summary>
public readonly struct ProficiencyScore
{
    /// <summary>d = x − X.</summary>
    public double Difference { get; internal init; }

    /// <summary>d/σ.</summary>
    public double Z { get; internal init; }

    /// <summary>d/√(σ² + u_X²).</summary>
    public double ZPrime { get; internal init; }

    /// <summary>d/√(s² + u_X²). Null if the measurement has no uncertainty.</summary>
    public double? Zeta { get; internal init; }

    /// <summary>d/√(U² + (2u_X)²), with its own expanded uncertainty U, or 2s. Null if it has no uncertainty.</summary>
    public double? En { get; internal init; }

    /// <summary>The reading of z, or of z′.</summary>
    public ProficiencySignal Signal { get; internal init; }
}
