using System.Globalization;
using System.Text;
using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions names of subgroups, quantities or sources that differ only as a slip in typing would.</summary>
internal sealed class SpellingCheck(Plan plan) : Check
{
    private const int MaxNames = 5_000;
    private const int MaxLength = 200;

    // Stands for any letter with an accent, since .NET has no Unicode normalisation without its data on cultures.
    private const char Accented = '?';

    private readonly (Role Role, Column Column)[] columns =
    [
        .. plan.Assignments.Where(one =>
            (
                one.Role.Description.Kind == RoleKind.Model
                || (one.Role, plan.Options.Purpose) is (Role.Label, Purpose.Series)
            ) && one.Column is { IsNumeric: false, HoldsDates: false }
        ),
    ];
    private readonly Dictionary<(Role Role, string Key), (string Name, int Row)> firsts = [];
    private Doubt? doubt;

    public override void Scan(MeasuredBlock rows, BlockAudit audit)
    {
        foreach (var (role, column) in columns)
        {
            var texts = rows.Cells.Texts(column.Index);
            var isSeen = new bool[texts.Variety];
            audit.ForMarked(rows.Cells.Where(IsFirst), row => See(role, column, texts[row], rows.Cells.NumberOf(row)));

            bool IsFirst(int row)
            {
                var isFirst = rows.Included[row] && !isSeen[texts.CodeAt(row)];
                isSeen[texts.CodeAt(row)] |= isFirst;
                return isFirst;
            }
        }
    }

    public override IEnumerable<Doubt?> Doubts() => plan.Options.NamesRowsToSkip ? [] : [doubt];

    // Without letter case, spaces, a last full stop, and the way in which accents and wide letters are encoded.
    private static string KeyOf(string name)
    {
        const int WideToAscii = 'Ａ' - 'A';
        var key = new StringBuilder();
        foreach (var sign in name.TrimEnd('.').Where(sign => !char.IsWhiteSpace(sign)))
        {
            if (key.Length > 0 && char.GetUnicodeCategory(sign) == UnicodeCategory.NonSpacingMark)
                key[^1] = Accented;
            else if (sign is (>= 'À' and <= 'ɏ') or (>= 'Ḁ' and <= 'ỿ'))
                key.Append(Accented);
            else
                key.Append(char.ToUpperInvariant(sign is >= '！' and <= '～' ? (char)(sign - WideToAscii) : sign));
        }

        return key.ToString();
    }

    private void See(Role role, Column column, string name, int row)
    {
        if (doubt is not null || firsts.Count == MaxNames || name.Length is 0 or > MaxLength)
            return;
        var key = (role is Role.From or Role.To ? Role.Quantity : role, KeyOf(name));
        if (firsts.TryAdd(key, (name, row)) || firsts[key].Name == name)
            return;
        var first = firsts[key];
        var message =
            Invariant($"Row {row}, {column}: {new Cell(name).Quoted} is nearly {new Cell(first.Name).Quoted} ")
            + Invariant($"of row {first.Row}, but was taken for another. If they are the same, write them alike.");
        var keep = Suggestion.To(
            "They are different, so use every row as it is",
            Parameter.SkipRows,
            plan.Options.SkipRows?.Closed() ?? RowRanges.Of([])
        );
        doubt = DoubtRule.Spelling.Raise(message, keep).At(column).At(row);
    }
}
