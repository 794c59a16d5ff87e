using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CommonMean.Numerics;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>
/// An error that is shift + deviation·Z, or the same with a <see cref="StudentError"/>, in a mixture.
/// </summary>
internal sealed class ErrorMixture(WorkMeter work)
{
    private const double NegligibleMass = 1e-13;
    private const int MaxTerms = 4_000_000;

    // The search for a quantile looks at every term some twenty times.
    private const double NanosecondsPerTerm = 200;

    private readonly List<double> masses = [];
    private readonly List<double> shifts = [];
    private readonly List<double> deviations = [];

    public void Add(double mass, double shift, double deviation)
    {
        if (Math.Abs(mass) < NegligibleMass)
            return;
        if (masses.Count == MaxTerms)
            throw new TooCostlyException();
        Append(mass, shift, deviation);
    }

    public double RootMeanSquare()
    {
        double sum = 0;
        for (var i = 0; i < masses.Count; i++)
            sum += masses[i] * (shifts[i] * shifts[i] + deviations[i] * deviations[i]);
        return Math.Sqrt(sum);
    }

    /// <summary>The size that the error stays within, with this probability.</summary>
    public double SizeQuantile(double level, StudentError? student = null)
    {
        work.Reserve(NanosecondsPerTerm * masses.Count);
        while (masses.Count < Lanes.Padded(masses.Count))
            Append(0, 0, 1);

        var typical = RootMeanSquare();
        var high = 2 * typical;
        while (Excess(high) > 0)
            high *= 2;
        return Roots.Find(Excess, 0, high, typical);

        double Excess(double size) =>
            (student is null ? NormalBeyond(size) : StudentBeyond(size, student)) - (1 - level);
    }

    public double[] Draw(Random random, int count, StudentError student)
    {
        double total = 0;
        var cumulative = masses.ConvertAll(mass => total += mass);
        var draws = new double[count];
        foreach (ref var draw in draws.AsSpan())
        {
            var found = cumulative.BinarySearch(random.NextDouble() * total);
            var term = found >= 0 ? found : ~found;
            draw = shifts[term] + deviations[term] * student.Draw(random);
        }

        return draws;
    }

    private void Append(double mass, double shift, double deviation)
    {
        masses.Add(mass);
        shifts.Add(shift);
        deviations.Add(deviation);
    }

    private double NormalBeyond(double size)
    {
        var mass = Lanes.Of(CollectionsMarshal.AsSpan(masses));
        var shift = Lanes.Of(CollectionsMarshal.AsSpan(shifts));
        var deviation = Lanes.Of(CollectionsMarshal.AsSpan(deviations));
        var limit = Vector256.Create(size);
        Vector256<double> sum = default;
        for (var i = 0; i < mass.Length; i++)
        {
            var above = Lanes.NormalTail((limit - shift[i]) / deviation[i]);
            var below = Lanes.NormalTail((limit + shift[i]) / deviation[i]);
            sum += mass[i] * (above + below);
        }

        return Spans.Total(sum);
    }

    private double StudentBeyond(double size, StudentError student)
    {
        double sum = 0;
        for (var i = 0; i < masses.Count; i++)
        {
            var above = student.Tail((size - shifts[i]) / deviations[i]);
            var below = student.Tail((size + shifts[i]) / deviations[i]);
            sum += masses[i] * (above + below);
        }

        return sum;
    }
}
