using System.Globalization;
using System.Security;
using System.Text;
using static CommonMean.Tables.Tests.Documents;

namespace CommonMean.Tables.Tests;

/// <summary>Wrap or break a number with any command, tag or format, and it is read rightly or refused.</summary>
public class MarkupPropertyTests
{
    private const int Rounds = 400;

    // What a piece of markup does to the digits that it holds.
    private enum Effect
    {
        Shows,
        Hides,

        /// <summary>It raises them, or nobody can know. No reading of them is right, but for a footnote mark.</summary>
        Changes,
    }

    // In each, ¤ stands for the digits and NAME for a name that no program knows.
    private static readonly Dictionary<string, (string Markup, Effect Effect)[]> Kinds = new()
    {
        ["latex"] =
        [
            (@"\textbf{¤}", Effect.Shows),
            (@"{\small ¤}", Effect.Shows),
            (@"\textcolor{red}{¤}", Effect.Shows),
            (@"\phantom{¤}", Effect.Hides),
            (@"\label{¤}", Effect.Hides),
            (@"\iffalse ¤\fi ", Effect.Hides),
            (@"\cite{¤}", Effect.Hides),
            (@"\tablenotemark{¤}", Effect.Hides),
            (@"\NAME{¤}", Effect.Changes),
            (@"\NAME[¤]", Effect.Changes),
            (@"{\NAME ¤}", Effect.Changes),
            (@"\begin{NAME}¤\end{NAME}", Effect.Changes),
            ("$^{¤}$", Effect.Changes),
            (@"\textsubscript{¤}", Effect.Changes),
        ],
        ["html"] =
        [
            ("<b>¤</b>", Effect.Shows),
            ("<NAME>¤</NAME>", Effect.Shows),
            ("<span class=NAME>¤</span>", Effect.Shows),
            ("<span style='NAME: 1'>¤</span>", Effect.Shows),
            ("<NAME hidden>¤</NAME>", Effect.Hides),
            ("<span class=unseen>¤</span>", Effect.Hides),
            ("<span style='visibility: hidden'>¤</span>", Effect.Hides),
            ("<!--¤-->", Effect.Hides),
            ("<sup>¤</sup>", Effect.Changes),
            ("<span style='vertical-align: sub'>¤</span>", Effect.Changes),
            ("<img src=¤>", Effect.Changes),
        ],
        ["ods"] =
        [
            ("<span style-name='NAME'>¤</span>", Effect.Shows),
            ("<span style-name='unseen'>¤</span>", Effect.Hides),
            ("<annotation><p>¤</p></annotation>", Effect.Hides),
            ("<span style-name='high'>¤</span>", Effect.Changes),
            ("<NAME>¤</NAME>", Effect.Changes),
        ],
        ["xlsx"] =
        [
            ("</t></r><r><rPr><b/><NAME/></rPr><t>¤</t></r><r><t>", Effect.Shows),
            ("</t></r><rPh><t>¤</t></rPh><r><t>", Effect.Hides),
            ("</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>¤</t></r><r><t>", Effect.Changes),
        ],
    };

    [Theory]
    [InlineData("latex")]
    [InlineData("html")]
    [InlineData("ods")]
    [InlineData("xlsx")]
    public void Markup_in_a_number_gives_the_number_that_is_seen_or_a_fault(string format)
    {
        var random = new Random(1);
        var read = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var number = FormattableString.Invariant($"{random.Next(1, 99_999) / 100.0:F2}");
            var start = random.Next(number.Length);
            var end = random.Next(start + 1, number.Length + 1);
            var (markup, effect) = random.GetItems(Kinds[format], 1)[0];
            markup = markup.Replace("NAME", $"q{random.GetString("qxz", 4)}");

            // Digits that are not seen are extra ones, and may stand at the very end.
            var cell =
                effect == Effect.Hides
                    ? number.Insert(random.Next(number.Length + 1), markup.Replace("¤", $"{random.Next(9_999)}"))
                    : number[..start] + markup.Replace("¤", number[start..end]) + number[end..];
            var reading = Reading.Of(FileWith(format, cell));
            if (reading.Faults.Count > 0)
                continue;
            read++;
            Assert.False(effect == Effect.Changes, $"{cell} was read as {reading.Rows[0].Value}");
            var seen = (double.Parse(number, CultureInfo.InvariantCulture), 0.3);
            Assert.True(seen == (reading.Rows[0].Value, reading.Rows[0].Plus), $"{cell} was read as {reading.Rows[0]}");
        }

        // A reader that refused everything would pass the rest.
        Assert.InRange(read, Rounds / 4, Rounds);
    }

    [Fact]
    public void Text_in_a_number_format_is_a_fault_unless_it_is_understood()
    {
        string[] texts = ["<", ">", "≤", "~", "ca. ", "k", "?", "1", "0.", "x", " bdl", " 5", "E", "/2", " of 7"];
        var random = new Random(1);
        for (var round = 0; round < Rounds; round++)
        {
            var format = "##0.00".Insert(random.Next(7), $"\"{random.GetItems(texts, 1)[0]}\"");
            var styles =
                $"<numFmts><numFmt numFmtId='164' formatCode='{SecurityElement.Escape(format)}'/></numFmts>"
                + "<cellXfs><xf numFmtId='0'/><xf numFmtId='164' applyNumberFormat='1'/></cellXfs>";
            var cell = FormattableString.Invariant($"<c s='1'><v>{random.Next(10_000, 99_999) / 100.0}</v></c>");
            var reading = Reading.Of(Xlsx([XlsxTable(cell)], styles: styles));
            Assert.True(reading.Faults.Count > 0, $"{cell} in the format {format} was read");
        }
    }

    private static string XlsxTable(string cell) =>
        $"{XlsxRows(["value", "u"])}<row>{cell}{XlsxCell("0.3")}</row>{XlsxRows(["10.4", "0.3"])}";

    private static byte[] FileWith(string format, string cell) =>
        format switch
        {
            "latex" => In(format, ["value", "u"], [cell, "0.3"], ["10.4", "0.3"]),
            "html" =>
            [
                .. Encoding.UTF8.GetBytes("<style>.unseen { display: none }</style>"),
                .. In(format, ["value", "u"], [cell, "0.3"], ["10.4", "0.3"]),
            ],
            "ods" => Ods(
                [
                    $"{OdsRows(["value", "u"])}<table-row><table-cell><p>{cell}</p></table-cell>{OdsCell("0.3")}</table-row>{OdsRows(["10.4", "0.3"])}",
                ],
                "<style name='unseen' family='text'><text-properties display='none'/></style>"
                    + "<style name='high' family='text'><text-properties text-position='super 58%'/></style>"
            ),
            _ => Xlsx([XlsxTable($"<c t='inlineStr'><is><r><t>{cell}</t></r></is></c>")]),
        };
}
