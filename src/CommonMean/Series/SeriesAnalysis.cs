using CommonMean.Numerics;
using CommonMean.Series.Fitting;
using CommonMean.Series.Input;
using CommonMean.Series.Results;

namespace CommonMean.Series;

/// <summary>Fits offsets and factors, and then combines each quantity.</summary>
internal sealed class SeriesAnalysis(MeasurementSeries series, SeriesOptions options, CancellationToken cancellation)
{
    private readonly WorkMeter work = new(options.Analysis.WorkLimit, cancellation);
    private readonly Sources sources = series.Sources;

    public int MaxSteps { get; init; } = FactorSearch.DefaultMaxSteps;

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
            return new(SeriesFitter.TooUnequal);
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
        if (options is { ReferenceLabel: not null, Offsets: false })
            yield return Fault.At(
                Place.OfOption("referenceLabel"),
                "It names the source whose offset is 0, but no offsets are fitted. Leave it out, or set offsets to true."
            );
        else if (options.ReferenceLabel is { } label && !sources.Labels.Contains(label))
            yield return Fault.At(
                Place.OfOption("referenceLabel"),
                $"No included measurement has this label. Choose one of {Wordings.Quoted(sources.Labels)}."
            );
    }

    private Outcome<SeriesReport> FitAndCombine()
    {
        var fitter = new SeriesFitter(series, options, work, MaxSteps);
        if (fitter.Start(without: []) is not { } first)
            return new(SeriesFitter.TooUnequal);
        var last = fitter.Settle(first);
        var blunders = new BlunderSearch(series, fitter).From(first);
        var harm = BlunderHarm.Of(blunders, series, fitter, last);
        return last.Fault is { } fault ? new(harm?.AsFault() ?? fault) : Combine(last, harm);
    }

    private Outcome<SeriesReport> Combine(FitRound last, BlunderHarm? harm)
    {
        var corrected = new CorrectedSeries(series, last);
        var means = new QuantityMeans(corrected, options.Analysis, work);
        if (means.Fault is { } fault)
            return new(fault);

        var ofMatching = new MatchingWarnings(series, last.Fit.Sums).All();
        var ofFit = new FitWarnings(corrected, options.MinScale, harm).Of(last.Factors);
        return new(
            new SeriesReport
            {
                Sources = corrected.Sources,
                Quantities = new ComputedList<SeriesQuantity>(series.Quantities.Count, index => new(means, index)),
                QuantityKind = series.Quantities.Kind,
                Measurements = options.Analysis.PerMeasurement ? SeriesResiduals.Of(means, work) : [],
                Warnings = [.. ofMatching, .. ofFit, .. means.Warnings()],
            }
        );
    }
}
