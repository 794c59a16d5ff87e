using System.Text;

namespace CommonMean.Tables.Tests;

/// <summary>What the reader made of a file: its sets, and every fault of the file or of a row.</summary>
internal sealed record Reading(List<TableSet> Sets, List<TableFault> Faults, Table Table)
{
    public static readonly TableOptions Defaults = new()
    {
        Limits = new TableLimits(100_000, 1_000_000, 32 << 20, 256 << 20, 1_000_000),
    };

    /// <summary>The rows of a file that must hold one faultless set.</summary>
    public List<TableRow> Rows
    {
        get
        {
            Assert.Empty(Faults);
            return [.. Assert.Single(Sets).Rows];
        }
    }

    public static Reading Of(string text, TableOptions? options = null) => Of(Encoding.UTF8.GetBytes(text), options);

    public static Reading Of(byte[] file, TableOptions? options = null)
    {
        using var table = TableReader.Read(new MemoryStream(file), options ?? Defaults, CancellationToken.None);
        var sets = table.Sets().ToList();
        return new Reading(sets, [.. table.Faults, .. sets.SelectMany(set => set.Faults)], table);
    }

    public void AssertHolds(params (double Value, double Uncertainty)[] expected)
    {
        Assert.Equal(expected.Select(pair => pair.Value), Rows.Select(row => row.Value));
        foreach (var (pair, row) in expected.Zip(Rows))
            Close.Relative(pair.Uncertainty, row.Plus, 1e-14, $"row {row.Number}");
    }

    public void AssertRefused(string place, string mention)
    {
        Assert.True(Faults.Count > 0, $"Read as {string.Join("; ", Sets.SelectMany(set => set.Rows))}");
        Assert.True(
            PlaceOf(Faults[0]) == place && Faults[0].Message.Contains(mention, StringComparison.Ordinal),
            Faults[0].ToString()
        );
    }

    private static string PlaceOf(TableFault fault) =>
        fault.Parameter ?? (fault.Row is { } row ? $"row {row}" : "file");
}
