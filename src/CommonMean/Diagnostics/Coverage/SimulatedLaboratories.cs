using CommonMean.Numerics;
using CommonMean.Samples;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace CommonMean.Diagnostics.Coverage;

/// <summary>
/// Draws x = s·z + τ·e around a true value of 0, where the z are normal with the set's correlations. Where ν is finite,
/// the reported uncertainty is s·√(χ²_ν/ν).
/// </summary>
internal sealed class SimulatedLaboratories
{
    private readonly ScatterDistribution distribution;
    private readonly CorrelationMatrix? correlations;
    private readonly (double Uncertainty, double Nu)[] laboratories;

    public SimulatedLaboratories(Sample sample, ScatterDistribution distribution)
    {
        this.distribution = distribution;
        correlations = sample.Correlated?.Matrix;
        laboratories = Array.ConvertAll(sample.Measurements, measurement =>
            (measurement.Uncertainty * sample.InverseScale, measurement.DegreesOfFreedom)
        );

        // Sorted, the draws do not depend on the order of input. A matrix fixes the order.
        if (correlations is null)
            Array.Sort(laboratories);

        double n = sample.Count;
        NanosecondsPerDraw = 300 + (sample.HasDegreesOfFreedom ? 250 : 150) * n;

        // Reported uncertainties that vary change the covariance, which must then be reduced in every trial.
        if (correlations is not null)
            NanosecondsPerDraw += 1_000 + 5 * n * n + (sample.HasDegreesOfFreedom ? (20 + n) * n * n : 0);
    }

    public double NanosecondsPerDraw { get; }

    public Sample Draw(Random random, double tau)
    {
        var n = laboratories.Length;
        Span<double> draws = n <= 32 ? stackalloc double[3 * 32] : new double[3 * n];
        var errors = draws[..n];
        var scatter = draws.Slice(n, n);
        var reported = draws.Slice(2 * n, n);
        Span<double> normals = stackalloc double[2];
        for (var i = 0; i < n; i++)
        {
            var (s, nu) = laboratories[i];
            RandomStreams.FillNormal(random, normals);
            errors[i] = normals[0];
            scatter[i] = Scatter(random, normals[1]);
            reported[i] = s * Math.Sqrt(RandomStreams.VarianceRatio(random, nu));
        }

        correlations?.Correlate(errors);
        var measurements = new Measurement[n];
        for (var i = 0; i < n; i++)
        {
            var (s, nu) = laboratories[i];
            measurements[i] = new Measurement(s * errors[i] + tau * scatter[i], reported[i]) { DegreesOfFreedom = nu };
        }

        return new Sample(measurements, correlations);
    }

    private double Scatter(Random random, double normal) =>
        distribution switch
        {
            ScatterDistribution.Laplace => Laplace.Sample(random, 0, Constants.Sqrt1Over2),
            ScatterDistribution.StudentT3 => normal / Math.Sqrt(3 * RandomStreams.VarianceRatio(random, 3)),
            _ => normal,
        };
}
