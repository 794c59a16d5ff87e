namespace CommonMean;

/// <summary>A result, or the faults in the input that prevented one.</summary>
/// <typeparam name="T">The type of the result.</typeparam>
public readonly struct Outcome<T>
    where T : class
{
    private readonly T? value;
    private readonly Fault[]? faults;

    internal Outcome(T value) => this.value = value;

    internal Outcome(params Fault[] faults) => this.faults = faults;

    /// <summary>Whether there is a <see cref="Value"/>.</summary>
    public bool Succeeded => value is not null;

    /// <summary>The result.</summary>
    /// <exception cref="InvalidOperationException">There is none; the message lists the faults.</exception>
    public T Value =>
        value ?? throw new InvalidOperationException(string.Join(" ", Faults.Select(f => $"{f.Path}: {f.Message}")));

    /// <summary>What to change in the input. Empty on success.</summary>
    public IReadOnlyList<Fault> Faults => faults ?? [];

    /// <summary>The same faults, as the outcome of something else.</summary>
    internal Outcome<TOther> As<TOther>()
        where TOther : class => new(faults ?? []);
}
