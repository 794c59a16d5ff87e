using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using CommonMean.Application;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;
using FluentValidation;
using FluentValidation.Validators;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace CommonMean.Api.OpenApi;

/// <summary>
/// Copies choices and ranges from the validators, and defaults from a new request, so that each is stated once.
/// </summary>
internal sealed class RequestRulesFilter(IServiceProvider services, ReportSections sections) : ISchemaFilter
{
    // Client generators read a bound as a decimal, which cannot hold 1e300.
    private const double MaxBound = 1e15;

    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema.Properties is not { Count: > 0 } properties || context.Type.GetConstructor(Type.EmptyTypes) is null)
            return;

        var blank = Activator.CreateInstance(context.Type)!;
        foreach (var property in context.Type.GetProperties())
        {
            var usual = blank is SetOptionsRequest options ? options.DefaultOf(property) : property.GetValue(blank);
            var name = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
            if (usual is not null && properties.TryGetValue(name, out var found) && found is OpenApiSchema member)
                StateDefault(member, JsonSerializer.SerializeToNode(usual, WireJson.Options)!, context.Type);
        }

        foreach (var rule in RulesOf(context.Type))
        {
            if (!properties.TryGetValue(rule.PropertyName ?? "", out var found) || found is not OpenApiSchema member)
                continue;
            foreach (var component in rule.Components)
                Describe(member, component.Validator);
        }
    }

    // Generated clients send every stated default. In a report's section it would override the set's own option.
    private void StateDefault(OpenApiSchema member, JsonNode usual, Type request)
    {
        if (sections.Questions.Any(question => question.OptionsType == request))
            member.Description += $" The default is {usual.ToJsonString()}.";
        else
            member.Default = usual;
    }

    private static void Describe(OpenApiSchema member, IPropertyValidator check)
    {
        switch (check)
        {
            // Some generators send a list of enums as numbers, so a list's names go in its description.
            case IChoiceValidator choices when member.Items is not null:
                member.Description += $" The ids are {string.Join(", ", choices.Names)}.";
                break;
            case IChoiceValidator choices:
                member.Enum = [.. choices.Names.Select(name => (JsonNode)name)];
                break;
            case IBetweenValidator range when Convert.ToDouble(range.To, CultureInfo.InvariantCulture) <= MaxBound:
                member.Minimum = Invariant($"{range.From}");
                member.Maximum = Invariant($"{range.To}");
                break;
        }
    }

    private IEnumerable<IValidationRule> RulesOf(Type? request)
    {
        if (request is null)
            return [];
        var validator = services.GetService(typeof(IValidator<>).MakeGenericType(request)) as IValidator;
        return RulesOf(request.BaseType).Concat(validator?.CreateDescriptor().Rules ?? []);
    }
}
