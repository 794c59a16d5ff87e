using CommonMean.Tables.Blocks;

namespace CommonMean.Tables.Audits;

/// <summary>Adjacent measurements of a block that have been stored. Those that are included went into the mean.</summary>
/// <param name="Block">Their block.</param>
/// <param name="Start">The first of them.</param>
/// <param name="End">The row after the last.</param>
/// <param name="Part">The number of gaps and headers above them.</param>
internal readonly record struct AuditedRows(MeasuredBlock Block, int Start, int End, int Part);

/// <summary>What the checks have found in a block, and still have to do in the order of the file.</summary>
internal sealed class BlockAudit
{
    private readonly List<(bool[] Marks, Action<int> Take)> findings = [];
    private readonly List<Action<AuditedRows>> followers = [];

    /// <summary>Has each marked row taken, if it goes into the mean.</summary>
    public void ForMarked(bool[]? marks, Action<int> take)
    {
        if (marks is not null)
            findings.Add((marks, take));
    }

    /// <summary>Has all the rows that are stored shown to the follower.</summary>
    public void ForAll(Action<AuditedRows> follower) => followers.Add(follower);

    public void See(AuditedRows rows)
    {
        foreach (var follower in followers)
            follower(rows);
        for (var row = rows.Start; row < rows.End && findings.Count > 0; row++)
        {
            if (rows.Block.Included[row])
                Take(row);
        }
    }

    private void Take(int row)
    {
        foreach (var (marks, take) in findings)
        {
            if (marks[row])
                take(row);
        }
    }
}
