using CommonMean.Application.Problems;
using CommonMean.Application.Reading;
using CommonMean.Application.Validation;

namespace CommonMean.Application.Sets;

/// <summary>
/// Checks each number of a measurement, and that its uncertainty is given in one way. <see cref="Measurement"/> checks
/// what follows from the numbers together.
/// </summary>
/// <remarks>
/// These rules are plain code, because a validator for each measurement would cost more than the analysis. Every rule
/// runs on every measurement. Only the first fault of each member is shown.
/// </remarks>
internal sealed class MeasurementRules(InputLimits limits, bool mayLackUncertainties, Faults faults)
{
    public const int MaxFileName = 1_000;
    private const string Forgotten =
        "Is required. Give it, or both uncertaintyPlus and uncertaintyMinus, or components, an interval or readings. "
        + "If no value has an uncertainty, set the option unweighted.";
    private const string NotOnBoth = "Give it for the measurement or for its components, but not both.";

    private int position;
    private int? componentPosition;

    public void CheckEach(List<MeasurementRequest?> measurements)
    {
        const string None = """Is required. Give at least one, as in [{"value": 15.0, "uncertainty": 0.8}].""";
        if (measurements.Count == 0)
            faults.Add(FaultCodes.Missing, Place.Measurements, None);
        for (position = 0; position < measurements.Count && !faults.IsFull; position++)
        {
            // The reader has reported an element that is not an object.
            if (measurements[position] is { } measurement)
                Check(measurement);
        }
    }

    public void CheckAt(int index, MeasurementRequest measurement)
    {
        position = index;
        Check(measurement);
    }

    private static bool HasSides(IStatedUncertainty stated) =>
        stated.UncertaintyPlus is not null || stated.UncertaintyMinus is not null;

    private static bool AnyComponent(MeasurementRequest m, Predicate<ComponentRequest> test) =>
        m.Components?.Exists(component => component is not null && test(component)) ?? false;

    private static double LargerSide(ComponentRequest component) =>
        Math.Max(component.Uncertainty ?? component.UncertaintyPlus ?? 0, component.UncertaintyMinus ?? 0);

    private static string OneWay(MeasurementRequest m)
    {
        (string Name, bool IsGiven)[] ways =
        [
            ("uncertainty", m.Uncertainty is not null),
            ("two sides", HasSides(m)),
            ("components", m.Components is not null),
            ("interval", m.Interval is not null),
            ("readings", m.Readings is not null),
        ];
        var given = string.Join(" and ", ways.Where(way => way.IsGiven).Select(way => way.Name));
        var remedy = m.Interval is null ? "Remove one, or make it one of the components." : "Remove one.";
        return $"Give the uncertainty in one way, not both: this measurement has {given}. {remedy}";
    }

    private void Check(MeasurementRequest m)
    {
        Report("label", Bounds.ShortText(m.Label, limits), FaultCodes.OverLimit);
        Report("id", Bounds.ShortText(m.Id, limits), FaultCodes.OverLimit);
        Report("row", Bounds.Positive(m.Row));
        if (m.File?.Length > MaxFileName)
            Report("file", Invariant($"Must be at most {MaxFileName} characters. Shorten it."), FaultCodes.OverLimit);
        Report("reportedCoverageFactor", Bounds.Positive(m.ReportedCoverageFactor));
        CheckValue(m);
        if (m.HasRoles())
            CheckRoles(m);

        var hasForm = m.Components is not null || m.Interval is not null || m.Readings is not null;
        var hasNumbers = m.Uncertainty is not null || HasSides(m);
        if (!hasForm && (hasNumbers || !mayLackUncertainties))
            CheckNumbers(m, Forgotten, allowsZero: false);
        CheckFactorAndDegrees(m);
        if (hasForm)
            CheckForm(m);
    }

    private void CheckRoles(MeasurementRequest m)
    {
        Report("subgroup", Bounds.ShortText(m.Subgroup, limits), FaultCodes.OverLimit);
        Report("quantity", Bounds.ShortText(m.Quantity, limits), FaultCodes.OverLimit);
        if (m.Covariate is { } covariate)
            Report("covariate", Bounds.Magnitude(covariate));
        Report("date", Bounds.Date(m.Date));
        if (m is { Covariate: not null, Date: not null })
            Report("date", "Give a covariate or a date, but not both.");
        if (m is { Quantity: not null, Terms: not null })
            Report("terms", "Give a quantity or terms, but not both.");
        if (m.Terms is { } terms)
            Report("terms", Bounds.ShortNames(terms.Keys, limits), FaultCodes.OverLimit);
    }

    private void CheckValue(MeasurementRequest m)
    {
        const string BesideReadings = "Give it or readings, but not both. The value is the mean of the readings.";
        if (m.Readings is not null)
        {
            Report("value", m.Value is null ? null : BesideReadings);
            Report("exactValue", m.ExactValue is null ? null : BesideReadings);
        }
        else if (m.ExactValue is { } digits)
            CheckExactValue(digits, m.Value);
        else if (m.Value is null)
            Report("value", "Is required. Give the measured value.", FaultCodes.Missing);
        else
            Report("value", Bounds.Magnitude(m.Value));
    }

    // An answer has both members, and may be sent back as it is.
    private void CheckExactValue(string digits, ExactNumber? value)
    {
        if (!ExactNumber.TryParse(digits, out var exact))
            Report("exactValue", $"Must be {NumberReader.Description}, but is \"{Faults.Shorten(digits)}\".");
        else if (value is { } rounded && rounded.ToDouble() != exact.ToDouble())
            Report("exactValue", "Differs from value. Give only one of the two.");
        else
            Report("exactValue", Bounds.Magnitude(exact));
    }

    private void CheckNumbers(IStatedUncertainty stated, string ifMissing, bool allowsZero)
    {
        if (!HasSides(stated))
            CheckSize("uncertainty", stated.Uncertainty, ifMissing);
        else if (stated.Uncertainty is not null)
            Report("uncertainty", "Give it, or uncertaintyPlus and uncertaintyMinus, but not both kinds.");
        else
        {
            CheckSize("uncertaintyPlus", stated.UncertaintyPlus, "Is required beside uncertaintyMinus.");
            CheckSize("uncertaintyMinus", stated.UncertaintyMinus, "Is required beside uncertaintyPlus.");
        }

        void CheckSize(string member, double? size, string whenAbsent)
        {
            if (size is null)
                Report(member, whenAbsent, FaultCodes.Missing);
            Report(member, allowsZero ? Bounds.NotNegative(size) : Bounds.Positive(size));

            var standard = size / (stated.CoverageFactor is > 0 and var k ? k : 1);
            if (size > 0 && standard is < Limits.MinUncertainty or > Limits.MaxMagnitude)
            {
                var divided = stated.CoverageFactor is null ? "" : " once divided by coverageFactor";
                Report(member, Invariant($"Must be from 1e-300 to 1e300{divided}, but is {size}. Use another unit."));
            }
        }
    }

    private void CheckFactorAndDegrees(IStatedUncertainty stated)
    {
        const double Fewest = Limits.MinDegreesOfFreedom;
        Report("coverageFactor", Bounds.Positive(stated.CoverageFactor));
        if (stated.DegreesOfFreedom is < Fewest and var given)
            Report(
                "degreesOfFreedom",
                Invariant($"Must be at least {Fewest}, but is {given}. Leave it out for infinite.")
            );
    }

    private void CheckForm(MeasurementRequest m)
    {
        Report("uncertainty", m.Uncertainty is null ? null : OneWay(m));
        Report("uncertaintyPlus", m.UncertaintyPlus is null ? null : OneWay(m));
        Report("uncertaintyMinus", m.UncertaintyMinus is null ? null : OneWay(m));
        if (m.Interval is { } interval)
        {
            Report("interval", m.Components is null && m.Readings is null ? null : OneWay(m));
            CheckInterval(interval);
        }

        CheckComponents(m.Components ?? []);
        if (m.CoverageFactor is > 0 and var k)
            CheckFactorOfForm(m, k);
        if (m.DegreesOfFreedom is not null)
            CheckDegreesOfForm(m);
    }

    private void CheckInterval(IntervalRequest interval)
    {
        CheckEnd("interval.lower", interval.Lower);
        CheckEnd("interval.upper", interval.Upper);
        Report("interval.level", Bounds.Level(interval.Level));

        void CheckEnd(string member, ExactNumber? end)
        {
            if (end is null)
                Report(member, "Is required. Give both ends of the interval.", FaultCodes.Missing);
            Report(member, Bounds.Magnitude(end));
        }
    }

    private void CheckComponents(List<ComponentRequest?> components)
    {
        for (var index = 0; index < components.Count; index++)
        {
            if (components[index] is not { } component)
                continue;
            componentPosition = index;
            if (string.IsNullOrWhiteSpace(component.Name))
                Report("name", "Is required. Give each component a name, such as stat or syst.", FaultCodes.Missing);
            Report("name", Bounds.ShortText(component.Name, limits), FaultCodes.OverLimit);
            CheckNumbers(
                component,
                "Is required. Give it, or both uncertaintyPlus and uncertaintyMinus.",
                allowsZero: true
            );
            CheckFactorAndDegrees(component);
        }

        componentPosition = null;
    }

    private void CheckFactorOfForm(MeasurementRequest m, double k)
    {
        const string Member = "coverageFactor";
        if (m.Components is null)
            Report(Member, "Does not apply to an interval or to readings. Remove it; an interval has a level instead.");
        else if (AnyComponent(m, component => component.CoverageFactor is not null))
            Report(Member, NotOnBoth);
        else if (AnyComponent(m, component => LargerSide(component) / k > Limits.MaxMagnitude))
            Report(Member, "Makes a component larger than 1e300. Use another unit.");
    }

    private void CheckDegreesOfForm(MeasurementRequest m)
    {
        if (m.Readings is not null)
            Report("degreesOfFreedom", "Follows from the number of readings. Remove it.");
        else if (AnyComponent(m, component => component.DegreesOfFreedom is not null))
            Report("degreesOfFreedom", NotOnBoth);
    }

    private void Report(string member, string? message, string code = FaultCodes.InvalidValue)
    {
        if (message is not null)
            Add(member, message, code);
    }

    private void Add(string member, string message, string code)
    {
        var part = componentPosition is { } index ? Invariant($"components[{index}].{member}") : member;
        faults.Add(code, Place.OfMeasurement(position, part), message);
    }
}
