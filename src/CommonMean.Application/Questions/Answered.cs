using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions;

/// <summary>A request whose members passed every rule, with the measurements that it stands for.</summary>
internal record CheckedInput(SetRequest Request, IReadOnlyList<Measurement> Measurements, Places Places);

/// <summary>The same, as one set. Several questions may be asked of it.</summary>
internal sealed record CheckedSet(SetRequest Request, MeasurementSet Set, Places Places)
    : CheckedInput(Request, Set.Measurements, Places)
{
    /// <summary>The period of the set's values, if they are angles.</summary>
    public double? Period { get; init; }

    /// <summary>The set's transform on the wire, or null if it has none.</summary>
    public string? TransformName => Set.Transform == Transform.None ? null : WireJson.NameOf(Set.Transform);
}

/// <summary>An answer with all that led to it. Every output is made from this.</summary>
/// <param name="Question">What was asked.</param>
/// <param name="Input">Of what it was asked.</param>
/// <param name="Value">The answer, as JSON has it.</param>
/// <param name="Work">How long an output may take for a further figure.</param>
internal abstract record Answered(Question Question, CheckedInput Input, object Value, Work Work)
{
    public Places Places => Input.Places;
}

/// <inheritdoc cref="Answered"/>
internal sealed record Answered<TRequest, TAnswer>(
    Question Question,
    CheckedInput Input,
    TRequest Request,
    TAnswer Answer,
    Work Work
) : Answered(Question, Input, Answer, Work)
    where TAnswer : class;
