using System.Runtime.CompilerServices;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables;

/// <summary>Something that the reading leaves unexplained, and that could change the result.</summary>
/// <param name="Fault">What it is, and what would settle it.</param>
/// <param name="Refuses">Whether another reading is likelier, so that no result may be given.</param>
internal sealed record Doubt(TableFault Fault, bool Refuses)
{
    public Doubt At(Preview preview) => this with { Fault = Fault.At(preview) };

    public Doubt At(Column column) => this with { Fault = Fault with { Column = column.Place } };

    public Doubt At(int row) => this with { Fault = Fault with { Row = row > 0 ? row : null } };
}

/// <summary>A reason for a doubt: the parameter that settles it, whether it refuses the file, and its id.</summary>
internal sealed record DoubtRule(string Settles, bool Refuses = false, [CallerMemberName] string Id = "")
{
    // From the ranking of the readings. The objections among its clues are rules as well.
    public static readonly DoubtRule NoValue = new(Role.Value.Name, Refuses: true);
    public static readonly DoubtRule NoUncertainty = new(Role.Uncertainty.Name, Refuses: true);
    public static readonly DoubtRule WhichValue = new(Role.Value.Name);
    public static readonly DoubtRule WhichUncertainty = new(Role.Uncertainty.Name);
    public static readonly DoubtRule WhichComponents = new(Role.Components.Name);
    public static readonly DoubtRule WhichLevel = new(Parameter.IntervalLevel);

    // About a column that was not used.
    public static readonly DoubtRule UnusedValues = new(Role.Value.Name);
    public static readonly DoubtRule LateNumbers = new(Role.Components.Name);
    public static readonly DoubtRule UnusedFactor = new(Role.Factor.Name);
    public static readonly DoubtRule UnusedSize = new(Role.Size.Name);
    public static readonly DoubtRule UnusedReadings = new(Role.Readings.Name);
    public static readonly DoubtRule UnusedVerdicts = new(Role.Include.Name);
    public static readonly DoubtRule UnusedGroup = new(Role.Group.Name);
    public static readonly DoubtRule UnusedCorrelation = new(Role.RowCorrelation.Name);

    // About the scale of the numbers.
    public static readonly DoubtRule Ratios = new(Parameter.Transform);
    public static readonly DoubtRule Minutes = new(Role.Uncertainty.Name);
    public static readonly DoubtRule LastDigits = new(Parameter.UncertaintyScale);
    public static readonly DoubtRule Scatter = new(Parameter.UncertaintyScale);
    public static readonly DoubtRule FactorInCell = new(Parameter.CoverageFactor);
    public static readonly DoubtRule FactorInNote = new(Parameter.CoverageFactor, Refuses: true);
    public static readonly DoubtRule LevelInNote = new(Parameter.IntervalLevel, Refuses: true);
    public static readonly DoubtRule RelativeInNote = new(Parameter.UncertaintyScale);
    public static readonly DoubtRule PowerInNote = new(Parameter.UncertaintyMultiplier);
    public static readonly DoubtRule SizeInNote = new(Parameter.UncertaintyMultiplier);

    // About some of the rows.
    public static readonly DoubtRule Dismissed = new(Role.Exclude.Name);
    public static readonly DoubtRule DismissedByFootnote = new(Parameter.SkipRows);
    public static readonly DoubtRule DismissedByLabel = new(Parameter.SkipRows);
    public static readonly DoubtRule NoRowIncluded = new(Role.Include.Name, Refuses: true);
    public static readonly DoubtRule OddMark = new(Role.Exclude.Name);
    public static readonly DoubtRule StandIn = new(Parameter.SkipRows);
    public static readonly DoubtRule Spelling = new(Parameter.SkipRows);
    public static readonly DoubtRule Summary = new(Parameter.SkipRows);
    public static readonly DoubtRule Hidden = new(Parameter.HiddenRows);
    public static readonly DoubtRule Struck = new(Parameter.StruckRows, Refuses: true);
    public static readonly DoubtRule UncalculatedLabel = new(Role.Label.Name);
    public static readonly DoubtRule MissingComponent = new(Role.Components.Name);

    // About markup.
    public static readonly DoubtRule RepeatedValue = new(Parameter.SkipRows, Refuses: true);
    public static readonly DoubtRule ConditionalFormat = new(Parameter.StruckRows);
    public static readonly DoubtRule UnknownInLabel = new(Parameter.SkipRows);
    public static readonly DoubtRule UnknownInHeader = new(Parameter.CoverageFactor);

    // About the file.
    public static readonly DoubtRule AnotherTable = new(Parameter.Blocks, Refuses: true);
    public static readonly DoubtRule TableAbove = new(Parameter.HeaderRow);
    public static readonly DoubtRule UnusedSheets = new(Parameter.Sheet);
    public static readonly DoubtRule DifferentFiles = new(Role.Group.Name);
    public static readonly DoubtRule ClustersBetweenGaps = new(Parameter.Blocks);
    public static readonly DoubtRule DateOrder = new(Parameter.DateOrder);
    public static readonly DoubtRule Encoding = new(Parameter.Encoding);

    /// <summary>A text that only excludes leaves the other rows. Any other leaves none.</summary>
    public static DoubtRule TextNotFound(Role filter) => new(filter.Name, Refuses: filter != Role.Exclude);

    public Doubt Raise(string message, params IEnumerable<Suggestion> suggestions) =>
        new(TableFault.Asking(Settles, message, suggestions) with { Rule = Id }, Refuses);
}
