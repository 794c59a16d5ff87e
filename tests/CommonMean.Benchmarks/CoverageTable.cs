namespace CommonMean.Benchmarks;

/// <summary>Rewrites the tables of docs/choosing-a-method.md.</summary>
internal static class CoverageTable
{
    private const string Start = "<!-- coverage tables: generated -->";
    private const string End = "<!-- end of coverage tables -->";
    private const int Trials = 20_000;

    private static readonly (string Id, string Header)[] Columns =
    [
        ("classical", "σ1"), ("leastSquares", "σ2"), ("chiSquareSwitched", "σ3"), ("combined", "**σc**"), ("combinedUnitWeights", "σc unit"), ("median", "Median"),
        ("derSimonianLaird", "DL"), ("hartungKnapp", "HK"), ("mandelPaule", "MP"), ("hierarchicalBayes", "Bayes"),
    ];

    public static int Write()
    {
        var path = Repository.PathTo("docs/choosing-a-method.md");
        var page = File.ReadAllText(path);
        var tables = string.Join('\n', new[] { (3, "threefold"), (10, "tenfold") }.SelectMany(spread => Table(spread.Item1, spread.Item2)));
        File.WriteAllText(path, $"{page[..page.IndexOf(Start, StringComparison.Ordinal)]}{Start}\n\n{tables}\n{page[page.IndexOf(End, StringComparison.Ordinal)..]}");
        Console.WriteLine($"Wrote {path}");
        return 0;
    }

    private static IEnumerable<string> Table(int spread, string name)
    {
        yield return $"### Uncertainties spread {name}\n";
        yield return $"| τ | n | {string.Join(" | ", Columns.Select(column => column.Header))} |";
        yield return $"|{string.Concat(Enumerable.Repeat(" ---: |", Columns.Length + 2))}";

        var options = new CoverageOptions { Methods = [.. Columns.Select(column => MethodCatalogue.Get(column.Id))], Trials = Trials };
        var rows =
            from n in new[] { 2, 3, 5, 10, 30 }
            let set = Data.Set(Enumerable.Range(0, n).Select(i => (0.0, Math.Pow(spread, i / (n - 1.0)))))
            from scenario in EstimatorService.SimulateCoverage(set, options).Value.Scenarios.Zip([0, 1, 3])
            orderby scenario.Second, n
            select $"| {scenario.Second} | {n} | {string.Join(" | ", Columns.Select(column => Cell(scenario.First, column.Id)))} |";
        foreach (var row in rows.Append(""))
            yield return row;
    }

    private static string Cell(CoverageScenario scenario, string id) => scenario.Methods.SingleOrDefault(record => record.Method.Id == id) is { } found
        ? $"{100 * found.Coverage:F0} ({found.MedianHalfWidth / scenario.Methods.Single(record => record.Method.Id == "combined").MedianHalfWidth:F1})"
        : "–";
}
