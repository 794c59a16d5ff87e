using System.Reflection;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;

namespace CommonMean.Api.Commands.Flags;

/// <summary>What the flags of a verb say, read and validated as a query is.</summary>
internal sealed record GivenFlags
{
    public required string[] Inputs { get; init; }

    public required OutputFormat Format { get; init; }

    public required SetOptionsRequest Options { get; init; }

    /// <summary>The members of the options that flags have set.</summary>
    public required PropertyInfo[] OptionMembers { get; init; }

    public required TableQuery Table { get; init; }

    /// <summary>The flags for reading a table that were given.</summary>
    public required string[] TableFlags { get; init; }

    public required CsvQuery Csv { get; init; }

    /// <summary>Null if no flag says how to draw.</summary>
    public PlotQuery? Figure { get; init; }

    public string? Output { get; init; }

    public string? Plot { get; init; }

    public string? Report { get; init; }

    public string? Title { get; init; }

    /// <summary>The value of --coverage-factor, under a verb where that name has two meanings.</summary>
    public string? UnclearFactor { get; init; }

    public bool WantsRows => Format is OutputFormat.Csv or OutputFormat.Parquet;

    public bool WantsLatex => ".tex".Equals(Path.GetExtension(Report), StringComparison.OrdinalIgnoreCase);

    public Inquiry InquiryFor(Question question)
    {
        var ofFormat = WantsRows ? Csv.Detail() : Detail.AsAsked;
        var detail = Plot is null && Report is null ? ofFormat : Detail.EachMeasurement;
        return new(question, detail) { Adjust = OptionMembers.Length > 0 ? ReplaceOptions : null };
    }

    /// <summary>Refuses flags that would be ignored, or could be misunderstood, with this kind of input.</summary>
    public void RequireFit(bool isTable)
    {
        const string OnlyForTables = "Is for reading a table, but the input is JSON. Remove the flag.";
        if (!isTable && TableFlags.Length > 0)
            throw Refusal.Of([.. TableFlags.Select(flag => $"{flag}: {OnlyForTables}")]);
        if (isTable && UnclearFactor is { } k)
            throw Refusal.Of(
                $"With a table, {SetFlags.Factor} could mean two things here. "
                    + $"If the file's uncertainties are expanded, give {SetFlags.TableFactor} {k}. "
                    + $"To set the k of the answer's U(d), give {SetFlags.ResultFactor} {k}."
            );
    }

    // A flag replaces the option of the same name in a set.
    private void ReplaceOptions(SetOptionsRequest target)
    {
        foreach (var member in OptionMembers)
            member.SetValue(target, member.GetValue(Options) ?? member.GetValue(target));
    }
}
