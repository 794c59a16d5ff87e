using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Views;

namespace CommonMean.Reports.Items;

/// <summary>Items as rows. For a file, the doubts about its reading and its keys have the last columns.</summary>
/// <param name="view">The question's view.</param>
/// <param name="query">Which rows are asked for.</param>
internal sealed class ItemRows(View view, CsvQuery query)
{
    /// <summary>Whether the input holds just one set, whose rows need not name it.</summary>
    public bool IsSingle { get; init; }

    /// <summary>Whether every set is known to ask for expanded uncertainties.</summary>
    public bool Expands { get; init; }

    public OpenTable? Table { get; init; }

    private RowLayout Layout =>
        field ??= query.Rows() switch
        {
            RowKind.Measurements => view.MeasurementRows,
            RowKind.Sources => view.SourceRows!,
            _ => view.Rows(Expands),
        };

    private bool NamesSets => !IsSingle || Layout.AlwaysNamesSets;

    private string? Doubts =>
        field ??= Table?.Doubts is [_, ..] doubts ? string.Join(' ', doubts.Select(TextOf)) : null;

    private IReadOnlyList<string> KeyColumns => Table?.KeyColumns ?? [];

    public ColumnHead[] Columns()
    {
        List<ColumnHead> ours = [.. Layout.Columns(NamesSets)];
        if (Doubts is not null)
            ours.Add(new("doubts"));

        // A group column may be headed as one of ours is, such as method.
        var keys = KeyColumns.Select(key => ours.Exists(column => column.Header == key) ? $"keys.{key}" : key);
        return [.. ours, .. keys.Select(header => new ColumnHead(header))];
    }

    public void Write(IEnumerable<Item> items, RowWriter rows)
    {
        var hasLastCells = Doubts is not null || KeyColumns.Count > 0;
        foreach (var item in items)
            Layout.Write(item, NamesSets, hasLastCells ? LastCells(item) : [], rows);
    }

    /// <summary>
    /// The slices of a long answer. The words of the doubts could be most of it, so only its first row has them.
    /// </summary>
    public IEnumerable<Action<RowWriter>>? Slices(Item item) =>
        Layout.Slices(item, NamesSets, LastCells(item), LastCells(item, wordsDoubts: false));

    private static string TextOf(WarningResponse doubt) =>
        doubt.Suggestions is [_, ..] suggestions
            ? $"{doubt.Message} Add {string.Join(" or ", suggestions.Select(AsQuery))}."
            : doubt.Message;

    private static string AsQuery(SuggestionResponse suggestion) =>
        string.Join('&', suggestion.Parameters.Select(pair => $"{pair.Key}={pair.Value}"));

    // The item that says that an answer was cut short has no keys.
    private CsvCell[] LastCells(Item item, bool wordsDoubts = true)
    {
        var keys = KeyColumns.Select((_, i) => CsvCell.Text(item.Keys.ElementAtOrDefault(i).Value));
        return Doubts is null
            ? [.. keys]
            : [CsvCell.Text(item.Answered is not null && wordsDoubts ? Doubts : null), .. keys];
    }
}
