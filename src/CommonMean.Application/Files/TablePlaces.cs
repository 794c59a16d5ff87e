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

    public override int? RowOf(int index) => rows.Columns?.NumberAt(index) ?? rows.Rows[index].Number;

    public override string? FileOf(int index) =>
        (rows.Columns is { } columns ? columns.OriginAt(index) : rows.Rows[index].Origin)?.File;

    public override string? IdOf(int index) =>
        rows.Columns is { } columns ? (columns.HasFurtherRoles ? columns[index].Id : null) : rows.Rows[index].Id;

    protected override string? LabelOf(int index) =>
        rows.Columns is { } columns ? columns.Labels[columns.LabelNumbers[index]] : rows.Rows[index].Label;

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
            _ when fault.Path.StartsWith("correlationRules", StringComparison.Ordinal) => Parameter.Correlated,
            _ when fault.Path.StartsWith("correlationPairs", StringComparison.Ordinal) => Role.RowCorrelation.Name,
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
            "label" => plan.Label ?? plan.Value,
            "id" => plan[Role.Id] ?? plan.Value,
            "subgroup" => plan[Role.Subgroup] ?? plan.Value,
            "covariate" or "date" => plan[Role.Covariate] ?? plan.Value,
            "quantity" => plan[Role.Quantity] ?? plan.Value,
            not null when member.StartsWith("terms", StringComparison.Ordinal) => plan[Role.To] ?? plan.Value,
            "value" => plan.Value,
            "uncertaintyMinus" or "interval.lower" => plan.Terms[0].Minus ?? plan.Scaled,
            _ => plan.Scaled,
        };

    private Complaint InRow(int index, CodedFault found)
    {
        var row = rows.AllRows[index];
        var column = ColumnOf(found.Fault.Place.Part, rows.Plan ?? table.PlanOf(row));
        var inTable = row.Origin is { } origin ? $"In {origin}: " : "";
        var message = Invariant($"{inTable}Row {row.Number}, {column}: {found.Fault.Describe(PathOf)}");
        return new(found.Code, TableProblems.KeyOf(row.Number), message, NamesPlace: true)
        {
            Row = row.Number,
            File = row.Origin?.File,
            Column = TableProblems.NameOf(column.Index + 1, column.Heading.Text),
        };
    }
}
