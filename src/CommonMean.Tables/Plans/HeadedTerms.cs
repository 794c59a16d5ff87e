using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>Finds the columns whose headers call them uncertainties, sides or limits.</summary>
internal sealed class HeadedTerms(List<Column> columns)
{
    // A cross section, headed sigma, is at least this many times its own statistical uncertainty.
    private const double CrossSectionRatio = 3;

    private readonly ILookup<string, Column> byName = columns.ToLookup(column => column.Heading.Name);
    private readonly int elements = columns.Count(column => Vocabulary.Elements.Contains(column.Heading.Symbol));
    private readonly bool hasHeadedValue = columns.Exists(column => column.Heading.Role == Role.Value);
    private readonly bool hasSystematic = columns.Exists(column => column.Heading.IsSystematic);

    /// <summary>Joins the upper and lower sides among the columns, and leaves the others single.</summary>
    public static Term[] JoinSides(IReadOnlyList<Column> columns)
    {
        List<Term> pairs = [];
        HashSet<Column> joined = [];
        var numeric = columns.Where(column => column is { IsNumeric: true, HoldsUncertainties: false }).ToList();
        foreach (var upper in numeric.Where(column => !joined.Contains(column)))
        {
            var near = Relations.Near(numeric, upper);
            if (near.FirstOrDefault(other => !joined.Contains(other) && AreSides(upper, other, near)) is not { } lower)
                continue;
            pairs.Add(new Term(upper, lower));
            joined.UnionWith([upper, lower]);
        }

        return
        [
            .. pairs.Concat(columns.Except(joined).Select(column => new Term(column))).OrderBy(term => term.Plus.Index),
        ];
    }

    /// <summary>Such a column is taken all the same, so that its cells are reported.</summary>
    public static bool IsUnreadable(Column column, Role role) =>
        column is { IsNumeric: false, IsEmpty: false, Heading.IsExact: true } && column.Heading.Role == role;

    public List<Term> Among(List<Column> free)
    {
        var all = JoinSides(free.FindAll(column => !MeansSomethingElse(column)))
            .Select(term => HoldsBothLimits(term.Plus) ? term with { Minus = term.Plus } : term);
        var terms = all.Where(term => term.Minus is not null || IsUncertainty(term.Plus)).ToList();
        return terms.Count > 0 ? terms : [.. all.Where(term => IsUnreadable(term.Plus, Role.Uncertainty))];
    }

    private static bool HoldsBothLimits(Column column) => column.Heading.NamesLimit && column.HoldsLimits;

    private static bool AreSides(Column upper, Column lower, IEnumerable<Column> near)
    {
        var (above, below) = (upper.Heading, lower.Heading);
        if (above.Side == Side.Upper && below.Side == Side.Lower)
            return above.WithoutSide == below.WithoutSide;

        // VizieR has E_ and e_ for the two errors, and B_ and b_ for the two limits.
        if (above.Text is ['E' or 'B', '_', ..] && below.Text is ['e' or 'b', '_', ..])
            return above.Text.Equals(below.Text, StringComparison.OrdinalIgnoreCase);
        var distance = Math.Abs(upper.Index - lower.Index);
        if (distance == 1 && HeaderSides.AreLettered(above, below))
            return !(IsLetterOfValue(above) && IsLetterOfValue(below));
        var areQuantiles =
            below.Quantile < above.Quantile && Math.Round(below.Quantile.Value + above.Quantile.Value, 3) == 1;
        return areQuantiles ? distance <= 2 : distance == 1 && Relations.AreSigned(upper, lower);

        // Beside Ep and En, errp and errn are their uncertainties.
        bool IsLetterOfValue(Heading side) =>
            near.Any(other => !other.Heading.NamesUncertainty && other.Heading.Name.EndsWith(side.Name[^1]));
    }

    private bool IsUncertainty(Column column)
    {
        var heading = column.Heading;
        if (column.HoldsUncertainties || column.IsEmpty)
            return false;
        var isBareTotal = heading is { IsTotal: true, Stem: [] } && hasSystematic;
        if (heading.Role == Role.Weight || (isBareTotal && column.HoldsSizes))
            return true;
        if (heading.Role == Role.Uncertainty)
            return column.IsNumeric || (heading.IsSystematic && column.Filled.Any(cell => cell.IsMeantAsNumber));
        var namesValue = heading.WithoutAffix.SelectMany(name => byName[name]).Any(value => value.IsNumeric);
        return heading.Role is Role.None or Role.Value && column.HoldsSizes && namesValue;
    }

    private bool MeansSomethingElse(Column column) =>
        column.Heading switch
        {
            // Uranium beside thorium; selenium and silicon beside any element or no value; sulfur among several.
            { Symbol: "U" or "eU" or "Th/U" } => byName.Contains("th") || byName.Contains("thu"),
            { Symbol: "Se" or "Si" } when elements > 0 || !HasValue(column) => true,
            { Symbol: "S" } => elements > 1 && byName["s"].Count() == 1,

            // Ne, Me and Se are the size, the mean and the deviation of one arm of a trial.
            { Name: ['s', var arm] } when byName.Contains($"n{arm}") => byName.Contains($"m{arm}"),

            // The counts of a two-by-two table are ai, bi, ci and di.
            { Name: "ci" } => byName.Contains("bi") && byName.Contains("di"),
            { Name: "sig" or "sigma" or "σ" } => IsCrossSection(column),
            _ => false,
        };

    private bool HasValue(Column column)
    {
        var before = Before(column);
        var isMeasured = before is { MayBeValues: true, Heading: { Role: Role.None, IsCircumstance: false } };
        return hasHeadedValue || (isMeasured && before!.IsWhole == column.IsWhole);
    }

    private bool IsCrossSection(Column column)
    {
        var next = columns.Find(other => other.Index == column.Index + 1);
        var before = Before(column);
        var hasOwnUnit =
            (before?.Heading.Unit, column.Heading.Unit) is ({ } other, { } own)
            && Units.Ratio(own, other) is null
            && !Units.IsRatio(own);
        var followsEnergy =
            !hasHeadedValue && (hasOwnUnit || before is null or { IsWhole: true } or { IsConstant: true });
        var isOwn = next?.Heading is { IsStatistical: true } or { Role: Role.Uncertainty, Side: not Side.None };
        return followsEnergy && isOwn && column.Size > CrossSectionRatio * next!.Size;
    }

    private Column? Before(Column column) => columns.FindLast(other => other.Index < column.Index && other.IsNumeric);
}
