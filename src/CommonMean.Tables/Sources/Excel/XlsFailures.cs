using System.Buffers.Binary;
using CommonMean.Tables.Cells;
using OpenMcdf;

namespace CommonMean.Tables.Sources.Excel;

/// <summary>
/// Finds the failed cells in a sheet of an xls file ([MS-XLS]: the records BoundSheet8, BoolErr and Formula).
/// </summary>
internal static class XlsFailures
{
    private enum Record : ushort
    {
        Formula = 0x0006,
        End = 0x000A,
        Encryption = 0x002F,
        Sheet = 0x0085,
        BooleanOrError = 0x0205,
        Begin = 0x0809,
    }

    /// <summary>The sheet's index counts worksheets only.</summary>
    public static IEnumerable<FailedCell> In(Stream file, int sheet)
    {
        using var storage = RootStorage.Open(file, StorageModeFlags.LeaveOpen);
        using var records = new BinaryReader(
            storage.TryOpenStream("Workbook", out var stream) ? stream : storage.OpenStream("Book")
        );
        if (StartOf(records, sheet) is not { } start)
            yield break;

        records.BaseStream.Position = start;
        foreach (var (type, data) in Section(records))
        {
            var text = (type, data) switch
            {
                (Record.BooleanOrError, [_, _, _, _, _, _, var error, 1, ..]) => Name(error),
                (Record.Formula, [_, _, _, _, _, _, 2, _, var error, _, _, _, 0xFF, 0xFF, ..]) => Name(error),

                // Perl's writer stores 0, with both of the flags that ask for a calculation.
                (Record.Formula, [_, _, _, _, _, _, 0, 0, 0, 0, 0, 0, 0, 0, 3, ..]) => Cell.Uncalculated.Text,
                _ => null,
            };
            if (text is not null)
                yield return new FailedCell(
                    BinaryPrimitives.ReadUInt16LittleEndian(data) + 1,
                    BinaryPrimitives.ReadUInt16LittleEndian(data.AsSpan(2)),
                    text
                );
        }
    }

    private static uint? StartOf(BinaryReader records, int sheet) =>
        Section(records)
            .TakeWhile(record => record.Type != Record.Encryption)
            .Where(record => record is (Record.Sheet, [_, _, _, _, _, 0, ..]))
            .Select(record => (uint?)BinaryPrimitives.ReadUInt32LittleEndian(record.Data))
            .ElementAtOrDefault(sheet);

    // A chart is a section within its sheet's, with cells of its own.
    private static IEnumerable<(Record Type, byte[] Data)> Section(BinaryReader records)
    {
        var depth = 0;
        while (records.BaseStream.Position + 4 <= records.BaseStream.Length)
        {
            var type = (Record)records.ReadUInt16();
            var data = records.ReadBytes(records.ReadUInt16());
            depth += type switch
            {
                Record.Begin => 1,
                Record.End => -1,
                _ => 0,
            };
            if (depth <= 0)
                yield break;
            if (depth == 1)
                yield return (type, data);
        }
    }

    private static string Name(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2A => "#N/A",
            _ => "#VALUE!",
        };
}
