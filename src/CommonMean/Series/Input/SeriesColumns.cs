using System.Runtime.InteropServices;

namespace CommonMean.Series.Input;

/// <summary>A column of texts that repeat.</summary>
/// <param name="Numbers">For each row, the position of its text.</param>
/// <param name="Texts">The different texts.</param>
internal sealed record NumberedTexts(int[] Numbers, IReadOnlyList<string> Texts)
{
    public string this[int row] => Texts[Numbers[row]];

    public static NumberedTexts Of(ReadOnlySpan<string?> column)
    {
        var numbers = new int[column.Length];
        Dictionary<string, int> known = [];
        List<string> texts = [];
        for (var row = 0; row < column.Length; row++)
        {
            var text = column[row] ?? "";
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

    /// <summary>Null if all are included and symmetric, and none has degrees of freedom.</summary>
    public IReadOnlyList<Measurement>? Whole { get; init; }

    public int Count => Values.Length;

    public static SeriesColumns Of(Measurement[] all) =>
        new(
            NumberedTexts.Of(Array.ConvertAll(all, one => one.Quantity)),
            NumberedTexts.Of(Array.ConvertAll(all, one => one.Label)),
            Array.ConvertAll(all, one => one.Value),
            Array.ConvertAll(all, one => one.HasUncertainty ? one.Uncertainty : 0)
        )
        {
            WrittenValues = index => all[index].ExactValue,
            Whole = all,
        };

    public bool IsIncluded(int index) => Whole is null || Whole[index].Included;

    public ExactNumber ExactValue(int index) => WrittenValues?.Invoke(index) ?? Values[index];
}
