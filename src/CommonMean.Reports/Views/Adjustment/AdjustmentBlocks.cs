using CommonMean.Application.Fits;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Adjustment;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Views.Fits;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Adjustment;

/// <summary>The adjusted and derived quantities, with their correlations, budgets and weights.</summary>
internal sealed class AdjustmentBlocks(Answered<AdjustmentRequest, AdjustmentResponse> answered, Audience audience)
{
    /// <summary>So many columns fit on paper.</summary>
    private const int MaxColumns = 10;
    private const int MaxWeightRows = 1_000;

    private readonly AdjustmentResponse answer = answered.Answer;
    private readonly FitBlocks shared = new(answered, answered.Answer.Quantities[0].Result, audience);

    // A product or ratio has another unit than its quantities.
    private string? UnitOfCombinations => answer.Transform is null ? answer.Unit : null;

    /// <summary>What a measurement is of, as in B − A or B / A.</summary>
    public static string? Measured(FittedMeasurementResponse m, bool isProduct)
    {
        if (m.Terms is not { } terms)
            return m.Quantity;
        var ordered = terms.Where(term => term.Value != 0).OrderBy(term => term.Value < 0);
        return string.Concat(
            ordered.Select((term, i) => Sign(term.Value, isFirst: i == 0) + Term(term.Key, Math.Abs(term.Value)))
        );

        string Sign(double factor, bool isFirst) =>
            (isProduct, factor < 0) switch
            {
                (false, false) => isFirst ? "" : " + ",
                (false, true) => isFirst ? "−" : " − ",
                (true, false) => isFirst ? "" : " × ",
                (true, true) => isFirst ? "1 / " : " / ",
            };

        string Term(string name, double size)
        {
            if (size == 1)
                return name;
            return isProduct ? $"{name}^{Numbers.Stated(size)}" : $"{Numbers.Stated(size)} {name}";
        }
    }

    public IEnumerable<Block> All(Block[] figure) =>
        [
            .. Block.About("result", Result()),
            shared.Method(
                $"{Phrases.Quantities(answer.Quantities.Length)} from {Phrases.Counted(answer.Count, "measurement")}"
            ),
            .. Block.About("quantities", Values()),
            Verdict(),
            .. shared.Warnings(),
            .. Block.About("figure", figure),
            .. Block.About("correlation", Correlations()),
            .. Block.About("budget", Budgets()),
            .. Block.About("weights", Weights()),
            .. Block.About("estimates", Methods()),
            .. audience.Skipped(answer.Skipped),
            .. shared.Measurements("Of", m => Measured(m, isProduct: answer.Transform is not null), UnitOfCombinations),
        ];

    private static (string, Func<T, string?>) Column<T>(string header, Func<T, string?> cell) => (header, cell);

    private Block[] Result()
    {
        const int MaxOnOneLine = 2;
        var results = answer.Quantities.Select(one =>
            $"{one.Name} = {Phrases.WithUnit(audience.TextOf(one.Result), answer.Unit)}"
        );
        return answer.Quantities.Length <= MaxOnOneLine ? [Block.Result("Result", string.Join("; ", results))] : [];
    }

    private IEnumerable<Block> Values()
    {
        yield return shared.Table(answer.Quantities, one => one.Result, answer.Unit, ("Quantity", one => one.Name));
        if (answer.Derived.Length > 0)
            yield return shared.Table(
                answer.Derived,
                one => one.Result,
                UnitOfCombinations,
                ("Derived", one => one.Name)
            );
        string[] known =
        [
            .. answered.Request.AllFixed().Select(one => $"{one.Key} = {Numbers.Pretty($"{one.Value}")}"),
        ];
        if (known.Length > 0)
            yield return Block.Note($"Held fixed: {Phrases.Listed(known, MaxColumns)}.");
    }

    private Block Verdict()
    {
        var advised = ((AdjustmentQuestion)answered.Question).AsAdvised(answered);
        return shared.Verdict(
            finding: null,
            (answer.Consistency, "with each other"),
            advised is null ? null : LargestChange(advised)
        );
    }

    // One τ for metres and grams would ruin the finer quantity, so that is the one to show.
    private AdvisedChange LargestChange(AdjustmentResponse advised)
    {
        const string OneUnit =
            "Follow this only if all quantities have one unit, since they then share one hidden scatter.";
        var (before, after) = answer
            .Quantities.Zip(advised.Quantities)
            .MaxBy(pair => pair.Second.Result.Uncertainty / pair.First.Result.Uncertainty);
        var mayMixUnits = answer.Quantities.Length > 1 && answer.Transform is null;
        return new(before.Name, before.Result, after.Result, mayMixUnits ? OneUnit : null);
    }

    private IEnumerable<Block> Correlations()
    {
        string[] names = [.. answer.Quantities.Select(one => one.Name)];
        if (names.Length == 1)
            yield break;
        yield return Block.Heading("Correlations");
        if (names.Length <= MaxColumns)
        {
            yield return FitBlocks.Correlations(names, answer.Correlation);
            yield break;
        }

        var pairs = names.SelectMany(
            (_, row) => Enumerable.Range(0, row).Select(column => (row, column, Size: answer.Correlation[row][column]))
        );
        yield return Block.Table(
            pairs.OrderByDescending(pair => Math.Abs(pair.Size)).Take(MaxColumns),
            ("Pair", pair => $"{names[pair.column]} and {names[pair.row]}"),
            ("Correlation", pair => Numbers.Fixed(pair.Size, 3))
        );
        yield return Block.Note("These are the strongest correlations. The answer as JSON has the whole matrix.");
    }

    private IEnumerable<Block> Budgets()
    {
        if (answer.Quantities[0].Budget is not { } budget)
            yield break;
        yield return Block.Heading("Uncertainty budget");
        foreach (var components in budget.Index().Chunk(MaxColumns))
        {
            var columns = components.Select(entry =>
                Column<AdjustedQuantityResponse>(entry.Item.Name, one =>
                    Numbers.Size(one.Budget![entry.Index].Uncertainty)
                )
            );
            yield return Block.Table(answer.Quantities, [("Budget of", one => one.Name), .. columns]);
        }

        yield return Block.Note("In each row, the contributions add in quadrature to the classical uncertainty.");
    }

    private IEnumerable<Block> Weights()
    {
        if (answer.Quantities[0].Weights is not { Count: var count })
            yield break;
        if (answer.Quantities.Length > MaxColumns || count > MaxWeightRows)
        {
            yield return Block.Note("There are too many weights to list. The answer as JSON has them.");
            yield break;
        }

        var columns = answer.Quantities.Select(one =>
            Column<int>(one.Name, index => Numbers.Fixed(one.Weights![index], 3))
        );
        yield return Block.Heading("Weights");
        yield return Block.Table(Enumerable.Range(0, count), [("Weight of", answered.Places.NameOf), .. columns]);
    }

    private IEnumerable<Block> Methods()
    {
        const int MethodsInTable = 3;
        var headline = answer.Quantities[0].Result.Method;
        string[] others = [.. answer.Quantities[0].Estimates.Keys.Where(method => method != headline)];
        if (others.Length == 0)
            yield break;
        yield return Block.Heading("By other methods");
        foreach (var methods in others.Chunk(MethodsInTable))
        {
            var columns = methods.Select(method =>
                Column<DerivedQuantityResponse>(audience.FitInTable(method), one =>
                    audience.TextOf(one.Estimates[method])
                )
            );
            yield return Block.Table(
                answer.Quantities.Concat(answer.Derived),
                [("Quantity", one => one.Name), .. columns]
            );
        }
    }
}
