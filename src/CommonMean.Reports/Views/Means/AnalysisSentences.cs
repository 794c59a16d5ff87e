using CommonMean.Application;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Means;

/// <summary>What was done to a set, in sentences that can go into a paper.</summary>
internal sealed class AnalysisSentences(Answered<AnalysisRequest, AnalysisResponse> set, Audience audience)
{
    private const int MaxNamed = 10;

    private readonly AnalysisResponse analysis = set.Answer;
    private readonly EstimateResponse result = set.Answer.Result;
    private readonly AnalysisOptionsRequest options = set.Request.Options ?? new();

    public IEnumerable<string> All() => [.. Data(), .. Estimation()];

    private IEnumerable<string> Data()
    {
        yield return $"We combined {Phrases.Counted(analysis.Count, "measurement")}.";
        if (Names(m => m is { Included: false, Rejected: null }) is { } excluded)
            yield return $"We excluded {excluded} beforehand.";
        if (Names(m => m.Rejected is true) is { } rejected)
            yield return $"We rejected {rejected} by {Criterion()}.";
        if (analysis.Transform is not null)
            yield return "The natural logarithms of the values were pooled.";
        if (options.Period is { } period)
            yield return $"The values were taken as angles with the period {Numbers.Stated(period)}.";
        if (options.Unweighted)
            yield return "No uncertainties of single values were used.";
        if (set.Request.HasCorrelations())
            yield return "The correlations between the measurements were taken into account.";
        if (analysis.Consistency is { } test)
        {
            var verdict = test.Consistent ? "are consistent" : "are not consistent";
            yield return $"The values {verdict} with their stated uncertainties at "
                + $"the {Numbers.Level(test.Level)} level ({test.Statistic()}).";
        }
    }

    private IEnumerable<string> Estimation()
    {
        yield return $"We used the method {audience.Citing($"“{Phrases.MethodName(result.Method)}”", result.Method)}.";
        if (result.Method == "combined")
            yield return "Its uncertainty is σc = √(σ1² + σ2²), "
                + "where σ1 follows from the stated uncertainties and σ2 from the scatter.";
        if (result.Decision is { } decision)
        {
            yield return $"Its tests of homogeneity ({Numbers.PValue(decision.HomogeneityPValue)}), symmetry "
                + $"({Numbers.PValue(decision.SymmetryPValue)}) and Gaussian "
                + $"shape ({Numbers.PValue(decision.NormalityPValue)}) "
                + $"led to the procedure “{Phrases.MethodName(decision.Choice)}”.";
        }

        if (result.Tau() is { } tau)
        {
            var size = Phrases.WithUnit(
                Numbers.Significant(tau, 2),
                analysis.Transform is null ? analysis.Unit : "in the logarithm"
            );
            yield return $"The hidden scatter between the measurements (dark uncertainty) is τ = {size}.";
        }

        if (options.SharedUncertainty is > 0 and var shared)
            yield return "A shared standard uncertainty of "
                + $"{Phrases.WithUnit(Numbers.Stated(shared), analysis.Unit)} "
                + "was added in quadrature.";
        yield return $"The result is {Phrases.WithUnit(result.Text(), analysis.Unit)} "
            + $"({result.UncertaintyKind()}), and its "
            + $"{Numbers.Level(result.Interval.Level)} interval is {Phrases.WithUnit(result.Ends(), analysis.Unit)}.";
    }

    private string Criterion() =>
        WireJson.Parse<RejectionCriterion>(options.Reject) switch
        {
            RejectionCriterion.NormalizedResidual => "the normalised residual",
            RejectionCriterion.LargestConsistentSubset => "keeping the largest consistent subset",
            var named => $"{named}'s criterion",
        };

    private string? Names(Func<MeasurementResponse, bool> isMeant)
    {
        string[] names =
        [
            .. analysis
                .Measurements!.Index()
                .Where(one => isMeant(one.Item))
                .Select(one => set.Places.NameOf(one.Index)),
        ];
        return names.Length == 0 ? null : Phrases.Listed(names, MaxNamed);
    }
}
