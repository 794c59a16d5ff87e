using System.Runtime.InteropServices;

namespace CommonMean.Series.Input;

/// <summary>A column of texts that repeat.</summary>
/// <param name="Numbers">For each row, the position of its text.</param>
/// <param name="Texts">The different texts.</param>
internal sealed record NumberedTexts(int[] Numbers, IReadOnlyList<string> Texts)
{
    public string this[int row] => Texts[Numbers[row]];

    /// <summary>Spaces round a text do not count, as in a table's cell.</summary>
    public static NumberedTexts Of(ReadOnlySpan<string?> column)
    {
        var numbers = new int[column.Length];
        Dictionary<string, int> known = [];
        List<string> texts = [];
        for (var row = 0; row < column.Length; row++)
        {
            var text = column[row]?.Trim() ?? "";
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(known, text, out var isKnown);
            if (!isKnown)
            {
                number = texts.Count;
                texts.Add(text);
            }

            numbers[row] = number;
        }

        return new(numbers, texts);
    }
}

/// <summary>The measurements of a series as they were stated. Nothing is checked yet.</summary>
internal sealed record SeriesColumns(
    NumberedTexts Quantities,
    NumberedTexts Labels,
    double[] Values,
    double[] Uncertainties
)
{
    /// <summary>A value with all its digits. It is asked for only where the double is too coarse.</summary>
    public Func<int, ExactNumber>? WrittenValues { private get; init; }

    /// <summary>Null if all are symmetric, and none has degrees of freedom.</summary>
    public IReadOnlyList<Measurement>? Whole { get; private init; }

    public int Count => Values.Length;

    private bool[]? Excluded { get; init; }

    public static SeriesColumns Of(Measurement[] all) =>
        Of(
            NumberedTexts.Of(Array.ConvertAll(all, one => one.Quantity)),
            NumberedTexts.Of(Array.ConvertAll(all, one => one.Label)),
            all
        );

    /// <summary>The list may make each measurement when it is asked for. None is kept.</summary>
    public static SeriesColumns Of(NumberedTexts quantities, NumberedTexts labels, IReadOnlyList<Measurement> all)
    {
        var (values, uncertainties, excluded) = (new double[all.Count], new double[all.Count], new bool[all.Count]);
        var hasMore = false;
        foreach (var (index, one) in all.Index())
        {
            values[index] = one.Value;
            uncertainties[index] = one.HasUncertainty ? one.Uncertainty : 0;
            excluded[index] = !one.Included;
            hasMore |= one.IsAsymmetric || double.IsFinite(one.DegreesOfFreedom);
        }

        return new(quantities, labels, values, uncertainties)
        {
            WrittenValues = index => all[index].ExactValue,
            Whole = hasMore ? all : null,
            Excluded = excluded,
        };
    }

    public bool IsIncluded(int index) => Excluded is null || !Excluded[index];

    public ExactNumber ExactValue(int index) => WrittenValues?.Invoke(index) ?? Values[index];
}
