using System.Runtime.CompilerServices;

namespace CommonMean.Tables.Plans;

/// <summary>A piece of evidence about a candidate. This is the one table of their weights.</summary>
/// <param name="Weight">What it adds to the score.</param>
/// <param name="Objection">Why it is a doubt by itself, whatever the lead.</param>
/// <param name="Id">Its name.</param>
internal sealed record Clue(double Weight, string? Objection = null, [CallerMemberName] string Id = "")
{
    /// <summary>The best candidate needs this lead to be taken without a doubt.</summary>
    public const double ClearLead = 10;

    /// <summary>With less than this lead, it is not taken at all.</summary>
    public const double FairLead = 3;

    // Is this column the values?
    public static readonly Clue GenericHeader = new(+21);
    public static readonly Clue UsualHeader = new(+8);
    public static readonly Clue WordForValue = new(+5);
    public static readonly Clue Circumstance = new(-6);
    public static readonly Clue Constant = new(-6);
    public static readonly Clue GenericHeaderElsewhere = new(-8);

    // Does this uncertainty belong to it?
    public static readonly Clue Stated = new(+10) { Supports = true };
    public static readonly Clue Paired = new(+10);
    public static readonly Clue FitsBetter = new(+2);
    public static readonly Clue HeadedRival = new(-9);
    public static readonly Clue MisfitOfRival = new(-0.2);
    public static readonly Clue Unconvincing = new(-12, "no header says that they belong together");
    public static readonly Clue FitsOwnerBetter = new(0, "the uncertainty fits another column better");

    // Is this the right one of its uncertainties?
    public static readonly Clue LeavesOutComponent = new(-12);
    public static readonly Clue UnheadedParts = new(-5);
    public static readonly Clue VaguerHeader = new(-4);
    public static readonly Clue NotTheTotal = new(-1);
    public static readonly Clue External = new(-2);
    public static readonly Clue RepeatsUncertainty = new(-10);
    public static readonly Clue LessUsualLevel = new(-3);
    public static readonly Clue LimitsAsSides = new(-5);
    public static readonly Clue MayCountTwice = new(-6, "the systematic part may hold the other already");
    public static readonly Clue HalfOfInterval = new(-12, "that is half of the interval, so it may be expanded");
    public static readonly Clue UnsignedSides = new(0, "these may be limits of something else, not two sides");
    public static readonly Clue LoneSide = new(-25, "no header names the other side") { RulesOut = true };
    public static readonly Clue IsLimit = new(-45, "that may be the limit of an interval") { RulesOut = true };

    // Where no header helps: is the file plain, and do the numbers suit their roles?
    public static readonly Clue PlainLayout = new(+8) { Supports = true };
    public static readonly Clue Unobjectionable = new(+12);
    public static readonly Clue Misfit = new(-0.75);
    public static readonly Clue NotNext = new(-5);
    public static readonly Clue OtherDecimals = new(-2);
    public static readonly Clue Large = new(-4);
    public static readonly Clue LargeAndUnfit = new(0, "the uncertainties are as large as the values");
    public static readonly Clue TimeOrSetting = new(-4, "the first looks like a time or a setting");
    public static readonly Clue Alike = new(-2, "the two look like readings of the same thing");
    public static readonly Clue OtherQuantity = new(0, "the second looks like another quantity");
    public static readonly Clue TinyScatter = new(0, "the uncertainties are far larger than the scatter");
    public static readonly Clue HugeScatter = new(0, "the scatter is far larger than the uncertainties");
    public static readonly Clue GroupNumbers = new(-16, "the second looks like the numbers of groups");
    public static readonly Clue OddDegrees = new(
        -2,
        "then the third column of numbers would be degrees of freedom, which its numbers do not suit"
    );
    public static readonly Clue UnlikelyDegrees = new(-14);

    // The other ways that the numbers allow.
    public static readonly Clue EvenLimits = new(+1);
    public static readonly Clue AlikeReadings = new(-2);
    public static readonly Clue NumberedReadings = new(+2);
    public static readonly Clue HeadedWeights = new(-2);
    public static readonly Clue Gathered = new(-7);
    public static readonly Clue HeadedLabel = new(+4);
    public static readonly Clue Unweighted = new(-9);
    public static readonly Clue UnweightedAsAsked = new(+22) { Supports = true };

    // A worse misfit than this counts no more: the values may be of several things.
    private const double MaxMisfit = 8;

    /// <summary>
    /// Whether it lets a candidate be taken. Without such a clue, a candidate is only ever suggested.
    /// </summary>
    public bool Supports { get; private init; }

    public bool RulesOut { get; private init; }

    /// <summary>The clue once for each unit of misfit.</summary>
    public Clue Times(Scatter scatter) => this with { Weight = Weight * Math.Min(scatter.Misfit, MaxMisfit) };
}
