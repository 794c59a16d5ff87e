using CommonMean.Application.Answers;
using CommonMean.Tables;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;
using CommonMean.Tables.Pooling;

namespace CommonMean.Application.Services;

/// <summary>
/// Words the place of a fault as someone with a file needs it: a row and column, or a query parameter.
/// </summary>
internal static class TablePlaces
{
    private const string WholeFile = "file";

    public static Problem ProblemOf(IReadOnlyList<TableFault> faults)
    {
        if (faults[0].TooLarge)
            return Problem.TooLarge(faults[0].Message);
        var complaints = faults.Select(fault => new Complaint(KeyOf(fault), fault.Message, NamesPlace(fault)));
        var suggestions = SuggestionResponse.Of(faults.SelectMany(fault => fault.Suggestions));
        return Problem.BadInput(complaints) with { Suggestions = suggestions.Length > 0 ? suggestions : null };
    }

    public static Complaint Locate(Fault fault, PooledTable table, TableSet set)
    {
        if (fault.Place.Measurement is { } index)
        {
            var row = set.Rows[index];
            var column = ColumnOf(fault.Place.Part, set.Plan ?? table.PlanOf(row));
            var file = row.Origin is { } origin ? $"In {origin}: " : "";
            return new(
                RowKey(row.Number),
                Invariant($"{file}Row {row.Number}, {column}: {fault.Message}"),
                NamesPlace: true
            );
        }

        var key = fault.Place switch
        {
            { Option: { } option } => option,
            { Member: "name" } => Role.Group.Name,
            _ when fault.Path.StartsWith("componentCorrelations", StringComparison.Ordinal) => Parameter.Correlated,
            { Member: "measurements" } => WholeFile,
            _ => fault.Path,
        };
        return new(key, fault.Describe(i => RowKey(set.Rows[i].Number)), NamesPlace: key == WholeFile);
    }

    // A sheet is chosen before any row is read. Every other message has its row, its column or the file in it.
    private static bool NamesPlace(TableFault fault) => fault.Parameter != Parameter.Sheet;

    private static string RowKey(int row) => Invariant($"row {row}");

    private static string KeyOf(TableFault fault) =>
        fault.Parameter ?? (fault.Row is { } row ? RowKey(row) : WholeFile);

    private static Column? ColumnOf(string? member, Plan plan) =>
        member switch
        {
            "label" => plan.Label,
            "value" => plan.Value,
            "uncertaintyMinus" or "interval.lower" => plan.Terms[0].Minus ?? plan.Scaled,
            _ => plan.Scaled,
        };
}
