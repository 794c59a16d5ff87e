using CommonMean.Application.Methods;
using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Questions.Outliers;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Inputs;

/// <summary>Answers each question about one set.</summary>
internal sealed class SetService(InputLimits limits)
{
    public MethodResponse[] ListMethods() =>
        [.. MethodCatalogue.All.Select(method => MethodResponse.Of(method, limits))];

    /// <param name="input">The set and its options.</param>
    /// <param name="work">How long it may take.</param>
    /// <param name="rowOf">The row of each measurement, if the set came from a file.</param>
    public Result<AnalysisResponse> Analyze(CheckedSet<AnalysisRequest> input, Work work, Func<int, int>? rowOf = null)
    {
        var options = input.Request.ToOptions();
        if (options.WorkLimit != work.Limit)
            options = options with { WorkLimit = work.Limit };
        var analysis = EstimatorService.Analyze(input.Set, options, work.Cancellation);

        // Answer would allocate a closure for each set of a batch.
        return analysis.Succeeded
            ? new(AnalysisResponse.Of(input.Request, input.Set, analysis.Value, rowOf), [])
            : new(null, analysis.Faults);
    }

    public Result<OutliersResponse> FindOutliers(
        CheckedSet<OutliersRequest> input,
        Work work,
        Func<int, int>? rowOf = null
    )
    {
        var search = EstimatorService.FindOutliers(input.Set, input.Request.ToOptions(), work.Cancellation);
        return Answer(search, report => OutliersResponse.Of(input.Set, report, rowOf));
    }

    public Result<EquivalenceResponse> Compare(
        CheckedSet<EquivalenceRequest> input,
        Work work,
        Func<int, int>? rowOf = null
    )
    {
        var options = input.Request.ToOptions() with { WorkLimit = work.Limit };
        var comparison = EstimatorService.CompareToReference(input.Set, options, work.Cancellation);
        return Answer(comparison, report => EquivalenceResponse.Of(input.Set, options, report, rowOf));
    }

    public Result<ProficiencyResponse> Score(
        CheckedSet<ProficiencyRequest> input,
        Work work,
        Func<int, int>? rowOf = null
    )
    {
        var options = input.Request.ToOptions() with { WorkLimit = work.Limit };
        var scoring = EstimatorService.ScoreProficiency(input.Set, options, work.Cancellation);
        return Answer(scoring, report => ProficiencyResponse.Of(input.Set, report, rowOf));
    }

    /// <summary>Methods that do not fit the work's limit are skipped.</summary>
    public Result<CoverageResponse> SimulateCoverage(
        CheckedSet<CoverageRequest> input,
        Work work,
        Func<int, int>? rowOf = null
    )
    {
        var options = input.Request.ToOptions() with { Budget = work.Limit };
        var simulation = EstimatorService.SimulateCoverage(input.Set, options, work.Cancellation);
        return Answer(simulation, report =>
            CoverageResponse.Of(input.Request.Options?.Methods, input.Set, options, report, rowOf)
        );
    }

    private static Result<TAnswer> Answer<T, TAnswer>(Outcome<T> outcome, Func<T, TAnswer> answer)
        where T : class
        where TAnswer : class => new(outcome.Succeeded ? answer(outcome.Value) : null, outcome.Faults);
}
