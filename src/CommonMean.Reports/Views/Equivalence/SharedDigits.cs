using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Equivalence;

/// <summary>
/// Writes the differences of one answer, each to the same last digit as its uncertainty. If they are very small or
/// large, a power of ten is taken out of all, and stands with the unit.
/// </summary>
internal sealed class SharedDigits
{
    private readonly int power;

    /// <param name="uncertainties">Their expanded uncertainties. The middle one decides the power.</param>
    /// <param name="unit">The unit of the differences.</param>
    public SharedDigits(IEnumerable<double> uncertainties, string? unit)
    {
        double[] ascending = [.. uncertainties.Where(uncertainty => uncertainty > 0).Order()];
        var magnitude = ascending.Length == 0 ? 0 : MagnitudeOf(ascending[ascending.Length / 2]);

        // A multiple of three that brings it between 0.1 and 100.
        power = magnitude is >= -2 and <= 4 ? 0 : 3 * (int)Math.Floor((magnitude + 1) / 3.0);
        Unit = power == 0 ? unit : Phrases.WithUnit(Numbers.PowerOfTen(power), unit);
    }

    public string? Unit { get; }

    /// <summary>As far as the second digit of the uncertainty.</summary>
    public string Beside(double number, double uncertainty)
    {
        var scaled = number / Math.Pow(10, power);
        if (!(uncertainty > 0))
            return Numbers.Significant(scaled);
        var place = MagnitudeOf(uncertainty) - 1 - power;
        if (place <= 0)
            return Numbers.Fixed(scaled, -place);
        var step = Math.Pow(10, place);
        return Numbers.Fixed(Math.Round(scaled / step, MidpointRounding.AwayFromZero) * step, 0);
    }

    // From 0.995 on, two digits round up to 1.0.
    private static int MagnitudeOf(double size) => (int)Math.Floor(Math.Log10(size / 0.995));
}
