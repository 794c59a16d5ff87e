using CommonMean.Application.Questions;
using CommonMean.Application.Sets;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Plots;

/// <summary>Where the values of one quantity lie on an axis.</summary>
internal sealed class Positions
{
    private readonly double? period;
    private readonly double centre;

    /// <param name="input">The set.</param>
    /// <param name="result">A value among the others.</param>
    /// <param name="hasExactValues">Whether a measurement has digits that a double cannot hold.</param>
    public Positions(CheckedInput input, EstimateResponse result, bool hasExactValues)
    {
        period = (input as CheckedSet)?.Period;
        if (hasExactValues || result.ExactValue is not null)
            Origin = Numbers.Exact(result.Value, result.ExactValue);
        else
            centre = result.Value;
    }

    /// <summary>What is taken from every value, if doubles cannot hold the values themselves.</summary>
    public ExactNumber? Origin { get; }

    public string? Note =>
        period is { } whole ? $"Values are moved by whole periods of {Numbers.Stated(whole)} to lie together." : null;

    public double Of(double value, string? digits)
    {
        var position = Origin is { } origin ? Numbers.Exact(value, digits).Minus(origin) : value;
        return period is { } whole ? position - whole * Math.Round((position - centre) / whole) : position;
    }

    /// <summary>The ends of an estimate's interval, which moves with it.</summary>
    public (double Lower, double Upper) EndsOf(EstimateResponse estimate)
    {
        var (value, ends) = (Numbers.Exact(estimate.Value, estimate.ExactValue), estimate.Interval);
        var position = Of(estimate.Value, estimate.ExactValue);
        return (
            position + Numbers.Exact(ends.Lower, ends.ExactLower).Minus(value),
            position + Numbers.Exact(ends.Upper, ends.ExactUpper).Minus(value)
        );
    }

    public PlotRow RowOf(EstimateResponse estimate, string label, Mark mark)
    {
        const int MaxTextLength = 32;
        var isLong = estimate.Text.Length > MaxTextLength && estimate is { Expanded: null, AsymmetricText: null };

        // An expanded uncertainty is one figure, also where the method gives two sides.
        var (minus, plus) = estimate.Expanded is { Uncertainty: var both } ? (both, both) : estimate.Sides();
        return new(label, Of(estimate.Value, estimate.ExactValue), minus, plus, mark)
        {
            Remark = isLong ? Numbers.Pretty(estimate.Concise) : estimate.Text(),
        };
    }
}
