using CommonMean.Tables.Audits;
using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Filtering;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Rows;

/// <summary>A block that has been parsed and scanned, and waits for its turn.</summary>
internal sealed record BodyBlock(ParsedBlock Parsed, BlockAudit Audit);

/// <summary>
/// Accounts for every row of a table: it becomes a measurement, a fault or a reported skip, unless it is a title, a
/// comment or empty.
/// </summary>
internal sealed class BodyReader(Plan plan, DecimalMark mark, RowStore store, Parts parts, FilterCheck filterCheck)
{
    private const int MaxFootnotes = 100;

    private static readonly Suggestion SkipIncomplete = Suggestion.To(
        "Leave incomplete rows out",
        Parameter.SkipIncomplete,
        true
    );

    private readonly Preview preview = plan.Preview;
    private readonly TableOptions options = plan.Options;
    private readonly string? headerText = plan.Preview.Header?.Text;
    private readonly BlockParser blockParser = new(plan, mark, store.Labels);
    private readonly Audit audit = new(plan);
    private readonly FilterWatch filterWatch = filterCheck.Watch(plan.Include, plan.Exclude);
    private readonly RowList aboveHeader = new(plan.Options);

    // Text after a gap is a footnote if no measurement follows, and a fault if one does.
    private readonly List<(Row Row, RowProblem Problem)> possibleFootnotes = [];
    private RepeatedMean repeatedMean = new(plan);
    private string? partName = parts.Name;
    private string? setPrefix = PrefixOf(plan, parts);
    private Doubt? aboutBlocks;
    private bool afterGap;
    private bool anyMeasurement;

    public bool SawPercentCell { get; private set; }

    // In a wide table, the set of this column of values.
    private string? OwnSet => plan.OwnSet is null ? null : setPrefix;

    /// <summary>Does all that needs no other block. Several threads may call it at once.</summary>
    public BodyBlock Measure(RowBlock block)
    {
        var parsed = blockParser.Parse(block);
        return new(parsed, audit.Scan(parsed.Rows));
    }

    /// <summary>Takes the next rows of the file: adjacent measurements, or one row of any kind.</summary>
    public void Take(BodyBlock block, int start, int end)
    {
        var rows = block.Parsed.Rows;
        if (rows.HasBoundary(start))
            Pass(rows.Cells.RowAt(start));
        SawPercentCell |= block.Parsed.FirstPercentRow < end;
        if (rows.Findings[start] == Finding.NotBody)
        {
            ReadOutsideBody(rows.Cells.RowAt(start));
            return;
        }

        for (var row = start; row < end && !filterWatch.IsContent; row++)
            filterWatch.See(rows.Cells.RowAt(row));
        if (rows.Findings[start] == Finding.Measurement)
            Accept(block, start, end);
        else
            ReadUnused(block.Parsed, start);
    }

    /// <summary>Gives the doubts, after the last row.</summary>
    public IEnumerable<Doubt> Finish()
    {
        foreach (var (row, _) in possibleFootnotes)
        {
            audit.SeeNote(row);
            Skip(null, row, $"{new Cell(row.Text).Quoted} is text below the table.");
        }

        Doubt?[] doubts = [plan.Doubt, aboutBlocks, AboutRowsAbove(), .. audit.Doubts()];
        return doubts.OfType<Doubt>().Select(doubt => doubt with { Fault = doubt.Fault.Rewording(plan.ForCaller) });
    }

    private void Skip(string? set, Row row, string why, bool create = false) =>
        store.Skip(set ?? OwnSet, Invariant($"Row {row.Number} was not used: {why}"), create);

    // The parts have passed it already, since the readers of a wide table share them.
    private void Pass(Row boundary)
    {
        if (parts.Name != partName)
            (repeatedMean, partName, setPrefix) = (new(plan), parts.Name, PrefixOf(plan, parts));
        if (options.Blocks is null && boundary.Boundary is Boundary.Title or Boundary.SameHeaderAfterGap)
            aboutBlocks ??= BlockSuggestions.About(boundary, options);
        if (options.Blocks == BlockUse.Together && boundary.Boundary == Boundary.Title)
            Skip(null, boundary, $"{new Cell(boundary.Text).Quoted} was taken for a title.");
    }

    private void ReadOutsideBody(Row row)
    {
        if (row.IsBlank)
            afterGap = true;
        else if (row.Number == preview.Units?.Number)
            ReadUnits(row);
        else if (row.Number != preview.Header?.Number || row.Kind == DeclaredKind.Note)
            ReadNote(row);
    }

    // A first result of "pending" or "bdl" has the shape of a row of units.
    private void ReadUnits(Row row)
    {
        const string Remedy = "If it is one, put it in brackets; if it is a missing result, remove the row.";
        var cell = preview.Format.IsAligned ? row[0] : row[plan.Value.Index];
        if (!cell.IsEmpty && !Units.Recognises(cell.Text))
            Skip(null, row, $"{cell.Quoted} was taken for a unit. {Remedy}");
    }

    private void ReadNote(Row row)
    {
        audit.SeeNote(row);
        var bare = preview.Align(row.Uncommented(preview.Format.IsAligned));
        if (row.Kind == DeclaredKind.Note || Preview.NumbersColumns(row) || bare.Cells.Length > preview.Width)
            return;
        var parser = new RowParser(plan, mark, RowBlock.Of([bare]));
        parser.Parse(0);
        SawPercentCell |= parser.SawPercentCell;
        if (parser.Problem is not null)
            return;
        if (!row.IsComment)
            aboveHeader.Add(row.Number);
        var why = row.IsComment ? "starts with #, which makes it a comment" : "stands above the header";
        Skip(SetOf(bare), row, $"it looks like a measurement, but {why}.");
    }

    private Doubt? AboutRowsAbove()
    {
        if (aboveHeader.Count < 2 || options.HeaderRow is not null || preview.Header is not { } header)
            return null;
        var first = preview.Rows.FindIndex(row => !row.IsComment && row.LooksLikeMeasurement);
        var upperHeader = first > 0 && preview.Rows[first - 1].FilledCount > 1 ? preview.Rows[first - 1].Number : 0;
        return DoubtRule.TableAbove.Raise(
            Invariant(
                $"Another table seems to stand in {aboveHeader}, above the header in row {header.Number}. It was "
            ) + "not used.",
            Suggestion.To("Read only the table under that header", Parameter.HeaderRow, header.Number),
            BlockSuggestions.Separate.And(Parameter.HeaderRow, upperHeader),
            BlockSuggestions.OnlyAbove(header.Number, options)
        );
    }

    private void ReadUnused(ParsedBlock parsed, int index)
    {
        const string IsSummary = "marks a summary, not a measurement. If it is one, give it another label.";
        var row = parsed.Rows.Cells.RowAt(index);
        switch (parsed.Rows.Findings[index])
        {
            case Finding.Hidden:
                Skip(SetOf(row), row, "it is hidden.");
                break;
            case Finding.Struck:
                Skip(SetOf(row), row, "it is struck through.");
                break;
            case Finding.Unmeasured:
                ReadUnmeasured(row);
                break;
            case Finding.Summary:
                Skip(
                    SetOf(row),
                    row,
                    $"{new Cell(blockParser.Summaries.NameAt(parsed.Rows, index)).Quoted} {IsSummary}"
                );
                break;
            case Finding.WithoutGroup:
                NoticeMeasurement();
                Reject(row, MissingGroup(row));
                break;
            default:
                var (problem, isIncluded) = parsed.ProblemAt(index);
                ReadFailed(row, problem, isIncluded);
                break;
        }
    }

    // In a wide table an empty cell is no fault. A row with no number at all may be a footnote.
    private void ReadUnmeasured(Row row)
    {
        if (!Array.Exists(row.Cells, cell => cell.IsMeantAsNumber))
        {
            audit.SeeNote(row);
            Skip(SetOf(row), row, "it holds no result.");
        }
        else if (row[plan.Value.Index] is { IsEmpty: false } cell)
        {
            Skip(SetOf(row), row, $"in {plan.Value}, {cell.Quoted} was taken to mean that it was not measured.");
        }
    }

    private void ReadFailed(Row row, RowProblem problem, bool isIncluded)
    {
        var mayBeFootnote =
            anyMeasurement && (afterGap || StartsWithMark(row)) && possibleFootnotes.Count < MaxFootnotes;
        if (row.Text == headerText)
        {
            if (options.Blocks != BlockUse.Separate)
                Skip(null, row, "it repeats the header.");
        }
        else if (!anyMeasurement && options.Blocks is not null && row.FilledCount == 1 && IsProse(row))
            ReadFirstTitle(row);
        else if (IsFilledPastData(row))
            Skip(null, row, "it has no value or uncertainty, only formulas that gave no result.");
        else if (mayBeFootnote && IsProse(row))
            possibleFootnotes.Add((row, problem));
        else if (!isIncluded && problem is { Incomplete: true, Column: not null })
            Skip(SetOf(row), row, $"it is excluded, and in {problem.Column}, {problem.What}");
        else
            Reject(row, problem);
    }

    private void ReadFirstTitle(Row row)
    {
        parts.Rename(row.Text);
        if (options.Blocks == BlockUse.Together)
            Skip(null, row, $"{new Cell(row.Text).Quoted} was taken for a title.");
    }

    private static bool StartsWithMark(Row row) =>
        row[0].Text is ['*' or '†' or '‡' or '^' or 'ᵃ', ..]
        || row[0].Text.StartsWith("Note", StringComparison.Ordinal);

    // A column of weights or residuals is often filled down further than the measurements.
    private bool IsFilledPastData(Row row) =>
        row[plan.Value.Index].IsEmpty
        && row[plan.Scaled.Index].IsEmpty
        && Array.TrueForAll(row.Cells, cell => cell.Name is null);

    private bool IsProse(Row row) =>
        preview.Format.IsAligned && row.Cells.Length != preview.Width
            ? !row.LooksLikeMeasurement && !row[0].IsMeantAsNumber
            : !row[plan.Value.Index].IsMeantAsNumber && !row[plan.Scaled.Index].IsMeantAsNumber;

    private void NoticeMeasurement()
    {
        foreach (var (row, problem) in possibleFootnotes)
            Reject(row, problem);
        possibleFootnotes.Clear();
        (afterGap, anyMeasurement) = (false, true);
    }

    private void Accept(BodyBlock block, int start, int end)
    {
        const string RepeatsMean =
            "it equals the mean of the rows above, and has no label or calls itself a mean. "
            + "If it is a measurement, give it a plain label.";
        NoticeMeasurement();
        var rows = block.Parsed.Rows;
        if (plan.Groups.Length == 0 && plan.MayHaveSummaries && repeatedMean.Is(rows, start))
        {
            Skip(setPrefix, rows.Cells.RowAt(start), RepeatsMean);
            return;
        }

        // Tables that are read with different headers must not pool different units.
        var ofHeader = options.Blocks is null ? null : plan.UnitOfSet;
        for (int first = start, next; first < end; first = next)
        {
            next = rows.EndOfSet(first, end);
            var set = rows.Groups[first] is { } group ? SetNames.Concat(setPrefix, group) : setPrefix;
            store.Add(set, rows.Units?[first] ?? ofHeader ?? "", block.Parsed, first, next);
        }

        block.Audit.See(new AuditedRows(rows, start, end, parts.Passed));
    }

    private RowProblem MissingGroup(Row row)
    {
        const string NoGroup = "the group is missing; every row needs its own, also under a merged cell.";
        var column = plan.Groups.First(group => row[group.Index].Name is null);
        var isUncalculated = row[column.Index].IsUncalculated;
        var what = isUncalculated ? "the cell's formula has no stored result. Recalculate the workbook." : NoGroup;
        return new RowProblem(column, what, Incomplete: !isUncalculated);
    }

    private void Reject(Row row, RowProblem problem)
    {
        var set = SetOf(row);
        if (problem.Incomplete && options.SkipIncomplete)
        {
            Skip(
                set,
                row,
                problem.Column is null ? problem.What : $"in {problem.Column}, {problem.What}",
                create: true
            );
            return;
        }

        var place = problem.Column is null ? row.Place : $"{row.Place}, {problem.Column}";
        var remedy = problem.Incomplete ? " Correct the row, or set skipIncomplete=true to leave such rows out." : "";
        var fault = new TableFault($"{place}: {problem.What}{remedy}", problem.Parameter, row.Number)
        {
            Kind = problem.Kind,
            Column = problem.Column?.Place,
            Suggestions = [.. Suggest(row, problem).Select(plan.ForCaller)],
        };

        // Where the row's group is in doubt, any group may be short of it.
        var mayHaveSlipped =
            problem.Column is null && Array.Exists(plan.Groups, group => group is { Index: > 0, IsOrigin: false });
        if (plan.Groups.Length > 0 && (set is null || mayHaveSlipped))
            throw new TableRefusedException(fault);
        store.Fail(set, fault);
    }

    private Suggestion[] Suggest(Row row, RowProblem problem)
    {
        if (!problem.Incomplete)
            return problem.Suggestions;
        var mayBeTitle = row.FilledCount == 1 && IsProse(row) && options.Blocks is null;
        return mayBeTitle ? [SkipIncomplete, BlockSuggestions.Separate] : [.. problem.Suggestions, SkipIncomplete];
    }

    // Null if the file is one set, or if the row lacks its group.
    private string? SetOf(Row row)
    {
        if (plan.Groups.Length == 0)
            return setPrefix;
        string?[] names = [.. plan.Groups.Select(group => row[group.Index].Name)];
        return names.Contains(null) ? null : SetNames.Concat(setPrefix, SetNames.Join(names));
    }

    // What a set's name has before the texts of its group columns.
    private static string? PrefixOf(Plan plan, Parts parts) =>
        plan.OwnSet is null && parts.Name is null ? null : SetNames.Join([plan.OwnSet, parts.Name]);
}
