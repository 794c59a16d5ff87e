using System.Numerics;

namespace CommonMean.Numerics;

/// <summary>Order statistics by selection, in linear time. Each call reorders its span.</summary>
/// <remarks>From 1,000 values it is three times as fast as MathNet's median: see the selection benchmark.</remarks>
internal static class Selection
{
    private const int InsertionLength = 12;

    public static double Median(Span<double> values)
    {
        var (lower, upper) = Neighbours(values, (values.Length - 1) / 2, values.Length % 2 == 0);
        return (lower + upper) / 2;
    }

    /// <summary>The quantile with linear interpolation between order statistics (Hyndman and Fan's type 7).</summary>
    public static double Quantile(Span<double> values, double probability)
    {
        var position = probability * (values.Length - 1);
        var rank = (int)position;
        var (lower, upper) = Neighbours(values, rank, position > rank);
        return lower + (position - rank) * (upper - lower);
    }

    /// <summary>The equal-tailed interval.</summary>
    public static (double Lower, double Upper) Interval(Span<double> values, double level) =>
        (Quantile(values, (1 - level) / 2), Quantile(values, 1 - (1 - level) / 2));

    /// <summary>The quantile of the absolute values. This alone leaves its input as it is.</summary>
    public static double SizeQuantile(double[] values, double probability) =>
        Quantile(Array.ConvertAll(values, Math.Abs), probability);

    private static (double Lower, double Upper) Neighbours(Span<double> values, int rank, bool withNext)
    {
        Select(values, rank);
        return (values[rank], withNext ? Spans.Extremes(values[(rank + 1)..]).Min : values[rank]);
    }

    // Hoare's selection. A run of bad pivots falls back to the library sort, so no input costs more than n log n.
    private static void Select(Span<double> values, int rank)
    {
        for (var rounds = 3 * BitOperations.Log2((uint)values.Length); values.Length > InsertionLength; rounds--)
        {
            if (rounds == 0)
            {
                values.Sort();
                return;
            }

            double first = values[0],
                middle = values[values.Length / 2],
                last = values[^1];
            var pivot = double.MaxNative(
                double.MinNative(first, middle),
                double.MinNative(double.MaxNative(first, middle), last)
            );
            var below = MoveToFront(values, pivot);
            if (rank < below)
            {
                values = values[..below];
                continue;
            }

            // Values equal to the pivot are split off too, or a set of ties would never shrink.
            var through = below > 0 ? below : MoveToFront(values, Math.BitIncrement(pivot));
            if (rank < through)
                return;
            values = values[through..];
            rank -= through;
        }

        // Insertion by min and max has no branch to mispredict.
        for (var i = 1; i < values.Length; i++)
        {
            var carried = values[i];
            for (var j = i - 1; j >= 0; j--)
                (values[j + 1], carried) = (double.MaxNative(values[j], carried), double.MinNative(values[j], carried));
            values[0] = carried;
        }
    }

    private static int MoveToFront(Span<double> values, double bound)
    {
        var count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value < bound ? 1 : 0;
        }

        return count;
    }
}
