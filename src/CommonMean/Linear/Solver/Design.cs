using CommonMean.Samples;

namespace CommonMean.Linear.Solver;

/// <summary>The matrix A and the uncertainties of the included measurements, in the solver's order and scale.</summary>
/// <remarks>The scale is the power of two at or below the smallest uncertainty, as for a <see cref="Sample"/>.</remarks>
internal sealed class Design
{
    /// <param name="set">The measurements.</param>
    /// <param name="equations">What each one measures. Only an excluded one may lack it.</param>
    /// <param name="unknowns">The number of columns.</param>
    public Design(MeasurementSet set, Equation?[] equations, int unknowns)
    {
        Set = set;
        Equations = equations;
        Unknowns = unknowns;
        AllColumns = [.. Enumerable.Range(0, unknowns)];

        // Rows that end early come first, while the triangle is still narrow. Correlated ones keep their matrix's order.
        var included = set.IncludedIndices();
        Order = set.Correlations is null ? [.. included.OrderBy(i => equations[i]!.Value.Row.End)] : included;
        Rows = Array.ConvertAll(Order, i => equations[i]!.Value.Row);
        Scale = Math.ScaleB(1, Math.ILogB(Order.Min(i => set.All[i].Uncertainty)));
        Uncertainties = Array.ConvertAll(Order, UncertaintyOf);
        Variances = Array.ConvertAll(Uncertainties, s => s * s);
    }

    public MeasurementSet Set { get; }

    /// <summary>By position in the set.</summary>
    public Equation?[] Equations { get; }

    public int Unknowns { get; }

    public int[] AllColumns { get; }

    /// <summary>The position in the set of each row.</summary>
    public int[] Order { get; }

    public Combination[] Rows { get; }

    public double Scale { get; }

    public double[] Uncertainties { get; }

    public double[] Variances { get; }

    /// <summary>
    /// The unknowns at which every row is 1, so that all measurements have one true value. Null if that is no case of
    /// the model.
    /// </summary>
    public double[]? Constant { get; init; }

    /// <summary>The uncertainty of any measurement of the set, in this scale.</summary>
    public double UncertaintyOf(int index) => Set.All[index].Uncertainty / Scale;
}
