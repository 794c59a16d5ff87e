using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Tables;
using CommonMean.Tables.Plans;

namespace CommonMean.Application.Files;

/// <summary>Words each place as someone with a file needs it: a row and a column, or a query parameter.</summary>
internal sealed class TablePlaces(SetRequest request, TableSet rows, OpenTable table) : Places(request)
{
    public override IReadOnlyList<WarningResponse> Doubts => table.Doubts;

    public override IReadOnlyList<WarningResponse> SkippedRows => field ??= SkippedIn(rows);

    public override bool SharesOptions => table.SetCount > 1;

    public override int? RowOf(int index) => rows.Rows[index].Number;

    public override string? FileOf(int index) => rows.Rows[index].Origin?.File;

    public override string? IdOf(int index) => rows.Rows[index].Id;

    public static WarningResponse[] SkippedIn(TableSet rows) =>
        rows.SkippedRows.Count == 0
            ? []
            : [.. rows.SkippedRows.Select(why => new WarningResponse(WarningResponse.RowSkipped, why))];

    public override Problem ProblemOf(Faults faults) => table.WithDoubts(base.ProblemOf(faults));

    protected override Complaint Locate(CodedFault found)
    {
        var fault = found.Fault;
        if (fault.Place.Measurement is { } index)
            return InRow(index, found);

        var parameter = fault.Place switch
        {
            { Option: { } option } => table.Names.OfOption(option),
            { Member: "name" } => Role.Group.Name,
            _ when fault.Path.StartsWith("componentCorrelations", StringComparison.Ordinal) => Parameter.Correlated,
            { Member: "measurements" } => null,
            _ => fault.Path,
        };
        return new(found.Code, parameter ?? TableProblems.WholeFile, fault.Describe(PathOf), parameter is null)
        {
            KeyIsPath = parameter is not null,
        };
    }

    private static Tables.Layout.Column ColumnOf(string? member, Plan plan) =>
        member switch
        {
            "label" => plan.Label!,
            "id" => plan[Role.Id]!,
            "value" => plan.Value,
            "uncertaintyMinus" or "interval.lower" => plan.Terms[0].Minus ?? plan.Scaled,
            _ => plan.Scaled,
        };

    private Complaint InRow(int index, CodedFault found)
    {
        var row = rows.Rows[index];
        var column = ColumnOf(found.Fault.Place.Part, rows.Plan ?? table.PlanOf(row));
        var inTable = row.Origin is { } origin ? $"In {origin}: " : "";
        var message = Invariant($"{inTable}Row {row.Number}, {column}: {found.Fault.Message}");
        return new(found.Code, TableProblems.KeyOf(row.Number), message, NamesPlace: true)
        {
            Row = row.Number,
            File = row.Origin?.File,
            Column = TableProblems.NameOf(column.Index + 1, column.Heading.Text),
        };
    }
}
