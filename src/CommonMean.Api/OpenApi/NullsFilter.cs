using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace CommonMean.Api.OpenApi;

/// <summary>Lets every optional member of a request be null, since the reader takes null for absent.</summary>
internal sealed class NullsFilter : IDocumentFilter
{
    private const string RequestSuffix = "Request";

    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        var schemas = swaggerDoc.Components!.Schemas!;
        var requests = schemas.Where(entry => entry.Key.EndsWith(RequestSuffix, StringComparison.Ordinal));
        foreach (var request in requests.Select(entry => entry.Value))
        {
            var optional = request.Properties!.Where(member => request.Required?.Contains(member.Key) != true);
            foreach (var member in optional)
                AllowNull((OpenApiSchema)member.Value, schemas);
        }
    }

    // In OpenAPI 3.0, null must also pass the enum, and the schema that is referred to.
    private static void AllowNull(OpenApiSchema schema, IDictionary<string, IOpenApiSchema> schemas)
    {
        if (schema.AllOf is [OpenApiSchemaReference reference])
        {
            AllowNull((OpenApiSchema)schemas[reference.Reference.Id!], schemas);
            schema.Type = JsonSchemaType.Object;
        }

        schema.Type |= JsonSchemaType.Null;
        if (schema.Enum is { Count: > 0 } names)
            names.Add(JsonNullSentinel.JsonNull);
    }
}
