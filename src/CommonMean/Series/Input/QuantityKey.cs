using System.Globalization;
using System.Text.RegularExpressions;

namespace CommonMean.Series.Input;

/// <summary>What all spellings of one quantity have in common.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Position">A number's nearest double, or a date's Modified Julian Date.</param>
/// <param name="Text">What tells it from others at that position: a name, further digits, or the exact time.</param>
internal readonly partial record struct QuantityKey(QuantityKind Kind, double Position, string? Text)
{
    // Up to this many digits, different numbers have different doubles.
    private const int DigitsInDouble = 15;

    public static QuantityKey Of(string text) => OfNumber(text) ?? OfDate(text) ?? new(QuantityKind.Name, 0, text);

    // The identifiers of stars have 19 digits, and neighbours must stay apart.
    private static QuantityKey? OfNumber(string text)
    {
        if (text.Length > Limits.MaxDigits || !ExactNumber.TryParse(text, out var number))
            return null;
        var hasMoreDigits = text.Length > DigitsInDouble && number.HasMoreDigitsThanDouble();
        var position = number.ToDouble() == 0 ? 0 : number.ToDouble();
        return new(QuantityKind.Number, position, hasMoreDigits ? number.ToDecimal().Trimmed().ToString() : null);
    }

    private static QuantityKey? OfDate(string text)
    {
        var invariant = CultureInfo.InvariantCulture;
        if (!IsoDate().IsMatch(text))
            return null;
        if (!DateTimeOffset.TryParse(text, invariant, DateTimeStyles.AssumeUniversal, out var date))
            return null;
        var partOfSecond = date.UtcTicks % TimeSpan.TicksPerSecond;
        return new(QuantityKind.Date, ModifiedJulianDate.Of(date), partOfSecond.ToString(invariant));
    }

    [GeneratedRegex(@"^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d{1,7}0*)?)?(Z|[+-]\d\d(:?\d\d)?)?)?$")]
    private static partial Regex IsoDate();
}
