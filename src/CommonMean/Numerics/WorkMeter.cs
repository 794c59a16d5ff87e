namespace CommonMean.Numerics;

/// <summary>
/// Counts work in nominal nanoseconds, and stops it when the limit is passed or the caller cancels. A method pays its
/// expected time first, and its loops then draw on that. No clock is read, so every machine stops at the same place.
/// </summary>
internal sealed class WorkMeter(TimeSpan limit, CancellationToken cancellation)
{
    // With room for a slower machine, this keeps one method or one comparison within ten seconds.
    private const double MaxReserved = 8e9;

    private readonly double limit = limit.TotalNanoseconds;
    private double credit;
    private double reserved;

    /// <summary>All that was expected, and all that went beyond it.</summary>
    public double Spent { get; private set; }

    public CancellationToken Cancellation => cancellation;

    public Cores Cores => new(cancellation);

    public static bool IsAffordable(double nanoseconds) => !(nanoseconds > MaxReserved);

    /// <exception cref="TooCostlyException">So much work could not be reserved.</exception>
    public static void Afford(double nanoseconds)
    {
        if (!IsAffordable(nanoseconds))
            throw new TooCostlyException();
    }

    public void Expect(double nanoseconds)
    {
        credit = nanoseconds;
        reserved = 0;
        Charge(nanoseconds);
    }

    public void Count(double nanoseconds)
    {
        var covered = Math.Min(credit, nanoseconds);
        credit -= covered;
        Charge(nanoseconds - covered);
    }

    /// <summary>Counts a large piece of work before it starts, so that too large a one never does.</summary>
    /// <exception cref="TooCostlyException">The pieces since <see cref="Expect"/> add up to too much.</exception>
    public void Reserve(double nanoseconds)
    {
        reserved += nanoseconds;
        Afford(reserved);
        Count(nanoseconds);
    }

    private void Charge(double nanoseconds)
    {
        cancellation.ThrowIfCancellationRequested();
        Spent += nanoseconds;
        if (Spent > limit)
            throw new WorkLimitException();
    }
}

/// <summary>A method would need more time or memory than any request may have.</summary>
internal sealed class TooCostlyException()
    : Exception(
        "Would take too long on this set. Send fewer measurements, or lower replicates if the method draws any."
    );
