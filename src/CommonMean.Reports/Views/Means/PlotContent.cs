using System.Text.RegularExpressions;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Means;

/// <summary>What the plots of an analysis show and say, apart from where.</summary>
internal sealed partial class PlotContent
{
    private const int MaxSkippedNamed = 3;

    private readonly AnalysisRequest request;
    private readonly MeasurementResponse[] all;
    private readonly Positions positions;

    /// <param name="answered">The set.</param>
    /// <param name="analysis">What to show of its analysis, with the measurements.</param>
    public PlotContent(Answered<AnalysisRequest, AnalysisResponse> answered, AnalysisResponse analysis)
    {
        request = answered.Request;
        Analysis = analysis;
        all = analysis.Measurements!;
        positions = new(answered.Input, analysis.Result, all.Any(m => m.ExactValue is not null));
        Measurements = [.. all.Select(Row)];
        Estimates = [.. analysis.Estimates.Values.Select(Row)];
        var result = Row(analysis.Result);
        Band = new Band(
            result.Value,
            result.Minus,
            result.Plus,
            [.. TauEnds(result.Value).Select(end => (end, Canvas.Dotted))]
        );
    }

    public AnalysisResponse Analysis { get; }

    /// <inheritdoc cref="Positions.Origin"/>
    public ExactNumber? Origin => positions.Origin;

    public PlotRow[] Measurements { get; }

    public PlotRow[] Estimates { get; }

    public Band Band { get; }

    public double Factor => Analysis.Result.Expanded?.CoverageFactor ?? 1;

    public Figure StartFigure(PlotOptions options)
    {
        var subtitle = Invariant($"n = {Analysis.Count}");
        if (Analysis.Consistency is { } test)
            subtitle +=
                $", {test.Statistic()}: "
                + $"{(test.Consistent ? "consistent" : "inconsistent")} at level {Numbers.Stated(test.Level)}";
        return new Figure(options, string.IsNullOrWhiteSpace(Analysis.Name) ? "Common mean" : Analysis.Name, subtitle);
    }

    public Axis AxisFor(PlotRow[] rows, PlotOptions options) =>
        new(Axis.RangeOf(rows, Band), "Value", Analysis.Unit, options, Origin);

    public IEnumerable<string> Notes()
    {
        var result = Analysis.Result;
        yield return result.MeaningOfBars();
        if (Measurements.Any(row => row.Inner is not null))
            yield return "Their thick part is the statistical uncertainty.";
        yield return $"The band is {Phrases.WithUnit(result.Text(), Analysis.Unit)} "
            + $"({Phrases.MethodName(result.Method)}).";
        if (result.Tau() is { } tau)
            yield return $"Dotted lines mark its hidden scatter, τ = {Numbers.Significant(tau, 2)}.";
        if (Analysis.Transform is not null)
            yield return "The logarithms of the values were pooled.";
        if (positions.Note is { } moved)
            yield return moved;
        if (request.Options?.SharedUncertainty is > 0 and var shared)
            yield return $"The estimates include a shared uncertainty of {Numbers.Stated(shared)}; "
                + "the measurements do not.";
        if (Analysis.Count < all.Length)
            yield return Invariant($"Hollow points are excluded ({all.Length - Analysis.Count} in all).");
        if (all.Count(m => m.IsOutlier()) is > 0 and var outliers)
            yield return Invariant($"Triangles are outliers from {Analysis.ResidualBasis()} ({outliers} in all).");
        if (Analysis.Skipped.Count > MaxSkippedNamed)
            yield return Invariant($"{Analysis.Skipped.Count} methods were skipped.");
        else if (Analysis.Skipped.Count > 0)
            yield return "Skipped: "
                + $"{string.Join("; ", Analysis.Skipped.Select(one => Phrases.MethodName(one.Method)))}.";
    }

    /// <summary>What is left of each side without the components that are not statistical. Null if none is.</summary>
    private static (double Minus, double Plus)? Statistical(MeasurementRequest stated, double minus, double plus)
    {
        var components = stated.Components?.ConvertAll(one => one!.ToComponent(stated.CoverageFactor)) ?? [];
        var others = components.FindAll(component => !StatisticalName().IsMatch(component.Name));
        var hasStatistical = others.Count < components.Count || stated.Readings is not null;
        if (!hasStatistical || others.Count == 0 || minus == 0 || plus == 0)
            return null;
        return (
            Left(minus, component => component.UncertaintyMinus),
            Left(plus, component => component.UncertaintyPlus)
        );

        double Left(double total, Func<UncertaintyComponent, double> side) =>
            total * Math.Sqrt(Math.Max(0, 1 - others.Sum(component => Math.Pow(side(component) / total, 2))));
    }

    [GeneratedRegex(@"(^|[^a-z])(u?stat|random|repeatab|type.?a\b)", RegexOptions.IgnoreCase)]
    private static partial Regex StatisticalName();

    private double[] TauEnds(double centre)
    {
        if (Analysis.Result.Tau() is not { } tau)
            return [];
        if (Analysis.Transform is null)
            return [centre - tau, centre + tau];
        return
        [
            centre + Analysis.Result.Value * double.ExpM1(-tau),
            centre + Analysis.Result.Value * double.ExpM1(tau),
        ];
    }

    private PlotRow Row(EstimateResponse estimate, int index = 0)
    {
        var mark = estimate.Method == Analysis.Result.Method ? Mark.Headline : Mark.Estimate;
        return positions.RowOf(estimate, Phrases.MethodName(estimate.Method), mark) with { Number = index + 1 };
    }

    private PlotRow Row(MeasurementResponse m, int index)
    {
        var minus = m.UncertaintyMinus ?? m.Uncertainty ?? 0;
        var plus = m.UncertaintyPlus ?? m.Uncertainty ?? 0;
        var number = m.Row ?? index + 1;
        var unlabelled = m.Row is null ? Invariant($"{number}") : Invariant($"row {number}");
        var label = string.IsNullOrWhiteSpace(m.Label) ? unlabelled : m.Label;
        var mark = m.Included ? Mark.Included : Mark.Excluded;
        var inner = Statistical(request.Measurements![index]!, minus, plus);
        return new PlotRow(label, positions.Of(m.Value, m.ExactValue), Factor * minus, Factor * plus, mark)
        {
            Number = number,
            IsFlagged = m.IsOutlier(),
            Inner = inner is var (below, above) ? (Factor * below, Factor * above) : null,
            Stated = Numbers.Stated(m.Value, m.ExactValue, 7),
            Remark = (m.Included, m.IsOutlier()) switch
            {
                _ when m.Rejected is true => "rejected",
                (true, true) => "outlier",
                (false, true) => "excluded, outlier",
                (false, false) => "excluded",
                _ => "",
            },
        };
    }
}
