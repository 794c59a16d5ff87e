using CommonMean.Application.Problems;
using CommonMean.Tables;
using Microsoft.AspNetCore.Connections;

namespace CommonMean.Api.Http;

/// <summary>Makes every error a problem document, whether it was thrown or came from routing.</summary>
/// <remarks>The framework's exception handler would log the message, which could quote a measurement.</remarks>
internal static class ProblemDocuments
{
    public static void UseProblemDocuments(this IApplicationBuilder app, Serilog.ILogger logger) =>
        app.Use(
            async (http, next) =>
            {
                Problem? problem;
                try
                {
                    StandardHeaders.AddTo(http.Response);
                    await next(http);
                    problem = ForBareStatus(http);
                }
                catch (Exception exception)
                {
                    problem = ForException(exception, http, logger);
                    if (problem is null || http.Response.HasStarted)
                    {
                        http.Abort();
                        if (!http.Response.HasStarted)
                            http.Response.StatusCode = StatusCodes.Status499ClientClosedRequest;
                        return;
                    }
                }

                if (problem is not null)
                    await problem.SendAsync(http);
            }
        );

    /// <summary>
    /// The answer to a fault of ours. Only its type and stack are logged: a message could quote a measurement.
    /// </summary>
    public static Problem Unexpected(Exception exception, Serilog.ILogger logger)
    {
        logger.Error("Unexpected {ExceptionType:l} {StackTrace:l}", exception.GetType().Name, exception.StackTrace);
        return exception.GetBaseException() switch
        {
            OutOfMemoryException => HttpProblems.Of(
                StatusCodes.Status503ServiceUnavailable,
                "The service is short of memory. Try again, or send less at a time."
            ),
            IOException or UnauthorizedAccessException => HttpProblems.Of(
                StatusCodes.Status503ServiceUnavailable,
                "The service cannot write to its temporary folder. Tell its operator, or send less at a time."
            ),
            _ => HttpProblems.Of(
                StatusCodes.Status500InternalServerError,
                "The service failed. Report the traceId to its operator."
            ),
        };
    }

    private static Problem? ForException(Exception exception, HttpContext http, Serilog.ILogger logger) =>
        exception switch
        {
            ProblemException refusal => refusal.Problem,
            ScratchFullException => HttpProblems.ScratchFull,
            ConnectionResetException or OperationCanceledException => null,
            BadHttpRequestException bad => HttpProblems.Of(
                bad.StatusCode,
                "The body was cut short or badly framed. Send it again."
            ),
            _ when http.RequestAborted.IsCancellationRequested => null,
            _ => Unexpected(exception, logger),
        };

    private static Problem? ForBareStatus(HttpContext http) =>
        http.Response.StatusCode switch
        {
            _ when http.Response.ContentType is not null => null,
            StatusCodes.Status404NotFound => HttpProblems.Of(
                StatusCodes.Status404NotFound,
                "There is no such route. /swagger lists them all."
            ),
            StatusCodes.Status405MethodNotAllowed => HttpProblems.Of(
                StatusCodes.Status405MethodNotAllowed,
                $"Use {http.Response.Headers.Allow} on this route."
            ),
            _ => null,
        };
}
