using CommonMean.Application.Sets;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Questions.Series;

/// <summary>
/// Independent measurements, each with a quantity (the epoch, object or sample) and a label (the source). A quantity
/// that is a number or an ISO 8601 date matches by its value. There may be 200 sources.
/// </summary>
internal sealed class SeriesRequest : SetRequest<SeriesOptionsRequest>;

/// <summary>What to compute. Every option has a default.</summary>
internal sealed record SeriesOptionsRequest : SetOptionsRequest
{
    private static readonly SeriesOptions Defaults = new() { Analysis = new() { PerMeasurement = false } };

    /// <summary>False gives no source an offset.</summary>
    public bool? Offsets { get; set; }

    /// <summary>False gives no source a factor on its uncertainties.</summary>
    public bool? Scales { get; set; }

    /// <summary>The source whose offset is 0. Without it, the offsets add up to 0. It needs offsets.</summary>
    public string? ReferenceLabel { get; set; }

    /// <summary>The least factor. Sources that share errors agree too well, so a factor under 1 may be false.</summary>
    public double? MinScale { get; set; }

    /// <summary>
    /// The method for each quantity: any that is not slow. The default is combined. With one source it is classical.
    /// </summary>
    public string? Headline { get; set; }

    /// <summary>
    /// True lists the quantities by their number or date, or else by name, and not in order of first appearance.
    /// </summary>
    public bool? Sorted { get; set; }

    /// <summary>True lists the measurements, each with its corrected value and its residual.</summary>
    public bool? PerMeasurement { get; set; }

    /// <summary>The level of each quantity's interval.</summary>
    public double? ConfidenceLevel { get; set; }

    /// <summary>The level of each quantity's chi-square test.</summary>
    public override double? ConsistencyLevel { get; set; }

    /// <summary>
    /// A Type B standard uncertainty common to all sources. It is added to each quantity's result last.
    /// </summary>
    public double? SharedUncertainty { get; set; }

    /// <summary>How text and concise are rounded: gum (the default) or pdg.</summary>
    public string? Rounding { get; set; }

    /// <summary>The number of replicates of a headline that draws random numbers.</summary>
    public int? Replicates { get; set; }

    /// <summary>The seed of a headline that draws random numbers.</summary>
    public long? Seed { get; set; }

    /// <summary>The options that a validated request stands for.</summary>
    public SeriesOptions ToOptions(bool perMeasurement, TimeSpan workLimit) =>
        new()
        {
            Offsets = Offsets ?? Defaults.Offsets,
            Scales = Scales ?? Defaults.Scales,
            ReferenceLabel = ReferenceLabel,
            MinScale = MinScale ?? Defaults.MinScale,
            Analysis = new()
            {
                Headline = Headline is null ? null : MethodCatalogue.Get(Headline),
                ConfidenceLevel = ConfidenceLevel ?? Defaults.Analysis.ConfidenceLevel,
                ConsistencyLevel = ConsistencyLevel ?? Defaults.Analysis.ConsistencyLevel,
                SharedUncertainty = SharedUncertainty ?? Defaults.Analysis.SharedUncertainty,
                Rounding = WireJson.Parse<Rounding>(Rounding) ?? Defaults.Analysis.Rounding,
                Replicates = Replicates ?? Defaults.Analysis.Replicates,
                Seed = Seed ?? Defaults.Analysis.Seed,
                Expand = Expand,
                PerMeasurement = perMeasurement,
                WorkLimit = workLimit,
            },
        };

    protected override object LibraryDefaults() => Defaults;

    protected override object[] DefaultSources() => [Defaults, Defaults.Analysis, new { Sorted = false }];
}

internal sealed class SeriesOptionsValidator : SetOptionsValidator<SeriesOptionsRequest>
{
    private const string NotTaken = "A series does not take it.";

    public SeriesOptionsValidator(InputLimits limits)
    {
        RuleFor(options => options.ReferenceLabel).ShortText(limits);
        RuleFor(options => options.MinScale).Within(Limits.MinSourceScale, 1);
        RuleFor(options => options.Headline).OneOf([.. MethodCatalogue.Quick.Select(method => method.Id)]);
        RuleFor(options => options.ConfidenceLevel).Level();
        RuleFor(options => options.SharedUncertainty).Within(0, Limits.MaxMagnitude);
        RuleFor(options => options.Rounding).OneOf(WireJson.NamesOf<Rounding>());
        RuleFor(options => options.Replicates).Replicates();

        RuleFor(options => options.Unweighted)
            .Satisfies((_, isUnweighted) => !isUnweighted)
            .WithMessage($"{NotTaken} Give all measurements one small uncertainty, and each source gets its factor.");
        RuleFor(options => options.Transform)
            .Satisfies(
                (_, name) => !WireJson.NameOf(CommonMean.Transform.Log).Equals(name, StringComparison.OrdinalIgnoreCase)
            )
            .WithMessage($"{NotTaken} Send the logarithms, with the relative uncertainties.");
        RuleFor(options => options.Reject)
            .Satisfies((_, criterion) => criterion is null)
            .WithMessage(
                $"{NotTaken} Blunders leave its fit by themselves. For each result, choose a robust headline."
            );
        RuleFor(options => options.Period)
            .Satisfies((_, period) => period is null)
            .WithMessage($"{NotTaken} Send each angle as its difference from an approximate one.");
    }
}
