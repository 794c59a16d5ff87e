using CommonMean.Application;
using CommonMean.Application.Answers;
using CommonMean.Application.Reading;
using CommonMean.Application.Validation;
using FluentValidation;
using Microsoft.Extensions.Primitives;

namespace CommonMean.Api.Http;

internal static class Queries
{
    /// <summary>Reads and validates parameters, or ends the request with their faults.</summary>
    public static T ReadQuery<T>(this HttpContext http, IEnumerable<KeyValuePair<string, StringValues>> parameters)
    {
        var faults = new Faults();
        var named = parameters.Select(pair => (pair.Key, pair.Value.OfType<string>().ToArray()));
        var query = http.Service<RequestReader>().ReadQuery<T>(named, faults);
        http.Service<IValidator<T>>().Check(query, faults);
        return faults.Any ? throw new ProblemException(Problem.BadInput(faults.All)) : query;
    }
}
