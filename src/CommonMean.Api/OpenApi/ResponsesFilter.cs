using CommonMean.Application;
using CommonMean.Application.Answers;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace CommonMean.Api.OpenApi;

/// <summary>Describes the errors that each route can give.</summary>
internal sealed class ResponsesFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var path = context.ApiDescription.RelativePath ?? "";
        var posts = context.ApiDescription.HttpMethod == HttpMethods.Post;
        (string Status, bool Applies, string Meaning)[] errors =
        [
            ("400", posts, "Bad input. `errors` has each fault under its path, with the remedy."),
            (
                "401",
                path.StartsWith("v1", StringComparison.Ordinal),
                "API keys are on, and X-API-Key is missing or wrong."
            ),
            ("413", posts, "The body is past its size limit."),
            (
                "415",
                posts && path is not ("v1/common-mean/table" or "v1/sets"),
                "The content type is not one that the route takes."
            ),
            ("429", posts, "Too many costly requests are waiting. Try again after the seconds in Retry-After."),
            ("503", posts, "The time limit was reached."),
        ];
        foreach (var (status, _, meaning) in errors.Where(error => error.Applies))
        {
            operation.Responses![status] = new OpenApiResponse
            {
                Description = meaning,
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    [MediaTypes.Problem] = new() { Schema = context.SchemaOf<Problem>() },
                },
            };
        }
    }
}
