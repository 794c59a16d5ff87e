using System.Text.Json.Serialization;
using CommonMean.Application.Fits;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Adjustment;

/// <summary>The values of several quantities that fit all measurements best.</summary>
internal sealed record AdjustmentResponse : FitResponse
{
    public AdjustmentResponse(CheckedSet input, AdjustmentReport report)
        : base(input, report)
    {
        Quantities = [.. report.Quantities.Select(quantity => new AdjustedQuantityResponse(quantity, input.Places))];
        Derived = [.. report.Derived.Select(one => new DerivedQuantityResponse(one.Name, one.Value, input.Places))];
        Correlation = report.Correlation;
        Consistency = report.Consistency is { } test ? ConsistencyResponse.Of(test) : null;
    }

    /// <summary>The quantities that are not fixed, in order of first appearance.</summary>
    public AdjustedQuantityResponse[] Quantities { get; }

    /// <summary>The derived quantities, in the order asked for.</summary>
    public DerivedQuantityResponse[] Derived { get; }

    /// <summary>The classical correlations of the quantities, in their order.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Correlation { get; }

    /// <summary>The chi-square test of the residuals. Absent with as many quantities as measurements.</summary>
    public ConsistencyResponse? Consistency { get; }
}

/// <summary>A quantity that follows from the adjusted and the fixed ones.</summary>
internal class DerivedQuantityResponse(string name, EstimatedValue value, Places places)
    : EstimatedResponse(value, places)
{
    /// <summary>Its name.</summary>
    [JsonPropertyOrder(-1)]
    public string Name => name;
}

/// <summary>One quantity of an adjustment.</summary>
internal sealed class AdjustedQuantityResponse(AdjustedQuantity quantity, Places places)
    : DerivedQuantityResponse(quantity.Name, quantity.Value, places)
{
    /// <summary>Each component's share of its classical uncertainty. Absent unless a measurement has components.</summary>
    public IReadOnlyList<BudgetEntry>? Budget { get; } = quantity.Budget.Count > 0 ? quantity.Budget : null;

    /// <summary>Each measurement's weight in its classical value, in request order. Absent unless asked for.</summary>
    public IReadOnlyList<double>? Weights { get; } = quantity.Weights.Count > 0 ? quantity.Weights : null;
}
