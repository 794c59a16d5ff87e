using System.Globalization;
using System.Text;
using MathNet.Numerics.Distributions;

namespace CommonMean.Benchmarks;

/// <summary>The sets that are measured, and their JSON.</summary>
internal static class Data
{
    public static readonly (double Value, double Uncertainty)[] OortA =
    [
        (15.0, 0.8),
        (14.4, 1.2),
        (11.3, 1.1),
        (14.8, 0.8),
        (14.5, 1.5),
    ];

    /// <summary>CCQM-K25, as given in the NIST Consensus Builder's manual.</summary>
    public static readonly Measurement[] Pcb28 =
    [
        .. new[]
        {
            (34.3, 1.03, 60),
            (32.9, 0.69, 4),
            (34.53, 0.83, 18),
            (32.42, 0.29, 2),
            (31.9, 0.4, 13),
            (35.8, 0.38, 60),
        }.Select(m => new Measurement(m.Item1, m.Item2) { DegreesOfFreedom = m.Item3 }),
    ];

    /// <summary>Uncertainties from 1 to spread, and values that scatter by them and by tau.</summary>
    public static (double Value, double Uncertainty)[] Simulated(int count, double tau = 1, double spread = 3)
    {
        var random = new Random(count);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Math.Pow(spread, random.NextDouble()))
                .Select(s => (Normal.Sample(random, 10, double.Hypot(s, tau)), s)),
        ];
    }

    public static MeasurementSet Set(IEnumerable<(double Value, double Uncertainty)> pairs) =>
        MeasurementSet.Create(pairs.Select(pair => new Measurement(pair.Value, pair.Uncertainty))).Value;

    public static string Json(
        IEnumerable<(double Value, double Uncertainty)> pairs,
        string options = "",
        string eachAlso = ""
    ) =>
        $$"""{"measurements":[{{string.Join(',', pairs.Select(m => $$"""{"value":{{m.Value}},"uncertainty":{{m.Uncertainty}}{{eachAlso}}}"""))}}]{{(options.Length > 0 ? $",\"options\":{{{options}}}" : "")}}}""";

    /// <summary>Sets of five with three decimals, all different, headline only.</summary>
    public static byte[] Ndjson(int sets)
    {
        var random = new Random(1);
        return Lines(sets, _ =>
            Json(
                OortA.Select(m => (Math.Round(Normal.Sample(random, 14, m.Uncertainty), 3), m.Uncertainty)),
                "\"methods\":[],\"perMeasurement\":false"
            )
        );
    }

    /// <summary>Groups of five, with the rows of a group as far apart as they can be.</summary>
    public static byte[] GroupedTable(int rows) =>
        Lines(rows + 1, i =>
            i == 0
                ? "measurand,lab,value,uncertainty"
                : $"q{i % (rows / 5)},lab {(i - 1) / (rows / 5)},{14 + i % 17 / 10.0:F1},{0.8 + i % 7 / 10.0:F1}"
        );

    /// <summary>Groups of five adjacent rows, whose values scatter by their uncertainties.</summary>
    public static byte[] Catalogue(int rows, string quote = "", string format = "F3")
    {
        var random = new Random(1);
        return Lines(rows + 1, i => i == 0 ? "measurand,lab,value,uncertainty" : Row(i - 1, 0.5 + random.NextDouble()));

        string Row(int i, double s) =>
            $"q{i / 5},{quote}lab {i % 5}{quote},{Text(Normal.Sample(random, 14, s))},{Text(s)}";

        string Text(double number) => number.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>The same table with the rows under its header in random order.</summary>
    public static byte[] Shuffled(byte[] table)
    {
        var lines = Encoding.UTF8.GetString(table).TrimEnd().Split('\n');
        new Random(1).Shuffle(lines.AsSpan(1));
        return Lines(lines.Length, i => lines[i]);
    }

    public static byte[] Lines(int count, Func<int, string> line)
    {
        using var bytes = new MemoryStream();
        for (var i = 0; i < count; i++)
            bytes.Write(Encoding.UTF8.GetBytes(line(i) + "\n"));
        return bytes.ToArray();
    }
}
