using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsvHelper;

namespace CommonMean.Api.Tests.Release;

/// <summary>Finds what an answer has lost or changed since the release. What it has gained is no difference.</summary>
internal static partial class AnswerComparison
{
    // The last bits of exp and log belong to the machine's C library.
    private const double RelativeTolerance = 1e-11;

    // In a list of warnings, skipped methods or methods, items are known by these members and may be added.
    private static readonly string[] ItemKeys = ["code", "method", "id"];

    public static IEnumerable<Difference> Between(RecordedAnswer released, Answer now)
    {
        if (released.Status != now.Status)
            return [new Difference("status", $"{released.Status}", $"{now.Status} {now.Text}")];
        if (released.MediaType != (now.MediaType ?? ""))
            return [new Difference("mediaType", released.MediaType, now.MediaType)];

        var headers = released
            .Headers.Select(header => new Difference(header.Key, header.Value, HeaderOf(now.Message, header.Key)))
            .Where(header => header.Released != header.Now);
        return headers.Concat(BetweenTexts(released.Text, now.Text, released.MediaType));
    }

    public static IEnumerable<Difference> BetweenTexts(string released, string now, string mediaType) =>
        released.Length == 0 ? [] : Between(AsTree(released, mediaType), AsTree(now, mediaType));

    public static IEnumerable<Difference> Between(JsonNode? released, JsonNode? now, string member = "$") =>
        (released, now) switch
        {
            (JsonObject before, JsonObject after) => before.SelectMany(pair =>
                Between(pair.Value, after[pair.Key], $"{member}.{pair.Key}")
            ),
            (JsonArray before, JsonArray after) when MayGrow(before, member) => Between(
                ByKey(before),
                ByKey(after),
                member
            ),
            (JsonArray before, JsonArray after) when before.Count == after.Count => before.SelectMany(
                (item, i) => Between(item, after[i], $"{member}[{i}]")
            ),
            (JsonValue before, JsonValue after) when AreSame(before, after) => [],
            _ => [new Difference(member, released?.ToJsonString(), now?.ToJsonString())],
        };

    private static string? HeaderOf(HttpResponseMessage message, string name) =>
        message
            .Headers.NonValidated.Concat(message.Content.Headers.NonValidated)
            .Where(header => header.Key.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(header => header.Value.ToString())
            .FirstOrDefault();

    private static bool MayGrow(JsonArray list, string member)
    {
        var isMethodList = member == "$" && list.FirstOrDefault() is JsonObject first && first.ContainsKey("id");
        return isMethodList || member.Split('.')[^1] is "warnings" or "skipped";
    }

    private static JsonObject ByKey(JsonArray list)
    {
        var groups = list.GroupBy(item => ItemKeys.Select(key => (string?)item![key]).First(key => key is not null)!);
        return new JsonObject(groups.Select(group => Member(group.Key, ArrayOf(group.Select(x => x!.DeepClone())))));
    }

    private static bool AreSame(JsonValue released, JsonValue now)
    {
        if (released.GetValueKind() != now.GetValueKind())
            return false;
        return released.GetValueKind() switch
        {
            JsonValueKind.Number => Math.Abs((double)released - (double)now)
                <= RelativeTolerance * Math.Abs((double)released),
            JsonValueKind.String => SaysTheSame((string)released!, (string)now!),
            _ => true,
        };
    }

    // A message that lists the names it accepts may list more.
    private static bool SaysTheSame(string released, string now)
    {
        var sameSentence = Choices().Replace(released, "") == Choices().Replace(now, "");
        return sameSentence && NamesIn(released).IsSubsetOf(NamesIn(now));

        static HashSet<string> NamesIn(string text) =>
            [.. Choices().Matches(text).SelectMany(m => m.Value.Split(", "))];
    }

    private static JsonNode? AsTree(string text, string mediaType) =>
        mediaType switch
        {
            Calls.Ndjson => ArrayOf(
                text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(x => JsonNode.Parse(x))
            ),
            "text/csv" => CsvRows(text),
            "image/svg+xml" => SvgTexts(text),
            "text/html" or "application/x-latex" => FiguresIn(text),
            _ => JsonNode.Parse(text),
        };

    // Cells are known by position too, since a script may count columns.
    private static JsonArray CsvRows(string text)
    {
        using var parser = new CsvParser(new StringReader(text), CultureInfo.InvariantCulture);
        parser.Read();
        var header = parser.Record!;
        JsonArray rows = [];
        while (parser.Read())
            rows.Add(new JsonObject(header.Select((name, i) => Member($"{i}.{name}", CsvCell(name, parser[i])))));
        return rows;
    }

    private static JsonNode CsvCell(string column, string text)
    {
        if (column == "warnings")
        {
            var codes = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            return ArrayOf(codes.Select(code => new JsonObject { ["code"] = code }));
        }

        return double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? (JsonNode)number : (JsonNode)text;
    }

    private static JsonObject SvgTexts(string svg)
    {
        var texts = XElement.Parse(svg).Descendants().Where(node => node.Name.LocalName is "text" or "title");
        return new JsonObject(texts.Select(node => node.Value.Trim()).Distinct().Select(text => Member(text, true)));
    }

    // A report's words are for people and may change, but it must keep every figure.
    private static JsonObject FiguresIn(string report)
    {
        var attached = report.Contains(";base64,") ? Calls.RequestIn(report) : "";
        var figures = Figure().Matches(Layout().Replace(report, "") + attached).Select(match => match.Value);
        return new JsonObject(figures.Distinct().Select(figure => Member(figure, true)));
    }

    private static JsonArray ArrayOf(IEnumerable<JsonNode?> items) => new([.. items]);

    private static KeyValuePair<string, JsonNode?> Member(string name, JsonNode value) => new(name, value);

    [GeneratedRegex(@"(?<=one of )\w+(, (?!but )\w+)*")]
    private static partial Regex Choices();

    [GeneratedRegex(@"\d+\.\d+")]
    private static partial Regex Figure();

    [GeneratedRegex(@"<svg.*?</svg>|<style>.*?</style>|CommonMean [\d.]+|[\d.]+\\linewidth", RegexOptions.Singleline)]
    private static partial Regex Layout();
}
