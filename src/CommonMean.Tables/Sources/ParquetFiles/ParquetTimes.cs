using System.Buffers.Binary;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.ParquetFiles;

/// <summary>Parquet's dates and times as ISO 8601 writes them. As in a workbook, midnight is the date alone.</summary>
internal static class ParquetTimes
{
    private const int SecondsPerDay = 86_400;
    private const int JulianDayOf1970 = 2_440_588;
    private const int NanosecondDecimals = 9;

    private static readonly int DayOf1970 = new DateOnly(1970, 1, 1).DayNumber;

    // An error value, so that it stops the reading only if its column is used.
    private static readonly Cell OutOfRange = new("#DATE!");

    public static Cell Date(long daysSince1970) =>
        daysSince1970 >= -DayOf1970 && daysSince1970 <= DateOnly.MaxValue.DayNumber - DayOf1970
            ? new(Invariant($"{DateOnly.FromDayNumber(DayOf1970 + (int)daysSince1970):O}"))
            : OutOfRange;

    /// <summary>A time of day, counted in units of which a second has 10 to the power of decimals.</summary>
    public static Cell Time(long units, int decimals)
    {
        var (seconds, fraction) = Math.DivRem(units, UnitsPerSecond(decimals));
        if (units < 0 || seconds >= SecondsPerDay)
            return OutOfRange;
        var clock = Invariant($"{TimeSpan.FromSeconds(seconds):c}");
        return new(fraction == 0 ? clock : $"{clock}.{Invariant($"{fraction}").PadLeft(decimals, '0').TrimEnd('0')}");
    }

    public static Cell Timestamp(long unitsSince1970, int decimals)
    {
        var unitsPerDay = SecondsPerDay * UnitsPerSecond(decimals);
        var (days, units) = Math.DivRem(unitsSince1970, unitsPerDay);
        return units < 0 ? Joined(days - 1, units + unitsPerDay, decimals) : Joined(days, units, decimals);
    }

    /// <summary>The twelve bytes that Spark and Impala write: nanoseconds since midnight, and the Julian day.</summary>
    public static Cell ImpalaTimestamp(ReadOnlySpan<byte> value)
    {
        long julianDay = BinaryPrimitives.ReadInt32LittleEndian(value[sizeof(long)..]);
        return Joined(julianDay - JulianDayOf1970, BinaryPrimitives.ReadInt64LittleEndian(value), NanosecondDecimals);
    }

    private static Cell Joined(long days, long units, int decimals)
    {
        var date = Date(days);
        if (units == 0 || date == OutOfRange)
            return date;
        var time = Time(units, decimals);
        return time == OutOfRange ? time : new($"{date.Text}T{time.Text}");
    }

    private static long UnitsPerSecond(int decimals) => (long)double.Exp10(decimals);
}
