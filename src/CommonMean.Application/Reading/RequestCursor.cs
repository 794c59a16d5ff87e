using CommonMean.Application.Problems;

namespace CommonMean.Application.Reading;

/// <summary>Where the reader is in the request. A place is only made when there is a fault to report.</summary>
internal sealed class RequestCursor(Faults faults)
{
    private readonly List<(string? Member, int Index)> steps = new(4);
    private int parts;
    private int measurementsLeft = int.MaxValue;
    private Fault? tooManyMeasurements;

    /// <summary>Whether reading on would be wasted.</summary>
    public bool Stopped
    {
        get => field || faults.IsFull;
        set;
    }

    public void Enter(string member) => steps.Add((member, 0));

    public void Enter(int index) => steps.Add((null, index));

    public void Leave() => steps.RemoveAt(steps.Count - 1);

    public void Report(string message, string code = FaultCodes.InvalidValue) => faults.Add(code, Current(), message);

    /// <summary>Whether a list of this length takes one more item. If not, reading stops with a fault.</summary>
    public bool HasRoom(int count, int limit) =>
        count < limit || Stop(Invariant($"Has more than {limit} items, which is the limit. Send fewer."));

    /// <summary>From here on the request may have this many measurements. More are a fault of the present place.</summary>
    public void LimitMeasurements(int count, string message)
    {
        measurementsLeft = count;
        tooManyMeasurements = Fault.At(Current(), message);
    }

    /// <summary>Counts one more item. Past the limit, reading stops with a fault.</summary>
    public bool HasRoomIn(Tally tally) =>
        tally switch
        {
            Tally.Measurements => measurementsLeft-- > 0 || Stop(tooManyMeasurements!),
            Tally.Parts => ++parts <= InputLimits.Parts
                || Stop(
                    Invariant($"A set may have {InputLimits.Parts} components, readings and terms in all. Send fewer.")
                ),
            _ => true,
        };

    private bool Stop(string message) => Stop(Fault.At(Current(), message));

    private bool Stop(Fault fault)
    {
        faults.Add(new(FaultCodes.OverLimit, fault));
        Stopped = true;
        return false;
    }

    private Place Current()
    {
        if (steps is not [({ } member, _), ..])
            return Faults.Root;
        int? index = steps is [_, (null, var position), ..] ? position : null;
        var deeper = steps.Skip(index is null ? 1 : 2).ToList();
        var part = string.Concat(deeper.Select(Spell));
        return new Place(member, index, deeper.Count == 0 ? null : part);

        static string Spell((string? Member, int Index) step, int depth)
        {
            if (step.Member is null)
                return Invariant($"[{step.Index}]");
            return depth == 0 ? step.Member : $".{step.Member}";
        }
    }
}
