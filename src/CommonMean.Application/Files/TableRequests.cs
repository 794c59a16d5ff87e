using CommonMean.Application.Sets;
using CommonMean.Tables;
using CommonMean.Tables.Plans;

namespace CommonMean.Application.Files;

/// <summary>Turns a file's sets into the requests that they stand for.</summary>
internal static class TableRequests
{
    public static void Fill(SetRequest request, TableSet set, Plan[] plans, TableQuery query)
    {
        request.Name = set.Name;
        request.Unit = query.Unit ?? set.Unit ?? plans[0].UnitOfSet;
        request.UseRows(set.AllRows.SelectLazily((row, _) => MeasurementOf(row)));
        TableCorrelations.Fill(request, set, plans);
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
            ReportedCoverageFactor = row.ReportedFactor > 0 ? row.ReportedFactor : null,
            DegreesOfFreedom = row.DegreesOfFreedom,
            Included = row.Included ? null : false,
        };
        if (row.Roles is { } roles)
            SetRoles(measurement, roles);
        if (row.Form is { } form)
            SetForm(measurement, form);
        else if (!row.Plus.Equals(row.Minus))
            (measurement.UncertaintyPlus, measurement.UncertaintyMinus) = (row.Plus, row.Minus);
        else if (row.Plus != 0)
            measurement.Uncertainty = row.Plus;
        return measurement;
    }

    private static void SetRoles(MeasurementRequest measurement, RowRoles roles)
    {
        measurement.Subgroup = roles.Subgroup;
        measurement.Covariate = roles.Covariate;
        measurement.Date = IsoDates.TextOf(roles.Date);
        if (roles.From is { } from)
            measurement.Terms = new() { [from] = -1, [roles.Quantity!] = 1 };
        else
            measurement.Quantity = roles.Quantity;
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
}
