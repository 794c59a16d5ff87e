using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean.Diagnostics.Coverage;

/// <summary>Decides which methods fit the budget. It uses expected times, so every machine decides alike.</summary>
internal sealed class CoveragePlan
{
    // Few methods can overrun, so each may take this share of the budget that the plan leaves over.
    private const double ShareOfSlack = 0.5;

    private readonly Sample sample;
    private readonly CoverageOptions options;
    private readonly double slackPerScenario;

    /// <summary>The methods that do not apply or do not fit are added to skipped.</summary>
    public CoveragePlan(
        Sample sample,
        CoverageOptions options,
        int scenarios,
        double nanosecondsPerDraw,
        List<SkippedMethod> skipped
    )
    {
        this.sample = sample;
        this.options = options;
        var budget = options.Budget.TotalNanoseconds / scenarios;
        var costOfTrial = nanosecondsPerDraw;
        HashSet<Method> chosen = [];
        foreach (var method in options.Methods.Distinct().OrderBy(Cost))
        {
            if (method.Obstacle(sample) is { } obstacle)
            {
                skipped.Add(new SkippedMethod(method.Id, obstacle));
                continue;
            }

            // The dearer methods add to what the cheaper ones cost, whether or not those fitted.
            costOfTrial += Cost(method);
            var fitting = Math.Floor(budget / costOfTrial);
            if (fitting >= options.Trials)
            {
                chosen.Add(method);
                slackPerScenario = budget - costOfTrial * options.Trials;
            }
            else
            {
                var reason = Invariant($"Too costly for the time limit: {fitting:F0} trials would fit.");
                skipped.Add(new SkippedMethod(method.Id, reason));
            }
        }

        Methods = [.. options.Methods.Distinct().Where(chosen.Contains)];
    }

    /// <summary>The methods to run, in the order asked for.</summary>
    public Method[] Methods { get; }

    /// <summary>The work, in nominal nanoseconds, past which a method is stopped in a scenario.</summary>
    public double Allowance(Method method) => Cost(method) * options.Trials + ShareOfSlack * slackPerScenario;

    private double Cost(Method method) => method.ExpectedTime(sample.Count, options.Replicates).TotalNanoseconds;
}
