using CommonMean.Application;
using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Reading;
using CommonMean.Application.Sets;
using CommonMean.Tables;

namespace CommonMean.Api.Commands.Input;

/// <summary>One set of the input: checked, or with its problem.</summary>
internal sealed record InputSet<TRequest>(string? Name, CheckedSet<TRequest>? Checked, Problem? Problem)
    where TRequest : SetRequest
{
    /// <summary>Words the faults that are found later, by row if the set came from a table.</summary>
    public Func<IEnumerable<Fault>, Problem> ProblemOf { get; init; } = Problem.BadInput;

    public Func<int, int>? RowOf { get; init; }

    /// <summary>The doubts about the file, and the rows that were not used.</summary>
    public WarningResponse[] Warnings { get; init; } = [];
}

/// <summary>The sets of any kind of input, as the requests of one verb.</summary>
internal sealed class InputSets<TRequest> : IDisposable
    where TRequest : SetRequest, new()
{
    private readonly InputFile input;
    private readonly Parameters parameters;
    private readonly IServiceProvider services;
    private readonly CancellationToken cancellation;

    public InputSets(InputFile input, Parameters parameters, IServiceProvider services, CancellationToken cancellation)
    {
        this.input = input;
        this.parameters = parameters;
        this.services = services;
        this.cancellation = cancellation;
        if (input.Kind != InputKind.Table)
            return;

        var file = new TableInput(input.Content, parameters.TableQuery());
        Table = new OpenTable(file, Service<InputLimits>(), Service<ScratchSpace>(), cancellation);
        if (Table.Refusal is { } refusal)
            throw new ProblemException(refusal);
    }

    public OpenTable? Table { get; }

    /// <summary>Whether it is a kind of input that holds one set, whose problem is then that of the command.</summary>
    public bool IsSingle => input.Kind == InputKind.Set || Table is { IsGrouped: false };

    public IEnumerable<InputSet<TRequest>> All()
    {
        if (Table is not null)
            return Table.Sets.Select(FromRows);
        if (input.Kind == InputKind.Set)
            return [FromDocument()];
        var texts = Service<BatchService>().Texts(input.Content, input.Kind == InputKind.SetLines, cancellation);
        return texts.Succeeded
            ? texts.Value.Select(FromText)
            : throw new ProblemException(Problem.BadInput(texts.Faults));
    }

    public void Dispose() => Table?.Dispose();

    private T Service<T>()
        where T : notnull => services.GetRequiredService<T>();

    private InputSet<TRequest> FromDocument()
    {
        var faults = new Faults();
        var request = Service<RequestReader>().ReadDocument<TRequest>(input.Content, faults);
        return Check(request, faults, Problem.BadInput);
    }

    private InputSet<TRequest> FromText(SetText text)
    {
        if (text.Json is not { } json)
            return new(null, null, Service<BatchService>().SetTooLarge);
        var faults = new Faults();
        var request = Service<RequestReader>().Read<TRequest>(json.Span, faults, text.Line);
        return Check(request, faults, Problem.BadInput);
    }

    private InputSet<TRequest> FromRows(TableSet rows)
    {
        if (Table!.ProblemWithRows(rows) is { } problem)
            return new(rows.Name, null, problem);
        var request = Table.RequestFor(rows).CopyAs<TRequest>();
        if (Table.ConfidenceLevel is { } level)
            request.OwnOptions().DefaultConfidenceLevelTo(level);
        return Check(request, new Faults(), faults => Table.ProblemOf(faults, rows)) with
        {
            RowOf = index => rows.Rows[index].Number,
            Warnings = [.. Table.Doubts, .. TableService.SkippedRows(rows)],
        };
    }

    private InputSet<TRequest> Check(TRequest? request, Faults faults, Func<IEnumerable<Fault>, Problem> problemOf)
    {
        if (request is not null)
            parameters.ApplyTo(request.OwnOptions());
        var set = Service<SetIntake<TRequest>>().Check(request, faults, cancellation);
        return new(request?.Name, set, set is null ? problemOf(faults.All) : null) { ProblemOf = problemOf };
    }
}
