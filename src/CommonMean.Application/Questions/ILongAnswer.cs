namespace CommonMean.Application.Questions;

/// <summary>An answer that may list millions of things. It is then written in pieces, on all cores.</summary>
internal interface ILongAnswer
{
    /// <summary>The rows or entries of one piece.</summary>
    const int PieceLength = 2_048;

    bool IsLong { get; }

    /// <summary>Whether a figure may have digits that a double does not hold. Parquet must know before it starts.</summary>
    bool MayHaveDigits { get; }

    /// <summary>The lists that end its JSON, by their names there. None is empty.</summary>
    IEnumerable<(string Name, IReadOnlyList<object> Entries)> Lists { get; }

    /// <summary>The same answer without those lists.</summary>
    object WithoutLists();
}
