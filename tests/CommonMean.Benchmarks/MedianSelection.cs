using System.Diagnostics;
using CommonMean.Numerics;
using MathNet.Numerics.Statistics;

namespace CommonMean.Benchmarks;

/// <summary>The library's own median, beside the two that it could use in its place.</summary>
internal static class MedianSelection
{
    private const int ValuesPerTurn = 2_000_000;
    private const int Turns = 5;

    public static Task RunAsync()
    {
        Console.WriteLine("Nanoseconds for one median: values, own, MathNet, sorting");
        foreach (var count in new[] { 6, 20, 1_000, 100_000 })
        {
            var own = Time(count, values => Selection.Median(values));
            var mathNet = Time(count, ArrayStatistics.MedianInplace);
            var sorting = Time(count, MedianBySorting);
            Console.WriteLine(FormattableString.Invariant($"{count}, {own:0}, {mathNet:0}, {sorting:0}"));
        }

        return Task.CompletedTask;
    }

    private static double MedianBySorting(double[] values)
    {
        Array.Sort(values);
        return SortedArrayStatistics.Median(values);
    }

    // Each call gets new values, or the processor would learn the branches.
    private static double Time(int count, Func<double[], double> median)
    {
        var random = new Random(1);
        double[] source = [.. Enumerable.Range(0, ValuesPerTurn).Select(_ => random.NextDouble())];
        var values = new double[count];
        var calls = ValuesPerTurn / count;
        var times = new double[Turns];
        for (var turn = 0; turn < Turns; turn++)
        {
            var start = Stopwatch.GetTimestamp();
            for (var call = 0; call < calls; call++)
            {
                Array.Copy(source, call * count, values, 0, count);
                median(values);
            }

            times[turn] = Stopwatch.GetElapsedTime(start).TotalNanoseconds / calls;
        }

        return times.Median();
    }
}
