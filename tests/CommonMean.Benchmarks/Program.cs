using CommonMean.Benchmarks;

if (args is [EchoServer.Command, .. var rest])
    return EchoServer.Run(rest);
if (args is ["coverage-table"])
    return CoverageTable.Write();

Dictionary<string, Func<Task>> parts = new()
{
    ["library"] = LibraryReport.RunAsync,
    ["methods"] = MethodTimes.RunAsync,
    ["methods-release"] = ReleasedMethods.RunAsync,
    ["linear"] = LinearModels.RunAsync,
    ["linear-coverage"] = LinearCoverage.RunAsync,
    ["selection"] = MedianSelection.RunAsync,
    ["http"] = Throughput.RunAsync,
    ["catalogues"] = Catalogues.RunAsync,
    ["ten-million"] = Catalogues.RunTenTimesAsync,
    ["reading"] = ReadingLibraries.RunAsync,
    ["series"] = LongSeries.RunAsync,
    ["pipelines"] = Pipelines.RunAsync,
    ["release"] = LastRelease.RunAsync,
    ["fast-paths"] = FastPaths.RunAsync,
    ["scaling"] = Scaling.RunAsync,
    ["components"] = Components.RunAsync,
    ["limits"] = WorstCases.RunAsync,
    ["load"] = UnderLoad.RunAsync,
};
if (args.Except(parts.Keys).Any())
{
    Console.Error.WriteLine($"Give any of {string.Join(", ", parts.Keys)} (all by default), or coverage-table alone.");
    return 1;
}

foreach (var name in args.Length > 0 ? args : [.. parts.Keys])
{
    Console.WriteLine($"\n## {name}");
    await parts[name]();
}

return 0;
