using System.Text;
using CommonMean.Api.Hosting;
using CommonMean.Api.Http;

namespace CommonMean.Api.Sets;

/// <summary>Serves a route that takes one set: small work at once, costly work when it is admitted.</summary>
internal sealed class SetRoute<TRequest>(SetIntake<TRequest> intake, CostlyWork costly, LimitSettings limits)
    where TRequest : SetRequest
{
    private readonly BodyLimit limit = new(
        limits.SetBytes,
        "Send fewer measurements, or many sets to /v1/common-mean/batch."
    );

    public async Task<IResult> ServeAsync(
        HttpContext http,
        Func<TRequest, MeasurementSet, bool> isCostly,
        Func<TRequest, MeasurementSet, CancellationToken, IResult> answer
    )
    {
        if (!http.Request.SendsJson())
            throw MediaTypes.Unsupported(MediaTypes.Json);
        var small = await RequestBody.TryReadSmallAsync(http, limit);
        var taken = small is null ? await ReadLargeAsync(http) : Read(small);
        if (!taken.IsValid)
            return taken.Problem;

        var (request, set, cancellation) = (taken.Request, taken.Set, http.RequestAborted);
        if (small is not null && !isCostly(request, set))
            return answer(request, set, cancellation);
        await costly.AdmitAsync(http);
        return await CostlyWork.Run(() => answer(request, set, cancellation));
    }

    private async Task<Intake<TRequest>> ReadLargeAsync(HttpContext http)
    {
        await costly.AdmitAsync(http);
        var body = await RequestBody.ReadAsync(http, limit);
        return await CostlyWork.Run(() => Read(body));
    }

    private Intake<TRequest> Read(ArraySegment<byte> body) =>
        intake.Read(
            MediaTypes.WideEncodingOf(body) is { } wide
                ? Encoding.Convert(wide, Encoding.UTF8, body.Array!, body.Offset, body.Count)
                : body
        );
}

internal static class OutcomeResults
{
    /// <summary>The answer for a result, or the 400 for its faults.</summary>
    public static IResult Answer<T>(this Outcome<T> outcome, Func<T, IResult> answer)
        where T : class => outcome.Succeeded ? answer(outcome.Value) : Problem.BadInput(outcome.Faults);
}
