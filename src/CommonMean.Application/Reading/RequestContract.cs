using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace CommonMean.Application.Reading;

/// <summary>The members that each type of request has, and the limits on their sizes.</summary>
/// <param name="Limits">The service's limits.</param>
/// <param name="Types">Gives the members, which need not all be properties.</param>
internal sealed record RequestContract(InputLimits Limits, JsonSerializerOptions Types)
{
    public JsonTypeInfo Of(Type type) => Types.GetTypeInfo(type);
}
