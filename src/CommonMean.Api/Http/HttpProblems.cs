using System.Diagnostics;
using CommonMean.Application.Problems;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.WebUtilities;

namespace CommonMean.Api.Http;

/// <summary>Problems that only HTTP has, and any problem as the framework's result.</summary>
internal static class HttpProblems
{
    public static Problem Busy { get; } =
        Of(
            StatusCodes.Status429TooManyRequests,
            "The service is busy with costly requests. Send this one again after the seconds in Retry-After."
        );

    public static Problem ScratchFull { get; } =
        Of(
            StatusCodes.Status429TooManyRequests,
            "The service's space for temporary files is full. "
                + "Send this request again after the seconds in Retry-After, or send less at a time."
        );

    public static Problem UnknownEncoding { get; } =
        Of(
            StatusCodes.Status415UnsupportedMediaType,
            "The only Content-Encoding that is read is gzip. Pack the body with gzip, or send it unpacked."
        );

    public static Problem Unsupported(string accepted) =>
        Of(
            StatusCodes.Status415UnsupportedMediaType,
            $"Set Content-Type to {accepted}. A CSV, Excel or Parquet file goes to /v1/common-mean/table."
        );

    public static Problem Of(int status, string detail) =>
        Problem.Of(status, ReasonPhrases.GetReasonPhrase(status), detail);

    public static Problem TimeLimit(double seconds)
    {
        const string remedy = "Send less at a time, or ask for fewer methods, replicates or trials.";
        return Of(
            StatusCodes.Status503ServiceUnavailable,
            Invariant($"The time limit of {seconds} s was reached. {remedy}")
        );
    }

    public static ProblemHttpResult ToResult(this Problem problem)
    {
        var members = new Dictionary<string, object?>();
        if (problem.Errors is not null)
            members["errors"] = problem.Errors;
        if (problem.Faults is { } faults)
            members["faults"] = faults;
        if (problem.Suggestions is not null)
            members["suggestions"] = problem.Suggestions;
        if (problem.Table is not null)
            members["table"] = problem.Table;
        members["traceId"] = (Activity.Current?.TraceId ?? ActivityTraceId.CreateRandom()).ToString();
        return TypedResults.Problem(problem.Detail, null, problem.Status, problem.Title, problem.Type, members);
    }

    /// <summary>Sends it even after the time limit, whose cancellation would otherwise stop the writing.</summary>
    public static Task SendAsync(this Problem problem, HttpContext http)
    {
        http.RequestAborted = CancellationToken.None;

        // The time limit clears the headers.
        StandardHeaders.AddTo(http.Response);
        if (problem.Status == StatusCodes.Status429TooManyRequests)
            http.Response.Headers.RetryAfter = "2";
        return problem.ToResult().ExecuteAsync(http);
    }
}
