using CommonMean.Application.Problems;
using CommonMean.Application.Questions.Means;

namespace CommonMean.Application.Inputs;

/// <summary>The outcome of one set: an analysis or a problem.</summary>
/// <param name="Index">The set's position, from 0.</param>
/// <param name="Name">The set's name, or a table's group.</param>
/// <param name="Analysis">Its analysis, if it has one.</param>
/// <param name="Problem">Why it has none. A last item with status 503 means that the answer was cut short here.</param>
internal sealed record BatchItem(int Index, string? Name, AnalysisResponse? Analysis, Problem? Problem)
{
    public static BatchItem Of(int index, AnalysisResponse analysis) => new(index, analysis.Name, analysis, null);

    public static BatchItem Failed(int index, Problem problem, string? name = null) => new(index, name, null, problem);
}
