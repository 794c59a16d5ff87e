using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CommonMean.Numerics;

/// <summary>
/// Vector loops over spans, at a fixed width, for the reason that <see cref="WeightedSums"/> explains.
/// </summary>
internal static class Spans
{
    /// <summary>Fills result with 1/(value + shift).</summary>
    public static void Reciprocals(ReadOnlySpan<double> values, double shift, Span<double> result)
    {
        var source = Vectors(values);
        var target = MemoryMarshal.Cast<double, Vector256<double>>(result);
        for (var i = 0; i < source.Length; i++)
            target[i] = Vector256<double>.One / (source[i] + Vector256.Create(shift));
        for (var i = source.Length * 4; i < values.Length; i++)
            result[i] = 1 / (values[i] + shift);
    }

    public static void Clamp(ReadOnlySpan<double> values, double low, double high, Span<double> result)
    {
        var source = Vectors(values);
        var target = MemoryMarshal.Cast<double, Vector256<double>>(result);
        for (var i = 0; i < source.Length; i++)
            target[i] = Vector256.ClampNative(source[i], Vector256.Create(low), Vector256.Create(high));
        for (var i = source.Length * 4; i < values.Length; i++)
            result[i] = Math.Clamp(values[i], low, high);
    }

    /// <summary>Adds factor·addend to the target, over the target's length.</summary>
    public static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> addend)
    {
        var source = Vectors(addend);
        var lanes = MemoryMarshal.Cast<double, Vector256<double>>(target);
        for (var i = 0; i < lanes.Length; i++)
            lanes[i] += source[i] * factor;
        for (var i = lanes.Length * 4; i < target.Length; i++)
            target[i] += addend[i] * factor;
    }

    public static void Divide(Span<double> values, double divisor)
    {
        foreach (ref var value in values)
            value /= divisor;
    }

    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var a = Vectors(first);
        var b = Vectors(second);
        Vector256<double> lanes = default;
        for (var i = 0; i < a.Length; i++)
            lanes += a[i] * b[i];
        var sum = Total(lanes);
        for (var i = a.Length * 4; i < first.Length; i++)
            sum += first[i] * second[i];
        return sum;
    }

    public static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        var source = Vectors(values);
        if (!source.IsEmpty)
        {
            Vector256<double> lanes = default;
            foreach (var vector in source)
                lanes += vector;
            sum = Total(lanes);
        }

        for (var i = source.Length * 4; i < values.Length; i++)
            sum += values[i];
        return sum;
    }

    /// <summary>
    /// Σ ln(value), for positive values within 1e±150. Logarithms are taken of running products, which is far cheaper.
    /// </summary>
    public static double SumOfLogs(ReadOnlySpan<double> values)
    {
        double sum = 0,
            product = 1;
        foreach (var value in values)
        {
            product *= value;
            if (product is < 1e-150 or > 1e150)
                (sum, product) = (sum + Math.Log(product), 1);
        }

        return sum + Math.Log(product);
    }

    /// <summary>The plain mean, and the sample variance with divisor n − 1.</summary>
    public static (double Mean, double Variance) Moments(ReadOnlySpan<double> values)
    {
        var mean = Sum(values) / values.Length;
        var source = Vectors(values);
        Vector256<double> lanes = default;
        foreach (var vector in source)
        {
            var deviation = vector - Vector256.Create(mean);
            lanes += deviation * deviation;
        }

        var squares = Total(lanes);
        for (var i = source.Length * 4; i < values.Length; i++)
            squares += (values[i] - mean) * (values[i] - mean);
        return (mean, squares / (values.Length - 1));
    }

    public static (double Min, double Max) Extremes(ReadOnlySpan<double> values)
    {
        double min = values[0],
            max = min;
        foreach (var value in values)
            (min, max) = (double.MinNative(min, value), double.MaxNative(max, value));
        return (min, max);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(Vector256<double> lanes) => (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);

    private static ReadOnlySpan<Vector256<double>> Vectors(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);
}
