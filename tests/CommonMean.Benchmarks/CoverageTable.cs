using CommonMean.Numerics;

namespace CommonMean.Benchmarks;

/// <summary>Rewrites the tables of docs/choosing-a-method.md.</summary>
internal static class CoverageTable
{
    private const string Start = "<!-- coverage tables: generated -->";
    private const string End = "<!-- end of coverage tables -->";
    private const int Sets = 200;
    private const int TrialsPerSet = 128;

    private static readonly (string Id, string Header)[] Columns =
    [
        ("classical", "σ1"),
        ("leastSquares", "σ2"),
        ("chiSquareSwitched", "σ3"),
        ("combined", "**σc**"),
        ("combinedUnitWeights", "σc unit"),
        ("median", "Median"),
        ("derSimonianLaird", "DL"),
        ("hartungKnapp", "HK"),
        ("mandelPaule", "MP"),
        ("hierarchicalBayes", "Bayes"),
    ];

    public static int Write()
    {
        var path = Repository.PathTo("docs/choosing-a-method.md");
        var page = File.ReadAllText(path);
        var random = RandomStreams.Create(1);
        string[] lines =
        [
            .. Table("Uncertainties drawn from a threefold range", (_, _) => Math.Pow(3, random.NextDouble())),
            .. Table("Uncertainties drawn from a tenfold range", (_, _) => Math.Pow(10, random.NextDouble())),
            .. Table("The largest uncertainty exactly ten times the smallest", (i, n) => Math.Pow(10, i / (n - 1.0))),
        ];
        var tables = string.Join('\n', lines);
        File.WriteAllText(
            path,
            $"{page[..page.IndexOf(Start, StringComparison.Ordinal)]}{Start}\n\n{tables}\n{page[page.IndexOf(End, StringComparison.Ordinal)..]}"
        );
        Console.WriteLine($"Wrote {path}");
        return 0;
    }

    private static IEnumerable<string> Table(string title, Func<int, int, double> uncertainty)
    {
        Method[] methods = [.. Columns.Select(column => MethodCatalogue.Get(column.Id))];
        var rows =
            from n in new[] { 2, 3, 5, 10, 30 }
            let reports = Enumerable.Range(0, Sets).Select(seed => Simulate(n, seed)).ToArray()
            from scenario in new[] { 0, 1, 3 }.Index()
            let runs = reports.Select(report => report.Scenarios[scenario.Index]).ToArray()
            orderby scenario.Item, n
            select $"| {scenario.Item} | {n} | {string.Join(" | ", Columns.Select(column => Cell(runs, column.Id)))} |";
        return
        [
            $"### {title}\n",
            $"| τ | n | {string.Join(" | ", Columns.Select(column => column.Header))} |",
            $"|{string.Concat(Enumerable.Repeat(" ---: |", Columns.Length + 2))}",
            .. rows,
            "",
        ];

        CoverageReport Simulate(int n, int seed) =>
            EstimatorService
                .SimulateCoverage(
                    Data.Set(Enumerable.Range(0, n).Select(i => (0.0, uncertainty(i, n)))),
                    new CoverageOptions
                    {
                        Methods = methods,
                        Trials = TrialsPerSet,
                        Seed = seed,
                    }
                )
                .Value;
    }

    private static string Cell(CoverageScenario[] runs, string id)
    {
        if (Find(runs[0], id) is null)
            return "–";
        var width = runs.Select(run => Find(run, id)!.MedianHalfWidth / Find(run, "combined")!.MedianHalfWidth)
            .Quantile(0.5);
        return $"{100 * runs.Average(run => Find(run, id)!.Coverage):F0} ({width:F1})";

        static MethodCoverage? Find(CoverageScenario run, string id) =>
            run.Methods.SingleOrDefault(record => record.Method.Id == id);
    }
}
