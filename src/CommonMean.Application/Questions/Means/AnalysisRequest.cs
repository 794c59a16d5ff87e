using CommonMean.Application.Methods;
using CommonMean.Application.Reading;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;

namespace CommonMean.Application.Questions.Means;

/// <summary>Measurements of one quantity, and what to compute from them.</summary>
internal class AnalysisRequest : SetRequest<AnalysisOptionsRequest>
{
    public override bool AsksForValuesAlone()
    {
        if (Options?.Headline is { } headline)
            return UsesValuesAlone(headline);
        return Options?.Methods is [_, ..] methods && methods.TrueForAll(UsesValuesAlone);

        static bool UsesValuesAlone(string? id) =>
            id is not null && MethodCatalogue.Find(id) is { UsesValuesAlone: true };
    }

    public AnalysisOptions ToOptions() => Options?.ToOptions() ?? AnalysisOptions.Default;
}

/// <summary>What to compute. Every option has a default.</summary>
internal sealed record AnalysisOptionsRequest : EstimateOptionsRequest
{
    /// <summary>
    /// Method ids, or "all", which leaves the slow ones out.
    /// The default is the paper's six; an empty list gives the headline alone.
    /// </summary>
    [MaxItems(MaxItemsAttribute.OfOption)]
    public override List<string>? Methods { get; set; }

    /// <summary>
    /// The method reported as result; always computed. The default is combined, or classical for a single
    /// measurement, or median if unweighted.
    /// </summary>
    public override string? Headline { get; set; }

    protected override IReadOnlyList<Method> ResolveMethods() => MethodIds.Resolve(Methods);

    protected override object LibraryDefaults() => AnalysisOptions.Default;
}

internal sealed class AnalysisOptionsValidator : EstimateOptionsValidator<AnalysisOptionsRequest>
{
    public AnalysisOptionsValidator()
    {
        RuleForEach<string?>(options => options.Methods).MethodIdOrAll();
        RuleFor(options => options.Headline).MethodId();
    }
}
