using System.Globalization;

namespace CommonMean.Api.Tests.Files;

/// <summary>A known set, written as a table with random names, order, extra columns and traps.</summary>
internal sealed class DressedSet
{
    private static readonly Language[] Languages =
    [
        new("Lab", "Value", "Uncertainty", "Mean", "yes", "no"),
        new("study", "result (mg/kg)", "u (mg/kg)", "Weighted mean", "TRUE", "FALSE"),
        new("Star", "RV", "e_RV", "Average", "1", "0"),
        new("Sample", "Age (Ma)", "Age error", "Plateau age", "y", "n"),
        new("Labor", "Messwert", "Unsicherheit", "Mittelwert", "ja", "nein"),
        new("Laboratoire", "Teneur", "Incertitude", "Moyenne", "oui", "non"),
        new("Лаборатория", "Значение", "Погрешность", "Среднее", "да", "нет"),
        new("Laboratorio", "Tulos", "Epävarmuus", "Keskiarvo", "kyllä", "ei") { IsKnown = false },
        new("Laboratórium", "Eredmény", "Bizonytalanság", "Átlag", "igen", "nem") { IsKnown = false },
        new("Εργαστήριο", "Τιμή", "Αβεβαιότητα", "Μέσος", "ναι", "όχι") { IsKnown = false },
        new("Plot", "Flux (umol m-2 s-1)", "error (umol m-2 s-1)", "Mean", "yes", "no"),
        new("Team", "G [m3 kg-1 s-2]", "u [m3 kg-1 s-2]", "Mean", "yes", "no"),
        new("Spot", "U238Pb206", "errU238Pb206", "Weighted mean", "yes", "no"),
        new("Lab", "Se (mg/kg)", "u(Se)", "Mean", "yes", "no"),
        new("Lab", "Cd", "Cd_err", "Mean", "yes", "no"),
    ];

    private readonly Random random;
    private readonly Language language;
    private readonly List<(double Value, double Uncertainty)> truth;
    private readonly List<List<string>> measured;
    private readonly List<List<string>> beside = [];

    public DressedSet(Random random, bool withTrap)
    {
        this.random = random;
        language = Pick(Languages);
        var centre = Pick(12.5, 148, 2_650, -41);
        truth = [.. Enumerable.Range(0, random.Next(4, 10)).Select(_ => Draw(centre))];
        Sets = [Mean.Of(truth)];
        measured = [Column(language.Value, row => row.Value), Column(language.Uncertainty, row => row.Uncertainty)];
        List<string> labels = [language.Label, .. truth.Select((_, i) => $"{Pick("Lab", "N", "Site")}-{i + 1}")];
        beside.Add(labels);
        Trap = withTrap
            ? Pick<Func<string>>(
                TwoSigma,
                Percent,
                Components,
                Limits,
                Deviation,
                Verdicts,
                TwoSets,
                Rival,
                Summary,
                InCell
            )()
            : "none";
        var extras = Enumerable.Range(0, 8).Where(_ => random.Next(4) == 0).Select(Harmless).ToList();

        // Without a known word, only two columns of numbers can be told apart by their places.
        IsClean =
            !withTrap
            && (language.IsKnown || extras.TrueForAll(column => !char.IsDigit(column[1][0]) || column[0] == "Date"));
        List<List<List<string>>> blocks =
        [
            measured,
            .. beside.Skip(1).Concat(extras).Select(column => new List<List<string>> { column }),
        ];
        var columns = blocks.OrderBy(_ => random.Next()).SelectMany(block => block).Prepend(labels).ToList();
        Rows = [.. Enumerable.Range(0, labels.Count).Select(row => columns.Select(column => column[row]).ToArray())];
    }

    public string Trap { get; }

    /// <summary>Whether nothing in it may be questioned.</summary>
    public bool IsClean { get; }

    public Mean[] Sets { get; private set; }

    public string? Note { get; private set; }

    public List<string[]> Rows { get; }

    private static string Text(double number) => number.ToString("0.00###", CultureInfo.InvariantCulture);

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private (double, double) Draw(double centre)
    {
        var uncertainty = random.Next(4, 20) * 0.05;
        var normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        return (Math.Round(centre + 1.2 * uncertainty * normal, 2), uncertainty);
    }

    private List<string> Column(string header, Func<(double Value, double Uncertainty), double> cell) =>
        [header, .. truth.Select(row => Text(cell(row)))];

    private List<string> Harmless(int kind)
    {
        var rows = Enumerable.Range(1, beside[0].Count - 1);
        return kind switch
        {
            0 => ["Date", .. rows.Select(i => $"2024-03-{i + 9}")],
            1 => ["Operator", .. rows.Select(_ => Pick("AB", "CD", "EF"))],
            2 => ["Comment", .. rows.Select(_ => Pick("fine", "repeated", "new column"))],
            3 => ["Temperature", .. rows.Select(_ => Text(20 + random.Next(30) / 10.0))],
            4 => ["MJD", .. rows.Select(_ => Text(59_000 + random.Next(40_000) / 100.0))],
            5 => ["Depth (m)", .. rows.Select(_ => $"{random.Next(10, 900)}")],
            6 => ["No.", .. rows.Select(i => $"{i}")],
            _ => ["Year", .. rows.Select(_ => $"{random.Next(1990, 2024)}")],
        };
    }

    private string TwoSigma()
    {
        var isInNote = random.Next(2) == 0;
        Note = isInNote ? Pick("Errors are 2σ", "k = 2", "All uncertainties at the 2 sigma level") : null;
        measured[1] = Column(isInNote ? language.Uncertainty : Pick("2σ", "U (k=2)", "U", "2SE"), row =>
            2 * row.Uncertainty
        );
        return nameof(TwoSigma);
    }

    private string Percent()
    {
        var sizes = truth.Select(row =>
            (100 * row.Uncertainty / Math.Abs(row.Value)).ToString("0.0000000", CultureInfo.InvariantCulture)
        );
        measured[1] = [Pick("u (%)", "rel. error", "RSE %"), .. sizes];
        return nameof(Percent);
    }

    private string Components()
    {
        var (first, second) = Pick(
            ("stat", "syst"),
            ("Type A", "Type B"),
            (language.Uncertainty, "sys_err"),
            (language.Uncertainty, "Kalibr")
        );
        measured[1] = Column(first, row => 0.8 * row.Uncertainty);
        measured.Add(Column(second, row => 0.6 * row.Uncertainty));
        return nameof(Components);
    }

    private string Limits()
    {
        var (lower, upper) = Pick(("ci.lb", "ci.ub"), ("Lower", "Upper"), ("2.5%", "97.5%"), ("Alaraja", "Yläraja"));
        measured[1] = Column(lower, row => row.Value - 1.959964 * row.Uncertainty);
        measured.Add(Column(upper, row => row.Value + 1.959964 * row.Uncertainty));
        return nameof(Limits);
    }

    private string Deviation()
    {
        int[] roots = [.. truth.Select(_ => random.Next(2, 6))];
        measured[1] = [Pick("SD", "Std. Dev."), .. truth.Select((row, i) => Text(row.Uncertainty * roots[i]))];
        beside.Add([Pick("n", "Count", "Lukumäärä"), .. roots.Select(root => $"{root * root}")]);
        return nameof(Deviation);
    }

    private string Verdicts()
    {
        var left = random.Next(truth.Count);
        beside.Add([
            Pick("In KCRV", "ok?", "Mukana", "include"),
            .. truth.Select((_, i) => i == left ? language.No : language.Yes),
        ]);
        Sets = [Mean.Of([.. truth.Where((_, i) => i != left)])];
        return nameof(Verdicts);
    }

    private string TwoSets()
    {
        var half = truth.Count / 2;
        for (var i = half; i < truth.Count; i++)
            truth[i] = (truth[i].Value + 60, truth[i].Uncertainty);
        measured[0] = Column(language.Value, row => row.Value);
        beside.Add([Pick("Element", "Aine", "analyte"), .. truth.Select((_, i) => i < half ? "Pb" : "Cd")]);
        Sets = [Mean.Of(truth[..half]), Mean.Of(truth[half..])];
        return nameof(TwoSets);
    }

    private string Rival()
    {
        measured[0][0] = "Flux";
        measured[1][0] = Pick("Flux err", "e_Flux", "±");
        List<List<string>> other =
        [
            Column("Width", _ => 3 + random.Next(20) / 100.0),
            Column(Pick("Width err", "±"), _ => 0.1),
        ];
        measured.InsertRange(Pick(0, 2), other);
        return nameof(Rival);
    }

    private string Summary()
    {
        beside[0].Add(language.Mean);
        measured[0].Add(Text(Math.Round(Sets[0].Value, 2)));
        measured[1].Add(Text(Math.Round(Sets[0].Uncertainty, 2)));
        return nameof(Summary);
    }

    private string InCell()
    {
        var write = Pick<Func<double, double, string>>(
            (x, u) => $"{Text(x)} ± {Text(u)}",
            (x, u) => $"{Text(x)}({Math.Round(100 * u)})",
            (x, u) => $"{Text(x)} ± {Text(0.6 * u)} ± {Text(0.8 * u)}",
            (x, u) => $"{Text(x)} +{Text(1.2 * u)} -{Text(0.8 * u)}",
            (x, u) => $"{Text(x)} ({Text(x - 1.959964 * u)} to {Text(x + 1.959964 * u)})"
        );
        measured[0] = [language.Value, .. truth.Select(row => write(row.Value, row.Uncertainty))];
        measured.RemoveAt(1);
        return nameof(InCell);
    }

    private sealed record Language(string Label, string Value, string Uncertainty, string Mean, string Yes, string No)
    {
        public bool IsKnown { get; init; } = true;
    }
}
