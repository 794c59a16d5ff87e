using System.Globalization;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>How a stated uncertainty becomes an absolute standard one.</summary>
/// <param name="Kind">Whether it is absolute or relative.</param>
/// <param name="Multiplier">What it is multiplied by first.</param>
internal sealed record Scale(UncertaintyScale Kind, double Multiplier = 1)
{
    public static readonly Scale Plain = new(UncertaintyScale.Absolute);

    /// <summary>The coverage factor of every row, from the header or the caller.</summary>
    public double? Factor { get; init; }

    /// <summary>Whether the kind was stated, so that a % on the values raises no doubt.</summary>
    public bool IsSettled { get; init; }

    public bool IsVariance { get; init; }

    public bool IsRelative => Kind is not (UncertaintyScale.Absolute or UncertaintyScale.LastDigits);

    /// <summary>What the header or the cells say at first sight.</summary>
    public static Scale AsHeaded(Column value, Term term, UncertaintyScale? given = null)
    {
        var isPercent =
            term.Plus != value && (term.Heading.IsPercent || term.Plus.IsPercent) && !value.Heading.IsPercent;
        return new(given ?? (isPercent ? UncertaintyScale.Percent : UncertaintyScale.Absolute))
        {
            IsVariance = term.Heading.IsVariance,
        };
    }

    /// <summary>The term's absolute sizes in the first rows, or NaN.</summary>
    public IEnumerable<double> Sizes(Column value, Term term)
    {
        var stated =
            term.Plus == value
                ? value.Quantities.Select(one => one?.Uncertainties?[0].Plus ?? double.NaN)
                : term.Plus.ByRow;
        return value.Quantities.Zip(stated, (quantity, size) =>
            quantity is { } x ? Absolute(size, x, Kind) : double.NaN
        );
    }

    public static Suggestion Suggest(UncertaintyScale kind)
    {
        var meaning = kind switch
        {
            UncertaintyScale.Absolute => "in the unit of the values",
            UncertaintyScale.Percent => "per cent of the values",
            UncertaintyScale.Fraction => "fractions of the values",
            UncertaintyScale.Permille => "per mille of the values",
            UncertaintyScale.Ppm => "parts per million of the values",
            UncertaintyScale.Ppb => "parts per billion of the values",
            _ => "in units of each value's last digit",
        };
        return Suggestion.To($"The uncertainties are {meaning}", Parameter.UncertaintyScale, kind);
    }

    public static Suggestion SuggestMultiplier(double multiplier) =>
        Suggestion.To(
            multiplier == 1
                ? "Take the uncertainties as they stand"
                : Invariant($"Multiply the uncertainties by {multiplier}"),
            Parameter.UncertaintyMultiplier,
            multiplier
        );

    public static Suggestion SuggestFactor(double factor) =>
        Suggestion.To(
            factor == 1 ? "They are standard uncertainties" : Invariant($"Divide the uncertainties by {factor}"),
            Parameter.CoverageFactor,
            factor
        );

    /// <summary>The factors that could be meant by a stated factor or level, or by neither; the last is 1.</summary>
    public static IEnumerable<Suggestion> SuggestFactors(double? factor, double? level)
    {
        if (factor is > 1)
            yield return SuggestFactor(factor.Value);
        else if (level is { } stated and not 0.95)
            yield return SuggestFactor(Math.Round(NormalFactor(stated), 3));
        else
        {
            yield return SuggestFactor(level is null ? 2 : 1.96);
            yield return SuggestFactor(level is null ? 1.96 : 2);
        }

        yield return SuggestFactor(1);
    }

    public static double NormalFactor(double level) => Math.Sqrt(2) * MathNet.Numerics.SpecialFunctions.ErfInv(level);

    /// <summary>The level of ± k standard deviations, to four digits.</summary>
    public static double NormalLevel(double factor) =>
        Math.Min(Math.Round(MathNet.Numerics.SpecialFunctions.Erf(factor / Math.Sqrt(2)), 4), Limits.MaxLevel);

    public static double PowerOfTen(int power) => double.Parse(Invariant($"1e{power}"), CultureInfo.InvariantCulture);

    /// <summary>The absolute size, not yet divided by any factor.</summary>
    public double Absolute(double stated, in Quantity value, UncertaintyScale kind)
    {
        // Dividing by 1000 turns 2.1 into 0.0021, where multiplying by 0.001 would add a stray last digit.
        var multiplied =
            Multiplier < 1 && double.IsInteger(1 / Multiplier) ? stated / (1 / Multiplier) : stated * Multiplier;
        var size = IsVariance ? Math.Sqrt(multiplied) : multiplied;
        return kind switch
        {
            UncertaintyScale.Absolute => size,
            UncertaintyScale.Percent => size * Math.Abs(value.Value) / 1e2,
            UncertaintyScale.Fraction => size * Math.Abs(value.Value),
            UncertaintyScale.Permille => size * Math.Abs(value.Value) / 1e3,
            UncertaintyScale.Ppm => size * Math.Abs(value.Value) / 1e6,
            UncertaintyScale.Ppb => size * Math.Abs(value.Value) / 1e9,
            _ => value.LastPlace < 0 ? size / Math.Pow(10, -value.LastPlace) : size * Math.Pow(10, value.LastPlace),
        };
    }
}
