using CommonMean.Estimators;
using CommonMean.Numerics;
using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean.Diagnostics.Coverage;

/// <summary>
/// Runs the methods that serve real requests on simulated sets. Trials come in fixed blocks, each with its own random
/// stream, so every method and scenario sees the same draws, on any number of cores.
/// </summary>
internal sealed class CoverageSimulation(MeasurementSet set, CoverageOptions options, CancellationToken cancellation)
{
    private const int BlockTrials = 64;

    // Methods run in passes over the same draws, so that at most this many half-widths are held at once.
    private const int MaxHeld = 4_000_000;

    private readonly Sample sample = Sample.Of(set);
    private readonly List<SkippedMethod> skipped = [];

    private readonly AnalysisOptions analysis = new()
    {
        ConfidenceLevel = options.ConfidenceLevel,
        ConsistencyLevel = options.ConsistencyLevel,
        Replicates = options.Replicates,
    };

    private SimulatedLaboratories Laboratories => field ??= new(sample, options.Distribution);

    private int Blocks => (options.Trials + BlockTrials - 1) / BlockTrials;

    public Outcome<CoverageReport> Run()
    {
        if (options.Tau is not null && TauFaults(options.Tau) is { Length: > 0 } faults)
            return new(faults);
        var median = Selection.Median(sample.Uncertainties.ToArray()) * sample.Scale;
        var taus = options.Tau ?? [0, median, 3 * median];

        var plan = new CoveragePlan(sample, options, taus.Count, Laboratories.NanosecondsPerDraw, skipped);
        var methods = plan.Methods;
        List<(double Tau, List<MethodCoverage> Records)> scenarios = [];
        foreach (var tau in taus)
        {
            var records = Simulate(methods, tau, plan);
            scenarios.Add((tau, records));
            methods = [.. records.Select(record => record.Method)];
        }

        // A method that failed in a later scenario leaves the earlier ones too.
        var complete = scenarios.Select(scenario => new CoverageScenario(
            scenario.Tau,
            [.. scenario.Records.Where(record => methods.Contains(record.Method))]
        ));
        return new(new CoverageReport([.. complete], skipped, set.Warnings));
    }

    private List<MethodCoverage> Simulate(Method[] methods, double tau, CoveragePlan plan)
    {
        List<MethodCoverage> records = [];
        foreach (var pass in methods.Chunk(MaxHeld / options.Trials))
        {
            var tallies = Array.ConvertAll(pass, m => new CoverageTally(m, options, Blocks, plan.Allowance(m)));
            new Cores(cancellation).For(Blocks, block => RunBlock(block, tallies, tau * sample.InverseScale));
            foreach (var tally in tallies)
            {
                if (WhySkipped(tally, tau) is { } reason)
                    skipped.Add(new SkippedMethod(tally.Method.Id, reason));
                else
                    records.Add(tally.Summarize(sample.Scale));
            }
        }

        return records;
    }

    private void RunBlock(int block, CoverageTally[] tallies, double tau)
    {
        var random = RandomStreams.Create(options.Seed, block);
        var end = Math.Min((block + 1) * BlockTrials, options.Trials);
        for (var trial = block * BlockTrials; trial < end; trial++)
        {
            cancellation.ThrowIfCancellationRequested();
            var drawn = Laboratories.Draw(random, tau);
            var context = new FitContext(analysis with { Seed = random.Next() }, cancellation);
            foreach (var tally in tallies)
                tally.Try(block, trial, drawn, context);
        }
    }

    // A coverage over only the trials that worked would flatter the method.
    private static string? WhySkipped(CoverageTally tally, double tau)
    {
        var scenario = Invariant($"τ = {tau:G3}");
        if (tally.IsOverAllowance)
            return $"Too costly for the time limit at {scenario}. Ask for fewer trials.";
        return tally.Failure is { } reason ? $"Gave no estimate in a trial at {scenario}. {reason}" : null;
    }

    private Fault[] TauFaults(IReadOnlyList<double> taus)
    {
        const string NoneGiven = "Give at least one standard deviation, or leave tau out for the default three.";
        if (taus.Count == 0)
            return [Fault.At(Place.OfOption("tau"), NoneGiven)];

        var smallest = sample.Measurements.Min(measurement => measurement.Uncertainty);
        var largest = Math.Min(Limits.MaxMagnitude, Limits.MaxSpread * smallest);
        var rule = Invariant($"Must be from 0 to {largest:G6} (at most 1e30 times the smallest uncertainty)");
        var faults = taus.Index()
            .Where(tau => !(tau.Item >= 0 && tau.Item <= largest))
            .Select(tau =>
                Fault.At(Place.OfOption(Invariant($"tau[{tau.Index}]")), Invariant($"{rule}, but is {tau.Item}."))
            );
        return [.. faults];
    }
}
