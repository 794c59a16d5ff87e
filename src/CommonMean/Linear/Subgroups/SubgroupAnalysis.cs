using CommonMean.Estimators;
using CommonMean.Linear.Solver;
using CommonMean.Preparation;
using static System.FormattableString;

namespace CommonMean.Linear.Subgroups;

/// <summary>Each subgroup's own mean, and their tests and differences from one fit with an unknown for each.</summary>
internal sealed class SubgroupAnalysis(MeasurementSet set, FitContext context)
{
    // The included measurements of each subgroup that has some.
    private readonly OrderedDictionary<string, List<int>> members = [];

    public Outcome<SubgroupReport> Run()
    {
        if (Gather() is { Length: > 0 } faults)
            return new(faults);
        var model = LinearModel.Fit(Design(), context.Work);
        if (!model.Succeeded)
            return model.As<SubgroupReport>();

        var analyzer = new LinearAnalyzer(model.Value, context);
        var pairs = Pairs();
        var differences = analyzer.Run([.. pairs.Select(DifferenceOf)]);
        if (!differences.Succeeded)
            return differences.As<SubgroupReport>();

        Outcome<PartMean>[] parts = [MeanOf(set.IncludedIndices()), .. members.Values.Select(one => MeanOf([.. one]))];
        if (parts.SelectMany(part => part.Faults).FirstOrDefault() is { } fault)
            return new(fault);

        var contrast = LinearFit.Contrast(model.Value)!(model.Value.Stated);
        var between = new Consistency(contrast, members.Count - 1, context.Options.ConsistencyLevel);
        return new(
            new SubgroupReport(parts[0].Value.Mean, between)
            {
                Subgroups =
                [
                    .. members.Zip(parts.Skip(1), (one, part) =>
                        new Subgroup(one.Key, one.Value.Count, part.Value.Consistency, part.Value.Mean)
                    ),
                ],
                Within = analyzer.Consistency,
                Tests = analyzer.Tests,
                Differences =
                [
                    .. pairs.Zip(differences.Value, (pair, value) =>
                        new SubgroupDifference(NameOf(pair.First), NameOf(pair.Second), value)
                    ),
                ],
                Measurements = analyzer.Measurements,
                Skipped = [.. analyzer.Skipped, .. SkippedParts(parts, analyzer.Skipped)],
                Warnings = [.. WarningsOf(analyzer), .. analyzer.Warnings],
            }
        );
    }

    /// <summary>The fiducial test that all subgroups agree. Null if this question or that method does not apply.</summary>
    public static double? FiducialPValue(MeasurementSet set, FitContext context)
    {
        var options = context.Options with { Headline = MethodCatalogue.Fiducial, Methods = [] };
        var test = LinearAnalyzer.Ask(set, options, [], Test, context.Work.Cancellation);
        return test.Succeeded ? test.Value.PValue : null;

        Outcome<MethodTest> Test(FitContext own) => new SubgroupAnalysis(set, own).TestAlone();
    }

    private Outcome<MethodTest> TestAlone()
    {
        if (Gather() is { Length: > 0 } faults)
            return new(faults);
        var model = LinearModel.Fit(Design(), context.Work);
        if (!model.Succeeded)
            return model.As<MethodTest>();
        var analyzer = new LinearAnalyzer(model.Value, context);
        var run = analyzer.Run([]);
        return run.Succeeded ? new(analyzer.Tests[0]) : run.As<MethodTest>();
    }

    private static string? SubgroupOf(Measurement measurement) =>
        string.IsNullOrWhiteSpace(measurement.Subgroup) ? null : measurement.Subgroup.Trim();

    private static Figure DifferenceOf((int First, int Second) pair) =>
        new(new Equation(new([pair.First, pair.Second], [1, -1])), IsValue: false);

    private string NameOf(int column) => members.GetAt(column).Key;

    private Outcome<PartMean> MeanOf(int[] indices) => PartMean.Of(set, indices, context.Options.Methods, context);

    private Fault[] Gather()
    {
        List<Fault> faults = [];
        var all = new OrderedDictionary<string, List<int>>();
        foreach (var (index, measurement) in set.Stated.Index())
        {
            var name = SubgroupOf(measurement);
            if (name is not null && !all.ContainsKey(name))
                all.Add(name, []);
            if (name is not null && measurement.Included)
                all[name].Add(index);
            else if (measurement.Included && faults.Count < SetAssembly.MaxFaults)
                faults.Add(
                    Fault.At(
                        Place.OfMeasurement(index, "subgroup"),
                        "Is missing. Give every included measurement its subgroup."
                    )
                );
        }

        foreach (var (name, indices) in all.Where(entry => entry.Value.Count > 0))
            members.Add(name, indices);
        if (faults.Count > 0)
            return [.. faults];
        return CountFault() is { } message ? [Fault.At(Place.Measurements, message)] : [];
    }

    private string? CountFault() =>
        members.Count switch
        {
            1 => $"All included measurements are in the subgroup '{NameOf(0)}', so there is nothing to compare. "
                + "Include two subgroups or more, or ask for the common mean.",
            > Limits.MaxSubgroups => Invariant(
                $"There are {members.Count} subgroups, but the most is {Limits.MaxSubgroups}. "
            ) + "Check that subgroup names the right thing, or join some.",
            _ => null,
        };

    private Design Design()
    {
        var ofSubgroup = members
            .Keys.Index()
            .ToDictionary(one => one.Item, one => (Equation?)new Equation(Combination.Single(one.Index)));
        var equations = Array.ConvertAll(set.Stated, one =>
            SubgroupOf(one) is { } name ? ofSubgroup.GetValueOrDefault(name) : null
        );
        return new Design(set, equations, members.Count) { Constant = [.. Enumerable.Repeat(1.0, members.Count)] };
    }

    private (int First, int Second)[] Pairs()
    {
        var count = members.Count <= Limits.MaxComparedSubgroups ? members.Count : 0;
        return
        [
            .. Enumerable
                .Range(0, count)
                .SelectMany(first => Enumerable.Range(first + 1, count - first - 1).Select(second => (first, second))),
        ];
    }

    // A subgroup of one measurement has a warning instead.
    private IEnumerable<SkippedMethod> SkippedParts(Outcome<PartMean>[] parts, List<SkippedMethod> ofJointFit)
    {
        if (members.Count > Limits.MaxComparedSubgroups)
            yield return new(
                "differences",
                Invariant($"Pairs are compared for at most {Limits.MaxComparedSubgroups} subgroups.")
            );
        var named = parts.Zip(members.Keys.Select(name => $"the subgroup '{name}'").Prepend("the overall mean"));
        var skips = named
            .Where(part => part.First.Value.Consistency is not null)
            .SelectMany(part =>
                part.First.Value.Skipped.Select(skip => skip with { Reason = $"For {part.Second}: {skip.Reason}" })
            );
        foreach (var skip in skips.ExceptBy(ofJointFit.Select(one => one.Method), skip => skip.Method))
            yield return skip;
    }

    private IEnumerable<Warning> WarningsOf(LinearAnalyzer analyzer)
    {
        var test = analyzer.Tests.First(one => one.Method == analyzer.Headline);
        if (test.PValue < 1 - context.Options.ConsistencyLevel)
        {
            yield return new(
                "subgroups-differ",
                "The subgroups differ by more than chance allows, so the overall mean may fit none of them. Quote each by itself."
            );
        }

        string[] single = [.. members.Where(one => one.Value.Count == 1).Select(one => one.Key)];
        if (single.Length > 0)
        {
            yield return new(
                "single-measurement",
                $"Only one measurement is included for {Wordings.Quoted(single)}. Such a subgroup's result is that measurement, by the classical method."
            );
        }

        string[] empty = [.. set.Stated.Select(SubgroupOf).OfType<string>().Except(members.Keys)];
        if (empty.Length > 0)
            yield return new(
                "empty-subgroup",
                $"No measurement is included for {Wordings.Quoted(empty)}, so such a subgroup is left out."
            );
    }
}
