using CommonMean.Application.Problems;
using CommonMean.Application.Sets;

namespace CommonMean.Api.Http;

/// <summary>One set as JSON.</summary>
internal sealed class SetBody<TRequest>(TRequest? request, Faults faults) : Body
    where TRequest : SetRequest
{
    private const int QuickToPrepare = 40;
    private const string Remedy = "Send fewer measurements, or many sets to /v1/common-mean/batch.";

    /// <summary>The request as it was read, before validation.</summary>
    public TRequest? Unchecked => request;

    public int Count => request?.Measurements?.Count ?? 0;

    /// <summary>Correlations and rejection cost up to n³ before any method runs.</summary>
    public bool IsCostlyToPrepare =>
        Count > QuickToPrepare && (request!.HasCorrelations() || request.CommonOptions()?.Reject is not null);

    public Faults Faults => faults;

    /// <summary>The request and its set. <see cref="ValidationFilter{TRequest}"/> sets it.</summary>
    public CheckedSet<TRequest> Input { get; set; } = null!;

    public static async ValueTask<SetBody<TRequest>> BindAsync(HttpContext http)
    {
        var (request, faults) = await JsonBody.ReadAsync<TRequest>(http, Remedy);
        return new(request, faults);
    }
}
