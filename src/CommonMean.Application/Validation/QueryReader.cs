using CommonMean.Application.Problems;
using CommonMean.Application.Reading;

namespace CommonMean.Application.Validation;

/// <summary>Reads and validates the parameters of a query, or the flags of a command.</summary>
internal sealed class QueryReader(RequestReader reader, Validators validators)
{
    /// <exception cref="ProblemException">A parameter is unknown or wrong.</exception>
    public void ReadInto(IReadOnlyCollection<GivenParameter> parameters, params QueryTarget[] targets)
    {
        if (parameters.Count == 0)
            return;
        var faults = new Faults();
        reader.ReadQuery(parameters, targets, faults);
        foreach (var target in targets)
            validators.Check(target.Value, faults, path => PlaceOf(path, target));
        if (faults.Any)
            throw new ProblemException(Problem.BadInput(faults));
    }

    private static Place PlaceOf(string path, QueryTarget target)
    {
        var member = path.Split('[')[0];
        return new(target.NameOf(member) + path[member.Length..]);
    }
}
