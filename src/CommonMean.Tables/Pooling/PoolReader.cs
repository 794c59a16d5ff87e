using CommonMean.Tables.Cells;
using CommonMean.Tables.Filtering;
using CommonMean.Tables.Sources;
using CommonMean.Tables.Sources.Sheets;

namespace CommonMean.Tables.Pooling;

/// <summary>Reads each file, or with @sheet each of its sheets, by itself and under the same parameters.</summary>
internal sealed class PoolReader(TableOptions options, List<Member> members)
{
    public const int MaxMembers = 1_000;

    // Each table's first rows stay in memory with its plan.
    private const int MaxPreviewCells = 2_000_000;

    // Past this a table's rows go to disk, so that many tables together need little memory.
    private const int StoreMemoryBytes = 1 << 16;

    // A workbook is unpacked anew for each sheet.
    private const int MaxTimesUnpackedLimit = 8;

    private readonly HashSet<string> names = [];
    private readonly Dictionary<string, HashSet<string>> hashesByName = [];
    private long previewCells;

    /// <summary>A filter's text need only be in one of the tables.</summary>
    public FilterCheck Filters { get; } = new();

    /// <summary>About the sheets that were left out.</summary>
    public List<Doubt> Doubts { get; } = [];

    /// <summary>Adds the members, up to the first that is refused. Gives the faults of that one.</summary>
    public IReadOnlyList<TableFault> Read(IReadOnlyList<NamedFile> files)
    {
        foreach (var (index, file) in files.Index())
        {
            var own = options with
            {
                FileName = file.Name,
                Charset = file.Charset,
                Limits = options.Limits with { StoreMemoryBytes = StoreMemoryBytes },
            };
            var name = files.Count == 1 ? file.Name : DistinctName(file.Name, index + 1);
            try
            {
                if (files.Count > 1)
                    RepeatedFiles.Refuse(file, hashesByName, options);
                var faults = options.Names(Origin.SheetHeader)
                    ? ReadSheets(file.Content, name, own)
                    : Add(file.Content, name, own);
                if (faults.Count > 0)
                    return faults;
            }
            catch (TableRefusedException refusal)
            {
                var refused = new Member(new Origin(name, null), new Table(new TableLayout(), [refusal.Fault]), own);
                members.Add(refused);
                return [name is null ? refusal.Fault : refused.Locate(refusal.Fault)];
            }
        }

        return [];
    }

    private static Suggestion LeaveOut(string sheet, string[] sheets) =>
        Suggestion.To(
            $"Leave out the sheet {new Cell(sheet).Quoted}",
            Parameter.Sheet,
            string.Join(',', sheets.Where(other => other != sheet))
        );

    private string DistinctName(string? name, int number) =>
        name is not null && names.Add(name) ? name : Invariant($"{name} (number {number})").TrimStart();

    private IReadOnlyList<TableFault> ReadSheets(Stream file, string? name, TableOptions own)
    {
        using var unpacked = FileSignature.IsGzip(file)
            ? Gzip.Unpack(file, own.Limits.UnpackedBytes, own.Scratch, own.Cancellation)
            : null;
        var content = unpacked ?? file;
        if (!Workbook.Holds(content))
            return Add(content, name, own);

        var (sheets, doubt, length) = Workbook.SheetsToPool(content, own);
        if (doubt is not null)
            Doubts.Add(
                name is null
                    ? doubt
                    : doubt with
                    {
                        Fault = doubt.Fault with { Message = $"In {new Origin(name, null)}: {doubt.Fault.Message}" },
                    }
            );
        var limit = MaxTimesUnpackedLimit * own.Limits.UnpackedBytes;
        if (sheets.Length * length > limit)
            throw TableRefusedException.TooLarge(
                Invariant($"The number of sheets that are read, times the workbook's unpacked size, may be {limit} ")
                    + "bytes. Put the rows on one sheet, with a column in place of @sheet."
            );
        foreach (var sheet in sheets)
        {
            if (Add(content, name, own with { Sheet = sheet }) is not [var first, ..] faults)
                continue;
            var canBeListed = sheets.Length > 1 && !Array.Exists(sheets, one => one.Contains(','));
            var suggestions = first.Suggestions.Take(Suggestion.MaxCount - 1).Append(LeaveOut(sheet, sheets));
            return canBeListed ? [first with { Suggestions = [.. suggestions] }, .. faults.Skip(1)] : faults;
        }

        return [];
    }

    private IReadOnlyList<TableFault> Add(Stream content, string? name, TableOptions own)
    {
        if (members.Count == MaxMembers || previewCells > MaxPreviewCells)
            throw TableRefusedException.TooLarge(
                Invariant($"At most {MaxMembers} files or sheets can be pooled, with {MaxPreviewCells} cells in their ")
                    + Invariant($"first {RowSource.PreviewRows} rows together. Join them into one file.")
            );
        content.Position = 0;
        var table = TableReader.ReadMember(content, own, Filters);
        var member = new Member(new Origin(name, table.Layout.Format?.Sheet ?? own.Sheet), table, own);
        members.Add(member);
        previewCells += table.Layout.Plans.Sum(plan => (long)plan.Preview.Width * plan.Preview.Rows.Count);
        var hasPlace = member.Origin is not { File: null, Sheet: null };
        return hasPlace ? [.. table.Faults.Select(member.Locate)] : table.Faults;
    }
}
