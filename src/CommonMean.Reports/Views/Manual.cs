namespace CommonMean.Reports.Views;

/// <summary>The names of a question's routes and verb, and what OpenAPI and the help say about them.</summary>
/// <param name="Route">Its path below /v1.</param>
/// <param name="Operation">Its OpenAPI operation id. Those of its other routes are built from it.</param>
/// <param name="Title">The heading of its section in a report.</param>
/// <param name="Summary">What it does, in a line and without a full stop.</param>
internal sealed record Manual(string Route, string Operation, string Title, string Summary)
{
    /// <summary>The tag of the questions that are about more than one value.</summary>
    public const string SeveralQuantities = "Several quantities";

    /// <summary>The verb, and then any other spellings.</summary>
    public string[] Verbs { get; init; } = [Route];

    public required string Description { get; init; }

    /// <summary>What one row of its usual CSV is.</summary>
    public required string Row { get; init; }

    /// <summary>What its figure shows.</summary>
    public required string Figure { get; init; }

    /// <summary>The parameters of a plot that its figure has no use for.</summary>
    public string[] UnusedInPlot { get; init; } = [];

    /// <summary>The options that the short help lists.</summary>
    public required string[] MainOptions { get; init; }

    /// <summary>The columns of a table that the short help lists, beside those that every question has.</summary>
    public string[] MainColumns { get; init; } = [];

    /// <summary>A set that suits it, if the paper's own does not.</summary>
    public SampleSet? Sample { get; init; }

    public required (string Purpose, string Arguments)[] Examples { get; init; }

    // Generated clients are named after tags and operation ids, so those that were released cannot change.
    public string Tag { get; init; } = "Diagnostics";

    public string PlotTag { get; init; } = "Figures and reports";

    public string PlotOperation { get; init; } = $"plot{char.ToUpperInvariant(Route[0])}{Route[1..]}";

    /// <summary>
    /// Whether its verb prints a table's JSON as its route does, with the layout. Otherwise it prints the items alone,
    /// or the answer of a file without groups.
    /// </summary>
    public bool VerbPrintsLayout { get; init; }
}

/// <summary>An example for the OpenAPI document.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Unit">Its unit.</param>
/// <param name="Lines">It as CSV, whose headers are members of a measurement.</param>
internal sealed record SampleSet(string Name, string Unit, params string[] Lines);
