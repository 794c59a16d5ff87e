using System.Text.Json;
using System.Text.RegularExpressions;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Blocks;

/// <summary>Who reads the blocks. It decides how methods are named and what has room, but never a figure.</summary>
internal sealed partial class Audience
{
    private const string IdBesideName = " (the method fiducial)";

    private Bibliography? bibliography;

    private Audience() { }

    /// <summary>Gets no figures and no list of the data. Methods go by their ids, which the flags take.</summary>
    public static Audience Terminal { get; } = new() { IsTerminal = true };

    public bool IsTerminal { get; private init; }

    /// <summary>Whether tables may be wider than paper is.</summary>
    public bool Scrolls { get; private init; }

    /// <summary>How to draw the figure, or null to leave it out.</summary>
    public PlotQuery? Plot { get; private init; }

    /// <summary>The method of a result that stands above these blocks.</summary>
    public string? MethodAbove { get; private init; }

    /// <summary>Whether another question's answer has said above what to publish.</summary>
    public bool HasAnotherLead { get; private init; }

    /// <summary>For a common mean that follows the section that leads its set.</summary>
    public static Audience AfterLead(Bibliography bibliography, PlotQuery plot) =>
        new()
        {
            bibliography = bibliography,
            Plot = plot,
            HasAnotherLead = true,
        };

    public static Audience OfPage(PlotQuery? plot) => new() { Plot = plot, Scrolls = true };

    public static Audience OfReport(Bibliography bibliography, PlotQuery? plot, string? methodAbove = null) =>
        new()
        {
            bibliography = bibliography,
            Plot = plot,
            MethodAbove = methodAbove,
        };

    /// <summary>Words followed by the mark of a method's publication, where there are references.</summary>
    public string Citing(string words, string methodId) =>
        bibliography is null ? words : $"{words} {bibliography.Cite(methodId)}";

    public string InSentence(string methodId) => Citing(Phrases.MethodName(methodId), methodId);

    public string InTable(string methodId) => IsTerminal ? methodId : InSentence(methodId);

    public string FitInSentence(string methodId) => Citing($"“{Phrases.FitName(methodId)}”", methodId);

    public string FitInTable(string methodId) => IsTerminal ? methodId : Citing(Phrases.FitName(methodId), methodId);

    /// <summary>Other programs read e-11 from a terminal, and not ×10⁻¹¹.</summary>
    public string TextOf(EstimateResponse estimate) => IsTerminal ? estimate.AskedText() : estimate.Text();

    /// <summary>A message of the library, with names for its ids of methods, and words for its options.</summary>
    public string Reworded(string message) =>
        IsTerminal ? message : Identifier().Replace(message.Replace(IdBesideName, ""), InWords);

    /// <summary>The warnings about the answer. Those about a file are shown once, with how it was read.</summary>
    public IEnumerable<Block> Warnings(IEnumerable<WarningResponse>? warnings, Places places) =>
        (warnings ?? [])
            .Select(warning => warning.Source)
            .OfType<Warning>()
            .Select(warning => Block.Warning(Reworded(warning.Describe(places.NumberOf))));

    /// <summary>One note for each reason.</summary>
    public IEnumerable<Block> Skipped(IEnumerable<SkippedMethod> skipped) =>
        skipped
            .GroupBy(one => one.Reason, one => IsTerminal ? one.Method : Phrases.MethodName(one.Method))
            .Select(group => Block.Note($"Not computed: {string.Join("; ", group)}.", Reworded(group.Key)));

    private static string InWords(Match found)
    {
        if (found.Groups["id"] is not { Success: true, Value: var id })
            return found.Value;
        return MethodCatalogue.Find(id)?.Name ?? JsonNamingPolicy.KebabCaseLower.ConvertName(id).Replace('-', ' ');
    }

    // An id in quotes that opens a message, or one that is no ordinary word. Other text in quotes is the user's.
    [GeneratedRegex(@"^'(?<id>\w+)'(?= gives no)|(?<!\w)'[^']*'|\b(?<id>[a-z]+[A-Z]\w*|pdg|reml)\b")]
    private static partial Regex Identifier();
}
