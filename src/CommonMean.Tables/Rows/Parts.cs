using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Rows;

/// <summary>Counts the parts of a file between its boundaries, and names them where each is a set of its own.</summary>
internal sealed class Parts(TableOptions options, bool gapsDivide)
{
    private const int MaxNameLength = 100;

    private readonly HashSet<string> titles = [];
    private int tables;

    /// <summary>How many boundaries have been passed.</summary>
    public int Passed { get; private set; }

    /// <summary>The name of the current table, or null if tables are not told apart.</summary>
    public string? Name { get; private set; }

    public void Begin(string? title)
    {
        if (options.Blocks != BlockUse.Separate)
            return;
        title = title?.Trim('#', ' ', ':');
        var isUsable =
            title is { Length: > 0 and <= MaxNameLength } && titles.Count < options.Limits.Groups && titles.Add(title);
        tables++;
        Name =
            isUsable && !title!.StartsWith("Table ", StringComparison.Ordinal) ? title : Invariant($"Table {tables}");
    }

    /// <summary>Gives the current table, which has no rows yet, a better title.</summary>
    public void Rename(string title)
    {
        tables = Math.Max(tables - 1, 0);
        Begin(title);
    }

    public void Pass(Row boundary)
    {
        Passed++;
        if (boundary.Boundary != Boundary.Gap || gapsDivide)
            Begin(boundary.Title);
    }
}
