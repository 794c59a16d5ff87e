using CommonMean.Estimators;
using CommonMean.Numerics;
using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean.Diagnostics.Coverage;

/// <summary>
/// Runs the methods that serve real requests on simulated sets. Trials come in fixed blocks, each with its own random stream,
/// so every method and scenario sees the same draws, on any number of cores.
/// </summary>
internal static class CoverageSimulation
{
    private const int BlockTrials = 64;

    // Methods run in passes over the same draws, so that at most this many half-widths are held at once.
    private const int MaxHeld = 4_000_000;

    public static Outcome<CoverageReport> Run(MeasurementSet set, CoverageOptions options, CancellationToken cancellation)
    {
        var sample = Sample.Of(set);
        var median = Selection.Median(sample.Uncertainties.ToArray()) * sample.Scale;
        var taus = options.Tau ?? [0, median, 3 * median];
        if (options.Tau is not null && TauFaults(options.Tau, sample) is { Length: > 0 } faults)
            return new(faults);

        var laboratories = new SimulatedLaboratories(sample, options.Distribution);
        List<SkippedMethod> skipped = [];
        var methods = CoveragePlan.Choose(sample, options, taus.Count, laboratories.NanosecondsPerDraw, skipped);
        var records = new List<MethodCoverage>[taus.Count];
        for (var i = 0; i < taus.Count; i++)
        {
            records[i] = [];
            foreach (var tally in methods.Chunk(MaxHeld / options.Trials).SelectMany(pass => Simulate(pass, taus[i] * sample.InverseScale)))
            {
                if (tally.Failure is not { } reason)
                {
                    records[i].Add(tally.Summarize(sample.Scale));
                    continue;
                }

                // A coverage over only the trials that worked would flatter the method.
                skipped.Add(new SkippedMethod(tally.Method.Id, Invariant($"Gave no estimate in a trial at tau = {taus[i]}. {reason}")));
                methods = [.. methods.Except([tally.Method])];
            }
        }

        return new(new CoverageReport(
            [.. taus.Select((tau, i) => new CoverageScenario(tau, [.. records[i].Where(record => methods.Contains(record.Method))]))], skipped));

        CoverageTally[] Simulate(Method[] pass, double tau) => RunTrials(pass, laboratories, tau, options, cancellation);
    }

    private static CoverageTally[] RunTrials(Method[] methods, SimulatedLaboratories laboratories, double tau, CoverageOptions options, CancellationToken cancellation)
    {
        var blocks = (options.Trials + BlockTrials - 1) / BlockTrials;
        var tallies = Array.ConvertAll(methods, method => new CoverageTally(method, options.Trials, blocks));
        var analysis = new AnalysisOptions
        {
            ConfidenceLevel = options.ConfidenceLevel,
            ConsistencyLevel = options.ConsistencyLevel,
            Replicates = options.Replicates,
        };
        var parallel = new ParallelOptions
        {
            CancellationToken = cancellation,
            TaskScheduler = TaskScheduler.Current,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, blocks, parallel, block =>
        {
            var random = RandomStreams.Create(options.Seed, block);
            for (var trial = block * BlockTrials; trial < Math.Min((block + 1) * BlockTrials, options.Trials); trial++)
            {
                cancellation.ThrowIfCancellationRequested();
                var drawn = laboratories.Draw(random, tau);
                var context = new FitContext(analysis with { Seed = random.Next() }, cancellation);
                foreach (var tally in tallies)
                {
                    if (!tally.HasFailedIn(block))
                        tally.Add(block, trial, tally.Method.Apply(drawn, context));
                }
            }
        });
        return tallies;
    }

    private static Fault[] TauFaults(IReadOnlyList<double> taus, Sample sample)
    {
        if (taus.Count == 0)
            return [new Fault("options.tau", "Give at least one standard deviation, or leave tau out for the default three.")];
        var largest = Math.Min(Limits.MaxMagnitude, Limits.MaxSpread * sample.Measurements.Min(measurement => measurement.Uncertainty));
        return
        [
            .. taus.Index().Where(tau => !(tau.Item >= 0 && tau.Item <= largest)).Select(tau => new Fault(
                Invariant($"options.tau[{tau.Index}]"),
                Invariant($"Must be from 0 to {largest:G6} (at most 1e30 times the smallest uncertainty), but is {tau.Item}."))),
        ];
    }
}
