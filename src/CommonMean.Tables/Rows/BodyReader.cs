using CommonMean.Tables.Audits;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Filtering;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Rows;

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
    private readonly Column[] ownColumns = [.. plan.Reading.Columns];
    private readonly Column[] usedColumns = RowStateCheck.UsedBy(plan);
    private readonly RowParser parser = new(plan, mark);
    private readonly Audit audit = new(plan);
    private readonly Action<Row> watchFilters = filterCheck.Watch(plan.Include, plan.Exclude);
    private readonly RowList aboveHeader = new(plan.Options);
    private readonly RememberedTest namesSummary = new(label => SummaryNames.IsNamed(label, complete: true));

    // Text after a gap is a footnote if no measurement follows, and a fault if one does.
    private readonly List<(Row Row, RowProblem Problem)> possibleFootnotes = [];
    private RepeatedMean repeatedMean = new(plan);
    private string? partName = parts.Name;
    private Doubt? aboutBlocks;
    private bool afterGap;
    private bool anyMeasurement;

    public bool SawPercentCell => parser.SawPercentCell;

    // In a wide table, the set of this column of values.
    private string? OwnSet =>
        plan.Measurand is { } own
            ? parts.Name is null
                ? own.Name
                : SetNames.Join([own.Name, parts.Name])
            : null;

    public void Read(Row row)
    {
        if (row.Boundary != Boundary.None)
            Pass(row);
        if (preview.IsBody(row))
            ReadBody(preview.Align(row));
        else if (row.IsBlank)
            afterGap = true;
        else if (row.Number == preview.Units?.Number)
            ReadUnits(row);
        else if (row.Number != preview.Header?.Number || row.Kind == RowKind.Note)
            ReadNote(row);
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
            (repeatedMean, partName) = (new(plan), parts.Name);
        if (options.Blocks is null && boundary.Boundary is Boundary.Title or Boundary.SameHeaderAfterGap)
            aboutBlocks ??= BlockSuggestions.About(boundary, options);
        if (options.Blocks == BlockUse.Together && boundary.Boundary == Boundary.Title)
            Skip(null, boundary, $"{new Cell(boundary.Text).Quoted} was taken for a title.");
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
        if (row.Kind == RowKind.Note || Preview.NumbersColumns(row) || bare.Cells.Length > preview.Width)
            return;
        if (parser.Parse(bare, out _) is not null)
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

    private void ReadBody(Row row)
    {
        watchFilters(row);
        if (WhyLeftOut(row) is { } why)
        {
            Skip(SetOf(row), row, why);
            return;
        }

        if (plan.Measurand is not null && WidthProblem(row) is null && IsUnmeasured(row))
        {
            ReadUnmeasured(row);
            return;
        }

        var problem = parser.Parse(row, out var measurement);
        problem = WidthProblem(row) ?? problem;
        if (SummaryName(row, measurement, isComplete: problem is null) is { } name)
        {
            Skip(SetOf(row), row, $"{name} marks a summary, not a measurement. If it is one, give it another label.");
        }
        else if (problem is null)
        {
            foreach (var text in possibleFootnotes)
                Reject(text.Row, text.Problem);
            possibleFootnotes.Clear();
            (afterGap, anyMeasurement) = (false, true);
            Accept(row, measurement);
        }
        else
        {
            ReadFailed(row, problem, measurement.Included);
        }
    }

    private bool IsUnmeasured(Row row) => Array.TrueForAll(ownColumns, column => row[column.Index].IsMissing);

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

    private string? WhyLeftOut(Row row)
    {
        if (row.IsHidden && options.HiddenRows == RowUse.Skip)
            return "it is hidden.";
        return options.StruckRows == RowUse.Skip && RowStateCheck.IsStruck(row, usedColumns)
            ? "it is struck through."
            : null;
    }

    private string? SummaryName(Row row, in TableRow measurement, bool isComplete)
    {
        if (row.Kind == RowKind.Measurement)
            return null;
        var label = plan.Label is { IsOrigin: true } ? null : measurement.Label;
        var name = label ?? Array.Find(row.Cells, cell => !cell.IsEmpty).Text;
        var isSubtotal = plan.Label is not null && label is null && SummaryNames.IsSubtotal(name);
        var isNamed = isComplete ? namesSummary.Passes(name) : SummaryNames.IsNamed(name, complete: false);
        return isSubtotal || isNamed ? new Cell(name).Quoted : null;
    }

    // A column of weights or residuals is often filled down further than the measurements.
    private bool IsFilledPastData(Row row) =>
        row[plan.Value.Index].IsEmpty
        && row[plan.Scaled.Index].IsEmpty
        && Array.TrueForAll(row.Cells, cell => cell.Name is null);

    private bool IsProse(Row row) =>
        preview.Format.IsAligned && row.Cells.Length != preview.Width
            ? !row.LooksLikeMeasurement && !row[0].IsMeantAsNumber
            : !row[plan.Value.Index].IsMeantAsNumber && !row[plan.Scaled.Index].IsMeantAsNumber;

    private RowProblem? WidthProblem(Row row)
    {
        // A workbook's cells cannot slip into another column, but those of a text file can.
        var filled = row.Cells.Length;
        while (filled > 0 && row.Cells[filled - 1].IsEmpty)
            filled--;
        var isAligned = preview.Format.IsAligned;
        if (preview.Format.Separator is null || filled == preview.Width || (filled < preview.Width && !isAligned))
            return null;
        if (filled == preview.Width - 1 && LacksOnlyRemark(row))
            return null;
        if (filled > preview.Width && !isAligned && HasNoteBeside(row))
            return null;

        var remedy = isAligned
            ? "Give every cell, and put quotes round a label with spaces."
            : "Put quotes round a cell that holds the separator, or a decimal comma.";
        var what = Invariant($"it has {filled} cells, but the table has {preview.Width} columns. {remedy}");
        return new RowProblem(null, what, Incomplete: filled < preview.Width)
        {
            Suggestions = preview.WidthSuggestions,
        };
    }

    // With any other cell missing, the remark would have moved under the last number's header.
    private bool LacksOnlyRemark(Row row) =>
        preview.Columns is [.., { IsNumeric: true } before, { IsNumeric: false, Heading.Role: Role.None }]
        && row[before.Index].Guess() is not null
        && preview.Columns.All(column =>
            column.IsNumeric || column.Index >= before.Index || !row[column.Index].IsMeantAsNumber
        );

    // An empty cell between them shows that the text did not slip out of the table.
    private bool HasNoteBeside(Row row) =>
        row[preview.Width].IsEmpty && row.Cells.Skip(preview.Width).All(cell => cell.Guess() is null);

    private void Accept(Row row, in TableRow measurement)
    {
        const string RepeatsMean =
            "it equals the mean of the rows above, and has no label or calls itself a mean. "
            + "If it is a measurement, give it a plain label.";
        var set = SetOf(row);
        if (plan.Groups.Length > 0 && set is null)
        {
            Reject(row, MissingGroup(row));
        }
        else if (plan.Groups.Length == 0 && repeatedMean.Is(row, measurement))
        {
            Skip(set, row, RepeatsMean);
        }
        else
        {
            // Tables that are read with different headers must not pool different units.
            var ofHeader = options.Blocks is null ? null : plan.Value.Heading.Unit;
            store.Add(set, measurement, parser.Unit.Length > 0 ? parser.Unit : ofHeader ?? "");
            if (measurement.Included)
                audit.See(new AuditedRow(row, measurement, set, parts.Passed));
        }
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
        if (plan.Groups is [var only] && parts.Name is null && plan.Measurand is null)
            return row[only.Index].Name;
        return plan.Groups.Length > 0 ? JoinedName(row) : OwnSet ?? parts.Name;
    }

    private string? JoinedName(Row row)
    {
        string?[] names = [.. plan.Groups.Select(group => row[group.Index].Name)];
        return names.Contains(null) ? null : SetNames.Join([plan.Measurand?.Name, parts.Name, .. names]);
    }
}
