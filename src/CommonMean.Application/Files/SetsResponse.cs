using CommonMean.Application.Layouts;
using CommonMean.Application.Sets;
using CommonMean.Tables;

namespace CommonMean.Application.Files;

/// <summary>The sets in a file, as requests.</summary>
/// <param name="Table">How the file was read.</param>
/// <param name="Sets">One per group in order of first appearance, or one for a file without groups.</param>
/// <param name="Warnings">The doubts about the reading, and the rows that were not used.</param>
internal sealed record SetsResponse(
    TableLayoutResponse Table,
    IEnumerable<SetResponse> Sets,
    IReadOnlyList<WarningResponse> Warnings
)
{
    /// <summary>How the file was read, in sentences. A report takes them as its reading.</summary>
    public IReadOnlyList<string>? Reading { get; init; }
}

/// <summary>A set that every route with a set takes as its body.</summary>
/// <param name="Name">Its group or table, if the file has several.</param>
/// <param name="Unit">Its unit, if one is known.</param>
/// <param name="Measurements">Its measurements, with absolute standard uncertainties.</param>
/// <param name="ComponentCorrelations">1 for each component that all rows share.</param>
/// <param name="Options">Those options of the query that change which set this is.</param>
/// <param name="CorrelationRules">In place of those, with correlatedWithin.</param>
/// <param name="CorrelationPairs">With rowCorrelation, one for each row that has both values.</param>
internal sealed record SetResponse(
    string? Name,
    string? Unit,
    IEnumerable<MeasurementRequest> Measurements,
    Dictionary<string, double>? ComponentCorrelations,
    SetOptionsResponse? Options,
    List<CorrelationRuleRequest?>? CorrelationRules,
    List<CorrelationPairRequest?>? CorrelationPairs
)
{
    public static SetResponse WithoutRows(TableSet set) => new(set.Name, set.Unit, [], null, null, null, null);

    public static SetResponse Of(SetRequest request, TableSet rows) =>
        new(
            request.Name,
            request.Unit,
            rows.AllRows.Select(TableRequests.MeasurementOf),
            request.ComponentCorrelations?.ToDictionary(entry => entry.Key, entry => entry.Value.Coefficient),
            request.GivenOptions() is { } options ? SetOptionsResponse.Of(options) : null,
            request.CorrelationRules,
            request.CorrelationPairs
        );
}

/// <summary>The options that belong to a set, whatever is asked about it.</summary>
/// <param name="Unweighted">True if its values have no uncertainties.</param>
/// <param name="Transform">log, if its logarithms are to be pooled.</param>
/// <param name="Reject">The criterion whose outliers are to be excluded.</param>
/// <param name="ConsistencyLevel">The level of that criterion.</param>
/// <param name="Period">The period of values that are angles or phases.</param>
internal sealed record SetOptionsResponse(
    bool? Unweighted,
    string? Transform,
    string? Reject,
    double? ConsistencyLevel,
    double? Period
)
{
    public static SetOptionsResponse? Of(SetOptionsRequest options)
    {
        var isLog = WireJson.Parse<Transform>(options.Transform) == CommonMean.Transform.Log;
        if (!options.Unweighted && !isLog && options.Reject is null && options.Period is null)
            return null;
        var level = options.Reject is null ? (double?)null : options.ToSetOptions().ConsistencyLevel;
        return new(
            options.Unweighted ? true : null,
            isLog ? options.Transform : null,
            options.Reject,
            level,
            options.Period
        );
    }
}
