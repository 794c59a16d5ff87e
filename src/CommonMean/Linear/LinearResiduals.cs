using CommonMean.Diagnostics;
using CommonMean.Linear.Solver;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Linear;

/// <summary>Each measurement's fitted value and residual under the classical fit.</summary>
internal sealed class LinearResiduals
{
    private readonly LinearModel model;
    private readonly Design design;
    private readonly double limit;

    // Each measurement's row in the design, and in the correlation matrix, where the excluded ones come last.
    private readonly int[] rows;

    public LinearResiduals(LinearModel model, double consistencyLevel)
    {
        this.model = model;
        design = model.Design;
        limit = Residuals.OutlierLimit(design.Rows.Length, consistencyLevel);
        rows = design.Set.Correlations is null
            ? new int[design.Equations.Length]
            : CorrelationMatrix.Rows(design.Set.All);
        foreach (var (row, index) in design.Order.Index())
            rows[index] = row;
    }

    public FittedMeasurement[] All() => [.. Enumerable.Range(0, rows.Length).Select(Of)];

    private FittedMeasurement Of(int index)
    {
        var stated = design.Set.Stated[index];
        var needsDigits =
            DoublePrecision.IsCoarse(stated.Value, stated.Uncertainty) && stated.ExactValue.HasMoreDigitsThanDouble();
        var result = new FittedMeasurement(stated)
        {
            ExactValue = needsDigits ? stated.ExactValue : (ExactNumber?)null,
        };
        if (design.Equations[index] is not { } equation)
            return result;

        var correction = equation.Row.Of(model.Stated.Unknowns);
        var (frame, start) = model.Anchor.Locate(new(equation, IsValue: true), design.Set.All[index].Uncertainty);
        var working = start + correction * design.Scale;
        var fitted = frame.Around(working, stated.Uncertainty).Restore(working);
        var residual = stated.Included ? model.Residuals[rows[index]] : model.Anchor.Residual(index) - correction;
        var deviation = Deviation(index, equation.Row);
        var ofFitted = Math.Sqrt(model.Stated.Factor.Variance(equation.Row)) * design.Scale * frame.SlopeAt(fitted);

        // Only an excluded measurement can lie so far from the fit.
        if (!double.IsFinite(Math.Abs(fitted.Value) + ofFitted + (Math.Abs(residual) + deviation) * design.Scale))
            return result;
        return result with
        {
            Fitted = fitted.Value,
            ExactFitted = fitted.ExactBeside(stated.Uncertainty),
            FittedUncertainty = ofFitted,
            Residual = deviation > 0 ? residual * design.Scale : 0,
            ResidualUncertainty = deviation * design.Scale,
            NormalizedResidual = deviation > 0 ? residual / deviation : null,
            IsOutlier = deviation > 0 && Math.Abs(residual) > limit * deviation,
        };
    }

    private double Deviation(int index, Combination row)
    {
        var s = design.UncertaintyOf(index);
        var variance = design.Set.Correlations is { } matrix
            ? CorrelatedVariance(index, s, matrix.Factor[rows[index]], row)
            : IndependentVariance(index, s, row);
        return variance > LinearSolution.LeastRedundancy * s * s ? Math.Sqrt(variance) : 0;
    }

    private double IndependentVariance(int index, double s, Combination row) =>
        design.Set.All[index].Included
            ? s * s * model.Stated.Redundancy(rows[index])
            : s * s + model.Stated.Factor.Variance(row);

    // The errors of the measurement and of its fitted value, both in terms of the same independent unit errors.
    private double CorrelatedVariance(int index, double s, double[] ofCholesky, Combination row)
    {
        if (design.Set.All[index].Included)
        {
            var shares = new double[design.Rows.Length];
            Spans.AddMultiple(shares.AsSpan(0, ofCholesky.Length), s, ofCholesky);
            return model.Stated.ResidualVariance(shares);
        }

        var error = model.Stated.WhitenedShares(row);
        Array.Resize(ref error, Math.Max(error.Length, ofCholesky.Length));
        Spans.AddMultiple(error.AsSpan(0, ofCholesky.Length), -s, ofCholesky);
        return Spans.Dot(error, error);
    }
}
