using CommonMean.Application.Sets;

namespace CommonMean.Reports.Csv;

/// <summary>What one cell holds: words, a figure, or nothing.</summary>
/// <remarks>A cell that is not text is made as a type of its own, from which its column takes its type.</remarks>
internal readonly record struct CsvCell(string? Words, double? Figure)
{
    public const string True = "true";
    public const string False = "false";

    /// <summary>Whether its words come from a user, so that a spreadsheet must not run them as a formula.</summary>
    public bool IsUsersText { get; private init; }

    public static NumberCell Number(double? number) => new(number);

    public static IntegerCell Number(int? number) => new(number);

    /// <summary>The exact digits if there are any, and otherwise the double.</summary>
    public static ExactCell Exact(string? digits, double? number) => new(digits, number);

    public static TruthCell Truth(bool? truth) => new(truth);

    /// <summary>Our own words, such as the id of a method.</summary>
    public static CsvCell Word(string? word) => new(word, null);

    /// <summary>Users' text. A number such as −1 never comes this way.</summary>
    public static CsvCell Text(string? text) => new(text, null) { IsUsersText = true };

    /// <summary>The codes of the warnings, and then what was skipped, with spaces between them.</summary>
    public static CsvCell Codes(IReadOnlyList<WarningResponse> warnings, IReadOnlyList<SkippedMethod>? skipped = null)
    {
        if (warnings.Count == 0 && skipped is null or [])
            return default;
        if (warnings is [var only] && skipped is null or [])
            return Word(only.Code);
        var codes = warnings.Select(warning => warning.Code).Distinct();
        return Word(string.Join(' ', codes.Concat((skipped ?? []).Select(one => $"skipped:{one.Method}"))));
    }
}

internal readonly record struct NumberCell(double? Value)
{
    public static implicit operator CsvCell(NumberCell cell) => new(null, cell.Value);
}

internal readonly record struct IntegerCell(int? Value)
{
    public static implicit operator CsvCell(IntegerCell cell) => new(null, cell.Value);
}

internal readonly record struct ExactCell(string? Digits, double? Value)
{
    public static implicit operator CsvCell(ExactCell cell) => new(cell.Digits, cell.Value);
}

internal readonly record struct TruthCell(bool? Value)
{
    public static implicit operator CsvCell(TruthCell cell) =>
        cell.Value is { } truth ? CsvCell.Word(truth ? CsvCell.True : CsvCell.False) : default;
}
