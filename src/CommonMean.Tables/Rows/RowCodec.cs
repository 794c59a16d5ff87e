using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Rows;

/// <summary>Writes a measurement into the store's log, and reads it back.</summary>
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
    }

    public static void Write(BinaryWriter log, in TableRow row)
    {
        var traits = row.Included ? Traits.Included : Traits.None;
        traits |= row.Plus.Equals(row.Minus) ? Traits.None : Traits.Asymmetric;
        traits |= row.DegreesOfFreedom is null ? Traits.None : Traits.HasDegrees;
        traits |= row.Form is null ? Traits.None : Traits.HasForm;
        log.Write((byte)traits);
        log.Write(row.Number);
        log.Write(row.Label ?? "");
        log.Write(row.Exact.ToString());
        log.Write(row.Plus);
        if (traits.HasFlag(Traits.Asymmetric))
            log.Write(row.Minus);
        if (row.DegreesOfFreedom is { } degrees)
            log.Write(degrees);
        if (row.Form is { } form)
            Write(log, form);
    }

    public static TableRow Read(BinaryReader log)
    {
        var traits = (Traits)log.ReadByte();
        var number = log.ReadInt32();
        var label = log.ReadString();
        var value = ReadNumber(log);
        var plus = log.ReadDouble();
        var minus = traits.HasFlag(Traits.Asymmetric) ? log.ReadDouble() : plus;
        double? degrees = traits.HasFlag(Traits.HasDegrees) ? log.ReadDouble() : null;
        return new(
            number,
            label.Length > 0 ? label : null,
            value,
            plus,
            minus,
            degrees,
            traits.HasFlag(Traits.Included)
        )
        {
            Form = traits.HasFlag(Traits.HasForm) ? ReadForm(log) : null,
        };
    }

    private static void Write(BinaryWriter log, StatedForm form)
    {
        log.Write(form.Components.Length);
        foreach (var (name, plus, minus) in form.Components)
        {
            log.Write(name);
            log.Write(plus);
            log.Write(minus);
        }

        log.Write(form.Readings.Length);
        foreach (var reading in form.Readings)
            log.Write(reading.ToString());

        log.Write(form.Interval?.Level ?? 0);
        if (form.Interval is not { } interval)
            return;
        log.Write(interval.Lower.ToString());
        log.Write(interval.Upper.ToString());
    }

    private static StatedForm ReadForm(BinaryReader log)
    {
        var components = new TableComponent[log.ReadInt32()];
        for (var i = 0; i < components.Length; i++)
            components[i] = new(log.ReadString(), log.ReadDouble(), log.ReadDouble());
        var readings = new ExactNumber[log.ReadInt32()];
        for (var i = 0; i < readings.Length; i++)
            readings[i] = ReadNumber(log);
        var level = log.ReadDouble();
        var interval = level > 0 ? new StatedInterval(ReadNumber(log), ReadNumber(log), level) : null;
        return new StatedForm(components, interval, readings);
    }

    // A number too large for a double is left for the validator to report.
    private static ExactNumber ReadNumber(BinaryReader log) =>
        ExactNumber.TryParse(log.ReadString(), out var finite) ? finite : double.PositiveInfinity;
}
