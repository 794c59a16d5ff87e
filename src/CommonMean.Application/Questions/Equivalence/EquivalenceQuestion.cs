using CommonMean.Application.Problems;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Equivalence;

/// <summary>How does each laboratory stand to the reference value?</summary>
internal sealed class EquivalenceQuestion() : SetQuestion<EquivalenceRequest, EquivalenceResponse>("equivalence")
{
    // Pairs grow as n². Up to here they take about a millisecond.
    private const int FewPairs = 1_000;

    private static readonly Warning SameReferenceValue = new(
        "same-reference-value",
        "Every set of this file is compared with the same reference value. If they are of different quantities, "
            + "compare each by itself, with its own reference value."
    );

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

    public override MeasurementRole Needs(SetOptionsRequest options) =>
        options is EquivalenceOptionsRequest { Drift: true } ? MeasurementRole.Covariate : MeasurementRole.None;

    // The default headline keeps the default reference, so a plain report has the figures of a plain request.
    public override void Follow(SetOptionsRequest section, Method? headline, IEnumerable<Method> methods) =>
        ((EquivalenceOptionsRequest)section).Headline = headline == MethodCatalogue.Combined ? null : headline;

    public override Method HeadlineOf(SetOptionsRequest options) =>
        ((EquivalenceOptionsRequest)options).ToOptions().Reference;

    public override long PairsIn(SetOptionsRequest options, int measurements) =>
        options is EquivalenceOptionsRequest { Bilateral: true } ? measurements * (measurements - 1L) / 2 : 0;

    public override bool SetsMeanAside(Answered answered) => ((EquivalenceResponse)answered.Value).Slope is not null;

    protected override EquivalenceResponse? Answer(
        EquivalenceRequest request,
        CheckedSet input,
        Detail detail,
        Faults faults,
        Work work
    )
    {
        var given = request.Options ?? new();
        var options = given.ToOptions() with
        {
            WorkLimit = work.Limit,
            Bilateral = given.Bilateral is true && detail != Detail.Figure,
        };
        if (given is { Headline: { } headline, Reference: null, ReferenceValue: null })
        {
            var following = options with { Reference = headline };
            if (Compare(following) is { Succeeded: true } followed)
                return EquivalenceResponse.Of(input, following, followed.Value, followed.Value.Warnings);
        }

        if (faults.Take(Compare(options)) is not { } report)
            return null;
        var isShared = options.ReferenceValue is not null && input.Places.SharesOptions;
        IReadOnlyList<Warning> warnings = isShared ? [SameReferenceValue, .. report.Warnings] : report.Warnings;
        return EquivalenceResponse.Of(input, options, report, warnings);

        Outcome<EquivalenceReport> Compare(EquivalenceOptions asked) =>
            EstimatorService.CompareToReference(input.Set, asked, work.Cancellation);
    }
}
