using CommonMean.Api.Commands.Input;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application;

namespace CommonMean.Api.Commands.Questions;

/// <summary>One run of a verb.</summary>
internal sealed record Job(
    InputFile Input,
    Parameters Parameters,
    Printer Printer,
    IServiceProvider Services,
    Work Work
)
{
    public T Service<T>()
        where T : notnull => Services.GetRequiredService<T>();
}

/// <summary>What a verb asks of each set. A refusal is thrown as a problem.</summary>
internal abstract class Question(string verb, string description, Type optionsType)
{
    public string Verb => verb;

    public string Description => description;

    public Type OptionsType => optionsType;

    public abstract bool HasCsv { get; }

    public abstract Task AnswerAsync(Job job);

    public abstract byte[] Plot(Job job);

    public abstract byte[] Report(Job job);
}
