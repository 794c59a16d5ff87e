using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Reading;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Report;

/// <summary>A part of a report's request that says what to show. Each question's name is one of its members.</summary>
internal interface IHasSections
{
    /// <summary>The options of each question that is asked for, by its name.</summary>
    Dictionary<string, SetOptionsRequest> Sections { get; }

    PlotQuery? Plot { get; }
}

/// <summary>One or more sets, and the sections that their report is to have.</summary>
internal sealed class ReportRequest : IHasSections
{
    public const int MaxSets = 100;
    public const int MaxNotes = 100;
    public const int MaxMeasurements = 5_000;
    public const int MaxNoteLength = 2_000;

    /// <summary>As many as the largest set that can have them, of 500 measurements.</summary>
    public const int MaxPairs = 125_000;

    /// <summary>
    /// The report's title. The default is the name of its one set. At most 200 characters by default.
    /// </summary>
    public string? Title { get; set; }

    /// <summary>The date to print, in any form. None is printed without it.</summary>
    public string? Date { get; set; }

    /// <summary>Up to 100 sentences that say where the data came from and how they were read.</summary>
    [MaxItems(MaxNotes)]
    public List<string>? Reading { get; set; }

    /// <summary>
    /// From 1 to 100 sets, with 5,000 measurements and 125,000 bilateral pairs in all. The default methods also include
    /// fiducial.
    /// </summary>
    [Required]
    [MaxReportSets]
    public List<ReportSetRequest?>? Sets { get; set; }

    /// <summary>Up to 100 further sets that could not be sent, so that the report names them.</summary>
    [MaxItems(MaxSets)]
    public List<FailedSetRequest?>? FailedSets { get; set; }

    /// <summary>How to draw the figure of each set's result.</summary>
    public PlotQuery? Plot { get; set; }

    [JsonIgnore]
    public Dictionary<string, SetOptionsRequest> Sections { get; } = [];
}

/// <summary>A set of a report. The members of its own sections and plot override those of the report's.</summary>
internal sealed class ReportSetRequest : AnalysisRequest, IHasSections, IHasQuantities
{
    /// <summary>For an adjustment: up to 1,500 quantities that are known exactly, by name.</summary>
    [JsonPropertyOrder(1)]
    [MaxItems(Limits.MaxQuantities)]
    public Dictionary<string, ExactNumber>? Fixed { get; set; }

    /// <summary>For an adjustment: up to 1,500 further quantities to work out from the others.</summary>
    [JsonPropertyOrder(1)]
    [MaxItems(Limits.MaxQuantities)]
    public List<DerivedRequest?>? Derived { get; set; }

    /// <summary>How to draw the figure of this set's result.</summary>
    [JsonPropertyOrder(2)]
    public PlotQuery? Plot { get; set; }

    [JsonIgnore]
    public Dictionary<string, SetOptionsRequest> Sections { get; } = [];
}

/// <summary>A set that is missing from a report.</summary>
internal sealed class FailedSetRequest
{
    /// <summary>Its name. At most 2,000 characters.</summary>
    [Required]
    public string? Name { get; set; }

    /// <summary>Why it is missing. At most 2,000 characters.</summary>
    [Required]
    public string? Reason { get; set; }
}

[AttributeUsage(AttributeTargets.Property)]
internal sealed class MaxReportSetsAttribute() : MaxItemsAttribute(ReportRequest.MaxSets)
{
    public static string TooManyMeasurements =>
        Invariant($"A report takes {ReportRequest.MaxMeasurements} measurements in all. Send fewer.");

    public override (int Count, string Message)? MeasurementsInAll =>
        (ReportRequest.MaxMeasurements, TooManyMeasurements);
}
