using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Equivalence;

/// <summary>The pairs as a triangle of laboratories by laboratories; or, if those are many, the worst in a list.</summary>
internal sealed class PairBlocks(BilateralResponse[] pairs, int laboratories, Places places, SharedDigits digits)
{
    private const int MaxInMatrix = 30;
    private const int MaxListed = 50;

    // In characters, on paper and in a terminal. A longer name is wrapped on paper.
    private const int LineLength = 100;
    private const int Padding = 3;
    private const int LongestName = 20;

    private readonly BilateralResponse[] failing = Array.FindAll(pairs, pair => !pair.Equivalent);

    public IEnumerable<Block> All(Audience audience) =>
        [
            Block.Heading("Bilateral degrees of equivalence"),
            .. laboratories <= MaxInMatrix ? Matrix(audience) : Worst(),
        ];

    private string Count() =>
        failing.Length == 0
            ? "Every pair is equivalent."
            : Invariant($"Pairs that are not equivalent: {failing.Length} of {pairs.Length}.");

    private IEnumerable<Block> Matrix(Audience audience)
    {
        var cells = pairs.ToDictionary(pair => (pair.First, pair.Second), Cell);
        yield return Block.Paragraph(
            $"Each cell is d ± U(d){(string.IsNullOrWhiteSpace(digits.Unit) ? "" : $" in {digits.Unit}")},",
            "for the laboratory of its row less that of its column.",
            Count(),
            failing.Length > 0 ? "They are marked with *." : null
        );

        var perTable = audience.Scrolls ? laboratories : ColumnsThatFit(cells.Values.Max(cell => cell.Length));
        foreach (var seconds in Enumerable.Range(1, laboratories - 1).Chunk(perTable))
        {
            var firsts = Enumerable.Range(0, seconds[^1]);
            yield return Block.Table(firsts, [("Laboratory", places.NameOf), .. seconds.Select(Column)]);
        }

        (string, Func<int, string?>) Column(int second) =>
            (places.NameOf(second), first => cells.GetValueOrDefault((first, second)));
    }

    private string Cell(BilateralResponse pair) =>
        (pair.Equivalent ? "" : "* ") + digits.WithUncertainty(pair.Difference, pair.ExpandedUncertainty);

    // The columns are spread evenly over as few tables as can hold them.
    private int ColumnsThatFit(int longestCell)
    {
        var longestName = Enumerable.Range(0, laboratories).Max(index => places.NameOf(index).Length);
        var name = Math.Clamp(longestName, "Laboratory".Length, LongestName);
        var most = Math.Max(1, (LineLength - name - Padding) / (Math.Max(name, longestCell) + Padding));
        var tables = Math.Ceiling((laboratories - 1.0) / most);
        return (int)Math.Ceiling((laboratories - 1) / tables);
    }

    private IEnumerable<Block> Worst()
    {
        yield return Block.Paragraph(
            Count(),
            failing.Length > MaxListed ? Invariant($"The {MaxListed} that differ most are listed.") : null,
            Invariant($"With over {MaxInMatrix} laboratories, only the CSV and JSON answers have every pair.")
        );
        if (failing.Length == 0)
            yield break;
        yield return Block.Table(
            failing.OrderByDescending(pair => Math.Abs(pair.En)).Take(MaxListed),
            ("Pair", pair => $"{places.NameOf(pair.First)} − {places.NameOf(pair.Second)}"),
            (Phrases.InUnit("d", digits.Unit), pair => digits.Beside(pair.Difference, pair.ExpandedUncertainty)),
            (digits.Header("U(d)"), pair => digits.Beside(pair.ExpandedUncertainty, pair.ExpandedUncertainty)),
            ("d/U(d)", pair => Numbers.Score(pair.En))
        );
    }
}
