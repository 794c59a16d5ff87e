using System.Globalization;
using System.Text.RegularExpressions;

namespace CommonMean.Application;

/// <summary>Dates and times on the wire.</summary>
internal static partial class IsoDates
{
    /// <summary>Null unless it is an ISO 8601 date or time. One without a zone is in UTC.</summary>
    public static DateTimeOffset? Parse(string? text) =>
        text is not null
        && Shape().IsMatch(text)
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date)
            ? date
            : null;

    /// <summary>In UTC, and without the time at midnight.</summary>
    public static string? TextOf(DateTimeOffset? date)
    {
        var utc = date?.UtcDateTime;
        var format = utc?.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'";
        return utc?.ToString(format, CultureInfo.InvariantCulture);
    }

    // The framework alone would also take 01/02/2024, and guess its month.
    [GeneratedRegex(@"^\s*\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d([.,]\d{1,9})?)?(Z|[+-]\d\d(:?\d\d)?)?)?\s*$")]
    private static partial Regex Shape();
}
