using CommonMean.Diagnostics;
using CommonMean.Estimators;
using CommonMean.Linear.Solver;
using static System.FormattableString;

namespace CommonMean.Linear.Adjustment;

/// <summary>Fits all quantities at once, and gives each with its budget and weights.</summary>
internal sealed class AdjustmentAnalysis(MeasurementSet set, AdjustmentOptions options, FitContext context)
{
    private static readonly SkippedMethod BudgetTooLarge = new(
        "budget",
        Invariant($"Budgets are given for at most {Limits.MaxWeights} quantities times measurements.")
    );

    private readonly QuantityTable table = new(set, options, context.Work);

    private bool HasRoomForWeights => (long)table.Names.Count * set.All.Length <= Limits.MaxWeights;

    public Outcome<AdjustmentReport> Run()
    {
        if (table.Faults.Count > 0)
            return new([.. table.Faults]);
        if ((OptionFault() ?? SpreadFault()) is { } fault)
            return new(fault);

        var design = new Design(set, table.Equations, table.Names.Count);
        if (Rank.Of(design.Rows, design.Unknowns, context.Work) is { Defect: > 0 } rank)
            return new(Undetermined(rank.Floating, rank.Defect));
        var model = LinearModel.Fit(design, context.Work);
        if (!model.Succeeded)
            return model.As<AdjustmentReport>();
        return model.Value.IllDetermined() is { Length: > 0 } weak
            ? new(NearlyUndetermined(weak))
            : Report(model.Value);
    }

    private Outcome<AdjustmentReport> Report(LinearModel model)
    {
        var analyzer = new LinearAnalyzer(model, context, isOneKind: AllHaveFactors([1]) || AllHaveFactors([-1, 1]));
        var quantities = Array.ConvertAll(model.Design.AllColumns, k => new Figure(
            new(Combination.Single(k)),
            IsValue: true
        ));
        var values = analyzer.Run([.. quantities, .. table.Derived.Select(equation => DerivedFigure(equation, model))]);
        if (!values.Succeeded)
            return values.As<AdjustmentReport>();

        var budgetObstacle = HasRoomForWeights ? Budget.Obstacle(set) : BudgetTooLarge;
        if (Budget.Applies(set) && budgetObstacle is not null)
            analyzer.Skipped.Add(budgetObstacle);
        var hasBudgets = Budget.Applies(set) && budgetObstacle is null;
        context.Work.Expect(0);
        var weights =
            hasBudgets || options.Weights
                ? Array.ConvertAll(quantities, one => model.Shares(one.Equation.Row, tauSquared: 0))
                : null;
        var budgets = hasBudgets ? Budgets(quantities, weights!, model, analyzer.Warnings) : null;
        return new(
            new AdjustmentReport
            {
                Quantities = [.. table.Names.Select(Quantity)],
                Derived = [.. options.Derived.Select(one => one.Name.Trim()).Zip(values.Value[quantities.Length..])],
                Correlation = analyzer.Correlation(quantities),
                Consistency = analyzer.Consistency,
                Measurements = analyzer.Measurements,
                Skipped = analyzer.Skipped,
                Warnings = analyzer.Warnings,
            }
        );

        AdjustedQuantity Quantity(string name, int k) =>
            new(name, values.Value[k]) { Budget = budgets?[k] ?? [], Weights = options.Weights ? weights![k] : [] };
    }

    private static double ClassicalValue(Figure figure, LinearModel model)
    {
        var (frame, start) = model.Anchor.Locate(figure, uncertainty: double.PositiveInfinity);
        return frame.Restore(start + figure.Equation.Row.Of(model.Stated.Unknowns) * model.Design.Scale).Value;
    }

    // A shared error moves every quantity alike. A product then moves by Σ(exponent/quantity) of itself.
    private Figure DerivedFigure(Equation equation, LinearModel model)
    {
        var figure = new Figure(equation, IsValue: true) { IsMeasurable = false };
        if (set.Transform != Transform.Log)
            return figure with { SharedResponse = Math.Abs(equation.Row.Factors.Sum()) };
        var quantities = equation.Row.Columns.Select(k =>
            ClassicalValue(figure with { Equation = new(Combination.Single(k)) }, model)
        );
        var relative = equation.Row.Factors.Zip(quantities, (exponent, quantity) => exponent / quantity).Sum();
        return figure with { SharedResponse = Math.Abs(relative) * ClassicalValue(figure, model) };
    }

    private BudgetEntry[][] Budgets(Figure[] quantities, double[][] weights, LinearModel model, List<Warning> warnings)
    {
        context.Work.Reserve(Budget.Nanoseconds(set, quantities.Length));
        var isLogarithmic = set.Transform == Transform.Log;
        var results = quantities.Zip(weights, (quantity, shares) =>
        {
            var sigma = Math.Sqrt(model.Stated.Factor.Variance(quantity.Equation.Row)) * model.Design.Scale;
            return new Budget.WeightedSum(shares, sigma, Slope: isLogarithmic ? ClassicalValue(quantity, model) : 1);
        });
        return Budget.Of(set, [.. results], warnings, context.Work.Cancellation);
    }

    private bool AllHaveFactors(double[] factors) =>
        Array.TrueForAll(set.Stated, one =>
            !one.Included || QuantityTable.FactorsOf(one).AsSpan().SequenceEqual(factors)
        );

    private Fault? OptionFault()
    {
        if (set.Options.Period is not null)
            return Preparation.Angles.NeedsOneQuantity;
        if (options.Weights && !HasRoomForWeights)
        {
            var limit = Invariant($"They are given for at most {Limits.MaxWeights} quantities times measurements.");
            return Fault.At(Place.OfOption("weights"), $"{limit} Set it to false.");
        }

        if (context.Options.SharedUncertainty == 0)
            return null;
        var measuresFixed = table
            .Equations.Zip(set.Stated)
            .Any(one => one.Second.Included && one.First?.Known is not null);
        return AllHaveFactors([1]) && !measuresFixed
            ? null
            : Fault.At(
                Place.OfOption("sharedUncertainty"),
                "It applies only if every measurement is of one adjusted quantity. Give it as a component with the "
                    + "correlation 1 instead."
            );
    }

    private Fault? SpreadFault()
    {
        var mostPrecise = Enumerable.Range(0, set.All.Length).MinBy(i => set.All[i].Uncertainty);
        if (set.All.Max(one => one.Uncertainty) / Limits.MaxAdjustedSpread <= set.All[mostPrecise].Uncertainty)
            return null;
        return Fault.At(
            Place.OfMeasurement(mostPrecise, set.All[mostPrecise].Form?.Member ?? "uncertainty"),
            "The largest uncertainty is more than 1e70 times this one. Use other units for some quantities."
        );
    }

    private string Quoted(int[] columns) => Wordings.Quoted(columns.Select(k => table.Names[k]));

    private Fault Undetermined(int[] floating, int defect) =>
        Fault.At(
            Place.Measurements,
            $"The included measurements do not determine {Quoted(floating)}. "
                + Invariant(
                    $"Give {defect} of these a known value in fixed, or include measurements that tie them down."
                )
        );

    private Fault NearlyUndetermined(int[] weak) =>
        Fault.At(
            Place.Measurements,
            $"The included measurements determine {Quoted(weak)} so weakly that rounding would decide the result: "
                + "their terms are nearly the same, or their uncertainties differ by 1e10 or more. Give one of these a "
                + "known value in fixed, or adjust their difference as a quantity of its own."
        );
}
