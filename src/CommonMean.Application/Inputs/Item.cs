using CommonMean.Application.Layouts;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions;

namespace CommonMean.Application.Inputs;

/// <summary>The outcome of one set: an answer or a problem.</summary>
internal sealed record Item(int Index, string? Name, Answered? Answered, Problem? Problem)
{
    /// <summary>With several group columns, each one's text in this set.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Keys { get; init; } = [];

    public static Item Failed(int index, Problem problem, string? name = null) => new(index, name, null, problem);
}

/// <summary>The outcome of one set: an answer or a problem.</summary>
/// <param name="Index">The set's position, from 0.</param>
/// <param name="Name">The set's name, or a table's group.</param>
/// <param name="Keys">With several group columns: each column, and its text in this set.</param>
/// <param name="Answer">Its answer, if it has one.</param>
/// <param name="Problem">Why it has none. A last item with status 503 means that the answer was cut short here.</param>
internal sealed record ItemResponse<TAnswer>(
    int Index,
    string? Name,
    Dictionary<string, string>? Keys,
    TAnswer? Answer,
    Problem? Problem
)
    where TAnswer : class;

/// <summary>How a file was read, and the outcome of each set in it.</summary>
/// <param name="Table">How the file was read.</param>
/// <param name="Results">One item per group in order of first appearance, or one for a file without groups.</param>
internal sealed record TableResponse<TAnswer>(TableLayoutResponse Table, ItemResponse<TAnswer>[] Results)
    where TAnswer : class;
