using System.ComponentModel.DataAnnotations;
using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Questions.Proficiency;

namespace CommonMean.Application.Report;

/// <summary>One or more sets, and the sections that their report is to have.</summary>
internal sealed class ReportRequest
{
    public const int MaxSets = 100;
    public const int MaxNotes = 100;
    public const int MaxMeasurements = 5_000;
    public const int MaxNoteLength = 2_000;

    /// <summary>
    /// The report's title. The default is the name of its one set. At most 200 characters by default.
    /// </summary>
    public string? Title { get; set; }

    /// <summary>The date to print, in any form. None is printed without it.</summary>
    public string? Date { get; set; }

    /// <summary>Up to 100 sentences that say where the data came from and how they were read.</summary>
    public List<string>? Reading { get; set; }

    /// <summary>
    /// From 1 to 100 sets, with 5,000 measurements in all. The default methods also include fiducial.
    /// </summary>
    [Required]
    public List<AnalysisRequest?>? Sets { get; set; }

    /// <summary>
    /// Adds degrees of equivalence; {} takes the defaults. The reference is each set's headline where it can be one.
    /// Levels, seeds and the shared uncertainty that are left at their defaults follow the set.
    /// </summary>
    public EquivalenceOptionsRequest? Equivalence { get; set; }

    /// <summary>Adds proficiency scores; {} takes the defaults.</summary>
    public ProficiencyOptionsRequest? Proficiency { get; set; }

    /// <summary>Adds a simulation of coverage; {} takes the defaults. The default methods are each set's own.</summary>
    public CoverageOptionsRequest? Coverage { get; set; }
}
