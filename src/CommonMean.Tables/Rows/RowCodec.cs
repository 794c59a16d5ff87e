using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Rows;

/// <summary>Writes a measurement into an entry of the store's log, and reads it back.</summary>
internal static class RowCodec
{
    [Flags]
    private enum Traits : byte
    {
        None = 0,
        Included = 1,
        Asymmetric = 2,
        HasDegrees = 4,
        HasForm = 8,
        HasId = 16,
    }

    public static void Write(EntryWriter entry, in TableRow row)
    {
        var traits = row.Included ? Traits.Included : Traits.None;
        traits |= row.Plus.Equals(row.Minus) ? Traits.None : Traits.Asymmetric;
        traits |= row.DegreesOfFreedom is null ? Traits.None : Traits.HasDegrees;
        traits |= row.Form is null ? Traits.None : Traits.HasForm;
        traits |= row.Id is null ? Traits.None : Traits.HasId;
        entry.Write(traits);
        entry.Write(row.Number);
        entry.WriteText(row.Label is "" ? null : row.Label);
        Write(entry, row.Exact);
        entry.Write(row.Plus);
        if (traits.HasFlag(Traits.Asymmetric))
            entry.Write(row.Minus);
        if (row.DegreesOfFreedom is { } degrees)
            entry.Write(degrees);
        if (row.Id is not null)
            entry.WriteText(row.Id);
        if (row.Form is { } form)
            Write(entry, form);
    }

    /// <summary>Fills a row that is still blank.</summary>
    public static void Read(ref EntryReader entry, ref TableRow row)
    {
        var traits = entry.Read<Traits>();
        row.Included = traits.HasFlag(Traits.Included);
        row.Number = entry.Read<int>();
        row.Label = entry.ReadText();
        row.Exact = ReadNumber(ref entry);
        row.Plus = entry.Read<double>();
        row.Minus = traits.HasFlag(Traits.Asymmetric) ? entry.Read<double>() : row.Plus;
        if (traits.HasFlag(Traits.HasDegrees))
            row.DegreesOfFreedom = entry.Read<double>();
        if (traits.HasFlag(Traits.HasId))
            row.Id = entry.ReadText();
        if (traits.HasFlag(Traits.HasForm))
            row.Form = ReadForm(ref entry);
    }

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
}
