using System.Diagnostics;
using CommonMean.Api.Json;
using Microsoft.AspNetCore.WebUtilities;

namespace CommonMean.Api.Http;

/// <summary>An error, as RFC 9457 describes it.</summary>
/// <param name="Type">Always <c>about:blank</c>: the status is the kind of error.</param>
/// <param name="Title">The name of the status.</param>
/// <param name="Status">The HTTP status.</param>
/// <param name="Detail">What went wrong, and what to change.</param>
/// <param name="Errors">For bad input: the first 100 faults, by their path in the request, query parameter or table row.</param>
/// <param name="TraceId">The id of this request in the service's log.</param>
internal sealed record Problem(
    string Type,
    string Title,
    int Status,
    string Detail,
    Dictionary<string, List<string>>? Errors = null,
    string? TraceId = null
) : IResult
{
    public const string MediaType = "application/problem+json";

    public static Problem Of(int status, string detail) =>
        new("about:blank", ReasonPhrases.GetReasonPhrase(status), status, detail);

    public static Problem BadInput(string path, string message) => BadInput([new Fault(path, message)]);

    public static Problem BadInput(IEnumerable<Fault> faults)
    {
        var list = faults.Take(Faults.Max).ToList();
        var more = list.Count > 1 ? Invariant($" ({list.Count - 1} more in errors.)") : "";
        return Of(StatusCodes.Status400BadRequest, Describe(list[0]) + more) with
        {
            Errors = list.GroupBy(fault => fault.Path, fault => fault.Message)
                .ToDictionary(group => group.Key, group => group.ToList()),
        };
    }

    /// <summary>A fault as one text. A table's messages already start with their row.</summary>
    public static string Describe(Fault fault) =>
        fault.Path is "$" or "file" || fault.Message.StartsWith("Row ", StringComparison.Ordinal)
            ? fault.Message
            : $"{fault.Path}: {fault.Message}";

    public static Problem TooLarge(string what, long limit, string remedy) =>
        Of(
            StatusCodes.Status413PayloadTooLarge,
            $"{what} is larger than the limit of {(limit % (1 << 20) == 0 ? Invariant($"{limit >> 20} MB") : Invariant($"{limit} bytes"))}. {remedy}"
        );

    public static Problem TimeLimit(double seconds) =>
        Of(
            StatusCodes.Status503ServiceUnavailable,
            Invariant(
                $"The time limit of {seconds} s was reached. Send less at a time, or ask for fewer methods, replicates or trials."
            )
        );

    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.StatusCode = Status;
        var traced = this with { TraceId = Activity.Current?.TraceId.ToString() ?? httpContext.TraceIdentifier };
        return JsonAnswer.Of(traced, MediaType).ExecuteAsync(httpContext);
    }
}

/// <summary>Ends a request with a problem that was found while taking it in: its type, its size, or no room for it.</summary>
internal sealed class ProblemException(Problem problem) : Exception("The request was refused.")
{
    public Problem Problem => problem;
}
