using System.Text.Json;
using CommonMean.Api.Configuration;
using CommonMean.Api.Http;
using CommonMean.Application;
using CommonMean.Application.Problems;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace CommonMean.Api.OpenApi;

/// <summary>Describes the errors that each route can give, with an example of each as the service words it.</summary>
internal sealed class ResponsesFilter(LimitSettings limits) : IOperationFilter
{
    private const string ExampleTraceId = "81c43fcbdb4b8f2ee5e79452938ebe5e";
    private const string NotPositive = "Must be greater than 0, but is -0.2.";

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var path = context.ApiDescription.RelativePath ?? "";
        var posts = context.ApiDescription.HttpMethod == HttpMethods.Post;
        var takesFile = path.Split('/')[^1] is "table" or "sets";
        var isLong = takesFile || TakesBatch(path);
        var maxBytes = isLong ? limits.BatchBytes : limits.SetBytes;
        (bool Applies, string Meaning, Problem Example)[] errors =
        [
            (
                posts,
                "Bad input. `faults` has each fault with its code, its place and the remedy.",
                BadInput(path, takesFile)
            ),
            (
                path.StartsWith("v1", StringComparison.Ordinal),
                "API keys are on, and X-API-Key is missing or wrong.",
                ApiKeys.Refusal
            ),
            (posts, "The body is past its size limit.", Problem.TooLarge("The body", maxBytes, "Send less at a time.")),
            (
                posts,
                "The content type or the content encoding is not one that the route takes.",
                takesFile ? HttpProblems.UnknownEncoding : HttpProblems.Unsupported(MediaTypes.Json)
            ),
            (
                posts,
                "Too many costly requests are waiting, or the space for temporary files is full. "
                    + "Try again after the seconds in Retry-After.",
                HttpProblems.Busy
            ),
            (
                posts,
                "The time limit was reached.",
                HttpProblems.TimeLimit(isLong ? limits.BatchSeconds : limits.RequestSeconds)
            ),
        ];
        foreach (var (_, meaning, problem) in errors.Where(error => error.Applies))
        {
            var example = JsonSerializer.SerializeToNode(problem with { TraceId = ExampleTraceId }, WireJson.Options);
            operation.Responses![Invariant($"{problem.Status}")] = new OpenApiResponse
            {
                Description = meaning,
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    [MediaTypes.Problem] = new() { Schema = context.SchemaOf(typeof(Problem)), Example = example },
                },
            };
        }
    }

    private static bool TakesBatch(string path) => path.Split('/')[^1] is "batch" or "summary";

    private static Problem BadInput(string path, bool takesFile)
    {
        var inSet = Place.OfMeasurement(1, "uncertainty");
        return path switch
        {
            _ when takesFile => Problem.BadInput(
                FaultCodes.InvalidValue,
                new Place("uncertaintyMultiplier"),
                NotPositive
            ),
            _ when TakesBatch(path) => Problem.BadInput(
                FaultCodes.Missing,
                Faults.Root,
                "The body is empty. Send an array of sets, or one set a line."
            ),
            "v1/report" => Problem.BadInput(
                FaultCodes.InvalidValue,
                new Place("sets", 0, inSet.ToString()),
                NotPositive
            ),
            _ => Problem.BadInput(FaultCodes.InvalidValue, inSet, NotPositive),
        };
    }
}
