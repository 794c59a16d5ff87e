namespace CommonMean.Tables.Cells;

/// <summary>A costly test of a text that keeps its latest answers, since a long table repeats its labels.</summary>
internal sealed class RememberedTest(Func<string, bool> test)
{
    private const int Slots = 256;

    private readonly (string? Text, bool Passes)[] recent = new (string?, bool)[Slots];

    public bool Passes(string text)
    {
        ref var slot = ref recent[(uint)text.GetHashCode() % Slots];
        if (slot.Text != text)
            slot = (text, test(text));
        return slot.Passes;
    }
}
