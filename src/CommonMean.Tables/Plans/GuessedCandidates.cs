using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>The readings that the numbers alone make possible, each with its clues.</summary>
internal sealed class GuessedCandidates(FreeColumns free, Pairing pairing, ValueEvidence evidence, ScatterFit fit)
{
    // Far more than can be suggested. A guess is never taken, so no result depends on these.
    private const int MaxValues = 64;
    private const int MaxLabels = 2;

    // An uncertainty is large from this part of its value, and then needs a better misfit than this.
    private const double LargePart = 0.5;
    private const double MisfitOfLarge = 3;

    // In fewer rows, equal uncertainties stand together by chance.
    private const int MinRowsInGroups = 6;

    // Degrees of freedom within this many times the uncertainties may as well be uncertainties.
    private const double LikeUncertainty = 5;

    private readonly TableOptions options = free.Options;
    private readonly bool isUnweighted =
        free.Options.Unweighted && (pairing.Pairs.Count == 0 || free.Options.Uncertainty is not null);
    private readonly Column? weights = free.All.Find(one =>
        one.HoldsSizes && Vocabulary.Weights.Contains(one.Heading.Name)
    );
    private readonly ILookup<string, Column> numbered = pairing.Values.ToLookup(column =>
        column.Heading.WithoutCounter
    );
    private readonly Column[] labels =
    [
        .. free
            .Preview.Columns.Where(one => (one.IsWhole || !one.IsNumeric) && one.Repeats)
            .OrderBy(one => one.IsNumeric)
            .Take(MaxLabels + 1),
    ];

    public IEnumerable<Candidate> Of(GivenReading given)
    {
        var isOnly = given.Value is not null || pairing.Values.Count(column => !column.IsCode) <= 1;
        List<Column> values = given.Value is { } named
            ? [named]
            :
            [
                .. pairing
                    .Values.Where(one => one.MayBeValues || pairing.Values.Count == 1)
                    .OrderBy(one => one.Heading.Role != Role.Value),
            ];
        return given.Form switch
        {
            null => values
                .Where(value => !value.HoldsUncertainties)
                .Take(MaxValues)
                .SelectMany(value => Of(value, isOnly)),
            UncertaintyForm.None => values.Select(value => Unweighted(value, isOnly)),
            UncertaintyForm.Terms => values.SelectMany(Intervals),
            _ => [],
        };
    }

    /// <summary>Adds the clues of a file that is laid out plainly.</summary>
    public Candidate WeighPlain(Candidate plain)
    {
        var (value, term) = (plain.Value, plain.Terms[0]);
        if (plain.Companion is (_, var degrees))
        {
            var isLikeUncertainty =
                term.Plus.IsWhole && Relations.AreWithin(degrees.Size, term.Plus.Size, LikeUncertainty);
            plain = plain
                .If(!degrees.HoldsIntegers || isLikeUncertainty, Clue.OddDegrees)
                .If(!degrees.HoldsIntegers && degrees.Size <= LikeUncertainty * term.Plus.Size, Clue.UnlikelyDegrees);
        }

        // Whole numbers may count in the last digit. The audit asks about that.
        var mayBeDigits = term.Plus.IsWhole && value.Decimals > 0;
        Scale[] scales =
        [
            fit.StatedScale(value, term),
            .. mayBeDigits ? [new Scale(UncertaintyScale.LastDigits)] : Array.Empty<Scale>(),
        ];
        var weighed = plain.IsInCell
            ? plain
            : WeighNumbers(plain, scales.MinBy(scale => fit.Of(value, term, scale).Misfit)!);
        var isTime = value.Heading.IsCircumstance || (value.MayBeTime && evidence.IsTimeOrCount(value, term));
        weighed = weighed.If(isTime && options.Value is null, Clue.TimeOrSetting).With(Clue.PlainLayout);
        return weighed.Objection is null ? plain.With(Clue.PlainLayout).With(Clue.Unobjectionable) : weighed;
    }

    private List<Candidate> Of(Column value, bool isOnly)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        var readings = ReadingsLike(value);
        var partners = free.Near(value)
            .Where(pairing.IsSpare)
            .Except(readings)
            .Except(free.LimitsOf(value)?.Columns ?? []);
        var guesses = Intervals(value).Concat(partners.SelectMany(column => WithPartner(value, column))).ToList();
        if (readings is [var first, var second, ..] && (value == first || isOnly))
            guesses.Add(
                Candidate
                    .OfReadings(readings)
                    .With(Clue.AlikeReadings)
                    .If(first.Heading.IsNumberedLike(second.Heading), Clue.NumberedReadings)
            );
        if (weights is not null)
            guesses.Add(new Candidate(value, UncertaintyForm.Weight, new Term(weights)).With(Clue.HeadedWeights));
        if (value.All(cell => QuantityParser.ParseUngrouped(cell.Text, DecimalMark.Point) is { HasUncertainty: true }))
            guesses.Add(Candidate.Of(value, new Term(value)));

        var isSurelyValue = isOnly || value.Heading.Role == Role.Value;
        if (!isSurelyValue && (value.IsWhole || value.MayBeTime))
            return guesses;
        var gathered = labels
            .Where(label => label != value && pairing.Pairs.Count == 0)
            .Take(MaxLabels)
            .Select(label => Gathered(value, label));
        return [.. guesses, .. gathered, Unweighted(value, isOnly)];
    }

    private static Candidate Gathered(Column value, Column label) =>
        (Candidate.OfReadings(value) with { Companion = (Role.Label, label) })
            .With(Clue.Gathered)
            .If(label.Heading.Role == Role.Label, Clue.HeadedLabel);

    private Candidate Unweighted(Column value, bool isOnly) =>
        new Candidate(value, UncertaintyForm.None)
            .With(Clue.Unweighted)
            .If(isUnweighted && (isOnly || value.Heading.Role == Role.Value), Clue.UnweightedAsAsked);

    private IEnumerable<Candidate> Intervals(Column value)
    {
        if (free.LimitsOf(value) is not { } limits)
            return [];
        var isApart = limits.Columns.All(column => Math.Abs(column.Index - value.Index) > 1);
        var guess = Candidate.Of(value, limits).If(pairing.Pairs.Count == 0, Clue.EvenLimits);
        return guess.If(isApart, Clue.NotNext).AsIntervals(options).Take(2);
    }

    private Column[] ReadingsLike(Column value)
    {
        var alike = numbered[value.Heading.WithoutCounter]
            .Where(column => value.Heading.IsNumberedLike(column.Heading));
        if (!alike.Any())
            alike = free.Near(value)
                .Where(column => pairing.IsSpare(column) && column.MayBeValues && Relations.Resemble(value, column));
        return [.. alike.Append(value).OrderBy(column => column.Index)];
    }

    private IEnumerable<Candidate> WithPartner(Column value, Column column)
    {
        var term = new Term(column);
        var isValue = column.Heading is { Role: Role.Value, IsExact: true };
        var mayBeUncertainty = column is { HoldsSizes: true, Heading.IsCircumstance: false } && !isValue;
        var (left, right) = column.Index > value.Index ? (value, column) : (column, value);
        if (!mayBeUncertainty || PlainLayout.AreNoPair(left, right) || evidence.IsTimeOrCount(value, term))
            return [];
        var single = WeighNumbers(Candidate.Of(value, term), fit.StatedScale(value, term));
        if (column.Index != value.Index + 1)
            return [single.With(Clue.NotNext)];
        return
            pairing.NeighboursOf(single).FirstOrDefault() is { } next && single.Adding(next) is [var added, var sides]
            ? [added, single, sides]
            : [single];
    }

    // Uncertainties may be 1, 2 and 3 as well, but then they come in no order and explain the scatter.
    private static bool NumbersGroups(Column column, Scatter scatter)
    {
        if (column is not { IsCode: true, Repeats: true, Numbers.Length: >= MinRowsInGroups })
            return false;
        var entries = column.Numbers.Distinct().Count();
        var runs = 1 + column.Numbers.Zip(column.Numbers.Skip(1)).Count(pair => pair.First != pair.Second);
        return runs == entries || (entries > 2 && scatter.IsWiderThan(Scatter.Good));
    }

    private Candidate WeighNumbers(Candidate guess, Scale scale)
    {
        var (value, term) = (guess.Value, guess.Terms[0]);
        var scatter = fit.Of(value, term, scale);
        var isLarge = Typical.Of(scale.Sizes(value, term)) > LargePart * value.Size;
        var areAlike = Relations.Resemble(value, term.Plus) || (isLarge && value.Heading.IsNumberedLike(term.Heading));
        return guess
            .If(areAlike && value.Numbers.Length > 1, Clue.Alike)
            .If(term.Heading.IsCircumstance, Clue.OtherQuantity)
            .If(NumbersGroups(term.Plus, scatter), Clue.GroupNumbers)
            .If(scatter.IsTiny, Clue.TinyScatter)
            .If(scatter.IsHuge, Clue.HugeScatter)
            .If(isLarge, Clue.Large)
            .If(isLarge && scatter.Misfit > MisfitOfLarge, Clue.LargeAndUnfit)
            .If(Math.Abs(term.Plus.Decimals - value.Decimals) > 1, Clue.OtherDecimals)
            .With(Clue.Misfit.Times(scatter));
    }
}
