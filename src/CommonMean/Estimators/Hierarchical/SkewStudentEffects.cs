using System.Runtime.Intrinsics;
using CommonMean.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace CommonMean.Estimators.Hierarchical;

/// <summary>
/// Azzalini's skew-Student effects, with the slant α ~ N(0, 4²) and η ≥ 3 degrees of freedom of density ∝ η²·e^(−η/4).
/// Such a variable is skew-normal with a random scale, so one skew-normal table for each α serves every η.
/// </summary>
internal sealed class SkewStudentEffects : LaboratoryEffects
{
    private const double SlantReach = 3.6;
    private const double FewestDegrees = 3;
    private const double MostDegrees = 80;

    // How far the table reaches past the grid, in the logarithm of the scale.
    private const double MarginBelow = 1.5;
    private const double MarginAbove = 2.5;
    private const double NegligibleWeight = 1e-30;

    // Each cell is held, so this bounds the memory.
    private const double MaxCells = 8e6;

    public override double TailPower(int count) => 4;

    public override Sheet[] Fill(HierarchicalData data, Grid grid, bool isPilot, WorkMeter work)
    {
        var slants = Slants(count: isPilot ? 5 : 17);
        var tails = Tails(count: isPilot ? 3 : 8);
        var below = -grid.StepsTo(grid.Bounds.FirstLogScale + MarginBelow);
        var above = grid.StepsTo(Math.Max(grid.Bounds.LastLogScale, Math.Log(data.Range)) + MarginAbove);
        var tableRows = above - below + 1;

        var cells = grid.Cells * slants.Length * tails.Length;
        if (cells > MaxCells)
            throw new TooCostlyException();
        var tableCost = 10.0 * slants.Length * tableRows * grid.Locations.Length * data.SigmaNodes;
        work.Reserve(tableCost + cells * (20 + data.Laboratories.Length * (4 + 0.15 * tableRows)));

        var mixings = Array.ConvertAll(tails, tail => Mixings(tail.Degrees, grid, below, tableRows));
        var sheets = new Sheet[slants.Length][];
        work.Cores.For(slants.Length, a =>
        {
            sheets[a] = Array.ConvertAll(tails, tail => EmptySheet(slants[a], tail, grid));
            var table = Rows(tableRows, grid);
            var likelihoods = new double[grid.Locations.Length];
            foreach (var laboratory in data.Laboratories)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                for (var o = 0; o < tableRows; o++)
                    FillSkewNormal(laboratory, slants[a].Alpha, grid.ScaleAt(below + o), grid.Locations, table[o]);
                foreach (var (sheet, mixing) in sheets[a].Zip(mixings))
                    AddMixed(table, mixing, likelihoods, sheet);
            }
        });
        return [.. sheets.SelectMany(ofSlant => ofSlant)];
    }

    private static void AddMixed(double[][] table, (int Row, double Weight)[][] mixing, double[] scratch, Sheet sheet)
    {
        for (var l = 0; l < mixing.Length; l++)
        {
            Array.Clear(scratch);
            foreach (var (row, weight) in mixing[l])
                Spans.AddMultiple(scratch, weight, table[row]);
            AddLogarithms(scratch, sheet.Rows[l]);
        }
    }

    // α = sinh γ, with γ evenly spaced.
    private static (double Alpha, double Weight)[] Slants(int count) =>
        Array.ConvertAll(Generate.LinearSpaced(count, -SlantReach, SlantReach), gamma =>
            (Math.Sinh(gamma), Math.Cosh(gamma) * Math.Exp(-Math.Pow(Math.Sinh(gamma), 2) / 32))
        );

    // Gauss–Legendre nodes in ln η.
    private static (double Degrees, double Weight)[] Tails(int count)
    {
        var rule = new GaussLegendreRule(Math.Log(FewestDegrees), Math.Log(MostDegrees), count);
        var degrees = rule.Abscissas.Select(Math.Exp);
        return [.. degrees.Zip(rule.Weights, (eta, weight) => (eta, weight * Math.Pow(eta, 3) * Math.Exp(-eta / 4)))];
    }

    /// <summary>
    /// For each scale ω of the grid, the weights of the table's scales o, where η·ω²/o² is chi-square.
    /// </summary>
    private static (int Row, double Weight)[][] Mixings(double eta, Grid grid, int firstRow, int rowCount)
    {
        return [.. Enumerable.Range(0, grid.ScaleCount).Select(Mixing)];

        (int Row, double Weight)[] Mixing(int l)
        {
            var weights = Enumerable
                .Range(firstRow, rowCount)
                .Select(o => Math.Exp(Laboratory.LogDensityOfRatio((o - l) * grid.ScaleStep, eta)))
                .ToArray();
            var total = Spans.Sum(weights);
            return
            [
                .. weights
                    .Select((weight, row) => (row, Weight: weight / total))
                    .Where(one => one.Weight > NegligibleWeight),
            ];
        }
    }

    private static Sheet EmptySheet(
        (double Alpha, double Weight) slant,
        (double Degrees, double Weight) tail,
        Grid grid
    )
    {
        var eta = tail.Degrees;
        var delta = slant.Alpha / Math.Sqrt(1 + slant.Alpha * slant.Alpha);
        var gammaRatio = Math.Exp(SpecialFunctions.GammaLn((eta - 1) / 2) - SpecialFunctions.GammaLn(eta / 2));
        var shift = Math.Sqrt(eta / Math.PI) * gammaRatio * delta;
        var deviation = Math.Sqrt(eta / (eta - 2) - shift * shift);
        return new Sheet(shift, deviation, slant.Weight * tail.Weight, Rows(grid.ScaleCount, grid));
    }

    private static double[][] Rows(int count, Grid grid) =>
        [.. Enumerable.Range(0, count).Select(_ => new double[grid.Locations.Length])];

    // 2·φ(d/√v)/√v·Φ(α·o·d/√(v(v + α²σ²))), with v = o² + σ², summed over the nodes for σ.
    private static void FillSkewNormal(
        Laboratory laboratory,
        double alpha,
        double scale,
        double[] locations,
        double[] row
    )
    {
        Array.Clear(row);
        var source = Lanes.Of(locations);
        var target = Lanes.Of(row);
        foreach (var (sigma, weight) in laboratory.Nodes)
        {
            var variance = scale * scale + sigma * sigma;
            var height = 2 * weight * Constants.InvSqrt2Pi / Math.Sqrt(variance);
            var slant = alpha * scale / Math.Sqrt(variance * (variance + alpha * alpha * sigma * sigma));
            var decay = -0.5 / variance;
            for (var j = 0; j < target.Length; j++)
            {
                var d = Vector256.Create(laboratory.Value) - source[j];
                target[j] += Lanes.Exp(d * d * decay) * Lanes.NormalTail(d * -slant) * height;
            }
        }

        // Subnormal numbers would slow the sums that follow.
        for (var j = 0; j < target.Length; j++)
            target[j] &= Vector256.GreaterThan(target[j], Vector256.Create(1e-270));
    }
}
