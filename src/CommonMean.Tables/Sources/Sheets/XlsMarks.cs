using System.Buffers.Binary;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Markup;
using OpenMcdf;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>Finds uncalculated, struck and raised cells in a sheet of an xls file ([MS-XLS] 2.4).</summary>
internal sealed class XlsMarks
{
    private readonly List<uint> sheetStarts = [];
    private readonly List<Lettering> fonts = [];
    private readonly List<byte[]> stringRecords = [];
    private readonly List<bool> struckStyles = [];

    private Dictionary<int, Cell> letteredStrings = [];
    private bool isInStrings;

    // Excel and LibreOffice say which engine calculated the formulas. xlwt and Apache POI have none.
    private bool wasCalculated;

    private enum Record : ushort
    {
        Formula = 0x0006,
        End = 0x000A,
        Encryption = 0x002F,
        Font = 0x0031,
        Continue = 0x003C,
        Sheet = 0x0085,
        ShortNumbers = 0x00BD,
        Style = 0x00E0,
        SharedStrings = 0x00FC,
        SharedText = 0x00FD,
        CalculationEngine = 0x01C1,
        Number = 0x0203,
        Text = 0x0204,
        ShortNumber = 0x027E,
        Begin = 0x0809,
    }

    /// <summary>The sheet's index counts worksheets only.</summary>
    public static List<CellMark> In(Stream file, int sheet)
    {
        using var storage = RootStorage.Open(file, StorageModeFlags.LeaveOpen);
        using var records = new BinaryReader(
            storage.TryOpenStream("Workbook", out var stream) ? stream : storage.OpenStream("Book")
        );
        var workbook = new XlsMarks();
        foreach (var (type, data) in Section(records).TakeWhile(record => record.Type != Record.Encryption))
            workbook.Note(type, data);
        workbook.letteredStrings = new XlsStrings(workbook.stringRecords).Lettered(workbook.FontAt);
        if (sheet >= workbook.sheetStarts.Count)
            return [];
        records.BaseStream.Position = workbook.sheetStarts[sheet];
        return workbook.Scan(Section(records));
    }

    private static ushort At(byte[] data, int offset) => BinaryPrimitives.ReadUInt16LittleEndian(data.AsSpan(offset));

    private static bool GivesNothing(byte[] formula) =>
        formula.AsSpan(6, 8) is [0, 0, 0, 0, 0, 0, 0, 0] or [3, _, _, _, _, _, 0xFF, 0xFF];

    // Perl's writer stores 0, with both of the flags that ask for a calculation.
    private static bool AsksForCalculation(byte[] formula) => formula[14] == 3;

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

    // No font has the number 4.
    private Lettering FontAt(int number) => fonts.ElementAtOrDefault(number < 4 ? number : number - 1);

    private void Note(Record type, byte[] data)
    {
        isInStrings = type == Record.SharedStrings || (isInStrings && type == Record.Continue);
        if (isInStrings)
            stringRecords.Add(data);
        switch (type)
        {
            case Record.Sheet when data is [_, _, _, _, _, 0, ..]:
                sheetStarts.Add(BinaryPrimitives.ReadUInt32LittleEndian(data));
                break;
            case Record.Font:
                fonts.Add(Lettering.OfBinary(flags: data[2], position: data.ElementAtOrDefault(8)));
                break;
            case Record.Style:
                struckStyles.Add(FontAt(At(data, 0)).IsStruck);
                break;
            case Record.CalculationEngine:
                wasCalculated = true;
                break;
        }
    }

    private List<CellMark> Scan(IEnumerable<(Record Type, byte[] Data)> records)
    {
        List<CellMark> marks = [];
        List<CellMark> emptyFormulas = [];
        foreach (var (type, data) in records)
        {
            if (
                type == Record.SharedText
                && letteredStrings.TryGetValue(BinaryPrimitives.ReadInt32LittleEndian(data.AsSpan(6)), out var cell)
            )
                marks.Add(
                    new CellMark(At(data, 0) + 1, At(data, 2), cell.Text, cell.IsStruck || IsStruck(At(data, 4)))
                );
            else
                marks.AddRange(Struck(type, data));
            if (type != Record.Formula)
                continue;
            if (!GivesNothing(data))
            {
                wasCalculated = true;
                continue;
            }

            var mark = new CellMark(At(data, 0) + 1, At(data, 2), Cell.Uncalculated.Text, IsStruck(At(data, 4)));
            (AsksForCalculation(data) ? marks : emptyFormulas).Add(mark);
        }

        return wasCalculated ? marks : [.. marks, .. emptyFormulas];
    }

    private IEnumerable<CellMark> Struck(Record type, byte[] data)
    {
        const int BytesPerShortNumber = 6;
        var cells = type switch
        {
            Record.ShortNumbers => (data.Length - 6) / BytesPerShortNumber,
            Record.Number or Record.ShortNumber or Record.Text or Record.SharedText or Record.Formula => 1,
            _ => 0,
        };
        for (var i = 0; i < cells; i++)
        {
            if (IsStruck(At(data, 4 + BytesPerShortNumber * i)))
                yield return new CellMark(At(data, 0) + 1, At(data, 2) + i, null, IsStruck: true);
        }
    }

    private bool IsStruck(int style) => style < struckStyles.Count && struckStyles[style];
}
