using System.Diagnostics;
using System.Globalization;
using CommonMean.Numerics;
using CommonMean.Tables.Sources.Text;
using csFastFloat;
using CsvHelper;
using nietras.SeparatedValues;

namespace CommonMean.Benchmarks;

/// <summary>The reader's own cutting of cells and parsing of numbers, beside the libraries that could do it.</summary>
internal static class ReadingLibraries
{
    private const int Rows = 1_000_000;
    private const int Turns = 9;

    public static Task RunAsync()
    {
        var table = Data.Catalogue(Rows);
        Compare(
            "cutting a row",
            ("ours", () => Cut(table)),
            ("Sep", () => CutBySep(table)),
            ("CsvHelper", () => CutByCsvHelper(table))
        );

        var (few, many) = (Numbers("F3"), Numbers("R"));
        Compare(
            "a number of five digits",
            ("PlainDecimal", () =>
                few.Sum(text => PlainDecimal.TryParse(text.AsSpan(), out var number, out _) ? number : 0)
            ),
            ("csFastFloat", () => few.Sum(ByFastFloat)),
            ("the framework", () => few.Sum(ByFramework))
        );
        Compare(
            "a number of 17 digits",
            ("csFastFloat", () => many.Sum(ByFastFloat)),
            ("the framework", () => many.Sum(ByFramework))
        );
        return Task.CompletedTask;
    }

    private static double ByFastFloat(string text) => FastDoubleParser.ParseDouble(text.AsSpan());

    private static double ByFramework(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string[] Numbers(string format) =>
        [.. Data.Simulated(Rows).Select(pair => pair.Value.ToString(format, CultureInfo.InvariantCulture))];

    // Each way gives a sum of what it read, so that none can leave work out.
    private static void Compare(string work, params (string Name, Func<double> Run)[] ways)
    {
        var turns = Enumerable.Range(0, Turns).Select(_ => Array.ConvertAll(ways, way => Time(way.Run))).ToList();
        if (turns[0].DistinctBy(one => one.Sum).Count() > 1)
            throw new InvalidOperationException($"The ways differ in {work}.");
        var medians = ways.Select(
            (way, i) => $"{way.Name} {turns.Select(turn => turn[i].Nanoseconds).Quantile(0.5):F0} ns"
        );
        Console.WriteLine($"{work}: {string.Join(", ", medians)}");
    }

    private static (double Sum, double Nanoseconds) Time(Func<double> run)
    {
        var start = Stopwatch.GetTimestamp();
        return (run(), Stopwatch.GetElapsedTime(start).TotalNanoseconds / Rows);
    }

    private static double Cut(byte[] table)
    {
        var text = TextFile.Open(new MemoryStream(table), new() { Limits = new(0, 0, 0, 0, 0) });
        var characters = 0;
        foreach (var block in DelimitedText.Blocks(text, ','))
        {
            for (var row = 0; row < block.Count; row++)
            {
                for (var column = 0; column < block.WidthOf(row); column++)
                    characters += block.TextAt(row, column).Length;
            }
        }

        return characters;
    }

    private static double CutBySep(byte[] table)
    {
        using var reader = Sep.New(',')
            .Reader(options => options with { HasHeader = false, Unescape = true, Trim = SepTrim.All })
            .From(table);
        var characters = 0;
        foreach (var row in reader)
        {
            for (var column = 0; column < row.ColCount; column++)
                characters += row[column].Span.Length;
        }

        return characters;
    }

    private static double CutByCsvHelper(byte[] table)
    {
        using var parser = new CsvParser(new StreamReader(new MemoryStream(table)), CultureInfo.InvariantCulture);
        var characters = 0;
        while (parser.Read())
        {
            for (var column = 0; column < parser.Count; column++)
                characters += parser[column].Length;
        }

        return characters;
    }
}
