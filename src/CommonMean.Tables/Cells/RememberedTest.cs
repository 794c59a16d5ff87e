namespace CommonMean.Tables.Cells;

/// <summary>
/// A costly test of a text that keeps its latest answers, since a long table repeats its labels. Several threads may
/// use it at once.
/// </summary>
internal sealed class RememberedTest(Func<string, bool> test)
{
    private const int Slots = 256;

    private readonly Answer?[] recent = new Answer?[Slots];

    public bool Passes(string text)
    {
        ref var slot = ref recent[(uint)text.GetHashCode() % Slots];
        if (slot is not { } known || known.Text != text)
            slot = known = new Answer(text, test(text));
        return known.Passes;
    }

    private sealed record Answer(string Text, bool Passes);
}
