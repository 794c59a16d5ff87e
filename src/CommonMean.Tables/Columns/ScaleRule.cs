using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Columns;

/// <summary>How the file's uncertainties become absolute standard ones. It is never guessed.</summary>
/// <param name="Factor">The coverage factor of every row, from the header or the caller.</param>
/// <param name="Scale">Whether they are absolute or relative.</param>
/// <param name="IsSettled">Whether the scale was stated, so that a % on the values raises no doubt.</param>
/// <param name="IsVariance">Whether they are squares.</param>
/// <param name="NotesMayDiffer">Whether nothing states the factor, so that a note which does must be heeded.</param>
internal sealed record ScaleRule(
    double? Factor,
    UncertaintyScale Scale,
    bool IsSettled,
    bool IsVariance,
    bool NotesMayDiffer
)
{
    public const string SetScale = "Set the parameter uncertaintyScale to absolute, percent or fraction.";

    private const string SetFactor =
        "Set the parameter coverageFactor to the number they must be divided by: "
        + "1 for standard uncertainties, 2 for 2σ.";

    public static ScaleRule Of(ColumnMap columns, Preview preview, TableOptions options)
    {
        var heading = columns.Scaled.Heading;
        var place = columns.Locate(columns.Scaled);
        if (columns.UncertaintyMinus?.Heading is { } lower && ScaleOf(lower) != ScaleOf(heading))
            throw TableRefusedException.Unreadable(
                $"{place}: the upper and lower uncertainties have different scales. Give both the same."
            );
        if (columns.Uncertainty is not null && columns.Value.HoldsUncertainties && options.Uncertainty is null)
            throw new TableRefusedException(
                "uncertainty",
                $"{place}: {columns.Value} holds uncertainties too. "
                    + "Set the parameter uncertainty to use this column, or remove it."
            );
        var hasSampleSize = columns.All.Any(column => column.Heading.Role == Role.SampleSize && !column.Counts);
        if (heading.Name == "s" && options.Uncertainty is null && hasSampleSize)
        {
            throw new TableRefusedException(
                "uncertainty",
                $"{place}: beside a sample size, s may be the deviation of single readings. "
                    + "Head it sd to have it divided by √n, or set the parameter uncertainty to it to take it as it "
                    + "stands."
            );
        }

        var factor = FindFactor(columns, options, place);
        var rule = new ScaleRule(
            factor,
            options.UncertaintyScale ?? FindScale(columns, place),
            options.UncertaintyScale is not null || heading.IsRelative || heading.IsAbsolute,
            heading.IsVariance,
            factor is null && columns.CoverageFactor is null && !heading.IsVariance
        );
        preview.Notes.ForEach(rule.CheckNote);
        if (columns.Uncertainty is not null && preview.Header is { } header)
            rule.CheckNote(header with { Cells = [new Cell(columns.Value.Heading.Text)] });
        return rule;
    }

    /// <summary>Refuses a title, comment or footnote such as "errors are 2σ" when the header says nothing.</summary>
    public void CheckNote(Row note)
    {
        if (!NotesMayDiffer || note.Text is not { Length: <= 2_000 } text)
            return;
        if (SpeaksOfExpansion(text))
            throw new TableRefusedException(
                "coverageFactor",
                Invariant(
                    $"Row {note.Number} says {new Cell(text).Quoted}, so the uncertainties may be expanded. {SetFactor}"
                )
            );
    }

    private static (double?, bool, bool, string?) ScaleOf(Heading heading) =>
        (heading.Factor, heading.IsPercent, heading.IsExpanded, heading.Unit);

    // In prose "2 s" is a time, and a bare "95%" or "exp" can be anything.
    private static bool SpeaksOfExpansion(string note)
    {
        var stated = StatedScale.In(note);
        if (stated.Factor is > 1)
            return stated.Multiple is not ("s" or "u") || note.Contains("2s", StringComparison.Ordinal);
        if (stated.Factor is not null || !stated.Expanded)
            return false;
        if (note.Contains("expanded", StringComparison.OrdinalIgnoreCase))
            return true;
        if (note.Contains("confidence", StringComparison.OrdinalIgnoreCase))
            return true;
        if (!note.Contains('%'))
            return false;
        var namesMeasurement = Heading.MeasurementRoles(new Row(0, [Cell.Of(stated.Rest)])) > 0;
        return namesMeasurement || note.Contains("CI", StringComparison.Ordinal);
    }

    private static double? FindFactor(ColumnMap columns, TableOptions options, string place)
    {
        var heading = columns.Scaled.Heading;
        if (heading.Factor is { } stated && options.CoverageFactor is { } given && stated != given)
            throw new TableRefusedException(
                "coverageFactor",
                Invariant($"{place}: the header states a factor of {stated}, but coverageFactor is {given}. ")
                    + "Leave the parameter out, or correct the header."
            );

        var factor = heading.Factor ?? options.CoverageFactor;
        if (columns.CoverageFactor is { } column)
        {
            if (column.IsIndex)
                throw TableRefusedException.Unreadable(
                    $"{columns.Locate(column)}: k counts the rows, yet it is read as the coverage factor. "
                        + "Rename the column."
                );
            if (heading.IsStandard && heading.Factor is null && column.Numbers.Any(k => k != 1))
                throw TableRefusedException.Unreadable(
                    $"{place}: the header says standard, yet {column} gives a coverage factor. "
                        + "Head the column U to have it divided, or remove k."
                );
        }
        else if (factor is null && (heading.IsExpanded || heading.HasUnclearFactor))
        {
            throw new TableRefusedException(
                "coverageFactor",
                $"{place}: these look like expanded uncertainties, but the file gives no k. {SetFactor}"
            );
        }

        return factor;
    }

    private static UncertaintyScale FindScale(ColumnMap columns, string place)
    {
        var heading = columns.Scaled.Heading;
        if (heading.IsAbsolute)
            return UncertaintyScale.Absolute;
        if (heading.IsRelative && (heading.IsPercent || columns.Scaled.IsPercent))
            return UncertaintyScale.Percent;

        if (ScaleDoubt(columns) is { } doubt)
            throw new TableRefusedException("uncertaintyScale", $"{place}: {doubt}. {SetScale}");
        var isPercentColumn = heading.IsPercent && columns.Uncertainty is not null;
        return isPercentColumn ? UncertaintyScale.Percent : UncertaintyScale.Absolute;
    }

    private static string? ScaleDoubt(ColumnMap columns)
    {
        var heading = columns.Scaled.Heading;
        var value = columns.Value.Heading;
        if (heading.IsRelative)
            return "relative uncertainties may be per cent or fractions";
        if (columns.Uncertainty is null)
        {
            var plusMinus = heading.Text.IndexOf('±');
            var percentFollows = heading.IsPercent && plusMinus >= 0 && heading.Text.IndexOf('%') > plusMinus;
            return percentFollows ? "the % may be the unit, or make the uncertainties relative" : null;
        }

        if (heading.IsPercent)
            return value.IsPercent ? "the values are in % too, so the uncertainties may be absolute or relative" : null;
        if (UnitsDiffer(heading, value))
            return $"the unit '{heading.Unit}' is not that of the values; convert the column if it differs";
        return null;
    }

    private static bool UnitsDiffer(Heading uncertainty, Heading value)
    {
        if (uncertainty.Unit is not { } unit || uncertainty.IsVariance)
            return false;

        // In u(x) the bracket holds the name of the values, not a unit.
        if (unit.Equals(value.Name, StringComparison.OrdinalIgnoreCase))
            return false;
        if (value.Unit is not null)
            return unit.Replace(" ", "") != value.Unit.Replace(" ", "");
        var isRatio = unit.ToLowerInvariant() is "ppm" or "ppb" or "‰";
        var hasPowerOfTen = unit.Contains("10", StringComparison.Ordinal);
        return isRatio || hasPowerOfTen;
    }
}
