namespace CommonMean.Tables;

/// <summary>A number of bytes that several threads share.</summary>
internal sealed class Allowance(long bytes)
{
    private readonly Lock gate = new();
    private long left = bytes;

    public bool TryTake(long count)
    {
        lock (gate)
        {
            if (count > left)
                return false;
            left -= count;
            return true;
        }
    }

    public void GiveBack(long count)
    {
        lock (gate)
            left += count;
    }
}
