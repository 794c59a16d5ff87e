using CommonMean.Application;
using CommonMean.Application.Reading;

namespace CommonMean.Api.Http;

/// <summary>What every kind of body needs in order to be taken in.</summary>
internal sealed record BodyIntake(RequestReader Reader, Admission Admission, InputLimits Limits);

internal static class HttpServices
{
    public static T Service<T>(this HttpContext http)
        where T : notnull => http.RequestServices.GetRequiredService<T>();
}
