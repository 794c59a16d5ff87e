using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;

namespace CommonMean.Reports.Views;

/// <summary>
/// Turns the answers to one question into blocks, rows and a figure. Every sentence and every rounding that a person
/// sees is made by a view, whether for a terminal, a report or the page.
/// </summary>
internal abstract class View(Question question)
{
    public Question Question => question;

    public abstract Manual Manual { get; }

    /// <summary>A row for each measurement.</summary>
    public abstract RowLayout MeasurementRows { get; }

    /// <summary>A row for each source. Null if its answer lists none.</summary>
    public virtual RowLayout? SourceRows => null;

    /// <summary>A query that takes only the kinds of rows that it has.</summary>
    public CsvQuery NewCsvQuery() => SourceRows is null ? new CsvQuery() : new SourcesCsvQuery();

    /// <summary>Its usual rows.</summary>
    /// <param name="expands">Whether every set is known to ask for expanded uncertainties.</param>
    public abstract RowLayout Rows(bool expands);

    public abstract IEnumerable<Block> Blocks(Answered answered, Audience audience);

    /// <summary>What was done, in sentences for the methods paragraph of a report.</summary>
    public virtual IEnumerable<string> MethodsSentences(Answered answered, Audience audience) => [];

    /// <summary>How each laboratory fared, for a report's summary of several sets. Null if it does not judge them.</summary>
    public virtual Verdicts? Verdicts(Answered answered) => null;

    /// <summary>Its figure, as SVG.</summary>
    /// <exception cref="ProblemException">That kind of figure cannot show this set.</exception>
    public abstract string Figure(Answered answered, PlotQuery plot);
}

/// <inheritdoc/>
internal abstract class View<TRequest, TAnswer>(Question<TRequest, TAnswer> question) : View(question)
    where TRequest : SetRequest, new()
    where TAnswer : class
{
    public sealed override IEnumerable<Block> Blocks(Answered answered, Audience audience) =>
        Blocks(Typed(answered), audience);

    public sealed override string Figure(Answered answered, PlotQuery plot) => Figure(Typed(answered), plot);

    protected static Answered<TRequest, TAnswer> Typed(Answered answered) => (Answered<TRequest, TAnswer>)answered;

    protected abstract IEnumerable<Block> Blocks(Answered<TRequest, TAnswer> answered, Audience audience);

    protected abstract string Figure(Answered<TRequest, TAnswer> answered, PlotQuery plot);

    /// <summary>The figure as a block, or nothing for an audience that is shown none.</summary>
    protected Block[] FigureBlock(Answered<TRequest, TAnswer> answered, Audience audience) =>
        audience.Plot is { } plot ? [Block.Figure(Figure(answered, plot))] : [];
}
