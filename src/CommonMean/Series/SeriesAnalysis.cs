using CommonMean.Numerics;
using CommonMean.Reporting;
using CommonMean.Series.Fitting;
using CommonMean.Series.Input;
using CommonMean.Series.Results;

namespace CommonMean.Series;

/// <summary>
/// Fits offsets and factors until no more quantities leave as blunders, and then combines each quantity.
/// </summary>
internal sealed class SeriesAnalysis(MeasurementSeries series, SeriesOptions options, CancellationToken cancellation)
{
    private const int MaxRounds = 100;

    private static readonly Fault Unsettled = Fault.At(
        Place.Measurements,
        "The fit of the sources does not settle, so there is no answer. Exclude the worst blunders or sources, or "
            + "set scales to false."
    );

    private static readonly Fault TooUnequal = Fault.At(
        Place.Measurements,
        "The uncertainties differ too widely for the offsets to be fitted: some sources are linked only by "
            + "measurements of almost no weight. Check the units and exclude gross blunders, or combine each group "
            + "of sources alone."
    );

    private readonly SeriesModel model = new(series, options.Offsets, new(options.Analysis.WorkLimit, cancellation));
    private readonly Sources sources = series.Sources;

    public int MaxSteps { get; init; } = FactorSearch.DefaultMaxSteps;

    private int? Reference => options.ReferenceLabel is { } label ? sources.Labels.IndexOf(label) : null;

    public Outcome<SeriesReport> Run()
    {
        if (OptionFaults().ToArray() is { Length: > 0 } faults)
            return new(faults);
        try
        {
            return FitAndCombine();
        }
        catch (NoRootException)
        {
            return new(TooUnequal);
        }
        catch (AggregateException onCores) when (onCores.InnerException is WorkLimitException)
        {
            throw new WorkLimitException();
        }
        catch (AggregateException) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellation);
        }
    }

    private IEnumerable<Fault> OptionFaults()
    {
        if (options.Analysis.Headline is { IsSlow: true } slow)
            yield return Fault.At(
                Place.OfOption("headline"),
                $"'{slow.Id}' is too slow to run on every quantity of a series. Choose a method that is not slow."
            );
        if (Reference < 0)
            yield return Fault.At(
                Place.OfOption("referenceLabel"),
                $"No included measurement has this label. Choose one of {Wordings.Quoted(sources.Labels)}."
            );
    }

    private Outcome<SeriesReport> FitAndCombine()
    {
        SourceFit? fit = null;
        for (var round = 0; round < MaxRounds; round++)
        {
            var asStated = model.AsStated();
            var factors = options.Scales ? new Factors(asStated) : null;
            fit = factors is null
                ? asStated
                : new FactorSearch(model, factors, options.MinScale) { MaxSteps = MaxSteps }.From(
                    asStated,
                    earlier: fit
                );
            if (fit is null)
                break;
            if (!model.LeaveOutBlunders(fit))
                return Combine(fit, factors);
            if (options.Offsets && Links.Unlinked(series.Grouping, sources, model.LeftOut) is [_, ..] unlinked)
                return new(LinksLeftOut(unlinked));
        }

        return new(Unsettled);
    }

    private Outcome<SeriesReport> Combine(SourceFit found, Factors? factors)
    {
        var fit = found with { Offsets = found.Offsets.RelativeTo(Reference) };
        if (CoarseOffsetsFault(fit) is { } tooCoarse)
            return new(tooCoarse);
        var corrected = new CorrectedSeries(series, fit, model.LeftOut);
        var means = new QuantityMeans(corrected, options.Analysis, model.Work);
        if (means.Fault is { } fault)
            return new(fault);

        var ofMatching = new MatchingWarnings(series, fit.Sums).All();
        var ofFit = new FitWarnings(corrected, options.MinScale).Of(factors);
        return new(
            new SeriesReport
            {
                Sources = corrected.Sources,
                Quantities = new ComputedList<SeriesQuantity>(series.Quantities.Count, index => new(means, index)),
                QuantityKind = series.Quantities.Kind,
                Measurements = options.Analysis.PerMeasurement ? SeriesResiduals.Of(means, model.Work) : [],
                Warnings = [.. ofMatching, .. ofFit, .. means.Warnings()],
            }
        );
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
