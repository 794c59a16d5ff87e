using CommonMean.Application.Problems;
using CommonMean.Application.Reading;
using CommonMean.Application.Validation;
using FluentValidation;
using Microsoft.Extensions.Primitives;

namespace CommonMean.Api.Http;

internal static class Queries
{
    /// <summary>Reads and validates parameters, or ends the request with their faults.</summary>
    public static T ReadQuery<T>(this HttpContext http, IEnumerable<KeyValuePair<string, StringValues>> parameters)
        where T : notnull, new()
    {
        var faults = new Faults();
        var named = parameters.Select(pair => (pair.Key, pair.Value.OfType<string>().ToArray()));
        var query = new T();
        http.Service<RequestReader>().ReadQueryInto(query, named, faults);
        http.Service<IValidator<T>>().Check(query, faults);
        return faults.Any ? throw new ProblemException(Problem.BadInput(faults.All)) : query;
    }
}
