using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Series;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Series;

/// <summary>What was done with a series, in words.</summary>
internal sealed class SeriesWording(Answered<SeriesRequest, SeriesResponse> answered)
{
    private readonly SeriesResponse answer = answered.Answer;
    private readonly SeriesOptions options = (answered.Request.Options ?? new()).ToOptions(false, TimeSpan.MaxValue);

    /// <summary>Null if no offsets were fitted.</summary>
    public string? Offset(SeriesSourceResponse source)
    {
        if (!options.Offsets)
            return null;
        if (source.Label == options.ReferenceLabel)
            return "0 (reference)";
        var uncertainty = source.OffsetUncertainty;
        return $"{Numbers.Beside(source.Offset, null, uncertainty)} ± {Numbers.Beside(uncertainty, null, uncertainty)}";
    }

    /// <summary>Null if no factors were fitted.</summary>
    public string? Factor(SeriesSourceResponse source) => options.Scales ? Numbers.Significant(source.Scale) : null;

    public string Counts()
    {
        var all = answer.Report().Quantities;
        var alone = all.Count(one => one.Count == 1);
        var quantities = Phrases.Quantities(all.Count);
        return Invariant($"{answer.Sources.Length} sources give {answer.Count} measurements of {quantities}.")
            + (alone == 0 ? "" : Invariant($" Quantities with one source only: {alone}."));
    }

    public IEnumerable<string> Method(Audience audience)
    {
        if (options.Offsets)
            yield return "Each source's offset was fitted by least squares and subtracted; "
                + (options.ReferenceLabel is { } label ? $"that of {label} is 0." : "the offsets add up to 0.");
        if (options.Scales)
            yield return Factors();
        if (options.Offsets || options.Scales)
            yield return $"A quantity whose own χ² has p < {Numbers.PowerOfTen(-6)} does not count for the fit.";
        var method = audience.InSentence(options.Analysis.Headline?.Id ?? "combined");
        var hasLone = answer.Report().Quantities.Any(one => one.Count == 1);
        yield return $"Each quantity{(hasLone ? " with two sources or more" : "")} was then combined by this method: "
            + method
            + (options.Offsets ? ", with the uncertainty of the offsets added." : ".");
        if (options.Analysis.SharedUncertainty is > 0 and var shared)
            yield return $"A shared uncertainty of {Phrases.WithUnit(Numbers.Stated(shared), answer.Unit)} was added to "
                + "each result in quadrature.";
    }

    public string Limits() =>
        "Nothing is interpolated: only measurements of the same quantity are compared. An error that the sources "
        + "share cannot show in their differences, and is "
        + (
            options.Analysis.SharedUncertainty > 0
                ? "in these uncertainties only as the stated shared uncertainty."
                : "not in these uncertainties."
        );

    private string Factors()
    {
        string[] unfitted = [.. answer.Report().Sources.Where(one => !one.IsScaleFitted).Select(one => one.Label)];
        if (unfitted.Length == answer.Sources.Length)
            return "Too few quantities are shared to fit factors, so the uncertainties were taken as stated.";
        var found =
            " uncertainties, found by restricted maximum likelihood and kept at "
            + $"{Numbers.Stated(options.MinScale)} or above.";
        if (unfitted.Length > 0)
            return $"The uncertainties of {string.Join(", ", unfitted)} were taken as stated, since too few quantities "
                + $"are shared. Each other source has a factor on its{found}";
        return answer.Sources.Length == 2
            ? $"The two sources share one factor on their{found}"
            : $"Each source has a factor on its{found}";
    }
}
