using CommonMean.Diagnostics.Coverage;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Benchmarks;

/// <summary>Rewrites the tables of docs/choosing-a-method.md.</summary>
internal static class CoverageTable
{
    private const string Start = "<!-- coverage tables: generated -->";
    private const string End = "<!-- end of coverage tables -->";
    private const int Trials = 6_000;
    private const int TreeTrials = 400;

    private static readonly int[] Counts = [2, 3, 5, 10, 30];
    private static readonly double[] Taus = [0, 1, 3, 10];

    private static readonly (string Id, string Header)[] Columns =
    [
        ("classical", "σ1"),
        ("combined", "**σc**"),
        ("fiducial", "**Fiducial**"),
        ("derSimonianLaird", "DL"),
        ("hartungKnapp", "HK"),
        ("hierarchicalBayes", "Bayes"),
        ("median", "Median"),
        ("arithmeticMean", "Plain"),
    ];

    private static readonly Design OnePrecise = new("One is 10 times smaller", (i, _) => i == 0 ? 0.1 : 1);

    private static readonly Design[] Designs =
    [
        new("All equal", (_, _) => 1),
        new("Spread over a factor of 3", (i, n) => Math.Pow(3, i / (n - 1.0))),
        new("Spread over a factor of 10", (i, n) => Math.Pow(10, i / (n - 1.0))),
        new("Spread over a factor of 100", (i, n) => Math.Pow(100, i / (n - 1.0))),
        OnePrecise,
        new("Two are 10 times smaller", (i, _) => i < 2 ? 0.1 : 1),
        new("One is 10 times larger", (i, _) => i == 0 ? 10 : 1),
    ];

    private static Design[] MainDesigns => [Designs[0], Designs[2], OnePrecise];

    public static int Write()
    {
        var path = Repository.PathTo("docs/choosing-a-method.md");
        var page = File.ReadAllText(path);
        var tables = string.Join('\n', [.. LowestCoverage(), .. Widths(), .. Tree(), .. Firing()]);
        var before = page[..page.IndexOf(Start, StringComparison.Ordinal)];
        var after = page[page.IndexOf(End, StringComparison.Ordinal)..];
        File.WriteAllText(path, $"{before}{Start}\n\n{tables}\n{after}");
        Console.WriteLine($"Wrote {path}");
        return 0;
    }

    private static string[] LowestCoverage()
    {
        string[] ids = [.. Columns.Select(column => column.Id)];
        return Table(
            "Lowest coverage in per cent, over all sizes of set and of hidden scatter",
            ["Uncertainties", .. Columns.Select(column => column.Header)],
            [
                .. Designs.Select(design => Row(design.Name, [design], ScatterDistribution.Normal)),
                Row("All of these, Laplace scatter", Designs, ScatterDistribution.Laplace),
                Row("All of these, Student's t₃ scatter", Designs, ScatterDistribution.StudentT3),
            ]
        );

        string[] Row(string name, Design[] designs, ScatterDistribution shape)
        {
            var records = designs.SelectMany(design =>
                Counts.SelectMany(n => Simulate(design, n, ids, Taus, Trials, shape))
            );
            var byMethod = records.ToLookup(record => record.Method.Id, record => record.Coverage);
            return [name, .. ids.Select(id => Percent(byMethod[id].Min()))];
        }
    }

    private static string[] Widths()
    {
        return Table(
            "Width of the fiducial interval over that of σc, with no hidden scatter",
            ["Uncertainties", .. Counts.Select(n => $"n = {n}")],
            MainDesigns.Select(design => Counts.Select(n => Ratio(design, n)).Prepend(design.Name))
        );

        static string Ratio(Design design, int n)
        {
            var records = Simulate(design, n, ["fiducial", "combined"], [0], Trials);
            return $"{records[0].MedianHalfWidth / records[1].MedianHalfWidth:F1}";
        }
    }

    private static string[] Tree() =>
        TableByTau("Coverage of the Decision Tree in per cent", (design, n, tau) =>
            Simulate(design, n, ["decisionTree"], [tau], TreeTrials)[0].Coverage
        );

    private static string[] Firing() =>
        TableByTau("How often σc gets the caution `understated-uncertainty`, in per cent", FiringRate);

    private static double FiringRate(Design design, int n, double tau)
    {
        var sample = Sample.Of(design.Set(n));
        var laboratories = new SimulatedLaboratories(sample, ScatterDistribution.Normal);
        var random = RandomStreams.Create(1);
        return Enumerable
            .Range(0, Trials)
            .Average(_ =>
            {
                var drawn = laboratories.Draw(random, tau * design.Median(n) * sample.InverseScale);
                var result = EstimatorService.Analyze(MeasurementSet.Create(drawn.Measurements).Value).Value.Result;
                return result.Cautions.Any(caution => caution.Code == "understated-uncertainty") ? 1.0 : 0;
            });
    }

    private static string[] TableByTau(string title, Func<Design, int, double, double> share)
    {
        var cells = Taus[..3].SelectMany(tau => Counts[2..4].Select(n => (Tau: tau, Count: n))).ToArray();
        return Table(
            title,
            ["Uncertainties", .. cells.Select(cell => $"τ = {cell.Tau}, n = {cell.Count}")],
            MainDesigns.Select(design =>
                cells.Select(cell => Percent(share(design, cell.Count, cell.Tau))).Prepend(design.Name)
            )
        );
    }

    private static MethodCoverage[] Simulate(
        Design design,
        int n,
        string[] ids,
        double[] taus,
        int trials,
        ScatterDistribution shape = default
    )
    {
        var options = new CoverageOptions
        {
            Methods = [.. ids.Select(MethodCatalogue.Get)],
            Tau = [.. taus.Select(tau => tau * design.Median(n))],
            Trials = trials,
            Replicates = 4_000,
            Distribution = shape,
        };
        var report = EstimatorService.SimulateCoverage(design.Set(n), options).Value;
        return [.. report.Scenarios.SelectMany(scenario => scenario.Methods)];
    }

    private static string Percent(double share) => $"{100 * share:F0}";

    private static string[] Table(string title, string[] header, IEnumerable<IEnumerable<string>> rows)
    {
        var rule = header.Select((_, i) => i == 0 ? "---" : "---:");
        return
        [
            $"### {title}\n",
            .. rows.Prepend(rule).Prepend(header).Select(row => $"| {string.Join(" | ", row)} |"),
            "",
        ];
    }

    /// <summary>The uncertainty of measurement i of n.</summary>
    private sealed record Design(string Name, Func<int, int, double> Uncertainty)
    {
        public MeasurementSet Set(int n) => Data.Set(Enumerable.Range(0, n).Select(i => (0.0, Uncertainty(i, n))));

        public double Median(int n) =>
            Selection.Median(Enumerable.Range(0, n).Select(i => Uncertainty(i, n)).ToArray());
    }
}
