namespace CommonMean.Numerics;

/// <summary>
/// The weighted sums of a group of measurements, which can be joined with another group's without cancellation
/// (Chan, Golub and LeVeque's update). The mean is kept as a small offset from a heavy member's own value.
/// </summary>
/// <param name="Weight">W, in the sample's scale.</param>
/// <param name="Anchor">A member's value, in the user's unit.</param>
/// <param name="Offset">The mean less the anchor, in the user's unit.</param>
/// <param name="ChiSquare">H.</param>
internal readonly record struct RunningSums(double Weight, double Anchor, double Offset, double ChiSquare)
{
    public double Mean => Anchor + Offset;

    public static RunningSums Of(double value, double weight) => new(weight, value, 0, 0);

    public RunningSums Join(in RunningSums other, double inverseScale)
    {
        var (heavy, light) = Weight >= other.Weight ? (this, other) : (other, this);
        if (light.Weight == 0)
            return heavy;
        var weight = heavy.Weight + light.Weight;
        var share = light.Weight / weight;
        var gap = (light.Anchor - heavy.Anchor) + (light.Offset - heavy.Offset);
        var scaledGap = gap * inverseScale;
        return new RunningSums(
            weight,
            heavy.Anchor,
            heavy.Offset + share * gap,
            heavy.ChiSquare + light.ChiSquare + heavy.Weight * share * scaledGap * scaledGap
        );
    }
}
