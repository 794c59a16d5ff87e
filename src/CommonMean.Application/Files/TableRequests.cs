using System.Collections;
using CommonMean.Application.Reading;
using CommonMean.Application.Sets;
using CommonMean.Tables;
using CommonMean.Tables.Plans;

namespace CommonMean.Application.Files;

/// <summary>Turns a file's sets into the requests that they stand for.</summary>
internal static class TableRequests
{
    public static void Fill(SetRequest request, TableSet set, Plan plan, TableQuery query)
    {
        plan = set.Plan ?? plan;
        request.Name = set.Name;
        request.Unit = query.Unit ?? set.Unit ?? plan.Value.Heading.Unit;
        request.UseRows(new RowRequests(set.Rows));
        request.ComponentCorrelations = Shared(set, plan.Correlated);
    }

    // In one group, a component may be empty in every row.
    private static Dictionary<string, CorrelationRequest>? Shared(
        TableSet set,
        KeyValuePair<string, double>[] correlated
    )
    {
        if (correlated.Length == 0)
            return null;
        var present = set.Rows.SelectMany(row => row.Form?.Components ?? []).Select(component => component.Name);
        return correlated
            .IntersectBy(present, one => one.Key)
            .ToDictionary(one => one.Key, one => new CorrelationRequest(one.Value));
    }

    public static MeasurementRequest MeasurementOf(TableRow row)
    {
        var measurement = new MeasurementRequest
        {
            Label = row.Label,
            Id = row.Id,
            Row = row.Number,
            File = row.Origin?.File,
            Value = row.Exact,
            DegreesOfFreedom = row.DegreesOfFreedom,
            Included = row.Included ? null : false,
        };
        if (row.Form is { } form)
            SetForm(measurement, form);
        else if (!row.Plus.Equals(row.Minus))
            (measurement.UncertaintyPlus, measurement.UncertaintyMinus) = (row.Plus, row.Minus);
        else if (row.Plus != 0)
            measurement.Uncertainty = row.Plus;
        return measurement;
    }

    private static void SetForm(MeasurementRequest measurement, StatedForm form)
    {
        if (form.Components.Length > 0)
            measurement.Components = [.. form.Components.Select(ComponentOf)];
        if (form.Readings.Length > 0)
            (measurement.Value, measurement.Readings) = (null, [.. form.Readings]);
        if (form.Interval is { } interval)
            measurement.Interval = new()
            {
                Lower = interval.Lower,
                Upper = interval.Upper,
                Level = interval.Level!.Value,
            };
    }

    private static ComponentRequest ComponentOf(TableComponent component) =>
        component.Plus.Equals(component.Minus)
            ? new() { Name = component.Name, Uncertainty = component.Plus }
            : new()
            {
                Name = component.Name,
                UncertaintyPlus = component.Plus,
                UncertaintyMinus = component.Minus,
            };

    private sealed class RowRequests(TableRow[] rows) : IReadOnlyList<MeasurementRequest>
    {
        public int Count => rows.Length;

        public MeasurementRequest this[int index] => MeasurementOf(rows[index]);

        public IEnumerator<MeasurementRequest> GetEnumerator() => rows.Select(MeasurementOf).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
