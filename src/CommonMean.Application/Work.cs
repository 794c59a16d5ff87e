namespace CommonMean.Application;

/// <summary>How long a call may compute. Past its limit it throws <see cref="WorkLimitException"/>.</summary>
internal readonly record struct Work(TimeSpan Limit, CancellationToken Cancellation)
{
    public bool IsLimited => Limit < TimeSpan.MaxValue;

    public static Work Unlimited(CancellationToken cancellation) => new(TimeSpan.MaxValue, cancellation);
}
