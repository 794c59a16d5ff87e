using CommonMean.Api.Analyses;
using CommonMean.Api.Http;
using CommonMean.Api.Sets;

namespace CommonMean.Api.Batches;

/// <summary>The outcome of one set: an analysis or a problem.</summary>
/// <param name="Index">The set's position, from 0.</param>
/// <param name="Name">The set's name, or a table's group.</param>
/// <param name="Analysis">Its analysis, if it has one.</param>
/// <param name="Problem">Why it has none. A last item with status 503 means that the answer was cut short here.</param>
internal sealed record BatchItem(int Index, string? Name, AnalysisResponse? Analysis, Problem? Problem)
{
    /// <summary>Analyses a set as POST /v1/common-mean does. A table passes relocate, to turn paths into rows.</summary>
    public static BatchItem Of(
        int index,
        Intake<AnalysisRequest> taken,
        CancellationToken cancellation,
        Func<Fault, Fault>? relocate = null
    )
    {
        var faults = taken.Faults.All;
        if (taken.IsValid)
        {
            var outcome = EstimatorService.Analyze(taken.Set, taken.Request.ToOptions(), cancellation);
            if (outcome.Succeeded)
                return new BatchItem(
                    index,
                    taken.Request.Name,
                    AnalysisResponse.Of(taken.Request, taken.Set, outcome.Value),
                    null
                );
            faults = outcome.Faults;
        }

        var name = faults.Any(fault => fault.Path == "name") ? null : taken.Request?.Name;
        return new BatchItem(index, name, null, Problem.BadInput(relocate is null ? faults : faults.Select(relocate)));
    }
}

/// <summary>A set that waits to be analysed.</summary>
/// <param name="Bytes">About how large it is as JSON, which bounds how many are held at once.</param>
/// <param name="Analyze">Takes the set's index.</param>
internal readonly record struct PendingSet(long Bytes, Func<int, CancellationToken, BatchItem> Analyze);
