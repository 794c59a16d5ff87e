using CommonMean.Estimators;
using CommonMean.Linear;
using CommonMean.Linear.Solver;
using CommonMean.Linear.Trend;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>Compares each measurement with a straight line in the covariate, fitted by the reference's method.</summary>
internal static class DriftingReference
{
    private const int MinCount = 3;

    public static Outcome<EquivalenceReport> Run(
        MeasurementSet set,
        EquivalenceOptions options,
        CancellationToken cancellation
    )
    {
        if (FaultOf(set, options) is { } fault)
            return new(fault);
        var line = Polynomial.Of(set, degree: 1, isNeededByAll: true);
        if (!line.Succeeded)
            return line.As<EquivalenceReport>();
        var analysis = options.ToAnalysisOptions() with { Headline = options.Reference, Methods = [] };
        return LinearAnalyzer.Ask(
            set,
            analysis,
            [],
            context => Compare(set, line.Value, options, context),
            cancellation
        );
    }

    private static Outcome<EquivalenceReport> Compare(
        MeasurementSet set,
        Polynomial line,
        EquivalenceOptions options,
        FitContext context
    )
    {
        var fitted = line.Fit(context.Work);
        if (!fitted.Succeeded)
            return fitted.As<EquivalenceReport>();
        var model = fitted.Value;
        var origin = line.MeanCovariate(model);
        var analyzer = new LinearAnalyzer(model, context, offersFiducial: false);
        var atEach = model.Design.Equations.Select(equation => new Figure(equation!.Value, IsValue: true));
        var values = analyzer.Run(
            [line.Coefficient(0, origin), line.Coefficient(1, origin), .. atEach],
            option: "reference"
        );
        if (!values.Succeeded)
            return values.As<EquivalenceReport>();

        var drift = new ReferenceDrift(values.Value[1].Result)
        {
            Origin = origin,
            OriginDate = line.DateOf(origin),
            ReferenceValues = [.. values.Value.Skip(2).Select(value => value.Result)],
        };

        // The sample and the design have the same scale.
        var input = new Referenced(set, Sample.Of(set), options.Reference, default, options, context);
        var comparison = new SharesComparison(input, PartsOf(model, analyzer.HeadlineScaling, options.IgnoreTau));

        // As without drift, a reference that allows for hidden scatter needs no warning of it.
        if (analyzer.HeadlineScaling.TauSquared > 0)
            analyzer.Warnings.RemoveAll(warning => warning.Code == "inconsistent");
        var report = new EquivalenceReport(values.Value[0].Result, analyzer.Consistency!)
        {
            Drift = drift,
            Warnings = analyzer.Warnings,
        };
        return DegreesOfEquivalence.Complete(report, input, comparison);
    }

    private static ReferenceParts PartsOf(LinearModel model, Scaling scaling, bool ignoresTau)
    {
        var design = model.Design;
        var solution = model.At(scaling.TauSquared);
        var shares = Array.ConvertAll(design.AllColumns, k => model.Shares(Combination.Single(k), scaling.TauSquared));
        return new(
            shares,
            index => RowOf(index).Factors,
            VarianceOf,
            DifferenceAt,
            ignoresTau ? 0 : scaling.TauSquared
        );

        Combination RowOf(int index) => design.Equations[index]!.Value.Row;

        double DifferenceAt(int index) => model.Anchor.Residual(index) - RowOf(index).Of(solution.Unknowns);

        // Without τ the reference has only the stated errors, as a random-effects mean without drift has.
        double VarianceOf(double[] factors) =>
            ignoresTau && scaling.TauSquared > 0
                ? 0
                : scaling.VarianceFactor * solution.Factor.Variance(new(design.AllColumns, factors));
    }

    private static Fault? FaultOf(MeasurementSet set, EquivalenceOptions options)
    {
        if (!EquivalenceOptions.DriftReferences.Contains(options.Reference))
        {
            var allowed = string.Join(", ", EquivalenceOptions.DriftReferences);
            return Fault.At(
                Place.OfOption("reference"),
                $"'{options.Reference.Id}' does not go with drift. Choose among {allowed}."
            );
        }

        if (options.LeaveOneOut)
            return Fault.At(Place.OfOption("leaveOneOut"), "It does not go with drift. Set one of the two to false.");
        return set.Count >= MinCount
            ? null
            : Fault.At(
                Place.OfOption("drift"),
                "A line through two measurements leaves nothing to compare. Include at least three."
            );
    }
}
