using CommonMean.Numerics;
using CommonMean.Reporting;
using CommonMean.Series.Input;

namespace CommonMean.Series.Fitting;

/// <summary>Offsets and factors, over the quantities that are in a model.</summary>
/// <param name="Model">It knows which quantities have left.</param>
/// <param name="Fit">With a fault, it is not an answer.</param>
/// <param name="Factors">Null if none were asked for.</param>
internal sealed record FitRound(SeriesModel Model, SourceFit Fit, Factors? Factors)
{
    public Fault? Fault { get; init; }
}

/// <summary>Fits offsets and factors in rounds, until no more quantities leave as blunders.</summary>
internal sealed class SeriesFitter(MeasurementSeries series, SeriesOptions options, WorkMeter work, int maxSteps)
{
    public static readonly Fault TooUnequal = Fault.At(
        Place.Measurements,
        "The uncertainties differ too widely for the offsets to be fitted: some sources are linked only by "
            + "measurements of almost no weight. Check the units and exclude gross blunders, or combine each group "
            + "of sources alone."
    );

    private const int MaxRounds = 100;

    private static readonly Fault Unsettled = Fault.At(
        Place.Measurements,
        "The fit of the sources does not settle, so there is no answer. Exclude the worst blunders or sources, or "
            + "set scales to false."
    );

    private readonly Sources sources = series.Sources;

    /// <summary>The first round. Null if the quantities are too few or too light to link the sources.</summary>
    /// <param name="without">Quantities that do not count from the start.</param>
    public FitRound? Start(IEnumerable<int> without)
    {
        var model = new SeriesModel(series, options.Offsets, work);
        foreach (var quantity in without)
            model.LeftOut[quantity] = true;
        return Round(model, earlier: null);
    }

    /// <summary>The last round. The quantities leave the model of the first.</summary>
    public FitRound Settle(FitRound first)
    {
        var (round, model) = (first, first.Model);
        for (var count = 0; count < MaxRounds; count++)
        {
            if (round.Fault is not null)
                return round;
            if (!model.LeaveOutBlunders(round.Fit))
                return Finish(round);
            if (options.Offsets && Links.Unlinked(series.Grouping, sources, model.LeftOut) is [_, ..] unlinked)
                return round with { Fault = LinksLeftOut(unlinked) };
            round = Round(model, round.Fit) ?? round with { Fault = TooUnequal };
        }

        return round with
        {
            Fault = Unsettled,
        };
    }

    private static T? UnlessSingular<T>(Func<T> solve)
        where T : class
    {
        try
        {
            return solve();
        }
        catch (NoRootException)
        {
            return null;
        }
    }

    private FitRound? Round(SeriesModel model, SourceFit? earlier)
    {
        if (UnlessSingular(model.AsStated) is not { } asStated)
            return null;
        var round = new FitRound(model, asStated, options.Scales ? new(asStated) : null);
        return UnlessSingular(() => Scaled(round, earlier)) ?? round with { Fault = TooUnequal };
    }

    private FitRound Scaled(FitRound asStated, SourceFit? earlier)
    {
        if (asStated.Factors is not { } factors)
            return asStated;
        var search = new FactorSearch(asStated.Model, factors, options.MinScale) { MaxSteps = maxSteps };
        var fit = search.From(asStated.Fit, earlier);
        return fit is null ? asStated with { Fault = Unsettled } : asStated with { Fit = fit };
    }

    private FitRound Finish(FitRound last)
    {
        int? reference = options.ReferenceLabel is { } label ? sources.Labels.IndexOf(label) : null;
        var fit = last.Fit with { Offsets = last.Fit.Offsets.RelativeTo(reference) };
        return last with { Fit = fit, Fault = CoarseOffsetsFault(fit) };
    }

    private Fault? CoarseOffsetsFault(SourceFit fit)
    {
        var (offsets, all) = (fit.Offsets.Values, Enumerable.Range(0, sources.Count));
        var median = Selection.Median([.. offsets]);
        var farthest = all.MaxBy(source => Math.Abs(offsets[source] - median));
        var finestUncertainty = all.Min(source => Math.Sqrt(fit.Sums[source].Count / fit.Sums[source].Weight));
        if (!options.Offsets || Restored.IsHeld(offsets.Max(Math.Abs), finestUncertainty))
            return null;
        return Fault.At(
            Place.Measurements,
            $"The offset of {sources.Quoted([farthest])} is so large beside the uncertainties that digits would be "
                + "lost. Check its unit, or subtract most of the offset from its values first."
        );
    }

    private Fault LinksLeftOut(int[] unlinked) =>
        Fault.At(
            Place.Measurements,
            $"Every quantity that links {sources.Quoted(unlinked)} to the other sources disagrees so much that it "
                + "left the fit, so no offset can be found. Check the values and their uncertainties, exclude that "
                + "source, or set offsets to false."
        );
}
