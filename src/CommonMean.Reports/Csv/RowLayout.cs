using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions;

namespace CommonMean.Reports.Csv;

/// <summary>
/// How answers become rows. Among several sets, a row starts with its set's position and name, and has a column error.
/// </summary>
internal abstract class RowLayout
{
    public const string ErrorHeader = "error";

    /// <summary>The header of the set's position.</summary>
    public string SetHeader { get; init; } = "set";

    /// <summary>Whether the rows of a single set have those three columns too.</summary>
    public bool AlwaysNamesSets { get; init; }

    public abstract IEnumerable<ColumnHead> Columns(bool namesSets);

    /// <summary>A set that has a problem gets one row, with the error.</summary>
    /// <param name="item">The set.</param>
    /// <param name="namesSets">Whether it is one of several.</param>
    /// <param name="last">Cells that end each of its rows.</param>
    /// <param name="rows">Takes the rows.</param>
    public abstract void Write(Item item, bool namesSets, CsvCell[] last, RowWriter rows);

    /// <summary>
    /// An answer's rows in slices, which can be written at the same time. Null unless they are a list.
    /// </summary>
    /// <param name="item">The set.</param>
    /// <param name="namesSets">Whether it is one of several.</param>
    /// <param name="lastOfFirst">Cells that end its first row.</param>
    /// <param name="last">Cells that end each other row.</param>
    public abstract IEnumerable<Action<RowWriter>>? Slices(
        Item item,
        bool namesSets,
        CsvCell[] lastOfFirst,
        CsvCell[] last
    );
}

/// <param name="rowsOf">The rows of an answer.</param>
/// <param name="columns">The columns before error.</param>
/// <param name="later">Those after it. A released layout gains columns only here, at its end.</param>
internal sealed class RowLayout<TRow>(
    Func<Answered, IEnumerable<TRow>> rowsOf,
    Column<TRow>[] columns,
    params Column<TRow>[] later
) : RowLayout
{
    public override IEnumerable<ColumnHead> Columns(bool namesSets)
    {
        var main = columns.Select(column => column.Head);
        IEnumerable<ColumnHead> first = namesSets
            ? [new(SetHeader, ColumnType.Integer), new("name"), .. main, new(ErrorHeader)]
            : main;
        return first.Concat(later.Select(column => column.Head));
    }

    public override void Write(Item item, bool namesSets, CsvCell[] last, RowWriter rows)
    {
        if (item.Answered is { } answered)
        {
            Write(rowsOf(answered), item, namesSets, last, rows);
            return;
        }

        rows.WriteRow([
            CsvCell.Number(item.Index),
            CsvCell.Text(item.Name),
            .. new CsvCell[columns.Length],
            CsvCell.Text(item.Problem!.FullText),
            .. new CsvCell[later.Length],
            .. last,
        ]);
    }

    public override IEnumerable<Action<RowWriter>>? Slices(
        Item item,
        bool namesSets,
        CsvCell[] lastOfFirst,
        CsvCell[] last
    )
    {
        if (rowsOf(item.Answered!) is not IReadOnlyList<TRow> list)
            return null;
        var others = list.Slices(ILongAnswer.PieceLength, start: 1).Select(slice => Writing(slice, last));
        return others.Prepend(Writing(list.Take(1), lastOfFirst));

        Action<RowWriter> Writing(IEnumerable<TRow> some, CsvCell[] end) =>
            rows => Write(some, item, namesSets, end, rows);
    }

    private void Write(IEnumerable<TRow> some, Item item, bool namesSets, CsvCell[] last, RowWriter rows)
    {
        var (position, name) = (CsvCell.Number(item.Index), CsvCell.Text(item.Name));
        foreach (var row in some)
        {
            if (namesSets)
                rows.Add(position, name);
            Add(columns, row, rows);
            if (namesSets)
                rows.Add(default(CsvCell));
            Add(later, row, rows);
            rows.Add(last);
            rows.EndRow();
        }
    }

    private static void Add(Column<TRow>[] some, TRow row, RowWriter rows)
    {
        foreach (var column in some)
            rows.Add(column.Cell(row));
    }
}
