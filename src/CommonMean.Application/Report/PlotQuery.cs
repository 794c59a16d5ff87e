using CommonMean.Application.Questions;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Report;

/// <summary>A way to draw an analysis.</summary>
internal enum PlotKind
{
    Forest,
    Ranked,
    Ideogram,
}

/// <summary>The order in which measurements are drawn.</summary>
internal enum PlotOrder
{
    None,
    Value,
    Uncertainty,
    Label,
}

/// <summary>How to draw a figure.</summary>
internal sealed class PlotQuery
{
    public const int MinWidth = 300;
    public const int MaxWidth = 4_000;

    /// <summary>
    /// For the plot of an analysis. The default is forest up to 50 measurements, and ranked for more. A forest has at
    /// most 200 rows; past that it is ranked too.
    /// </summary>
    public string? Kind { get; set; }

    /// <summary>The order of the measurements. none keeps that of the request.</summary>
    public string? Sort { get; set; }

    /// <summary>The lower end of the axis of values.</summary>
    public ExactNumber? Min { get; set; }

    /// <summary>The upper end of the axis of values.</summary>
    public ExactNumber? Max { get; set; }

    /// <summary>The width in pixels. The default is 760.</summary>
    public int? Width { get; set; }

    /// <summary>Why this kind of figure cannot show the input, or null.</summary>
    public string? FaultWith(CheckedInput input) =>
        WireJson.Parse<PlotKind>(Kind) == PlotKind.Ideogram && input is CheckedSet { Set.IsUnweighted: true }
            ? "An ideogram needs uncertainties. Choose forest or ranked."
            : null;
}

internal sealed class PlotQueryValidator : RequestValidator<PlotQuery>
{
    public PlotQueryValidator()
    {
        RuleFor(query => query.Kind).OneOf(WireJson.NamesOf<PlotKind>());
        RuleFor(query => query.Sort).OneOf(WireJson.NamesOf<PlotOrder>());
        RuleFor(query => query.Min).Magnitude();
        RuleFor(query => query.Max).Magnitude().Must(LiesAboveMin).WithMessage("Must be greater than min.");
        RuleFor(query => query.Width).Within(PlotQuery.MinWidth, PlotQuery.MaxWidth);
    }

    private static bool LiesAboveMin(PlotQuery query, ExactNumber? max) =>
        query.Min is not { } min || max is null || max.Value.Minus(min) > 0;
}
