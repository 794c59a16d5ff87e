namespace CommonMean.Tables.Blocks;

/// <summary>A column of a block as its different texts, so that each is made and tested only once.</summary>
internal sealed class TextColumn
{
    private readonly int[] codes;
    private readonly List<string> texts = [];

    public TextColumn(RowBlock block, int column)
    {
        codes = new int[block.Count];
        var known = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();

        // A text is mostly followed by the one that followed it last time, which saves looking it up.
        List<int> followers = [];
        var previous = 0;
        for (var row = 0; row < codes.Length; row++)
        {
            var text = block.TextAt(row, column);
            var code = row == 0 ? -1 : followers[previous];
            if (code < 0 || !text.SequenceEqual(texts[code]))
            {
                if (!known.TryGetValue(text, out code))
                {
                    code = texts.Count;
                    texts.Add(block.CellAt(row, column).Text);
                    known.Dictionary.Add(texts[code], code);
                    followers.Add(code);
                }

                followers[previous] = code;
            }

            codes[row] = previous = code;
        }
    }

    /// <summary>The number of different texts.</summary>
    public int Variety => texts.Count;

    public string this[int row] => texts[codes[row]];

    /// <summary>Equal texts have the same code, which is below <see cref="Variety"/>.</summary>
    public int CodeAt(int row) => codes[row];

    /// <summary>Marks the rows whose text passes the test. Null if none does.</summary>
    public bool[]? Where(Func<string, bool> test)
    {
        bool[]? passes = null;
        for (var code = 0; code < texts.Count; code++)
        {
            if (test(texts[code]))
                (passes ??= new bool[texts.Count])[code] = true;
        }

        return passes is null ? null : ByRow(passes);
    }

    private bool[] ByRow(bool[] byCode)
    {
        var marks = new bool[codes.Length];
        for (var row = 0; row < marks.Length; row++)
            marks[row] = byCode[codes[row]];
        return marks;
    }
}
