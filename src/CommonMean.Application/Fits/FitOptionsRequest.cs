using CommonMean.Application.Methods;
using CommonMean.Application.Reading;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Fits;

/// <summary>The options that subgroups, trends and adjustments share.</summary>
internal abstract record FitOptionsRequest : EstimateOptionsRequest
{
    /// <summary>
    /// Method ids, or "all". The default is classical, leastSquares and combined, and for subgroups and trends fiducial
    /// too. An empty list gives the headline alone.
    /// </summary>
    [MaxItems(MaxItemsAttribute.OfOption)]
    public override List<string>? Methods { get; set; }

    /// <summary>
    /// The method reported as result; always computed. The default is combined, or classical if there are only as many
    /// measurements as unknowns.
    /// </summary>
    public override string? Headline { get; set; }

    protected override IReadOnlyList<Method> ResolveMethods() =>
        Methods?.Exists(MethodIds.IsEvery) == true ? MethodCatalogue.Linear : MethodIds.Resolve(Methods);

    protected override object[] DefaultSources() => [LibraryDefaults(), AnalysisOptions.Default];
}

internal abstract class FitOptionsValidator<TOptions> : EstimateOptionsValidator<TOptions>
    where TOptions : FitOptionsRequest
{
    protected FitOptionsValidator()
    {
        string[] ids = [.. MethodCatalogue.Linear.Select(method => method.Id)];
        RuleForEach<string?>(options => options.Methods).Where(id => !MethodIds.IsEvery(id)).OneOf(ids);
        RuleFor(options => options.Headline).OneOf(ids);
    }
}
