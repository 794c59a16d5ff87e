using CommonMean.Estimators;

namespace CommonMean.Linear.Solver;

/// <summary>A method whose result for any linear model is the fit at one τ, with a factor on its covariance.</summary>
internal interface IScalingMethod
{
    Scaling Scale(LinearModel model, FitContext context);
}

/// <summary>The result β(τ), with the covariance C(τ) times a factor.</summary>
/// <param name="VarianceFactor">The factor.</param>
/// <param name="DegreesOfFreedom">Those of Student's t.</param>
internal sealed record Scaling(double VarianceFactor = 1, double DegreesOfFreedom = double.PositiveInfinity)
{
    /// <summary>τ², in the design's scale.</summary>
    public double TauSquared { get; private init; }

    /// <summary>What the estimates show among their details.</summary>
    public (string Name, double Value)? Detail { get; init; }

    /// <inheritdoc cref="Fit.Fragility"/>
    public string? Fragility { get; init; }

    /// <summary>The covariance C·H/ν.</summary>
    public static Scaling ByScatter(LinearModel model) =>
        new(model.StatedChiSquare / model.DegreesOfFreedom, model.DegreesOfFreedom);

    public Scaling WithScatter(double tauSquared, LinearModel model) =>
        this with
        {
            TauSquared = tauSquared,
            Detail = ("tau", Math.Sqrt(tauSquared) * model.Design.Scale),
        };
}
