namespace CommonMean.Application.Sets;

/// <summary>The chi-square test of whether the scatter fits the stated uncertainties.</summary>
/// <param name="ChiSquare">H = Σ(x − m)²/s² about the weighted mean.</param>
/// <param name="DegreesOfFreedom">n − 1.</param>
/// <param name="ReducedChiSquare">H/(n − 1), also called MSWD.</param>
/// <param name="BirgeRatio">The root of the reduced chi-square.</param>
/// <param name="PValue">The chance of a larger H if the uncertainties are right. It underflows to 0.</param>
/// <param name="Log10PValue">The decimal logarithm of the p-value, right also where that underflows.</param>
/// <param name="ISquared">The share of the scatter that the uncertainties do not explain.</param>
/// <param name="Level">The consistency level.</param>
/// <param name="CriticalValue">The largest H that passes.</param>
/// <param name="Consistent">Whether H passes.</param>
internal sealed record ConsistencyResponse(
    double ChiSquare,
    int DegreesOfFreedom,
    double ReducedChiSquare,
    double BirgeRatio,
    double PValue,
    double Log10PValue,
    double ISquared,
    double Level,
    double CriticalValue,
    bool Consistent
)
{
    public static ConsistencyResponse Of(Consistency test) =>
        new(
            test.ChiSquare,
            test.DegreesOfFreedom,
            test.ReducedChiSquare,
            test.BirgeRatio,
            test.PValue,
            test.Log10PValue,
            test.ISquared,
            test.Level,
            test.CriticalValue,
            test.IsConsistent
        );
}
