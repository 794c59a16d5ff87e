using System.Globalization;
using System.Text.RegularExpressions;

namespace CommonMean.Reports.Wording;

/// <summary>Numbers as a reader expects them: with a real minus sign, and ×10⁻¹¹ for e-11.</summary>
internal static partial class Numbers
{
    public const string Plain = "-0123456789";
    public const string Raised = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹";

    /// <summary>For our own text of numbers, never for a label.</summary>
    public static string Pretty(string numbers) =>
        Exponent()
            .Replace(numbers, match => $"×{PowerOfTen(int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))}")
            .Replace('-', '−');

    public static string PowerOfTen(int exponent) =>
        "10" + string.Concat(Invariant($"{exponent}").Select(character => Raised[Plain.IndexOf(character)]));

    /// <summary>To some significant digits, with trailing zeros.</summary>
    public static string Significant(double number, int digits = 3)
    {
        if (number == 0)
            return "0";
        var scientific = number.ToString(Invariant($"E{digits - 1}"), CultureInfo.InvariantCulture);
        var exponent = int.Parse(scientific.Split('E')[1], CultureInfo.InvariantCulture);
        if (exponent is < -3 or > 5)
            return Pretty(scientific);
        return Fixed(double.Parse(scientific, CultureInfo.InvariantCulture), Math.Max(0, digits - 1 - exponent));
    }

    public static string Fixed(double number, int decimals)
    {
        if (Math.Abs(number) >= 1e15)
            return Significant(number);
        var text = number.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);
        return Pretty(text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-'));
    }

    /// <summary>A figure that the user gave, without the noise that arithmetic leaves in its last digits.</summary>
    public static string Stated(double number, int digits = 15) =>
        Pretty(number.ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture));

    /// <summary>The same, by its exact digits if it has any.</summary>
    public static string Stated(double number, string? exact, int digits = 15) =>
        exact is null ? Stated(number, digits) : Pretty(exact);

    public static ExactNumber Exact(double number, string? exact) => exact is null ? number : ExactNumber.Parse(exact);

    /// <summary>As far as the second digit of its uncertainty.</summary>
    public static string Beside(double number, string? exact, double uncertainty)
    {
        if (!(uncertainty > 0))
            return Stated(number, exact);
        var place = (int)Math.Floor(Math.Log10(uncertainty / 0.995)) - 1;
        if (exact is not null)
            return Pretty(ExactNumber.Parse(exact).Round(place).ToString());
        if (place is >= -6 and <= 0)
            return Fixed(number, -place);
        var digits = number == 0 ? 1 : (int)Math.Floor(Math.Log10(Math.Abs(number))) - place + 1;
        return Significant(number, Math.Clamp(digits, 1, 17));
    }

    /// <summary>A column with the trailing zeros that JSON drops, so that 34.30 stands above 32.42.</summary>
    public static string[] Aligned(string[] column)
    {
        const int MaxAddedZeros = 2;
        if (!column.All(text => PlainNumber().IsMatch(text)))
            return column;
        var most = column.Max(DecimalsOf);
        return most - column.Min(DecimalsOf) > MaxAddedZeros ? column : Array.ConvertAll(column, Padded);

        string Padded(string text) =>
            text + (most > 0 && !text.Contains('.') ? "." : "") + new string('0', most - DecimalsOf(text));

        static int DecimalsOf(string text) => text.Contains('.') ? text.Length - text.IndexOf('.') - 1 : 0;
    }

    /// <summary>An uncertainty or a scatter, to two digits.</summary>
    public static string? Size(double? size) => size is { } known ? Significant(known, 2) : null;

    /// <summary>A number of standard deviations, to two decimals.</summary>
    public static string? Score(double? score) => score is { } known ? Fixed(known, 2) : null;

    public static string Percent(double share) => $"{Fixed(100 * share, 1)}%";

    public static string Level(double probability) => $"{Stated(100 * probability, 10)}%";

    /// <summary>A p-value in a column that is headed p.</summary>
    public static string Probability(double p) => p > 1e-300 ? Significant(p, 2) : $"< {PowerOfTen(-300)}";

    public static string PValue(double p) => p > 1e-300 ? $"p = {Significant(p, 2)}" : $"p < {PowerOfTen(-300)}";

    [GeneratedRegex(@"^−?\d+(\.\d+)?$")]
    private static partial Regex PlainNumber();

    [GeneratedRegex(@"[eE]([+-]?\d+)")]
    private static partial Regex Exponent();
}
