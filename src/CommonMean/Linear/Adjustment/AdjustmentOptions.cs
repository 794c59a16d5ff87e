using System.Collections.ObjectModel;

namespace CommonMean;

/// <summary>The options of <see cref="EstimatorService.Adjust"/>.</summary>
public sealed record AdjustmentOptions
{
    /// <summary>The methods that are computed unless others are asked for.</summary>
    public static IReadOnlyList<Method> DefaultMethods { get; } =
    [MethodCatalogue.Classical, MethodCatalogue.Get("leastSquares"), MethodCatalogue.Combined];

    /// <summary>
    /// The methods, levels and rounding. The methods must be among <see cref="MethodCatalogue.Linear"/>; if they are
    /// not set, they are <see cref="DefaultMethods"/>. The default headline is <c>combined</c>, or <c>classical</c> if
    /// there are only as many measurements as unknowns.
    /// </summary>
    public AnalysisOptions Analysis { get; init; } = AnalysisOptions.Default;

    /// <summary>The quantities that are known exactly, by name. They are left out of the report.</summary>
    public IReadOnlyDictionary<string, ExactNumber> Fixed { get; init; } =
        ReadOnlyDictionary<string, ExactNumber>.Empty;

    /// <summary>Further quantities to work out from the adjusted and the fixed ones.</summary>
    public IReadOnlyList<DerivedQuantity> Derived { get; init; } = [];

    /// <summary>Whether to give <see cref="AdjustedQuantity.Weights"/>.</summary>
    public bool Weights { get; init; }
}

/// <summary>A sum of multiples of quantities; for a set of logarithms, a product of their powers.</summary>
/// <param name="Name">A name that no other quantity has.</param>
/// <param name="Terms">The factor or exponent of each quantity, by name.</param>
public sealed record DerivedQuantity(string Name, IReadOnlyDictionary<string, double> Terms);
