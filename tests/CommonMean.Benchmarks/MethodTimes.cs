using System.Diagnostics;

namespace CommonMean.Benchmarks;

/// <summary>The time of each slow method on PCB 28, beside hierarchicalBayes, which needs no grid for the mean.</summary>
internal static class MethodTimes
{
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Measured = TimeSpan.FromSeconds(1);

    public static Task RunAsync()
    {
        var set = MeasurementSet.Create(Data.Pcb28).Value;
        Method[] methods =
        [
            MethodCatalogue.Get("hierarchicalBayes"),
            MethodCatalogue.Get("fiducial"),
            .. MethodCatalogue.All.Where(method => method.IsSlow),
        ];
        foreach (var method in methods)
            Report(method.Id, new AnalysisOptions { Headline = method, Methods = [] });
        Report("all", new AnalysisOptions { Methods = MethodCatalogue.Quick });
        return Task.CompletedTask;

        void Report(string name, AnalysisOptions options)
        {
            _ = Milliseconds(() => EstimatorService.Analyze(set, options), WarmUp);
            var times = Milliseconds(() => EstimatorService.Analyze(set, options), Measured);
            Console.WriteLine($"{name}: {times.Quantile(0.5):G3} ms");
        }
    }

    public static List<double> Milliseconds(Action work, TimeSpan duration)
    {
        List<double> times = [];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < duration; )
        {
            var start = Stopwatch.GetTimestamp();
            work();
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        return times;
    }
}
