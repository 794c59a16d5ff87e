using CommonMean.Application.Fits;
using CommonMean.Application.Questions;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Fits;

/// <summary>The blocks and sentences that subgroups, trends and adjustments share.</summary>
/// <param name="answered">The answer, with each measurement.</param>
/// <param name="headline">One of its results.</param>
/// <param name="audience">Who reads them.</param>
internal sealed class FitBlocks(Answered answered, EstimateResponse headline, Audience audience)
{
    private const int MaxListed = 1_000;
    private const int StatedDigits = 4;

    private readonly FitResponse fit = (FitResponse)answered.Value;

    /// <summary>A table of figures by the headline method, each after the cells that name it.</summary>
    public Block Table<T>(
        IEnumerable<T> figures,
        Func<T, EstimateResponse> resultOf,
        string? unit,
        params (string Header, Func<T, string?> Cell)[] names
    ) =>
        Block.Table(
            figures,
            [
                .. names,
                (Phrases.InUnit(headline.ValueHeader(), unit), figure => audience.TextOf(resultOf(figure))),
                (headline.IntervalName(), figure => resultOf(figure).Ends()),
            ]
        );

    public Block Method(string what) =>
        Block.Paragraph(
            $"{what}, by the method {audience.FitInSentence(headline.Method)}.",
            $"Each figure has its {headline.UncertaintyKind()}."
        ) with
        {
            Topic = "method",
        };

    /// <summary>The verdict: what was found, and then what to publish.</summary>
    /// <param name="finding">What the question itself found, if it tests something.</param>
    /// <param name="scatter">The test of the residuals, and what the values are to agree with.</param>
    /// <param name="change">One figure before and after following the advice, if there is any.</param>
    public Block Verdict(string? finding, (ConsistencyResponse? Test, string WithWhat) scatter, AdvisedChange? change)
    {
        var gross = VerdictBlock.OnGrossScatter(scatter.Test, "angles that wrap round, or ratios without logarithms");
        var outliers = change is null || gross is not null ? Outliers() : null;
        var publish = VerdictBlock.Publish(gross, outliers);
        string?[] findings = [finding, scatter.Test?.Verdict(scatter.WithWhat), gross, outliers];
        if (change is null)
            return VerdictBlock.Of([.. findings, AsItIs(publish)], advice: null, audience);
        string?[] advice =
        [
            $"{publish} the results by {audience.Citing("the fiducial interval", change.After.Method)}:",
            $"{change.Name} is then {audience.TextOf(change.After)} in place of {audience.TextOf(change.Before)}.",
            "The uncertainties differ widely, so hidden scatter would make this method trust the most precise values too much.",
            change.Condition,
        ];
        return VerdictBlock.Of([.. findings, .. advice], fit.Advice, audience);
    }

    public IEnumerable<Block> Warnings() =>
        Block.About("warnings", audience.Warnings(OtherWarnings(), answered.Places));

    /// <summary>One figure by every method, with each method's test.</summary>
    public IEnumerable<Block> Methods(
        string header,
        EstimatedResponse? figure,
        Dictionary<string, MethodTestResponse> tests
    )
    {
        string[] methods = [.. figure?.Estimates.Keys ?? tests.Keys];
        if (methods.Length < 2)
            return [];
        var table = Block.Table(
            methods,
            emphasisOf: method => method == headline.Method ? BlockRow.Strong : null,
            ("Method", audience.FitInTable),
            (header, method => figure is null ? null : audience.TextOf(figure.Estimates[method])),
            (headline.IntervalName(), method => figure?.Estimates[method].Ends()),
            ("τ", method => Numbers.Size(figure?.Estimates[method].Tau())),
            ("p", method => tests.TryGetValue(method, out var test) ? Numbers.Probability(test.PValue) : null)
        );
        return Block.About("estimates", Block.Heading("Comparison of methods"), table);
    }

    public static Block Correlations(string[] names, IReadOnlyList<IReadOnlyList<double>> matrix)
    {
        var columns = names
            .SkipLast(1)
            .Select((name, column) => (name, (Func<int, string?>)(row => CellAt(row, column))));
        return Block.Table(Enumerable.Range(1, names.Length - 1), [("Correlation", row => names[row]), .. columns]);

        string? CellAt(int row, int column) => column < row ? Numbers.Fixed(matrix[row][column], 3) : null;
    }

    /// <summary>The data with their residuals. Of very many, only those that stand out are listed.</summary>
    public IEnumerable<Block> Measurements(
        string roleHeader,
        Func<FittedMeasurementResponse, string?> roleOf,
        string? unit
    )
    {
        if (audience.IsTerminal)
            return [];
        var all = fit.Measurements!;
        var isWhole = all.Length <= MaxListed;
        var listed = all.Index()
            .Where(one => isWhole || one.Item.Outlier || !one.Item.Included)
            .Take(MaxListed)
            .ToArray();
        var table = Block.Table(
            listed,
            emphasisOf: row =>
                row.Item switch
                {
                    { Included: false } => BlockRow.Muted,
                    { Outlier: true } => BlockRow.Alert,
                    _ => null,
                },
            ("Measurement", row => answered.Places.NameOf(row.Index)),
            ("File", row => row.Item.File),
            ("Row", row => Invariant($"{row.Item.Row}")),
            ("Id", row => row.Item.Id),
            (roleHeader, row => roleOf(row.Item)),
            (Phrases.InUnit("Value", unit), row => Numbers.Stated(row.Item.Value, row.Item.ExactValue)),
            ("u", row => Numbers.Stated(row.Item.Uncertainty, StatedDigits)),
            ("Fitted", row =>
                row.Item.Fitted is { } fitted
                    ? Numbers.Beside(fitted, row.Item.ExactFitted, row.Item.Uncertainty)
                    : null
            ),
            ("Residual", row => Numbers.Score(row.Item.NormalizedResidual)),
            ("Status", row => Status(row.Item))
        );
        var legend = Block.Note(
            isWhole
                ? null
                : Invariant(
                    $"Of the {all.Length} measurements, only outliers and excluded ones are listed, up to {MaxListed}."
                ),
            "u is the standard uncertainty.",
            "The residual is the distance from the classical fit, in standard deviations of that distance."
        );
        return Block.About(
            "measurements",
            listed.Length == 0 ? [] : [Block.Heading("Data and residuals"), table, legend]
        );
    }

    /// <summary>For the methods paragraph.</summary>
    public IEnumerable<string> Sentences(string model, ConsistencyResponse? test)
    {
        yield return $"We fitted {model} to {Phrases.Counted(fit.Count, "measurement")} by generalised least squares"
            + (answered.Input.Request.HasCorrelations() ? ", with their correlations." : ".");
        if (fit.Transform is not null)
            yield return "The fit is to the natural logarithms of the values.";
        if (answered.Input is CheckedSet { Period: { } period })
            yield return $"The values were taken as angles with the period {Numbers.Stated(period)}.";
        if (test is not null)
            yield return $"The residuals give {test.Statistic()}.";
        yield return $"The uncertainties of the fit are by the method {audience.FitInSentence(headline.Method)}.";
        if (headline.Method == "combined")
            yield return "Its covariance is the classical one times 1 + χ²/ν, which extends σc to several unknowns.";
        if (answered.Input.Request.GivenOptions() is FitOptionsRequest { SharedUncertainty: > 0 and var shared })
            yield return $"A standard uncertainty of {Numbers.Stated(shared)} that all measurements share was added; it cancels in differences and slopes.";
    }

    /// <summary>Each measurement's normalised residual, for the summary of laboratories.</summary>
    public static Verdicts Verdicts(Answered answered) =>
        new(
            "Each cell is the distance from the classical fit, in standard deviations of that distance. Outliers are marked.",
            Array.ConvertAll(((FitResponse)answered.Value).Measurements!, m =>
                (Numbers.Score(m.NormalizedResidual) ?? "", m.Outlier)
            )
        );

    public static string Status(FittedMeasurementResponse m) =>
        string.Join(", ", new[] { m.Included ? null : "excluded", m.Outlier ? "outlier" : null }.OfType<string>());

    private IEnumerable<WarningResponse> OtherWarnings() =>
        fit.Warnings.Where(warning => !VerdictBlock.Tells(warning) && warning.Code != "no-redundancy");

    private bool Has(string code) => fit.Warnings.Any(warning => warning.Code == code);

    // The residuals are classical, so they say nothing under a method that has found hidden scatter.
    private string? Outliers()
    {
        var included = (fit.Measurements ?? []).Index().Where(one => one.Item.Included);
        var residuals = included.Select(one => (one.Index, one.Item.NormalizedResidual, one.Item.Outlier));
        return headline.Tau() is null ? VerdictBlock.OnOutliers(residuals, answered.Places) : null;
    }

    private string AsItIs(string publish)
    {
        if (Has("no-redundancy"))
            return "There are only as many measurements as unknowns, so the fit is exact and nothing checks it.";
        if (Has(VerdictBlock.Understated))
            return "The uncertainties may be too small, and the fiducial interval does not apply to this set.";
        if (Has(VerdictBlock.FewReadings))
            return "The stated uncertainties rest on few readings, so the intervals may be somewhat too narrow.";
        if (OtherWarnings().Any(warning => VerdictBlock.BearsOn(warning, headline)))
            return VerdictBlock.ReadWarnings;
        if (headline.Tau() is { } tau)
            return $"{publish} these results: they allow for a hidden scatter of τ = {Numbers.Size(tau)}.";
        if (headline.Method == "classical" && Has("inconsistent"))
            return "The classical uncertainties leave that scatter out, so choose another method before you publish.";
        return headline.Method == "combined"
            ? $"{publish} these results: σc takes in both the stated uncertainties and the scatter."
            : $"{publish} these results.";
    }
}

/// <summary>What following the advice does to one figure.</summary>
/// <param name="Name">Names the figure, as in "the slope".</param>
/// <param name="Before">It by the headline.</param>
/// <param name="After">It by the advised method.</param>
/// <param name="Condition">A sentence on when the advice does not hold.</param>
internal sealed record AdvisedChange(
    string Name,
    EstimateResponse Before,
    EstimateResponse After,
    string? Condition = null
);
