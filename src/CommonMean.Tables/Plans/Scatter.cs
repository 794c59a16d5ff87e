using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>The chi-square of some sets about their own means.</summary>
internal readonly record struct Scatter(double ChiSquare, int Degrees)
{
    /// <summary>
    /// A <see cref="Misfit"/> up to this is ordinary: the scatter is within ten times what is stated.
    /// </summary>
    public const double Ordinary = 4.6;

    /// <summary>A misfit up to this is good: the scatter is within three times what is stated.</summary>
    public const double Good = 2.2;

    private const double TinyPerDegree = 0.01;
    private const double HugePerDegree = 400;

    // Clean files pass: by chance the scatter is tiny once in a thousand sets.
    private const double RareProbability = 1e-3;

    /// <summary>|ln(χ²/ν)|: 0 if the uncertainties explain the scatter, and large if they do not.</summary>
    public double Misfit => Degrees == 0 ? 0 : Math.Abs(Math.Log(Math.Max(ChiSquare / Degrees, double.Epsilon)));

    public bool IsTiny =>
        ChiSquare > 0
        && ChiSquare < TinyPerDegree * Degrees
        && MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(Degrees / 2.0, ChiSquare / 2) < RareProbability;

    public bool IsHuge => ChiSquare > HugePerDegree * Degrees;

    public bool IsWiderThan(double misfit) => ChiSquare > Degrees && Misfit > misfit;

    public static Scatter Of(IReadOnlyCollection<Moments> sets) =>
        new(sets.Sum(set => set.ChiSquare), sets.Sum(set => Math.Max(set.Count - 1, 0)));
}

/// <summary>
/// Judges the scatter in the first rows, within groups, so that several sets are not taken for a misfit.
/// </summary>
internal sealed class ScatterFit(Preview preview, Column[] groups, TableOptions options)
{
    // Without a known group, so many columns of repeated texts are tried as one.
    private const int MaxGroupings = 2;

    private readonly Column?[] groupings =
        groups.Length > 0
            ? [groups[0]]
            : [null, .. preview.Columns.Where(column => !column.IsNumeric && column.Repeats).Take(MaxGroupings)];
    private readonly Dictionary<(Column, Column), Scatter> known = [];

    /// <summary>The scale that the caller states, or else the header at first sight.</summary>
    public Scale StatedScale(Column value, Term term) =>
        Scale.AsHeaded(value, term, options.UncertaintyScale) with
        {
            Multiplier = options.UncertaintyMultiplier ?? 1,
        };

    public Scatter Of(Column value, Term term) =>
        known.TryGetValue((value, term.Plus), out var scatter)
            ? scatter
            : known[(value, term.Plus)] = Of(value, term, StatedScale(value, term));

    public Scatter Of(Column value, Term term, Scale scale)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        double[] sizes = [.. scale.Sizes(value, term)];
        var tried = groupings.Select(group => Within(group, value, sizes)).ToList();
        return tried.Where(one => one.Degrees > 0).OrderBy(one => one.Misfit).FirstOrDefault(tried[0]);
    }

    private static Scatter Within(Column? group, Column value, double[] sizes)
    {
        var sets = new Moments[group is null ? 1 : sizes.Length];
        for (var row = 0; row < sizes.Length; row++)
        {
            if (double.IsFinite(value.ByRow[row]) && sizes[row] > 0)
                sets[group?.EntryByRow[row] ?? 0].Add(value.ByRow[row], sizes[row]);
        }

        return Scatter.Of(sets);
    }
}
