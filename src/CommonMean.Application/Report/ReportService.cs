using CommonMean.Application.Problems;
using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Report;

/// <summary>Works out everything that a report shows.</summary>
internal sealed class ReportService(IValidator<ReportRequest> validator, SetIntake<AnalysisRequest> intake)
{
    private const string SetsMember = "sets";

    private static readonly Method Fiducial = MethodCatalogue.Get("fiducial");

    /// <param name="request">The request, or null if it could not be read.</param>
    /// <param name="faults">What the reader has found.</param>
    /// <param name="work">Its limit is the budget of all simulations of coverage together.</param>
    public Result<ReportContent> Prepare(ReportRequest? request, Faults faults, Work work)
    {
        if (request is not null)
            validator.Check(request, faults);
        if (faults.Any)
            return new(null, faults.All);

        var inputs = request!.Sets!.Select((set, index) => Check(set, index, faults, work.Cancellation)).ToArray();
        var share = work with { Limit = work.Limit / inputs.Length };
        List<ReportedSet> sets = [];
        for (var index = 0; index < inputs.Length && !faults.Any; index++)
        {
            if (new Sections(request, inputs[index]!, index, faults, share).Report() is { } set)
                sets.Add(set);
        }

        return new(faults.Any ? null : new ReportContent(request, [.. sets]), faults.All);
    }

    private static Place InSet(int index, string? path) => new(SetsMember, index, path);

    private CheckedSet<AnalysisRequest>? Check(
        AnalysisRequest? set,
        int index,
        Faults faults,
        CancellationToken cancellation
    )
    {
        var own = new Faults();
        var input = intake.Check(set, own, cancellation);
        foreach (var fault in own.All)
            faults.Add(InSet(index, fault.Path), fault.Message);
        return input;
    }

    /// <summary>The sections of one set. What a section leaves at its default follows the set's own options.</summary>
    private sealed class Sections(
        ReportRequest report,
        CheckedSet<AnalysisRequest> input,
        int index,
        Faults faults,
        Work work
    )
    {
        private static readonly AnalysisOptions Defaults = AnalysisOptions.Default;

        private readonly MeasurementSet set = input.Set;
        private readonly AnalysisOptions own = input.Request.ToOptions();

        public ReportedSet? Report()
        {
            var addsFiducial = input.Request.Options?.Methods is null && set.Count > 1 && !set.IsUnweighted;
            var options = own with
            {
                PerMeasurement = true,
                Methods = addsFiducial ? [.. own.Methods, Fiducial] : own.Methods,
            };
            var outcome = EstimatorService.Analyze(set, options, work.Cancellation);
            foreach (var fault in outcome.Faults)
                faults.Add(InSet(index, fault.Path), fault.Message);
            if (!outcome.Succeeded)
                return null;

            var analysis = outcome.Value;
            return new ReportedSet(
                input.Request,
                AnalysisResponse.Of(input.Request, set, analysis, rowOf: position => position + 1)
            )
            {
                Equivalence = report.Equivalence is { } equivalence
                    ? Compare(equivalence, analysis.Result.Method)
                    : null,
                Proficiency = report.Proficiency is { } proficiency ? Score(proficiency) : null,
                Coverage = report.Coverage is { } coverage ? Simulate(coverage, analysis) : null,
            };
        }

        private static T Either<T>(T ofSection, T usual, T ofSet) => Equals(ofSection, usual) ? ofSet : ofSection;

        private (EquivalenceOptions, EquivalenceResponse)? Compare(EquivalenceOptionsRequest section, Method headline)
        {
            var asked = section.ToOptions();
            var followsHeadline = section.Reference is null && EquivalenceOptions.References.Contains(headline);
            var options = asked with
            {
                Reference = followsHeadline ? headline : asked.Reference,
                ConfidenceLevel = Either(asked.ConfidenceLevel, Defaults.ConfidenceLevel, own.ConfidenceLevel),
                ConsistencyLevel = Either(asked.ConsistencyLevel, Defaults.ConsistencyLevel, own.ConsistencyLevel),
                SharedUncertainty = Either(asked.SharedUncertainty, Defaults.SharedUncertainty, own.SharedUncertainty),
                Replicates = Either(asked.Replicates, Defaults.Replicates, own.Replicates),
                Seed = Either(asked.Seed, Defaults.Seed, own.Seed),
                Expand = asked.Expand ?? own.Expand,
            };
            var found = ValueOf(EstimatorService.CompareToReference(set, options, work.Cancellation), "equivalence");
            return found is null
                ? null
                : (options, EquivalenceResponse.Of(set, options, found, rowOf: position => position + 1));
        }

        private ProficiencyResponse? Score(ProficiencyOptionsRequest section)
        {
            var found = ValueOf(
                EstimatorService.ScoreProficiency(set, section.ToOptions(), work.Cancellation),
                "proficiency"
            );
            return found is null ? null : ProficiencyResponse.Of(set, found);
        }

        private CoverageResponse? Simulate(CoverageOptionsRequest section, Analysis analysis)
        {
            var asked = section.ToOptions();
            var options = asked with
            {
                Methods = section.Methods is null ? [.. analysis.Estimates.Select(one => one.Method)] : asked.Methods,
                ConfidenceLevel = Either(asked.ConfidenceLevel, Defaults.ConfidenceLevel, own.ConfidenceLevel),
                ConsistencyLevel = Either(asked.ConsistencyLevel, Defaults.ConsistencyLevel, own.ConsistencyLevel),
                Budget = work.Limit,
            };
            var found = ValueOf(EstimatorService.SimulateCoverage(set, options, work.Cancellation), "coverage");
            return found is null ? null : CoverageResponse.Of(section.Methods, set, options, found);
        }

        private T? ValueOf<T>(Outcome<T> outcome, string section)
            where T : class
        {
            foreach (var fault in outcome.Faults)
                faults.Add(new Place(section, Part: fault.Place.Option), $"For {InSet(index, null)}: {fault.Message}");
            return outcome.Succeeded ? outcome.Value : null;
        }
    }
}
