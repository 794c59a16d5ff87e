using CommonMean.Api.Commands.Flags;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application.Files;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Reading;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Plots.Parts;
using FluentValidation;

namespace CommonMean.Api.Commands.Input;

using Given = (string Name, string[] Values)[];

/// <summary>The flags, read and validated as a query is. A bad one is refused before the file is opened.</summary>
internal sealed class Parameters
{
    private readonly GivenFlags flags;
    private readonly IServiceProvider services;
    private readonly RequestReader reader;
    private readonly Given options;
    private readonly bool isAnalysis;

    public Parameters(GivenFlags flags, Type optionsType, IServiceProvider services)
    {
        this.flags = flags;
        this.services = services;
        reader = services.GetRequiredService<RequestReader>();
        isAnalysis = optionsType == typeof(AnalysisOptionsRequest);
        options = flags.UnclearFactor is { } k ? [.. flags.Options, ("coverageFactor", [k])] : flags.Options;

        if (options.Length > 0)
            Read(Activator.CreateInstance(optionsType)!, options, Place.OfOption);
        if (flags.Plot is null && flags.Figure.Length > 0)
            throw Refusal.Of("The flags that start with --plot- need a figure. Add --plot FILE.");
        if (flags.Report is null && flags.Title is not null)
            throw Refusal.Of("--title needs a report. Add --report FILE.");
    }

    public string? Title => flags.Title;

    public bool Expands => Array.Exists(options, option => option.Name == "expand");

    public bool WantsLatex => ".tex".Equals(Path.GetExtension(flags.Report), StringComparison.OrdinalIgnoreCase);

    public PlotOptions Figure() => PlotOptions.Of(Read(new PlotQuery(), flags.Figure));

    /// <summary>How to read a table. Two options change the reading under every verb.</summary>
    public TableQuery TableQuery()
    {
        var shared = options.Where(option => isAnalysis || option.Name is "unweighted" or "transform");
        return Read(new TableQuery(), [.. flags.Table, .. shared]);
    }

    /// <summary>A flag replaces the option of the same name in a set.</summary>
    public void ApplyTo(SetOptionsRequest target)
    {
        if (options.Length > 0)
            reader.ReadQueryInto(target, options, new Faults());
    }

    /// <summary>Refuses flags that would be ignored, or could be misunderstood, with this kind of input.</summary>
    public void RequireFit(InputKind kind)
    {
        const string OnlyForTables = "Is for reading a table, but the input is JSON. Remove the flag.";
        if (kind != InputKind.Table && flags.Table.Length > 0)
            throw new ProblemException(
                Problem.BadInput(flags.Table.Select(flag => Fault.At(new Place(flag.Name), OnlyForTables)))
            );
        if (kind == InputKind.Table && flags.UnclearFactor is { } k)
            throw Refusal.Of(
                $"With a table, {SetFlags.Factor} could mean two things here. "
                    + $"If the file's uncertainties are expanded, give {SetFlags.TableFactor} {k}. "
                    + $"To set the k of the answer's U(d), give {SetFlags.ResultFactor} {k}."
            );
    }

    private T Read<T>(T target, Given given, Func<string, Place>? placeOf = null)
        where T : notnull
    {
        if (given.Length == 0)
            return target;
        var faults = new Faults();
        reader.ReadQueryInto(target, given, faults);
        var validator = (IValidator)services.GetRequiredService(typeof(IValidator<>).MakeGenericType(target.GetType()));
        foreach (var failure in validator.Validate(new ValidationContext<object>(target)).Errors)
            faults.Add(new Place(failure.PropertyName), failure.ErrorMessage);

        var placed = faults.All.Select(fault => placeOf is null ? fault : Fault.At(placeOf(fault.Path), fault.Message));
        return faults.Any ? throw new ProblemException(Problem.BadInput(placed)) : target;
    }
}
