using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean.Diagnostics.Coverage;

/// <summary>Decides which methods fit the budget. It uses expected times, not a clock, so every machine decides alike.</summary>
internal static class CoveragePlan
{
    /// <summary>The methods to run, in the order asked for. The others are added to skipped.</summary>
    public static Method[] Choose(Sample sample, CoverageOptions options, int scenarios, double nanosecondsPerDraw, List<SkippedMethod> skipped)
    {
        var budget = options.Budget.TotalNanoseconds / scenarios;
        var spent = nanosecondsPerDraw;
        HashSet<Method> chosen = [];
        foreach (var method in options.Methods.Distinct().OrderBy(Cost))
        {
            if (method.Obstacle(sample) is { } obstacle)
            {
                skipped.Add(new SkippedMethod(method.Id, obstacle));
                continue;
            }

            // The dearer methods add to what the cheaper ones cost, whether or not those fitted.
            spent += Cost(method);
            var fitting = Math.Floor(budget / spent);
            if (fitting >= options.Trials)
                chosen.Add(method);
            else
                skipped.Add(new SkippedMethod(method.Id, Invariant($"Too costly for the time limit: {fitting:F0} trials would fit.")));
        }

        return [.. options.Methods.Distinct().Where(chosen.Contains)];

        double Cost(Method method) => method.ExpectedTime(sample.Count, options.Replicates).TotalNanoseconds;
    }
}
