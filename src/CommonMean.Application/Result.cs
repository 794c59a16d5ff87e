using System.Diagnostics.CodeAnalysis;

namespace CommonMean.Application;

/// <summary>An answer, or the faults that prevented one. The caller words their places.</summary>
internal readonly record struct Result<T>(T? Value, IReadOnlyList<Fault> Faults)
    where T : class
{
    [MemberNotNullWhen(true, nameof(Value))]
    public bool Succeeded => Value is not null;

    public Result<TOther> Select<TOther>(Func<T, TOther> convert)
        where TOther : class => new(Succeeded ? convert(Value) : null, Faults);
}
