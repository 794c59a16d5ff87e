using CommonMean.Application.Problems;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Equivalence;

/// <summary>How does each laboratory stand to the reference value?</summary>
internal sealed class EquivalenceQuestion() : SetQuestion<EquivalenceRequest, EquivalenceResponse>("equivalence")
{
    // Pairs grow as n². Up to here they take about a millisecond.
    private const int FewPairs = 1_000;

    public override IEnumerable<string> SharedWithAnalysis =>
        [
            .. base.SharedWithAnalysis,
            nameof(EquivalenceOptionsRequest.ConfidenceLevel),
            nameof(EquivalenceOptionsRequest.SharedUncertainty),
            nameof(EquivalenceOptionsRequest.Replicates),
            nameof(EquivalenceOptionsRequest.Seed),
        ];

    public override bool IsCostly(SetRequest request) =>
        base.IsCostly(request)
        || (request.GivenOptions() is { } options && PairsIn(options, request.Count()) > FewPairs);

    public override void Follow(SetOptionsRequest section, Method? headline, IEnumerable<Method> methods)
    {
        if (headline is not null && EquivalenceOptions.References.Contains(headline))
            ((EquivalenceOptionsRequest)section).Reference ??= headline.Id;
    }

    public override Method HeadlineOf(SetOptionsRequest options) =>
        ((EquivalenceOptionsRequest)options).ToOptions().Reference;

    public override long PairsIn(SetOptionsRequest options, int measurements) =>
        options is EquivalenceOptionsRequest { Bilateral: true } ? measurements * (measurements - 1L) / 2 : 0;

    protected override EquivalenceResponse? Answer(
        EquivalenceRequest request,
        CheckedSet input,
        Detail detail,
        Faults faults,
        Work work
    )
    {
        var asked = (request.Options ?? new()).ToOptions();
        var options = asked with { WorkLimit = work.Limit, Bilateral = asked.Bilateral && detail != Detail.Figure };
        var report = faults.Take(EstimatorService.CompareToReference(input.Set, options, work.Cancellation));
        return report is null ? null : EquivalenceResponse.Of(input, options, report);
    }
}
