using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CommonMean.Api.Http;

namespace CommonMean.Api.Batches;

/// <summary>Items as CSV, a row per set and method. The byte-order mark is what makes Excel read UTF-8.</summary>
internal sealed partial class CsvItems() : ItemFormat(MediaTypes.Csv, $"\uFEFF{Header}\r\n", "")
{
    public const string Header =
        "index,name,unit,count,method,value,uncertainty,lower,upper,chiSquare,pValue,consistent,warnings,error";

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public override void Write(BatchItem item, IBufferWriter<byte> output)
    {
        var invariant = CultureInfo.InvariantCulture;
        var start = string.Create(invariant, $"{item.Index},{Text(item.Name)}");
        if (item.Analysis is not { } analysis)
        {
            var errors = item.Problem!.Errors?.SelectMany(place =>
                place.Value.Select(message => Problem.Describe(new Fault(place.Key, message)))
            );
            Encoding.UTF8.GetBytes(
                $"{start},,,,,,,,,,,,{Text(errors is null ? item.Problem.Detail : string.Join(' ', errors))}\r\n",
                output
            );
            return;
        }

        var warnings = string.Join(
            ' ',
            analysis
                .Warnings.Select(warning => warning.Code)
                .Distinct()
                .Concat(analysis.Skipped.Select(skipped => $"skipped:{skipped.Method}"))
        );
        var test = analysis.Consistency is { } c
            ? string.Create(invariant, $"{c.ChiSquare},{c.PValue},{(c.Consistent ? "true" : "false")}")
            : ",,";
        start = string.Create(invariant, $"{start},{Text(analysis.Unit)},{analysis.Count}");
        foreach (var e in analysis.Estimates.Values)
            Encoding.UTF8.GetBytes(
                string.Create(
                    invariant,
                    $"{start},{e.Method},{e.Value},{e.Uncertainty},{e.Interval.Lower},{e.Interval.Upper},{test},{warnings},\r\n"
                ),
                output
            );
    }

    // Numbers never come this way, so a negative one stays a number.
    private static string Text(string? text)
    {
        text = FormulaStart().Replace(text?.Replace('\0', ' ') ?? "", "'");
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    // A spreadsheet set to another separator starts a new cell after a semicolon, a tab or a line end.
    [GeneratedRegex("""(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r])""")]
    private static partial Regex FormulaStart();
}
