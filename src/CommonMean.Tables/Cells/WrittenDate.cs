using System.Globalization;
using System.Text.RegularExpressions;

namespace CommonMean.Tables.Cells;

/// <summary>What a cell's date is under each order of day and month. Null if it is no date under that order.</summary>
/// <remarks>DateTime.Parse would guess the order, the century and the time zone.</remarks>
internal readonly partial record struct WrittenDate(DateTimeOffset? DayFirst, DateTimeOffset? MonthFirst)
{
    public const string Remedy = "Write it as 2024-03-15 or 2024-03-15T14:30, with four digits for the year.";

    private const int MaxLength = 50;
    private const int HoursOnClock = 12;

    private static readonly string[] ClearFormats =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "yyyy.M.d",
        "yyyy-MM",
        "yyyyMMdd",
        "yyyy MMM d",
        "yyyy-MMM-d",
        "d MMM yyyy",
        "d MMMM yyyy",
        "d-MMM-yyyy",
        "MMM d, yyyy",
        "MMMM d, yyyy",
    ];

    private static readonly string[] DayFirstFormats = ["d.M.yyyy", "d. M. yyyy", "d/M/yyyy", "d-M-yyyy"];
    private static readonly string[] MonthFirstFormats = ["M.d.yyyy", "M. d. yyyy", "M/d/yyyy", "M-d-yyyy"];

    public bool IsDate => DayFirst is not null || MonthFirst is not null;

    public bool DependsOnOrder => DayFirst != MonthFirst;

    /// <summary>The order, if only one reads it.</summary>
    public DateOrder? OnlyOrder =>
        (DayFirst, MonthFirst) switch
        {
            (not null, null) => DateOrder.DayFirst,
            (null, not null) => DateOrder.MonthFirst,
            _ => null,
        };

    /// <summary>A time is in UTC unless it says.</summary>
    public static WrittenDate Of(string text)
    {
        if (text.Length > MaxLength)
            return default;
        var clock = Clock().Match(text);
        if ((clock.Success ? SinceMidnight(clock) : TimeSpan.Zero) is not { } time)
            return default;
        var day = clock.Success ? text[..clock.Index] : text;
        return Parse(day, ClearFormats, time) is { } clear
            ? new(clear, clear)
            : new(Parse(day, DayFirstFormats, time), Parse(day, MonthFirstFormats, time));
    }

    /// <summary>Whether it is like 01.02.24, which leaves the century open.</summary>
    public static bool HasShortYear(string text) => ShortYear().IsMatch(text);

    public DateTimeOffset? In(DateOrder order) => order == DateOrder.DayFirst ? DayFirst : MonthFirst;

    private static DateTimeOffset? Parse(string day, string[] formats, TimeSpan time)
    {
        if (!DateOnly.TryParseExact(day, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
            return null;
        var ticks = date.DayNumber * TimeSpan.TicksPerDay + time.Ticks;
        return ticks >= 0 && ticks <= DateTime.MaxValue.Ticks ? new DateTimeOffset(ticks, TimeSpan.Zero) : null;
    }

    // The time in UTC, which may lie in the day before or after.
    private static TimeSpan? SinceMidnight(Match clock)
    {
        var hours = Number("hours");
        if (clock.Groups["half"].Value is [var half])
        {
            if (hours is 0 or > HoursOnClock)
                return null;
            hours = hours % HoursOnClock + (half is 'P' or 'p' ? HoursOnClock : 0);
        }

        var zone = TimeSpan.FromHours(Number("zoneHours")) + TimeSpan.FromMinutes(Number("zoneMinutes"));
        var ticks = (long)Math.Round(Number("seconds") * TimeSpan.TicksPerSecond);
        var local = TimeSpan.FromHours(hours) + TimeSpan.FromMinutes(Number("minutes")) + TimeSpan.FromTicks(ticks);
        return clock.Groups["sign"].Value == "-" ? local + zone : local - zone;

        double Number(string part) =>
            clock.Groups[part] is { Success: true, Value: var digits }
                ? double.Parse(digits.Replace(',', '.'), CultureInfo.InvariantCulture)
                : 0;
    }

    [GeneratedRegex(
        @"^[0-3]?[0-9](?<sign>[-./])([0-3]?[0-9]|\p{L}{3})\k<sign>[0-9]{2}( |$)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex ShortYear();

    [GeneratedRegex(
        @"(T|,?\s+)(?<hours>[01]?[0-9]|2[0-3]):(?<minutes>[0-5][0-9])(:(?<seconds>[0-5][0-9]([.,][0-9]+)?))?"
            + @"(\s?(?<half>[APap])[Mm])?"
            + @"(\s?(Z|UTC?|GMT|(?<sign>[-+])(?<zoneHours>0[0-9]|1[0-4])(:?(?<zoneMinutes>[0-5][0-9]))?))?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Clock();
}
