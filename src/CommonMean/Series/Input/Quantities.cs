using System.Runtime.InteropServices;

namespace CommonMean.Series.Input;

/// <summary>
/// The quantities that have an included measurement, numbered in order of first appearance. Each has the first of
/// its spellings as its name.
/// </summary>
internal sealed class Quantities
{
    private const int None = -1;

    private readonly NumberedTexts spellings;
    private readonly int[] quantityOfSpelling;
    private readonly List<(int Spelling, QuantityKind Kind, double Position)> found;

    public Quantities(SeriesColumns columns)
    {
        spellings = columns.Quantities;
        var count = spellings.Texts.Count;
        quantityOfSpelling = [.. Enumerable.Repeat(None, count)];
        found = new(count);

        var known = new Dictionary<QuantityKey, int>(count);
        for (var index = 0; index < columns.Count; index++)
        {
            var spelling = spellings.Numbers[index];
            if (quantityOfSpelling[spelling] == None && columns.IsIncluded(index))
                quantityOfSpelling[spelling] = FindOrAdd(spelling, known);
        }

        // An excluded measurement may have a spelling of its own.
        for (var spelling = 0; spelling < count; spelling++)
        {
            if (quantityOfSpelling[spelling] == None)
                quantityOfSpelling[spelling] = known.GetValueOrDefault(QuantityKey.Of(spellings.Texts[spelling]), None);
        }
    }

    public int Count => found.Count;

    public QuantityKind Kind { get; private set; }

    /// <summary>The quantity of a measurement, or −1 if all of its quantity are excluded.</summary>
    public int Of(int index) => quantityOfSpelling[spellings.Numbers[index]];

    public string NameOf(int quantity) => spellings.Texts[found[quantity].Spelling];

    public QuantityKind KindOf(int quantity) => found[quantity].Kind;

    /// <inheritdoc cref="SeriesQuantity.Position"/>
    public double PositionOf(int quantity) => Kind == QuantityKind.Name ? quantity + 1 : found[quantity].Position;

    private int FindOrAdd(int spelling, Dictionary<QuantityKey, int> known)
    {
        var key = QuantityKey.Of(spellings.Texts[spelling]);
        ref var quantity = ref CollectionsMarshal.GetValueRefOrAddDefault(known, key, out var isKnown);
        if (isKnown)
            return quantity;
        quantity = Count;
        Kind = Count == 0 || Kind == key.Kind ? key.Kind : QuantityKind.Name;
        found.Add((spelling, key.Kind, key.Position));
        return quantity;
    }
}
