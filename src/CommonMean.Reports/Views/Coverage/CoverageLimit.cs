using CommonMean.Application.Questions.Coverage;
using MathNet.Numerics.Distributions;

namespace CommonMean.Reports.Views.Coverage;

/// <summary>The least coverage at which a method's interval counts as holding.</summary>
internal sealed class CoverageLimit
{
    // An interval may miss half as often again as its level says: 92.5% for 95%.
    private const double AllowedMisses = 1.5;

    // An exact interval falls below the limit by chance at most this often.
    private const double FalseAlarms = 0.01;

    // 92.5% of 2,000 trials must be 1,850 in binary too.
    private const double Slack = 1e-9;

    private readonly CoverageResponse answer;

    public CoverageLimit(CoverageResponse answer)
    {
        this.answer = answer;
        var usual = 1 - AllowedMisses * (1 - answer.Level);
        var hits = (int)Math.Ceiling(usual * answer.Trials - Slack);
        while (hits > 0 && Binomial.CDF(answer.Level, answer.Trials, hits - 1) > FalseAlarms)
        {
            hits--;
            IsLowered = true;
        }

        Least = IsLowered ? (double)hits / answer.Trials : usual;
    }

    public double Least { get; }

    /// <summary>Whether the trials are so few that chance sets the limit.</summary>
    public bool IsLowered { get; }

    /// <summary>At every size of hidden scatter.</summary>
    public bool Holds(string method) =>
        Array.TrueForAll(answer.Scenarios, scenario => scenario.Methods[method].Coverage >= Least - Slack);
}
