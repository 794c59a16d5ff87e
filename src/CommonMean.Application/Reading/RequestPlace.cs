namespace CommonMean.Application.Reading;

/// <summary>Where the reader is in the request. A place is only made when there is a fault to report.</summary>
internal sealed class RequestPlace(Faults faults)
{
    private readonly List<(string? Member, int Index)> steps = new(4);

    /// <summary>Whether reading on would be wasted.</summary>
    public bool Stopped
    {
        get => field || faults.IsFull;
        set;
    }

    public void Enter(string member) => steps.Add((member, 0));

    public void Enter(int index) => steps.Add((null, index));

    public void Leave() => steps.RemoveAt(steps.Count - 1);

    public void Report(string message) => faults.Add(Current(), message);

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
