using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace CommonMean.Application.Sets;

/// <summary>A set's estimates in their order, by the ids of their methods.</summary>
/// <remarks>There are only a few, and a Dictionary for each set of a long table costs more than searching them.</remarks>
internal sealed class EstimatesByMethod(EstimateResponse[] all) : IReadOnlyDictionary<string, EstimateResponse>
{
    public int Count => all.Length;

    public IEnumerable<string> Keys => all.Select(estimate => estimate.Method);

    public IEnumerable<EstimateResponse> Values => all;

    public EstimateResponse this[string key] => Find(key) ?? throw new KeyNotFoundException(key);

    public static EstimatesByMethod Of(IReadOnlyList<Estimate> estimates, Places places)
    {
        var all = new EstimateResponse[estimates.Count];
        for (var i = 0; i < all.Length; i++)
            all[i] = EstimateResponse.Of(estimates[i], places);
        return new(all);
    }

    public bool ContainsKey(string key) => Find(key) is not null;

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out EstimateResponse value) =>
        (value = Find(key)) is not null;

    public IEnumerator<KeyValuePair<string, EstimateResponse>> GetEnumerator()
    {
        foreach (var estimate in all)
            yield return new(estimate.Method, estimate);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private EstimateResponse? Find(string id)
    {
        foreach (var estimate in all)
        {
            if (estimate.Method == id)
                return estimate;
        }

        return null;
    }
}
