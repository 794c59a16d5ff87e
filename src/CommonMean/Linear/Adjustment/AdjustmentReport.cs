namespace CommonMean;

/// <summary>The values of several quantities that fit all measurements best.</summary>
public sealed class AdjustmentReport : LinearReport
{
    internal AdjustmentReport() { }

    /// <summary>The quantities that are not fixed, in order of first appearance.</summary>
    public IReadOnlyList<AdjustedQuantity> Quantities { get; internal init; } = [];

    /// <summary>The derived quantities, in the order asked for.</summary>
    public IReadOnlyList<(string Name, EstimatedValue Value)> Derived { get; internal init; } = [];

    /// <summary>The classical correlations of <see cref="Quantities"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Correlation { get; internal init; } = [];

    /// <summary>The chi-square test of the residuals. Null with as many quantities as measurements.</summary>
    public Consistency? Consistency { get; internal init; }
}

/// <summary>One quantity of an adjustment.</summary>
public sealed class AdjustedQuantity
{
    internal AdjustedQuantity(string name, EstimatedValue value) => (Name, Value) = (name, value);

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>Its estimates.</summary>
    public EstimatedValue Value { get; }

    /// <summary>Each component's share of its classical uncertainty. Empty unless there are components.</summary>
    public IReadOnlyList<BudgetEntry> Budget { get; internal init; } = [];

    /// <summary>Each measurement's weight in its classical value: 0 if excluded. Empty unless asked for.</summary>
    public IReadOnlyList<double> Weights { get; internal init; } = [];
}
