using System.Text.Json.Serialization;

namespace CommonMean.Reports.Blocks;

/// <summary>An answer in sentences, tables and figures, rounded as in a report.</summary>
/// <param name="Blocks">In the order of reading. Their words are for people, and may change.</param>
internal sealed record BlocksResponse(IEnumerable<Block> Blocks);

/// <summary>One piece of a text for people. All its text is plain. Only a figure's SVG is markup.</summary>
/// <param name="Kind">
/// chapter, heading, result, paragraph, note, warning, list, references, table or figure.
/// </param>
/// <param name="Text">Its text, or a figure's SVG. It is empty for a list or a table.</param>
internal sealed record Block(string Kind, string Text)
{
    /// <summary>What it is about, so that a page can place it: result, verdict, estimates, measurements and so on.</summary>
    public string? Topic { get; init; }

    /// <summary>The items of a list, or the headers of a table.</summary>
    public string[]? Items { get; private init; }

    /// <summary>The rows of a table.</summary>
    public BlockRow[]? Rows { get; private init; }

    /// <summary>On a verdict, what it advises.</summary>
    public BlockAdvice? Advice { get; init; }

    /// <summary>What a result is, for an output that has no heading above it.</summary>
    [JsonIgnore]
    public string? Label { get; private init; }

    public static Block Chapter(string text) => new("chapter", text);

    public static Block Heading(string text) => new("heading", text);

    public static Block Result(string label, string text) => new("result", text) { Label = label };

    public static Block Paragraph(params IEnumerable<string?> sentences) => new("paragraph", Join(sentences));

    public static Block Note(params IEnumerable<string?> sentences) => new("note", Join(sentences));

    public static Block Warning(string text) => new("warning", text);

    public static Block Figure(string svg) => new("figure", svg);

    public static Block List(IEnumerable<string> items) => new("list", "") { Items = [.. items] };

    public static Block References(IEnumerable<string> items) => new("references", "") { Items = [.. items] };

    /// <summary>A column whose cells are all empty is left out.</summary>
    public static Block Table<T>(IEnumerable<T> items, params (string Header, Func<T, string?> Cell)[] columns) =>
        Table(items, emphasisOf: _ => null, columns);

    /// <inheritdoc cref="Table{T}(IEnumerable{T}, ValueTuple{string, Func{T, string}}[])"/>
    public static Block Table<T>(
        IEnumerable<T> items,
        Func<T, string?> emphasisOf,
        params (string Header, Func<T, string?> Cell)[] columns
    )
    {
        T[] all = [.. items];
        var used = Array.FindAll(columns, IsUsed);
        return new("table", "")
        {
            Items = Array.ConvertAll(used, column => column.Header),
            Rows = Array.ConvertAll(all, item => new BlockRow(() => CellsOf(item)) { Emphasis = emphasisOf(item) }),
        };

        // Every cell is made once here, so that each method that a cell cites is known before the references are.
        bool IsUsed((string Header, Func<T, string?> Cell) column) =>
            all.Sum(item => (long)(column.Cell(item)?.Length ?? 0)) > 0;

        string[] CellsOf(T item) => Array.ConvertAll(used, column => column.Cell(item) ?? "");
    }

    public static IEnumerable<Block> About(string topic, params IEnumerable<Block> blocks) =>
        blocks.Select(block => block with { Topic = topic });

    private static string Join(IEnumerable<string?> sentences) => string.Join(' ', sentences.OfType<string>());
}

/// <summary>Advice that a button can follow.</summary>
/// <param name="Code">split-subgroups or use-method.</param>
/// <param name="Method">The id of the method to use as the headline, for use-method.</param>
/// <param name="Action">The words on the button.</param>
internal sealed record BlockAdvice(string Code, string? Method, string Action);

/// <summary>A row of a table.</summary>
/// <remarks>Its texts are made as it is written, so that a long table is never whole in memory.</remarks>
internal sealed class BlockRow(Func<string[]> cells)
{
    public const string Strong = "strong";
    public const string Muted = "muted";
    public const string Alert = "alert";

    /// <summary>One text for each header.</summary>
    public string[] Cells => cells();

    /// <summary>strong for the headline, muted for an excluded measurement, and alert for one that needs attention.</summary>
    public string? Emphasis { get; init; }
}
