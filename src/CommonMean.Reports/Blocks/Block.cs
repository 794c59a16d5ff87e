namespace CommonMean.Reports.Blocks;

/// <summary>
/// One piece of a report. All its text is plain, and each template escapes it. Only a figure's SVG is markup.
/// </summary>
/// <param name="Kind">
/// chapter, heading, result, paragraph, note, warning, list, references, table, figure or code.
/// </param>
/// <param name="Text">Its text, a table's caption, or a figure's SVG.</param>
internal sealed record Block(string Kind, string Text)
{
    /// <summary>The items of a list, or the headers of a table.</summary>
    public string[] Items { get; private init; } = [];

    public string[][] Rows { get; private init; } = [];

    public static Block Chapter(string text) => new("chapter", text);

    public static Block Heading(string text) => new("heading", text);

    public static Block Result(string text) => new("result", text);

    public static Block Paragraph(params IEnumerable<string?> sentences) => new("paragraph", Join(sentences));

    public static Block Note(params IEnumerable<string?> sentences) => new("note", Join(sentences));

    public static Block Warning(string text) => new("warning", text);

    public static Block Figure(string svg) => new("figure", svg);

    public static Block Code(string text) => new("code", text);

    public static Block List(IEnumerable<string> items) => new("list", "") { Items = [.. items] };

    public static Block References(IEnumerable<string> items) => new("references", "") { Items = [.. items] };

    /// <summary>A column whose cells are all empty is left out.</summary>
    public static Block Table<T>(IEnumerable<T> items, params (string Header, Func<T, string?> Cell)[] columns)
    {
        T[] all = [.. items];
        var used = Array.FindAll(columns, column => all.Any(item => !string.IsNullOrEmpty(column.Cell(item))));
        return new("table", "")
        {
            Items = Array.ConvertAll(used, column => column.Header),
            Rows = Array.ConvertAll(all, item => Array.ConvertAll(used, column => column.Cell(item) ?? "")),
        };
    }

    private static string Join(IEnumerable<string?> sentences) => string.Join(' ', sentences.OfType<string>());
}
