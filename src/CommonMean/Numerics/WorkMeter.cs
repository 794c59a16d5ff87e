namespace CommonMean.Numerics;

/// <summary>
/// Counts work in nominal nanoseconds, and stops it when the limit is passed or the caller cancels. A method pays its
/// expected time first, and its loops then draw on that. No clock is read, so every machine stops at the same place.
/// </summary>
internal sealed class WorkMeter(TimeSpan limit, CancellationToken cancellation)
{
    private readonly double limit = limit.TotalNanoseconds;
    private double credit;

    /// <summary>All that was expected, and all that went beyond it.</summary>
    public double Spent { get; private set; }

    public CancellationToken Cancellation => cancellation;

    public void Expect(double nanoseconds)
    {
        credit = nanoseconds;
        Charge(nanoseconds);
    }

    public void Count(double nanoseconds)
    {
        var covered = Math.Min(credit, nanoseconds);
        credit -= covered;
        Charge(nanoseconds - covered);
    }

    private void Charge(double nanoseconds)
    {
        cancellation.ThrowIfCancellationRequested();
        Spent += nanoseconds;
        if (Spent > limit)
            throw new WorkLimitException();
    }
}
