using System.Text.Json.Nodes;
using CommonMean.Application;
using CommonMean.Application.Files;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Report;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace CommonMean.Api.OpenApi;

/// <summary>Describes the body of a route. Routes read their bodies themselves, so the framework cannot.</summary>
internal sealed record BodyDescription(Action<OpenApiOperation, OperationFilterContext> Describe);

internal sealed class RequestBodyFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        foreach (var description in context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<BodyDescription>())
            description.Describe(operation, context);
    }
}

/// <summary>The kinds of body, each with an example from the paper that works unedited.</summary>
internal static class BodyDescriptions
{
    private const string Bytes = "application/octet-stream";

    private static readonly (double Value, double Uncertainty)[] OortA =
    [
        (15.0, 0.8),
        (14.4, 1.2),
        (11.3, 1.1),
        (14.8, 0.8),
        (14.5, 1.5),
    ];
    private static readonly (double Value, double Uncertainty)[] OortB =
    [
        (-10, 1.2),
        (-12, 2.8),
        (-13.9, 0.9),
        (-12.4, 0.6),
        (-12, 3),
    ];

    public static RouteHandlerBuilder TakesSet<TRequest>(
        this RouteHandlerBuilder route,
        params string[] otherAnswers
    ) =>
        route.WithMetadata(
            new BodyDescription(
                (operation, context) =>
                {
                    var json = new OpenApiMediaType
                    {
                        Schema = context.SchemaOf<TRequest>(),
                        Example = Set("A", OortA),
                    };
                    operation.RequestBody = Body("One measurement set.", new() { [MediaTypes.Json] = json });
                    AlsoAnswers(operation, otherAnswers);
                }
            )
        );

    public static RouteHandlerBuilder TakesBatch(this RouteHandlerBuilder route) =>
        route.WithMetadata(
            new BodyDescription(
                (operation, context) =>
                {
                    operation.RequestBody = Body(
                        "The sets, each with its own options.",
                        new()
                        {
                            [MediaTypes.Json] = new()
                            {
                                Schema = context.SchemaOf<AnalysisRequest[]>(),
                                Example = new JsonArray(Set("A", OortA), Set("B", OortB)),
                            },
                            [MediaTypes.Ndjson] = new()
                            {
                                Schema = Text(),
                                Example = $"{Set("A", OortA).ToJsonString()}\n{Set("B", OortB).ToJsonString()}\n",
                            },
                        }
                    );
                    AlsoAnswers(operation, MediaTypes.Ndjson, MediaTypes.Csv);
                }
            )
        );

    public static RouteHandlerBuilder TakesTable(this RouteHandlerBuilder route, params string[] otherAnswers) =>
        route
            .WithMetadata(
                new BodyDescription(
                    (operation, context) =>
                    {
                        var file = new OpenApiSchema
                        {
                            Type = JsonSchemaType.String,
                            Format = "binary",
                            Description = "A spreadsheet, or a table in text, LaTeX or HTML.",
                        };
                        var form = new OpenApiSchema
                        {
                            Type = JsonSchemaType.Object,
                            Properties = new Dictionary<string, IOpenApiSchema> { ["file"] = file },
                            Required = new HashSet<string> { "file" },
                        };
                        operation.RequestBody = Body(
                            "The file.",
                            new()
                            {
                                ["multipart/form-data"] = new()
                                {
                                    Schema = form,
                                    Encoding = new Dictionary<string, OpenApiEncoding>
                                    {
                                        ["file"] = new() { ContentType = Bytes },
                                    },
                                },
                                [Bytes] = new() { Schema = file },
                                [MediaTypes.Csv] = new()
                                {
                                    Schema = Text(),
                                    Example = string.Concat(
                                        OortA
                                            .Select(m => Invariant($"{m.Value},{m.Uncertainty}\n"))
                                            .Prepend("value,uncertainty\n")
                                    ),
                                },
                            }
                        );

                        AlsoAnswers(operation, otherAnswers);
                    }
                )
            )
            .TakesQuery<TableQuery>();

    public static RouteHandlerBuilder TakesQuery<TQuery>(this RouteHandlerBuilder route, params string[] except) =>
        route.WithMetadata(
            new BodyDescription(
                (operation, context) =>
                {
                    // The query's schema is built apart, so that only its members reach the document.
                    var scratch = new SchemaRepository();
                    context.SchemaGenerator.GenerateSchema(typeof(TQuery), scratch);
                    operation.Parameters =
                    [
                        .. scratch
                            .Schemas[typeof(TQuery).Name]
                            .Properties!.Where(member => !except.Contains(member.Key))
                            .Select(member => new OpenApiParameter
                            {
                                Name = member.Key,
                                In = ParameterLocation.Query,
                                Description = member.Value.Description,
                                Schema = member.Value,
                                Explode = member.Value.Items is null,
                            }),
                    ];
                }
            )
        );

    public static RouteHandlerBuilder TakesReport(this RouteHandlerBuilder route) =>
        route.WithMetadata(
            new BodyDescription(
                (operation, context) =>
                {
                    var example = new JsonObject
                    {
                        ["sets"] = new JsonArray(Set("A", OortA)),
                        ["equivalence"] = new JsonObject(),
                    };
                    var json = new OpenApiMediaType { Schema = context.SchemaOf<ReportRequest>(), Example = example };
                    operation.RequestBody = Body(
                        "The sets, and the sections wanted.",
                        new() { [MediaTypes.Json] = json }
                    );
                    AlsoAnswers(operation, MediaTypes.Latex);
                }
            )
        );

    public static IOpenApiSchema SchemaOf<T>(this OperationFilterContext context) =>
        context.SchemaGenerator.GenerateSchema(typeof(T), context.SchemaRepository);

    private static OpenApiSchema Text() => new() { Type = JsonSchemaType.String };

    private static OpenApiRequestBody Body(string description, Dictionary<string, OpenApiMediaType> content) =>
        new()
        {
            Description = description,
            Required = true,
            Content = content,
        };

    private static void AlsoAnswers(OpenApiOperation operation, params string[] mediaTypes)
    {
        foreach (var mediaType in mediaTypes)
            operation.Responses!["200"].Content![mediaType] = new OpenApiMediaType { Schema = Text() };
    }

    private static JsonObject Set(string constant, (double Value, double Uncertainty)[] measurements) =>
        new()
        {
            ["name"] = $"Oort constant {constant}",
            ["unit"] = "km/s/kpc",
            ["measurements"] = new JsonArray([
                .. measurements.Select(
                    (m, i) =>
                        new JsonObject
                        {
                            ["label"] = $"{(char)('A' + i)}",
                            ["value"] = m.Value,
                            ["uncertainty"] = m.Uncertainty,
                        }
                ),
            ]),
        };
}
