using CommonMean.Application.Questions.Equivalence;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Equivalence;

/// <summary>Says whether the values agree, and whether another reference is safer. It repeats nothing from above.</summary>
internal sealed class ReferenceVerdict(EquivalenceResponse answer, Audience audience)
{
    private const string ForDrift = "mandelPaule";

    private bool Drifts => answer.Slope is not null;

    public IEnumerable<Block> Blocks()
    {
        // A result above has its own verdict, which holds for the reference too if that is the same.
        var isTestedAbove = !Drifts && audience.MethodAbove is not null;
        var isAdvisedAbove = isTestedAbove && audience.MethodAbove == answer.Reference.Method;
        string?[] sentences = [isTestedAbove ? null : Agreement(), .. isAdvisedAbove ? [] : Advice()];
        return sentences.Any(sentence => sentence is not null) ? [Block.Paragraph(sentences)] : [];
    }

    private bool Has(string code) => answer.Warnings.Any(warning => warning.Code == code);

    private string Agreement() => (Drifts ? "The drift is allowed for. " : "") + answer.Consistency.Verdict();

    private IEnumerable<string> Advice()
    {
        var mayHideScatter = Has(VerdictBlock.Understated) || Has("inconsistent");
        var hasFewReadings = Has(VerdictBlock.FewReadings);
        if (mayHideScatter)
            yield return "This reference does not allow for hidden scatter, so U(d) may be too small.";
        else if (hasFewReadings)
            yield return "The uncertainties rest on few readings, so U(d) may be too small.";

        var safer = Drifts ? ForDrift : VerdictBlock.Fiducial;
        var helps = mayHideScatter || (hasFewReadings && !Drifts);
        if (!helps || answer.Reference.Method == safer)
            yield break;
        yield return $"The method “{Phrases.MethodName(safer)}” gives a safer reference.";
        if (audience.IsTerminal)
            yield return $"To use it, give --reference {safer}.";
    }
}
