using System.Linq.Expressions;
using CommonMean.Application;
using FluentValidation;

namespace CommonMean.Api.Configuration;

internal sealed class LimitSettingsValidator : AbstractValidator<LimitSettings>
{
    private const int MinBytes = 1_024;
    private const long MaxBytes = 1_000_000_000_000;
    private const double MinSeconds = 0.001;
    private const double MaxSeconds = 86_400;

    public LimitSettingsValidator()
    {
        Within(limits => limits.Measurements, 1, 1_000_000);
        Within(limits => limits.CorrelatedMeasurements, 1, 5_000);
        Within(limits => limits.TextLength, 1, 10_000);
        Within(limits => limits.SetBytes, MinBytes, 512 * InputLimits.Megabyte);
        Within(limits => limits.BatchBytes, MinBytes, MaxBytes);
        Within(limits => limits.UnpackedBytes, MinBytes, MaxBytes);
        Within(limits => limits.ScratchBytes, MinBytes, long.MaxValue);
        Within(limits => limits.TableGroups, 1, 100_000_000);
        Within(limits => limits.RequestSeconds, MinSeconds, MaxSeconds);
        Within(limits => limits.BatchSeconds, MinSeconds, MaxSeconds);
        Within(limits => limits.CostlyRequests, 1, 1_024);
        Within(limits => limits.CostlyQueue, 0, 10_000);
        Within(limits => limits.QueueSeconds, MinSeconds, MaxSeconds);
    }

    private void Within<T>(Expression<Func<LimitSettings, T>> setting, T min, T max)
        where T : IComparable<T>, IComparable =>
        RuleFor(setting)
            .InclusiveBetween(min, max)
            .WithMessage(
                (_, given) =>
                    Invariant($"is '{given}'. It must be {SettingsReader.Expected(typeof(T))} from {min} to {max}.")
            );
}
