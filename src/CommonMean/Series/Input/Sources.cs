namespace CommonMean.Series.Input;

/// <summary>The sources that have an included measurement, numbered in order of first appearance.</summary>
internal sealed class Sources
{
    private readonly int[] labelNumbers;
    private readonly int[] sourceOfLabel;

    public Sources(SeriesColumns columns)
    {
        labelNumbers = columns.Labels.Numbers;
        sourceOfLabel = [.. columns.Labels.Texts.Select(_ => -1)];
        for (var index = 0; index < columns.Count; index++)
        {
            if (!columns.IsIncluded(index))
                continue;
            ref var source = ref sourceOfLabel[labelNumbers[index]];
            if (source < 0)
            {
                source = Labels.Count;
                Labels.Add(columns.Labels[index]);
                Counts.Add(0);
            }

            Counts[source]++;
        }
    }

    public List<string> Labels { get; } = [];

    /// <summary>The included measurements of each.</summary>
    public List<int> Counts { get; } = [];

    public int Count => Labels.Count;

    /// <summary>The source of a measurement, or −1 if all of its source are excluded.</summary>
    public int Of(int index) => sourceOfLabel[labelNumbers[index]];

    public string Quoted(IEnumerable<int> sources) => Wordings.Quoted(sources.Select(source => Labels[source]));
}
