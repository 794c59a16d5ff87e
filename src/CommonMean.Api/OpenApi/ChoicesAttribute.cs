using CommonMean.Api.Json;
using CommonMean.Tables;

namespace CommonMean.Api.OpenApi;

/// <summary>The names that a string member takes. Validators and the OpenAPI document read the same lists.</summary>
internal static class Choices
{
    public static readonly string[] Methods = [.. MethodCatalogue.All.Select(method => method.Id)];
    public static readonly string[] References = [.. EquivalenceOptions.References.Select(method => method.Id)];
    public static readonly string[] Roundings = WireJson.NamesOf<Rounding>();
    public static readonly string[] Distributions = WireJson.NamesOf<ScatterDistribution>();
    public static readonly string[] DecimalMarks = WireJson.NamesOf<DecimalMark>();
    public static readonly string[] UncertaintyScales = WireJson.NamesOf<UncertaintyScale>();
}

/// <summary>Names the list in <see cref="Choices"/> that documents a member.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ChoicesAttribute(string list) : Attribute
{
    public string[] Names => (string[])typeof(Choices).GetField(list)!.GetValue(null)!;
}
