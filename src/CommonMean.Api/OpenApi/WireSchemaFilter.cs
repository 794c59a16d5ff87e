using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace CommonMean.Api.OpenApi;

/// <summary>Makes schemas say what the service does: that an answer holds no null and may grow.</summary>
internal sealed class WireSchemaFilter : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is not OpenApiSchema concrete)
            return;
        if (concrete.Properties is not { Count: > 0 } properties)
            return;
        foreach (var property in properties.Values.OfType<OpenApiSchema>())
        {
            property.Type &= ~JsonSchemaType.Null;
            property.ReadOnly = false;
        }

        if (context.Type.GetConstructor(Type.EmptyTypes) is not null)
        {
            // Swashbuckle requires every number and flag, though in a request each has a default.
            var marked = context.Type.GetProperties().Where(member => member.IsDefined(typeof(RequiredAttribute)));
            concrete.Required = new SortedSet<string>(marked.Select(NameOf));
            return;
        }

        // Answers are records. Later versions may add members to them, and their plain numbers and flags are always
        // present.
        concrete.AdditionalPropertiesAllowed = true;
        foreach (var member in context.Type.GetProperties().Where(member => member.PropertyType.IsPrimitive))
            (concrete.Required ??= new SortedSet<string>()).Add(NameOf(member));
    }

    private static string NameOf(PropertyInfo member) => JsonNamingPolicy.CamelCase.ConvertName(member.Name);
}
