using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Rows;

/// <summary>Writes a measurement into an entry of the store's log, and reads it back.</summary>
internal static class RowCodec
{
    [Flags]
    private enum Traits : ushort
    {
        None = 0,
        Included = 1,
        Asymmetric = 2,
        HasDegrees = 4,
        HasForm = 8,
        HasId = 16,
        HasOwnLabel = 32,

        /// <summary>The value is not one that was written with so few digits that its double has them all.</summary>
        HasDigits = 64,
        HasQuantity = 128,
        HasFurtherRoles = 256,
        HasFactor = 512,
    }

    /// <param name="entry">Takes the row.</param>
    /// <param name="row">The measurement.</param>
    /// <param name="label">The number of its label among the <see cref="SharedLabels"/>.</param>
    public static void Write(EntryWriter entry, in TableRow row, short label)
    {
        var traits = row.Included ? Traits.Included : Traits.None;
        traits |= row.Plus.Equals(row.Minus) ? Traits.None : Traits.Asymmetric;
        traits |= row.DegreesOfFreedom is null ? Traits.None : Traits.HasDegrees;
        traits |= row.Form is null ? Traits.None : Traits.HasForm;
        traits |= row.Id is null ? Traits.None : Traits.HasId;
        traits |= label == SharedLabels.None && row.Label is { Length: > 0 } ? Traits.HasOwnLabel : Traits.None;
        traits |= row.Exact.Written is "" ? Traits.None : Traits.HasDigits;
        traits |= row.ReportedFactor == 0 ? Traits.None : Traits.HasFactor;
        if (row.Roles is { } roles)
            traits |= roles.IsQuantityAlone ? Traits.HasQuantity : Traits.HasFurtherRoles;
        entry.Write(new Head(row.Value, row.Plus, row.Number, label, traits));
        if (traits > Traits.Included)
            WriteRest(entry, row, traits);
    }

    /// <summary>Fills a row that is still blank.</summary>
    public static void Read(ref EntryReader entry, ref TableRow row, SharedLabels? labels)
    {
        if (ReadUpToQuantity(ref entry, ref row, labels))
            row.Roles = new RowRoles { Quantity = entry.ReadText() };
    }

    /// <summary>The same for a row that has a quantity, which is returned. If that is its only role, it gets none.</summary>
    public static ReadOnlySpan<char> ReadOfSeries(
        scoped ref EntryReader entry,
        scoped ref TableRow row,
        SharedLabels labels
    ) => ReadUpToQuantity(ref entry, ref row, labels) ? entry.ReadCharacters() : row.Roles!.Quantity;

    // True if a quantity follows, as the row's only role.
    private static bool ReadUpToQuantity(ref EntryReader entry, ref TableRow row, SharedLabels? labels)
    {
        var (value, plus, number, label, traits) = entry.Read<Head>();
        row.Included = traits.HasFlag(Traits.Included);
        row.Number = number;
        row.Label = label == SharedLabels.None ? null : labels![label];
        row.Exact = new(value, "");
        row.Plus = row.Minus = plus;
        if ((traits & ~Traits.HasQuantity) > Traits.Included)
            ReadRest(ref entry, ref row, traits);
        return traits.HasFlag(Traits.HasQuantity);
    }

    private static void WriteRest(EntryWriter entry, in TableRow row, Traits traits)
    {
        if (traits.HasFlag(Traits.HasOwnLabel))
            entry.WriteText(row.Label);
        if (traits.HasFlag(Traits.HasDigits))
            entry.WriteText(row.Exact.Written);
        if (traits.HasFlag(Traits.Asymmetric))
            entry.Write(row.Minus);
        if (row.DegreesOfFreedom is { } degrees)
            entry.Write(degrees);
        if (traits.HasFlag(Traits.HasFactor))
            entry.Write(row.ReportedFactor);
        if (row.Id is not null)
            entry.WriteText(row.Id);
        if (row.Form is { } form)
            Write(entry, form);
        if (traits.HasFlag(Traits.HasQuantity))
            entry.WriteText(row.Roles!.Quantity);
        if (traits.HasFlag(Traits.HasFurtherRoles))
            Write(entry, row.Roles!);
    }

    private static void ReadRest(ref EntryReader entry, ref TableRow row, Traits traits)
    {
        if (traits.HasFlag(Traits.HasOwnLabel))
            row.Label = entry.ReadText();
        if (traits.HasFlag(Traits.HasDigits))
            row.Exact = new(row.Value, entry.ReadText());
        if (traits.HasFlag(Traits.Asymmetric))
            row.Minus = entry.Read<double>();
        if (traits.HasFlag(Traits.HasDegrees))
            row.DegreesOfFreedom = entry.Read<double>();
        if (traits.HasFlag(Traits.HasFactor))
            row.ReportedFactor = entry.Read<double>();
        if (traits.HasFlag(Traits.HasId))
            row.Id = entry.ReadText();
        if (traits.HasFlag(Traits.HasForm))
            row.Form = ReadForm(ref entry);
        if (traits.HasFlag(Traits.HasFurtherRoles))
            row.Roles = ReadRoles(ref entry);
    }

    // No cell is read as NaN, so it stands for a number that is absent.
    private static void Write(EntryWriter entry, RowRoles roles)
    {
        entry.WriteText(roles.Subgroup);
        entry.Write(roles.Covariate ?? double.NaN);
        entry.Write(roles.Date?.UtcTicks ?? -1);
        entry.WriteText(roles.Quantity);
        entry.WriteText(roles.From);
        entry.Write(roles.Correlation ?? double.NaN);
        entry.WriteText(roles.Unit);
    }

    private static RowRoles ReadRoles(ref EntryReader entry) =>
        new()
        {
            Subgroup = entry.ReadText(),
            Covariate = entry.Read<double>() is not double.NaN and var covariate ? covariate : null,
            Date = entry.Read<long>() is >= 0 and var ticks ? new DateTimeOffset(ticks, TimeSpan.Zero) : null,
            Quantity = entry.ReadText(),
            From = entry.ReadText(),
            Correlation = entry.Read<double>() is not double.NaN and var correlation ? correlation : null,
            Unit = entry.ReadText(),
        };

    private static void Write(EntryWriter entry, StatedForm form)
    {
        entry.Write(form.Components.Length);
        foreach (var (name, plus, minus) in form.Components)
        {
            entry.WriteText(name);
            entry.Write(plus);
            entry.Write(minus);
        }

        entry.Write(form.Readings.Length);
        foreach (var reading in form.Readings)
            Write(entry, reading);

        entry.Write(form.Interval?.Level ?? 0);
        if (form.Interval is not { } interval)
            return;
        Write(entry, interval.Lower);
        Write(entry, interval.Upper);
    }

    private static StatedForm ReadForm(ref EntryReader entry)
    {
        var components = new TableComponent[entry.Read<int>()];
        for (var i = 0; i < components.Length; i++)
            components[i] = new(entry.ReadText()!, entry.Read<double>(), entry.Read<double>());
        var readings = new ExactNumber[entry.Read<int>()];
        for (var i = 0; i < readings.Length; i++)
            readings[i] = ReadNumber(ref entry);
        var level = entry.Read<double>();
        var interval = level > 0 ? new StatedInterval(ReadNumber(ref entry), ReadNumber(ref entry), level) : null;
        return new StatedForm(components, interval, readings);
    }

    private static void Write(EntryWriter entry, ExactNumber number)
    {
        entry.Write(number.ToDouble());
        entry.WriteText(number.Written);
    }

    private static ExactNumber ReadNumber(ref EntryReader entry) => new(entry.Read<double>(), entry.ReadText());

    /// <summary>What every row has.</summary>
    private readonly record struct Head(double Value, double Plus, int Number, short Label, Traits Traits);
}
