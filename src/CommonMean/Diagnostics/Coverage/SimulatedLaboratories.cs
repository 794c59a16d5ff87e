using CommonMean.Numerics;
using CommonMean.Samples;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace CommonMean.Diagnostics.Coverage;

/// <summary>
/// Draws x = s·N(0, 1) + τ·e around a true value of 0. Where ν is finite, the reported uncertainty is s·√(χ²_ν/ν).
/// </summary>
internal sealed class SimulatedLaboratories(Sample sample, ScatterDistribution distribution)
{
    // In the sample's scale, and sorted, so that the draws do not depend on the order of input.
    private readonly (double Uncertainty, double Nu)[] laboratories =
    [
        .. sample
            .Measurements.Select(measurement =>
                (measurement.Uncertainty * sample.InverseScale, measurement.DegreesOfFreedom)
            )
            .Order(),
    ];

    public double NanosecondsPerDraw => 300 + (sample.HasDegreesOfFreedom ? 250.0 : 150.0) * sample.Count;

    public Sample Draw(Random random, double tau)
    {
        Span<double> normals = stackalloc double[2];
        var measurements = new Measurement[laboratories.Length];
        for (var i = 0; i < measurements.Length; i++)
        {
            var (s, nu) = laboratories[i];
            RandomStreams.FillNormal(random, normals);
            var scatter = distribution switch
            {
                ScatterDistribution.Laplace => Laplace.Sample(random, 0, Constants.Sqrt1Over2),
                ScatterDistribution.StudentT3 => normals[1] / Math.Sqrt(3 * VarianceRatio(random, 3)),
                _ => normals[1],
            };
            var reported = nu < 1e15 ? s * Math.Sqrt(VarianceRatio(random, nu)) : s;
            measurements[i] = new Measurement(s * normals[0] + tau * scatter, reported) { DegreesOfFreedom = nu };
        }

        return new Sample(measurements);
    }

    // χ²_ν/ν. The floor only stops a draw of exactly 0.
    private static double VarianceRatio(Random random, double nu) =>
        Math.Max(Gamma.Sample(random, nu / 2, nu / 2), 1e-32);
}
