using CommonMean.Api.Http;
using CommonMean.Application.Questions;
using CommonMean.Application.Reading;
using CommonMean.Reports.Blocks;
using Microsoft.OpenApi;

namespace CommonMean.Api.OpenApi;

/// <summary>The OpenAPI document and Swagger UI, in every environment.</summary>
internal static class ApiDocumentation
{
    private const string KeyScheme = "apiKey";

    public static void AddApiDocumentation(this IServiceCollection services) =>
        services
            .AddEndpointsApiExplorer()
            .AddSwaggerGen(swagger =>
            {
                swagger.SwaggerDoc(
                    "v1",
                    new OpenApiInfo
                    {
                        Title = "CommonMean",
                        Version = "v1",
                        Description =
                            "Combines measurements of one quantity, x ± s, into a common mean with an honest "
                            + "uncertainty. "
                            + "The headline is Malkin's combined uncertainty σc. "
                            + "The service stores nothing, and the same request always gets the same answer. "
                            + "A member with no value is left out, and every error is an RFC 9457 problem "
                            + "document that says what to change. "
                            + $"Every answer names the release in its {StandardHeaders.Version} header.",
                    }
                );
                swagger.SupportNonNullableReferenceTypes();
                swagger.NonNullableReferenceTypesAsRequired();

                // OpenAPI 3.0 allows no description beside a bare reference.
                swagger.UseAllOfToExtendReferenceSchemas();
                swagger.CustomSchemaIds(SchemaNames.Of);
                swagger.MapType<ExactNumber>(Number);
                swagger.MapType<CorrelationRequest>(() =>
                    new OpenApiSchema { OneOf = [Number(), ListOf(ListOf(Number()))] }
                );
                swagger.IncludeXmlComments(typeof(ApiDocumentation).Assembly);
                swagger.IncludeXmlComments(typeof(EstimatorService).Assembly);
                swagger.IncludeXmlComments(typeof(SetIntake).Assembly);
                swagger.IncludeXmlComments(typeof(Block).Assembly);
                swagger.SchemaFilter<QuestionMembersFilter>();
                swagger.SchemaFilter<WireSchemaFilter>();
                swagger.SchemaFilter<RequestRulesFilter>();
                swagger.DocumentFilter<NullsFilter>();
                swagger.OperationFilter<RouteDescriptionFilter>();
                swagger.OperationFilter<ResponsesFilter>();
                swagger.AddSecurityDefinition(
                    KeyScheme,
                    new OpenApiSecurityScheme
                    {
                        Type = SecuritySchemeType.ApiKey,
                        In = ParameterLocation.Header,
                        Name = ApiKeys.Header,
                        Description = "Needed on /v1 routes only if the operator has configured keys.",
                    }
                );
                swagger.AddSecurityRequirement(document =>
                    new() { [new OpenApiSecuritySchemeReference(KeyScheme, document)] = [] }
                );
                swagger.AddSecurityRequirement(_ => []);
            });

    // Swashbuckle's middleware would otherwise build its generator for every request.
    public static void UseApiDocumentation(this IApplicationBuilder app) =>
        app.UseWhen(http => http.Request.Path.StartsWithSegments("/swagger"), UseSwaggerAndItsPage);

    private static void UseSwaggerAndItsPage(IApplicationBuilder app)
    {
        // The server is a path alone, so the document holds behind any host and scheme.
        app.UseSwagger(swagger =>
            swagger.PreSerializeFilters.Add(
                (document, request) =>
                    document.Servers = request.PathBase.HasValue ? [new OpenApiServer { Url = request.PathBase }] : []
            )
        );
        app.UseSwaggerUI(ui =>
        {
            ui.SwaggerEndpoint("v1/swagger.json", "CommonMean v1");
            ui.InjectStylesheet("../page/swagger.css");
            ui.InjectJavascript("../page/swagger.js");
            ui.ConfigObject.Plugins = ["plainLines"];
            ui.DocumentTitle = "CommonMean API";
        });
    }

    private static OpenApiSchema Number() => new() { Type = JsonSchemaType.Number, Format = "double" };

    private static OpenApiSchema ListOf(OpenApiSchema item) => new() { Type = JsonSchemaType.Array, Items = item };
}
