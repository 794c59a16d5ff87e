using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;

namespace CommonMean.Tables;

/// <summary>The names under which a caller sets <see cref="TableOptions"/>. A <see cref="Role"/> has its own.</summary>
internal static partial class Parameter
{
    /// <summary>The text that turns a role off.</summary>
    public const string None = "none";

    /// <summary>Stands between the filters of a parameter that has several.</summary>
    public const string FilterSeparator = ";;";

    public const int MaxFilters = 200;

    public const string IntervalLevel = "intervalLevel";
    public const string Correlated = "correlated";
    public const string CorrelatedWithin = "correlatedWithin";
    public const string DateOrder = "dateOrder";
    public const string CoverageFactor = "coverageFactor";
    public const string UncertaintyScale = "uncertaintyScale";
    public const string UncertaintyMultiplier = "uncertaintyMultiplier";
    public const string Decimal = "decimal";
    public const string Sheet = "sheet";
    public const string Widths = "widths";
    public const string HeaderRow = "headerRow";
    public const string SkipRows = "skipRows";
    public const string SkipIncomplete = "skipIncomplete";
    public const string Transpose = "transpose";
    public const string Blocks = "blocks";
    public const string HiddenRows = "hiddenRows";
    public const string StruckRows = "struckRows";
    public const string BracketsNegative = "bracketsNegative";
    public const string Encoding = "encoding";
    public const string Unweighted = "unweighted";
    public const string Transform = "transform";

    public static bool IsNone(string? text) => None.Equals(text?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is given, and does not turn its role off.</summary>
    public static bool IsOn([NotNullWhen(true)] string? text) => text is not null && !IsNone(text);

    /// <summary>Of three semicolons, the first ends a text.</summary>
    public static string[] SplitFilters(string text) => BetweenFilters().Split(text);

    /// <summary>A setting as a caller writes it.</summary>
    public static string TextOf(object setting) =>
        setting switch
        {
            Enum or bool => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(setting.ToString()!),
            _ => Convert.ToString(setting, CultureInfo.InvariantCulture)!,
        };

    [GeneratedRegex($"{FilterSeparator}(?!;)")]
    private static partial Regex BetweenFilters();
}
