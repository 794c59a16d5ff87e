using System.Collections.Concurrent;

namespace CommonMean.Tables.Rows;

/// <summary>
/// The first few thousand labels of a table, by number. A catalogue repeats a few, so its rows need not each store
/// and rebuild their own. Several threads may use it at once.
/// </summary>
internal sealed class SharedLabels
{
    /// <summary>The number of a label that its rows must store themselves.</summary>
    public const short None = -1;

    private const int MaxCount = 4_096;
    private const int MaxLength = 100;

    private readonly ConcurrentDictionary<string, short> numbers = new();
    private readonly List<string> labels = [];

    /// <summary>Only once all rows have been stored.</summary>
    public string this[short number] => labels[number];

    public short NumberOf(string label)
    {
        if (numbers.TryGetValue(label, out var number))
            return number;
        if (labels.Count == MaxCount || label.Length > MaxLength)
            return None;
        lock (labels)
        {
            if (labels.Count == MaxCount)
                return None;
            labels.Add(label);
            return numbers[label] = (short)(labels.Count - 1);
        }
    }
}
