using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;
using static CommonMean.Reports.Blocks.VerdictBlock;

namespace CommonMean.Reports.Views.Means;

/// <summary>Says of an analysis whether the values agree, what to publish, and why.</summary>
internal sealed class MeanVerdict(Answered<AnalysisRequest, AnalysisResponse> answered, Audience audience)
{
    private const int MaxNamed = 4;
    private const double NoticeableShift = 0.2;
    private const double NoticeableRatio = 1.25;
    private const string Dominant = "dominant-measurement";

    private readonly AnalysisResponse analysis = answered.Answer;

    private EstimateResponse Result => analysis.Result;

    private bool SplitsSubgroups => analysis.Advice?.Code == Advice.SplitSubgroups;

    /// <summary>The warnings that are true of the headline, and that its verdict does not tell.</summary>
    public static IEnumerable<WarningResponse> OtherWarnings(AnalysisResponse analysis) =>
        analysis.Warnings.Where(warning =>
            warning.Code switch
            {
                "single-measurement" => false,
                ImplausiblySmall or Dominant when analysis.Advice is not null => false,
                Dominant when analysis.Measurements is { } all => all[warning.Measurements![0]].ResultWeight > 0.5,
                _ => !Tells(warning),
            }
        );

    public Block ToBlock()
    {
        if (audience.HasAnotherLead)
            return Of(["This mean is given for comparison only.", Agreement()], advice: null, audience);
        if (SplitsSubgroups)
            return Of(BySubgroups(), analysis.Advice, audience);

        var advised = analysis.Advice?.Method is { } method ? AnalysisQuestion.WithHeadline(method, answered) : null;
        var gross = OnGrossScatter(analysis.Consistency, "angles without their period");
        var outliers = OutliersBy(advised ?? analysis);
        var publish = Publish(gross, outliers);
        if (advised is null)
            return Of([Agreement(), gross, outliers, AsItIs(publish)], advice: null, audience);
        var acquittal = outliers is null ? Acquittal() : null;
        return Of(
            [Agreement(), gross, outliers, .. Instead(publish, advised.Result), acquittal],
            analysis.Advice,
            audience
        );
    }

    private bool Has(string code) => analysis.Warnings.Any(warning => warning.Code == code);

    private string Quoted(EstimateResponse estimate) => Phrases.WithUnit(audience.TextOf(estimate), analysis.Unit);

    private string Agreement()
    {
        if (analysis.Consistency is { } test)
            return test.Verdict();
        return analysis.Count == 1
            ? "With one measurement there is nothing to check it against."
            : "Without uncertainties, there is no test of whether the values agree.";
    }

    private bool MayDrift() =>
        analysis.Consistency is { Consistent: false }
        && answered.Input.Measurements.All(one => !one.Included || one.Covariate is not null || one.Date is not null);

    private IEnumerable<string> BySubgroups()
    {
        yield return "The subgroups differ, so this mean may fit none of them.";
        var subgroups = AnalysisQuestion.SubgroupsOf(answered);
        if (subgroups.Length is 0 or > MaxNamed)
        {
            yield return "Publish each by itself.";
            yield break;
        }

        // A subgroup of one measurement is classical, whatever the method.
        var method = subgroups.Select(one => one.Result.Method).FirstOrDefault(id => id != "classical", "classical");
        string[] results = [.. subgroups.Select(one => $"{Quoted(one.Result)} for {one.Name}")];
        yield return $"Publish each by itself: {Phrases.Listed(results, MaxNamed)} ({audience.InSentence(method)}).";
    }

    private string? AsItIs(string publish)
    {
        if (Has(Understated) || Has(FewReadings))
            return "The uncertainty of this result may be too small, and the fiducial interval does not apply to this set.";
        if (OtherWarnings(analysis).Any(warning => BearsOn(warning, Result) && warning.Code != Dominant))
            return ReadWarnings;
        if (analysis.Count == 1)
            return null;
        if (MayDrift())
            return "They have dates or covariates, so look for a trend before you publish one mean.";
        if (Result.Tau() is { } tau)
            return $"{publish} this result: it allows for a hidden scatter of τ = {Numbers.Size(tau)}.";
        return Result.Method == "combined"
            ? $"{publish} this result: σc takes in both the stated uncertainties and the scatter."
            : $"{publish} this result.";
    }

    private IEnumerable<string?> Instead(string publish, EstimateResponse better)
    {
        var name = better.Method == Fiducial ? "the fiducial interval" : "the combined uncertainty σc";
        yield return $"{publish} {Quoted(better)}, by {audience.Citing(name, better.Method)}, in place of {Quoted(Result)}.";
        if (better.Method != Fiducial)
        {
            yield return "The uncertainty above is under half of the least that the stated uncertainties allow.";
            yield break;
        }

        yield return Reason();
        yield return ExplanationOf(better);
    }

    private string Reason() =>
        (Has(Understated), Has(FewReadings)) switch
        {
            (true, true) =>
                "It allows for hidden scatter, and it holds better when uncertainties rest on few readings, as here.",
            (true, false) => "It allows for hidden scatter of any size, which the weighted mean does not.",
            _ => "It holds better when uncertainties rest on few readings, as here.",
        };

    private string? ExplanationOf(EstimateResponse better)
    {
        var shift = Math.Abs(
            Numbers.Exact(better.Value, better.ExactValue).Minus(Numbers.Exact(Result.Value, Result.ExactValue))
        );
        var leansOnWeights = analysis.Measurements?.All(one => one.ResultWeight == one.Weight) ?? false;
        if (shift < NoticeableShift * Result.Uncertainty || !leansOnWeights)
            return null;

        const string OtherValue =
            "Its value differs because the weighted mean leans on the most precise values, "
            + "and hidden scatter makes the weights more equal.";
        var ratio = better.Uncertainty / Result.Uncertainty;
        var followsScatter = Result.Method is "combined" or "leastSquares" or "chiSquareSwitched";
        return followsScatter && ratio is > 1 / NoticeableRatio and < NoticeableRatio
            ? $"{OtherValue} Its uncertainty is about the same, because both grow with the scatter."
            : OtherValue;
    }

    private string? OutliersBy(AnalysisResponse judged)
    {
        var included = (judged.Measurements ?? []).Index().Where(one => one.Item.Included);
        var residuals = included.Select(one =>
            (one.Index, one.Item.ResultResidual ?? one.Item.NormalizedResidual, one.Item.IsOutlier())
        );
        return OnOutliers(residuals, answered.Places);
    }

    private string? Acquittal()
    {
        if (analysis.Measurements?.Any(one => one.Included && one.IsOutlier()) != true)
            return null;
        return audience.IsTerminal
            ? "By that method, no value is an outlier."
            : "By that method, no value is an outlier; the marks below belong to the result above.";
    }
}
