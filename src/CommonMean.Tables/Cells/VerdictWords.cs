using System.Buffers;
using System.Collections.Frozen;

namespace CommonMean.Tables.Cells;

/// <summary>The words and signs with which a cell says whether its row counts.</summary>
internal static class VerdictWords
{
    private static readonly FrozenSet<string> Yes = Words(
        "true t yes y 1 1.0 x * + ✓ ✔ √ ☑ • wahr ja j vrai oui verdadero sí si sì sim vero tak ano igen kyllä evet da "
            + "да истина так ναι 是 はい ○ 예"
    );

    private static readonly FrozenSet<string> No = Words(
        "false f no n 0 0.0 ✗ ✘ × ☐ falsch nein faux non falso não nee nej nei nie ne nem ei hayır nu нет ложь "
            + "ні όχι 否 "
            + "いいえ 아니오"
    );

    private static readonly FrozenSet<string> Approvals = Words(
        "ok pass passed good valid accept accepted keep kept use used in include included"
    );

    private static readonly FrozenSet<string> Rejections = Words(
        "fail failed bad invalid reject rejected drop dropped unused out exclude excluded omit omitted"
    );

    private static readonly SearchValues<string> Dismissals = SearchValues.Create(
        (
            "exclu|reject|omit|outlier|discard|discordant|withdrawn|retract|superseded|invalid|ignore|removed|not used|"
            + "not use|unused|not incl|not in the|left out|upper limit|lower limit|ausreißer|ausreisser|ausgeschl|"
            + "verworfen|nicht ber|aberrant|rejet|descart|esclus|исключ|выброс|剔除|除外"
        ).Split('|'),
        StringComparison.OrdinalIgnoreCase
    );

    /// <summary>True for yes, false for no, and null for anything else.</summary>
    public static bool? Of(string text) =>
        Yes.Contains(text) ? true
        : No.Contains(text) ? false
        : Judgement(text);

    /// <summary>Whether the row counts, if the word says so whatever its column asks, as ok and rejected do.</summary>
    public static bool? Judgement(string text) =>
        Approvals.Contains(text) ? true
        : Rejections.Contains(text) ? false
        : null;

    /// <summary>Whether the text says that a measurement was left out, or is only a limit.</summary>
    public static bool Dismisses(string text) => text is "<" or ">" || text.AsSpan().ContainsAny(Dismissals);

    private static FrozenSet<string> Words(string list) =>
        list.Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase);
}
