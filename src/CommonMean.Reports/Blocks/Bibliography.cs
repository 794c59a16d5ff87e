namespace CommonMean.Reports.Blocks;

/// <summary>The references of a report, numbered in order of first mention.</summary>
internal sealed class Bibliography
{
    private readonly List<string> cited = [];

    public IReadOnlyList<string> Entries => cited;

    /// <summary>The mark, such as [2], of a method's publication.</summary>
    public string Cite(string methodId)
    {
        var citation = MethodCatalogue.Get(methodId).Citation;
        if (!cited.Contains(citation))
            cited.Add(citation);
        return Invariant($"[{cited.IndexOf(citation) + 1}]");
    }
}
