using System.Reflection;
using System.Runtime.Loader;

namespace CommonMean.Benchmarks;

/// <summary>The methods that share their code with the linear model, beside the library of the last release.</summary>
internal static class ReleasedMethods
{
    private const int Turns = 25;

    private static readonly string[] Headlines = ["combined", "derSimonianLaird", "mandelPaule", "reml", "fiducial"];
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(20);

    public static async Task RunAsync()
    {
        using var released = await Published.OfCommitAsync(Published.Release11);
        var library = released.PathTo("program/CommonMean.dll");

        // A second copy of this assembly binds to that library, whose public types are still the same.
        var copy = new WithLibrary(library)
            .LoadFromAssemblyPath(typeof(ReleasedMethods).Assembly.Location)
            .GetType(typeof(ReleasedMethods).FullName!)!;
        if (copy.GetMethod(nameof(LibraryPath))!.Invoke(null, null) as string != library)
            throw new InvalidOperationException("The copy did not bind to the released library.");
        var releasedWork = copy.GetMethod(nameof(Work))!.CreateDelegate<Func<string, int, Action>>();
        foreach (var count in new[] { 6, 1_000 })
        {
            foreach (var headline in Headlines)
                Compare($"{headline} of {count:N0}", Work(headline, count), releasedWork(headline, count));
        }
    }

    public static string LibraryPath() => typeof(Method).Assembly.Location;

    public static Action Work(string headline, int count)
    {
        var set = Data.Set(Data.Simulated(count, tau: 3));
        var options = new AnalysisOptions { Headline = MethodCatalogue.Get(headline), Methods = [] };
        return () => _ = EstimatorService.Analyze(set, options).Value;
    }

    private static void Compare(string name, Action ours, Action theirs)
    {
        _ = (Microseconds(ours, WarmUp), Microseconds(theirs, WarmUp));
        var turns = Enumerable
            .Range(0, Turns)
            .Select(_ => (Ours: Microseconds(ours, Turn), Theirs: Microseconds(theirs, Turn)))
            .ToArray();
        var ratio = turns.Select(turn => turn.Theirs / turn.Ours).Quantile(0.5);
        Console.WriteLine(
            $"{name}: {turns.Select(turn => turn.Ours).Quantile(0.5):N1} µs, {ratio:F2} times as fast as version 1.1"
        );
    }

    private static double Microseconds(Action work, TimeSpan duration) =>
        1e3 * MethodTimes.Milliseconds(work, duration).Quantile(0.5);

    // By itself a context would pass over a library of a lower version.
    private sealed class WithLibrary(string path) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName) =>
            assemblyName.Name == "CommonMean" ? LoadFromAssemblyPath(path) : null;
    }
}
