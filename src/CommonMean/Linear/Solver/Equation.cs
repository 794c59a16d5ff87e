using CommonMean.Numerics;

namespace CommonMean.Linear.Solver;

/// <summary>What a measurement measures, or what a figure stands for. For a set of logarithms, their logarithm.</summary>
/// <param name="Row">The part that depends on the unknowns.</param>
/// <param name="Known">The part that fixed quantities add, if any.</param>
internal readonly record struct Equation(Combination Row, BigDecimal? Known = null);

/// <summary>Something to be estimated from a fit.</summary>
/// <param name="Equation">What it is.</param>
/// <param name="IsValue">
/// True for something of the measurements' own kind, which is brought back from logarithms and into the period. False
/// for a slope or a difference.
/// </param>
internal sealed record Figure(Equation Equation, bool IsValue)
{
    /// <summary>The factor that brings it into the user's unit.</summary>
    public double Unit { get; init; } = 1;

    /// <summary>Whether one more measurement could measure it, so that it has a prediction interval.</summary>
    public bool IsMeasurable { get; init; } = IsValue;

    /// <summary>How far it moves if every measurement moves by 1.</summary>
    public double SharedResponse { get; init; } = IsValue ? 1 : 0;
}
