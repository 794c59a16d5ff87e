using CommonMean.Application;
using CommonMean.Application.Files;
using CommonMean.Application.Questions;
using CommonMean.Application.Report;
using CommonMean.Reports.Registry;
using CommonMean.Reports.Views;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace CommonMean.Api.OpenApi;

/// <summary>Describes a part of a route. Routes read their requests themselves, so the framework cannot.</summary>
internal sealed record RouteDescription(Action<OpenApiOperation, OperationFilterContext> Describe);

internal sealed class RouteDescriptionFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        foreach (var part in context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<RouteDescription>())
            part.Describe(operation, context);
    }
}

/// <summary>The kinds of body, query and answer.</summary>
internal static class RouteDescriptions
{
    private const string Bytes = "application/octet-stream";

    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string id, string tag, string summary) =>
        route.WithName(id).WithTags(tag).WithSummary(summary);

    public static RouteHandlerBuilder TakesSet(this RouteHandlerBuilder route, Question question) =>
        route.Takes("One measurement set.", context => new()
            {
                [MediaTypes.Json] = new()
                {
                    Schema = context.SchemaOf(question.RequestType),
                    Example = ExamplesOf(question).Set(),
                },
            });

    public static RouteHandlerBuilder TakesBatch(this RouteHandlerBuilder route, Question question) =>
        route.Takes("The sets, each with its own options.", context => new()
            {
                [MediaTypes.Json] = new()
                {
                    Schema = context.SchemaOf(question.RequestType.MakeArrayType()),
                    Example = ExamplesOf(question).Batch(),
                },
                [MediaTypes.Ndjson] = new() { Schema = Text(), Example = ExamplesOf(question).Lines() },
            });

    public static RouteHandlerBuilder TakesTable(this RouteHandlerBuilder route, Question question)
    {
        var names = TableParameterNames.Beside(question.OptionsType);
        return route
            .Takes("The file.", _ => FileBodies(ExamplesOf(question)))
            .TakesQuery(typeof(TableQuery), names.OfTable)
            .TakesQuery(question.OptionsType, names.OfOption);
    }

    public static RouteHandlerBuilder TakesReport(this RouteHandlerBuilder route) =>
        route.Takes("The sets, and the sections wanted.", context => new()
            {
                [MediaTypes.Json] = new()
                {
                    Schema = context.SchemaOf(typeof(ReportRequest)),
                    Example = Examples.Report(),
                },
            });

    public static RouteHandlerBuilder TakesQuery<TQuery>(this RouteHandlerBuilder route, params string[] except) =>
        route.TakesQuery(typeof(TQuery), member => except.Contains(member) ? null : member);

    public static RouteHandlerBuilder AnswersJsonOrCsv(
        this RouteHandlerBuilder route,
        View view,
        Type answer,
        params string[] others
    ) =>
        route
            .Produces(StatusCodes.Status200OK, answer)
            .TakesQuery(view.NewCsvQuery().GetType(), member => member)
            .WithMetadata(Answers([.. others, MediaTypes.Csv], Text))
            .WithMetadata(Answers([MediaTypes.Parquet], Binary));

    /// <summary>A generated client would try to read a plain string as JSON.</summary>
    public static RouteHandlerBuilder AnswersFile(this RouteHandlerBuilder route, params string[] mediaTypes) =>
        route.Produces<string>(contentType: mediaTypes[0]).WithMetadata(Answers(mediaTypes, Binary));

    public static IOpenApiSchema SchemaOf(this OperationFilterContext context, Type type) =>
        context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository);

    private static Examples ExamplesOf(Question question) => new(QuestionViews.Of(question).Manual.Sample);

    private static OpenApiSchema Text() => new() { Type = JsonSchemaType.String };

    private static OpenApiSchema Binary() => new() { Type = JsonSchemaType.String, Format = "binary" };

    private static RouteDescription Answers(string[] mediaTypes, Func<OpenApiSchema> schema) =>
        new(
            (operation, _) =>
            {
                foreach (var mediaType in mediaTypes)
                    operation.Responses!["200"].Content![mediaType] = new OpenApiMediaType { Schema = schema() };
            }
        );

    private static RouteHandlerBuilder Takes(
        this RouteHandlerBuilder route,
        string description,
        Func<OperationFilterContext, Dictionary<string, OpenApiMediaType>> content
    ) =>
        route.WithMetadata(
            new RouteDescription(
                (operation, context) =>
                    operation.RequestBody = new OpenApiRequestBody
                    {
                        Description = description,
                        Required = true,
                        Content = content(context),
                    }
            )
        );

    private static RouteHandlerBuilder TakesQuery(
        this RouteHandlerBuilder route,
        Type query,
        Func<string, string?> nameOf
    ) =>
        route.WithMetadata(
            new RouteDescription(
                (operation, context) =>
                    operation.Parameters = [.. operation.Parameters ?? [], .. ParametersOf(query, nameOf, context)]
            )
        );

    private static IEnumerable<OpenApiParameter> ParametersOf(
        Type query,
        Func<string, string?> nameOf,
        OperationFilterContext context
    )
    {
        // The query's schema is built apart, so that only its members reach the document.
        var scratch = new SchemaRepository();
        context.SchemaGenerator.GenerateSchema(query, scratch);
        foreach (var (member, schema) in scratch.Schemas[SchemaNames.Of(query)].Properties!)
        {
            if (nameOf(member) is not { } name)
                continue;
            yield return new OpenApiParameter
            {
                Name = name,
                In = ParameterLocation.Query,
                Description = schema.Description,
                Schema = schema,
                Explode = schema.Items is null,
            };
        }
    }

    private static Dictionary<string, OpenApiMediaType> FileBodies(Examples examples)
    {
        var file = Binary();
        file.Description = "A spreadsheet, a Parquet file, or a table in text, LaTeX or HTML.";
        var form = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema> { ["file"] = file },
            Required = new HashSet<string> { "file" },
        };
        return new()
        {
            ["multipart/form-data"] = new()
            {
                Schema = form,
                Encoding = new Dictionary<string, OpenApiEncoding> { ["file"] = new() { ContentType = Bytes } },
            },
            [Bytes] = new() { Schema = file },
            [MediaTypes.Csv] = new() { Schema = Text(), Example = examples.Csv() },
        };
    }
}
