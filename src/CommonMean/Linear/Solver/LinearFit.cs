using CommonMean.Estimators;
using CommonMean.Estimators.RandomEffects;
using CommonMean.Numerics;
using SpecialFunctions = MathNet.Numerics.SpecialFunctions;

namespace CommonMean.Linear.Solver;

/// <summary>What one method makes of a linear model.</summary>
/// <param name="Figures">The correction to each figure that was asked for, in the design's scale.</param>
/// <param name="PValue">That of the test that all measurements have one true value, if the design has such a case.</param>
/// <param name="Scaling">The method's τ and factor. For the fiducial interval, only its median τ.</param>
internal sealed record LinearFit(Fit[] Figures, double? PValue, Scaling Scaling)
{
    private const int FewestFiducialLooks = 50;
    private const double NanosecondsPerFigure = 150;

    // From here on, q·F differs from chi-square by less than the beta function's rounding.
    private const double ManyDegreesOfFreedom = 1e8;

    // Where the values lie exactly on the fit, a smaller chi-square is rounding.
    private const double NegligibleChiSquare = 1e-18;

    /// <exception cref="NoRootException">A search failed.</exception>
    /// <exception cref="TooCostlyException">The model is too large for the method.</exception>
    public static LinearFit Of(Method method, LinearModel model, Combination[] figures, FitContext context)
    {
        context.Work.Expect(NanosecondsPerFigure * figures.Length);
        return method is IScalingMethod scaling
            ? Scaled(scaling.Scale(model, context), model, figures, context)
            : Mixed(model, figures, context);
    }

    /// <summary>Q: how much H grows if all measurements must have one true value.</summary>
    public static Func<LinearSolution, double>? Contrast(LinearModel model)
    {
        if (model.Design.Constant is not { } constant)
            return null;
        var columns = model.Design.AllColumns.Where(k => constant[k] != 0);
        var mostPrecise = columns.MinBy(k => model.Stated.Factor.Variance(Combination.Single(k)));
        var departure = model.Anchor.DepartureFrom(constant, mostPrecise);
        return solution => solution.Factor.ChiSquareAcross(constant, departure);
    }

    private static LinearFit Scaled(Scaling scaling, LinearModel model, Combination[] figures, FitContext context)
    {
        var solution = model.At(scaling.TauSquared);
        var fits = Array.ConvertAll(figures, figure =>
        {
            var uncertainty = Math.Sqrt(scaling.VarianceFactor) * Math.Sqrt(solution.Factor.Variance(figure));
            return context.Symmetric(figure.Of(solution.Unknowns), uncertainty, scaling.DegreesOfFreedom);
        });
        var contrast = Contrast(model)?.Invoke(solution);
        return new(fits, contrast is { } q ? FisherTail(q, model.Design.Unknowns - 1, scaling) : null, scaling);
    }

    /// <summary>Pr(F(rows, the method's degrees of freedom) ≥ Q/rows), for the scaled covariance.</summary>
    private static double FisherTail(double contrast, int rows, Scaling scaling)
    {
        var statistic = contrast / scaling.VarianceFactor;
        if (!double.IsFinite(statistic))
            return contrast > NegligibleChiSquare ? 0 : 1;
        var degrees = scaling.DegreesOfFreedom;
        return degrees > ManyDegreesOfFreedom
            ? ChiSquare.Tail(statistic, rows).P
            : SpecialFunctions.BetaRegularized(degrees / 2, rows / 2.0, degrees / (degrees + statistic));
    }

    /// <summary>Each figure is a mixture of normal distributions over the fiducial distribution of τ.</summary>
    private static LinearFit Mixed(LinearModel model, Combination[] figures, FitContext context)
    {
        model.Afford(FewestFiducialLooks);
        var contrast = Contrast(model);
        var variance = FiducialQuadrature.MedianVariance(model, context.Work);
        var typical = NodeOf(model.At(variance));
        var (masses, nodes) = FiducialQuadrature.Nodes(model, NodeOf(model.Stated), FitAt, context.Work)
            ?? throw new NoRootException("The masses do not add up.");

        var fits = new Fit[figures.Length];
        for (var k = 0; k < fits.Length; k++)
            fits[k] = Summary(k);
        var pValue = Spans.Dot(masses, [.. nodes.Select(node => node.PValue)]) / Spans.Sum(masses);
        return new(fits, contrast is null ? null : Math.Min(pValue, 1), new Scaling().WithScatter(variance, model));

        Node NodeOf(LinearSolution solution) =>
            new(
                Array.ConvertAll(figures, figure => figure.Of(solution.Unknowns)),
                Array.ConvertAll(figures, figure => Math.Sqrt(solution.Factor.Variance(figure))),
                contrast is null ? 0 : ChiSquare.Tail(contrast(solution), model.Design.Unknowns - 1).P
            );

        (Node, double, double) FitAt(double tauSquared)
        {
            var solution = model.At(tauSquared);
            var chiSquare = tauSquared == 0 ? model.StatedChiSquare : solution.ChiSquare;
            return (NodeOf(solution), chiSquare, solution.Pull());
        }

        Fit Summary(int k)
        {
            var isKnownExactly = typical.Deviations[k] == 0;
            if (isKnownExactly)
                return new Fit(typical.Means[k], 0, 0, 0);
            var mixture = new NormalMixture(
                masses,
                [.. nodes.Select(node => node.Means[k])],
                [.. nodes.Select(node => node.Deviations[k])],
                (typical.Means[k], typical.Deviations[k])
            );
            return FiducialQuadrature.Summary(mixture, centre: 0, scale: 1, context);
        }
    }

    /// <summary>The figures and the test at one τ.</summary>
    private readonly record struct Node(double[] Means, double[] Deviations, double PValue);
}
