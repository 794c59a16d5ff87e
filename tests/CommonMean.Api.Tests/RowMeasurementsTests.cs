using System.Reflection;
using CommonMean.Application;
using CommonMean.Application.Files;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Tables;
using CommonMean.Tables.Cells;

namespace CommonMean.Api.Tests;

/// <summary>A measurement that is made straight from a row must be the one that its request would give.</summary>
public class RowMeasurementsTests
{
    private static readonly InputLimits Limits = new();
    private static readonly TableRow Plain = new(2, "PTB", ExactNumber.Parse("1.5"), 0.25, 0.25, null, true);

    // Good and bad values of every type that a member of a row has.
    private static readonly Dictionary<Type, object?[]> Samples = new()
    {
        [typeof(int)] = [7],
        [typeof(bool)] = [false],
        [typeof(string)] = [null, "x", new string('x', 200), new string('x', 201)],
        [typeof(double)] = [0.0, -1.0, 0.5, 1.0, 3.0, 1e-301, 1e301, double.PositiveInfinity],
        [typeof(ExactNumber)] = [ExactNumber.Parse("1.00000000000000000001"), ExactNumber.Parse("-1e301")],
        [typeof(Origin)] = [new Origin("a.csv", null), new Origin(new string('x', 1_001), null)],
        [typeof(RowRoles)] = [new RowRoles { Subgroup = "beam" }],
        [typeof(StatedForm)] = [new StatedForm([new("stat", 0.1, 0.1)], null, [])],
    };

    public static TheoryData<string> Members =>
        [.. typeof(TableRow).GetProperties().Where(member => member.CanWrite).Select(member => member.Name)];

    [Fact]
    public void A_plain_row_needs_no_request() => Assert.NotNull(RowMeasurements.Of([Plain], Limits));

    [Theory]
    [MemberData(nameof(Members))]
    public void Every_member_of_a_row_is_kept_and_checked_as_by_its_request(string name)
    {
        var member = typeof(TableRow).GetProperty(name)!;
        foreach (var sample in Samples[Nullable.GetUnderlyingType(member.PropertyType) ?? member.PropertyType])
        {
            var row = With(member, sample);
            if (RowMeasurements.Of([row], Limits) is not [var direct])
                continue;

            var request = TableRequests.MeasurementOf(row);
            var faults = new Faults();
            new MeasurementRules(Limits, mayLackUncertainties: false, faults).CheckEach([request]);
            Assert.Empty(faults.All);
            Assert.Equal(request.ToMeasurement(out _), direct);
        }
    }

    private static TableRow With(PropertyInfo member, object? value)
    {
        object row = Plain;
        member.SetValue(row, value);
        return (TableRow)row;
    }
}
