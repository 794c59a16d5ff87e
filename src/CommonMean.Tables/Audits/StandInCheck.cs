using CommonMean.Tables.Blocks;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions values such as -99, which often stand for a missing one.</summary>
internal sealed class StandInCheck(Plan plan) : Check
{
    // Among so many other values near it for each of its own, such a number comes by chance.
    private const int NeighboursByChance = 3;

    // Neighbours lie within this part of -10,000, -1,000, -100, 100, 1,000 or 10,000.
    private const double Near = 0.06;

    private static readonly double[] Centres = [-1e4, -1e3, -1e2, 1e2, 1e3, 1e4];

    private readonly RowList[] standIns = Array.ConvertAll(Centres, _ => new RowList(plan.Options));
    private readonly int[] neighbours = new int[Centres.Length];
    private double? usual;

    public override void Scan(MeasuredBlock rows, BlockAudit audit)
    {
        var values = rows.Values;
        audit.ForMarked(rows.Cells.Where(row => CentreNear(values[row]) >= 0), row =>
        {
            var centre = CentreNear(values[row]);
            if (!MayStandIn(values[row]))
                neighbours[centre]++;
            else if (IsUnusual(values[row]))
                standIns[centre].Add(rows.Cells.NumberOf(row));
        });
    }

    public override IEnumerable<Doubt?> Doubts()
    {
        var suspects = new RowList(plan.Options);
        for (var centre = 0; centre < Centres.Length; centre++)
        {
            if (neighbours[centre] < (long)NeighboursByChance * standIns[centre].Count)
                suspects.Append(standIns[centre]);
        }

        yield return suspects.Question(
            DoubtRule.StandIn,
            $"In {suspects}, the value is a number such as -99 that often stands for a missing one. It was used."
        );
    }

    // Negative if there is none.
    private static int CentreNear(double number)
    {
        if (Math.Abs(number) < 100 * (1 - Near))
            return -1;
        var centre = Centres.Length - 1;
        while (centre >= 0 && Math.Abs(number - Centres[centre]) > Near * Math.Abs(Centres[centre]))
            centre--;
        return centre;
    }

    private static bool MayStandIn(double number) =>
        number is -99 or -999 or -9999 or -99.9 or -99.99 or -999.9 or 99.99 or 99.999 or 999 or 9999;

    private bool IsUnusual(double number)
    {
        usual ??= Typical.Of(plan.Value.Numbers.Where(other => Math.Abs(other) is not (99 or 999 or 9999)));
        return Math.Abs(number - usual.Value) > Math.Abs(number) / 2;
    }
}
