using CommonMean.Api.Commands.Flags;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application;
using CommonMean.Application.Answers;
using CommonMean.Application.Reading;
using CommonMean.Application.Requests;
using CommonMean.Reports.Plots.Parts;
using FluentValidation;

namespace CommonMean.Api.Commands.Input;

using Given = (string Name, string[] Values)[];

/// <summary>The flags, read and validated as a query is. A bad one is refused before the file is opened.</summary>
internal sealed class Parameters
{
    private readonly Choices choices;
    private readonly IServiceProvider services;
    private readonly RequestReader reader;
    private readonly Given options;
    private readonly bool isAnalysis;

    public Parameters(Choices choices, Type optionsType, IServiceProvider services)
    {
        this.choices = choices;
        this.services = services;
        reader = services.GetRequiredService<RequestReader>();
        isAnalysis = optionsType == typeof(AnalysisOptionsRequest);
        options = choices.UnclearFactor is { } k ? [.. choices.Options, ("coverageFactor", [k])] : choices.Options;

        if (options.Length > 0)
            Read(Activator.CreateInstance(optionsType)!, options, Place.OfOption);
        if (choices.Plot is null && choices.Figure.Length > 0)
            throw Refusal.Of("The flags that start with --plot- need a figure. Add --plot FILE.");
        if (choices.Report is null && choices.Title is not null)
            throw Refusal.Of("--title needs a report. Add --report FILE.");
    }

    public string? Title => choices.Title;

    public bool Expands => Array.Exists(options, option => option.Name == "expand");

    public bool WantsLatex => ".tex".Equals(Path.GetExtension(choices.Report), StringComparison.OrdinalIgnoreCase);

    public PlotOptions Figure() => PlotOptions.Of(Read(new PlotQuery(), choices.Figure));

    /// <summary>How to read a table. Two options change the reading under every verb.</summary>
    public TableQuery TableQuery()
    {
        var shared = options.Where(option => isAnalysis || option.Name is "unweighted" or "transform");
        return Read(new TableQuery(), [.. choices.Table, .. shared]);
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
        if (kind != InputKind.Table && choices.Table.Length > 0)
            throw new ProblemException(
                Problem.BadInput(choices.Table.Select(flag => Fault.At(new Place(flag.Name), OnlyForTables)))
            );
        if (kind == InputKind.Table && choices.UnclearFactor is { } k)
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
