namespace CommonMean.Application.Reading;

/// <summary>One parameter of a query, or one flag, with all its values.</summary>
internal readonly record struct GivenParameter(string Name, string[] Values);

/// <summary>An object that takes some of a query's parameters.</summary>
/// <param name="Value">The object.</param>
/// <param name="NameOf">The parameter for each of its members.</param>
internal sealed record QueryTarget(object Value, Func<string, string> NameOf)
{
    public static QueryTarget Of(object value) => new(value, member => member);
}
