using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Equivalence;

/// <summary>Says what the reference is, and how the differences from it are judged.</summary>
internal sealed class ReferenceWording(Answered<EquivalenceRequest, EquivalenceResponse> answered)
{
    private readonly EquivalenceResponse answer = answered.Answer;
    private readonly EstimateResponse reference = answered.Answer.Reference;
    private readonly EquivalenceOptionsRequest options = answered.Request.Options ?? new();
    private readonly string? unit = answered.Request.Unit;

    public string ExpandedKind =>
        answer.CoverageFactor is { } k ? $"k = {Numbers.Stated(k)}" : Numbers.Level(answer.ConfidenceLevel!.Value);

    /// <summary>Whether the method found a hidden scatter, which U(d) leaves out.</summary>
    public bool IgnoresScatter => options.IgnoreTau is true && reference.Tau() is not null;

    private bool IsGiven => options.ReferenceValue is not null;

    private string MethodName =>
        answer.Slope is null ? Phrases.MethodName(reference.Method) : Phrases.FitName(reference.Method);

    public string Subtitle()
    {
        var source = IsGiven ? "given" : MethodName;
        var value = Phrases.WithUnit(reference.Text(), unit);
        var line = answer.Slope is { } slope ? $" at {Origin()}, drifting by {Rate(slope.Text())}" : "";
        return $"Reference: {value}{line} ({source}, {reference.UncertaintyKind()})";
    }

    public IEnumerable<string?> Basis(Audience audience)
    {
        var value = Phrases.WithUnit(audience.TextOf(reference), unit);
        var source = IsGiven ? "given" : audience.Citing(MethodName, reference.Method);
        if (answer.Slope is { } slope)
        {
            yield return $"The reference is a straight line ({source}). It is {value} at {Origin()}, and changes by "
                + $"{Rate(audience.TextOf(slope))} ({reference.UncertaintyKind()}).";
        }
        else
        {
            yield return $"The reference value is {value} ({source}, {reference.UncertaintyKind()}).";
        }

        if (audience.MethodAbove != reference.Method)
            yield return reference.Decision?.Explanation;
        if (!IsGiven && audience.MethodAbove is { } above && above != reference.Method)
            yield return "It comes from another method than the result above.";
        yield return $"Each difference d is a value less {Subtracted()}.";
        yield return $"U(d) is its expanded uncertainty ({ExpandedKind}), and a laboratory is equivalent if |d| ≤ U(d).";
        yield return Allowances();
    }

    public IEnumerable<string> MethodsSentences(Audience audience)
    {
        var value = Phrases.WithUnit(reference.Text(), unit);
        var method = IsGiven ? null : audience.Citing($"“{MethodName}”", reference.Method);
        yield return (method, answer.Slope) switch
        {
            (null, _) =>
                $"The reference value, {value} ({reference.UncertaintyKind()}), is independent of the participants.",
            (_, null) =>
                $"The reference value, {value} ({reference.UncertaintyKind()}), is that of the method {method}.",
            (_, { } slope) => $"The reference is a straight line, fitted by the method {method}, which changes by "
                + $"{Rate(slope.Text())} ({reference.UncertaintyKind()}).",
        };
        yield return $"A degree of equivalence is a value less {Subtracted()}, with its expanded uncertainty "
            + $"U(d) ({ExpandedKind}).";
        if (Allowances() is { } allowances)
            yield return allowances;
    }

    private string Subtracted() =>
        options switch
        {
            { LeaveOneOut: true } => "the reference of the others",
            { Drift: true } => $"the reference at its {(answer.OriginDate is null ? "covariate" : "date")}",
            _ => "the reference",
        };

    private string? Allowances()
    {
        if (IsGiven)
            return options.SharedUncertainty > 0 ? "U(d) includes the uncertainty that all laboratories share." : null;
        if (options.IgnoreTau is true)
            return "U(d) leaves out the hidden scatter.";
        return reference.Tau() is null ? null : "U(d) includes the hidden scatter.";
    }

    private string Rate(string size)
    {
        var change = Phrases.WithUnit(size, answer.Transform is null ? unit : "in the natural logarithm");
        return $"{change} per {(answer.OriginDate is null ? "unit of the covariate" : "day")}";
    }

    // A date to the second, or a number to a thousandth of the covariate's range.
    private string Origin()
    {
        const int ToSecond = 19;
        if (answer.OriginDate is { } date)
            return date.Length < ToSecond ? date : $"{date[..ToSecond].Replace('T', ' ')} UTC";
        var covariates = answered.Input.Measurements.Where(one => one.Included).Select(one => one.Covariate!.Value);
        return $"the covariate {Numbers.Beside(answer.Origin!.Value, null, (covariates.Max() - covariates.Min()) / 100)}";
    }
}
