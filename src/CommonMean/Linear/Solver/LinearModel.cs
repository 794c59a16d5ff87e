using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Linear.Solver;

/// <summary>
/// x = Aβ + e, with the covariance V + τ²I. Its values are the residuals about an <see cref="Solver.Anchor"/>, and
/// its unknowns the corrections to that. It counts its own work, since that depends on the structure of A.
/// </summary>
internal sealed class LinearModel : ScatterModel
{
    // With residuals of this size in the design's scale, sums of their squares still fit a double.
    private const double LargestValue = 1e120;
    private const double LargestPlainVariance = 1e140;

    // Corrections of up to this many uncertainties add no rounding that matters. Each round gains some 15 digits.
    private const double SettledCorrection = 1e3;
    private const double LeastProgress = 100;
    private const int MaxRounds = 12;

    // Residuals within this share of their terms are rounding: the values lie exactly on the fit.
    private const double RoundingShare = 4e-15;

    // A column that the others explain to all but this share of its squared length keeps about six digits.
    private const double LeastIndependence = 1e-20;

    private readonly WorkMeter work;
    private readonly double[] values;
    private readonly double nanosecondsPerSolve;
    private (double TauSquared, LinearSolution Solution) recent;

    private LinearModel(
        Design design,
        Anchor anchor,
        double[] values,
        LinearSolution stated,
        double cost,
        WorkMeter work
    )
    {
        (Design, Anchor, this.values, Stated, nanosecondsPerSolve, this.work) = (
            design,
            anchor,
            values,
            stated,
            cost,
            work
        );
        recent = (0, stated);
        Residuals = [.. design.Rows.Select((row, i) => values[i] - row.Of(stated.Unknowns))];
        var isExact = DegreesOfFreedom == 0 || IsRounding(Residuals);
        if (isExact)
            Array.Clear(Residuals);
        StatedChiSquare = isExact ? 0 : stated.ChiSquare;
        PlainVariance = isExact ? 0 : Spans.Dot(Residuals, Residuals) / DegreesOfFreedom;
    }

    public Design Design { get; }

    public Anchor Anchor { get; }

    /// <summary>The classical fit.</summary>
    public LinearSolution Stated { get; }

    /// <summary>Its residuals, in the design's order and scale.</summary>
    public double[] Residuals { get; }

    /// <summary>The largest |x − Aβ|/s.</summary>
    public double LargestResidual => Residuals.Zip(Design.Uncertainties, (r, s) => Math.Abs(r) / s).Max();

    public override int DegreesOfFreedom => Design.Rows.Length - Design.Unknowns;

    public override double StatedChiSquare { get; }

    public override double PlainVariance { get; }

    public override bool IsAccurate => PlainVariance <= LargestPlainVariance;

    public override double NanosecondsPerLook => 0;

    public override (double Min, double Max) VarianceRange =>
        Correlated?.VarianceRange ?? Spans.Extremes(Design.Variances);

    private CorrelatedScatter? Correlated =>
        field ??= Design.Set.Correlations is { } matrix ? new(Design, matrix, values, Stated, work) : null;

    /// <summary>Solves, moves the anchor there and solves again, until the corrections are small.</summary>
    /// <exception cref="TooCostlyException">The design is too large.</exception>
    public static Outcome<LinearModel> Fit(Design design, WorkMeter work)
    {
        var whitening = design.Set.Correlations is { } matrix
            ? CholeskyWhitening.Of(design, matrix, tauSquared: 0, work)
            : (Whitening)IndependentWhitening.Of(design.Rows, design.Variances, tauSquared: 0);
        var anchor = new Anchor(design, work);
        var previous = double.PositiveInfinity;
        for (var round = 1; ; round++)
        {
            var values = Array.ConvertAll(design.Order, anchor.Residual);
            if (Array.FindIndex(values, value => !(Math.Abs(value) <= LargestValue)) is >= 0 and var row)
                return new(OutOfRange(design.Order[row]));

            var before = work.Spent;
            var solution = new LinearSolution(whitening, values, design.Unknowns, work);
            var correction = design
                .Rows.Select((one, i) => one.SizeOf(solution.Unknowns) / design.Uncertainties[i])
                .Max();
            var isWorthMoving = correction > SettledCorrection && correction < previous / LeastProgress;
            var canMove = Array.TrueForAll(solution.Unknowns, unknown => double.IsFinite(unknown * design.Scale));
            if (!isWorthMoving || !canMove || round == MaxRounds)
                return new(new LinearModel(design, anchor, values, solution, work.Spent - before, work));
            anchor.Move(solution.Unknowns);
            previous = correction;
        }
    }

    /// <summary>The unknowns that the others explain so nearly that rounding would decide their values.</summary>
    public int[] IllDetermined()
    {
        var lengths = new double[Design.Unknowns];
        foreach (var (row, weight) in Stated.Whitening.Rows.Zip(Stated.Whitening.Weights))
        {
            for (var k = 0; k < row.Columns.Length; k++)
                lengths[row.Columns[k]] += weight * row.Factors[k] * row.Factors[k];
        }

        return Array.FindAll(Design.AllColumns, k =>
            !(Stated.Factor.Variance(Combination.Single(k)) * lengths[k] * LeastIndependence <= 1)
        );
    }

    /// <summary>Gives up at once if so many solutions would take too long.</summary>
    public void Afford(int looks) => WorkMeter.Afford(looks * nanosecondsPerSolve);

    public LinearSolution At(double tauSquared)
    {
        if (tauSquared == 0)
            return Stated;
        if (tauSquared != recent.TauSquared)
            recent = (tauSquared, Correlated?.At(tauSquared) ?? SolveIndependent(tauSquared));
        return recent.Solution;
    }

    /// <summary>The weight of each measurement in a figure, by position in the set: cᵀC(τ)AᵀVτ⁻¹.</summary>
    public double[] Shares(Combination figure, double tauSquared)
    {
        var solution = tauSquared == 0 || Correlated is null ? At(tauSquared) : Correlated.Unrotated(tauSquared);
        var shares = solution.WhitenedShares(figure);
        solution.Whitening.Unwhiten(shares);
        var inSet = new double[Design.Equations.Length];
        foreach (var (row, index) in Design.Order.Index())
            inSet[index] = shares[row];
        return inSet;
    }

    public override double Deviance(double tauSquared, bool isRestricted)
    {
        var solution = At(tauSquared);
        var ofUnknowns = isRestricted ? solution.Factor.LogDeterminant : 0;
        return solution.Whitening.LogDeterminant + solution.ChiSquare + ofUnknowns;
    }

    public override double DevianceSlope(double tauSquared, bool isRestricted)
    {
        var trace = isRestricted ? Trace(tauSquared) : ForTraces(tauSquared).Whitening.TraceOfInverse();
        return trace - At(tauSquared).Pull();
    }

    protected override double ChiSquareAt(double tauSquared) => At(tauSquared).ChiSquare;

    protected override double Trace(double tauSquared)
    {
        var solution = ForTraces(tauSquared);
        return solution.Whitening.ResidualTrace(solution);
    }

    private static Fault OutOfRange(int index) =>
        Fault.At(
            Place.OfMeasurement(index, "value"),
            "It differs from the fit by more than 1e120 times the smallest uncertainty. Check the units."
        );

    // The traces of a Cholesky factor cost n³.
    private LinearSolution ForTraces(double tauSquared) =>
        tauSquared == 0 ? Correlated?.At(0) ?? Stated : At(tauSquared);

    private LinearSolution SolveIndependent(double tauSquared) =>
        new(IndependentWhitening.Of(Design.Rows, Design.Variances, tauSquared), values, Design.Unknowns, work);

    private bool IsRounding(double[] residuals)
    {
        double squares = 0;
        double sizes = 0;
        for (var i = 0; i < residuals.Length; i++)
        {
            squares += Math.Pow(residuals[i] / Design.Uncertainties[i], 2);
            sizes += Math.Pow(Design.Rows[i].SizeOf(Stated.Unknowns) / Design.Uncertainties[i], 2);
        }

        return squares <= RoundingShare * RoundingShare * sizes;
    }
}
