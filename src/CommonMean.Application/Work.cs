namespace CommonMean.Application;

/// <summary>How long a call may compute. Past its limit it throws <see cref="WorkLimitException"/>.</summary>
internal readonly record struct Work(TimeSpan Limit, CancellationToken Cancellation)
{
    /// <summary>The time that a simulation may plan for. It skips the methods that would not fit.</summary>
    public TimeSpan Budget { get; init; } = TimeSpan.MaxValue;

    public bool IsLimited => Limit < TimeSpan.MaxValue;

    public static Work Unlimited(CancellationToken cancellation) => new(TimeSpan.MaxValue, cancellation);

    /// <summary>What each of several sets gets, if all must end within one call.</summary>
    public Work SharedBy(int sets) => this with { Limit = ShareOf(Limit, sets), Budget = ShareOf(Budget, sets) };

    private static TimeSpan ShareOf(TimeSpan time, int sets) => time == TimeSpan.MaxValue ? time : time / sets;
}
