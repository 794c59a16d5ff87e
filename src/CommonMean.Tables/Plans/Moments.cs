namespace CommonMean.Tables.Plans;

/// <summary>The running means and scatter of a set, in constant memory (West, Commun. ACM 22, 1979, 532).</summary>
internal struct Moments
{
    // Weights are relative to the first, so that no unit makes them overflow.
    private double unit;
    private double weight;
    private double weightedSquares;
    private double squares;

    public int Count { get; private set; }

    public double Mean { get; private set; }

    public double WeightedMean { get; private set; }

    public double SmallestUncertainty { get; private set; }

    public readonly double ChiSquare => weightedSquares;

    /// <summary>σ1.</summary>
    public readonly double UncertaintyOfMean => unit / Math.Sqrt(weight);

    public readonly double Deviation => Count < 2 ? 0 : unit * Math.Sqrt(squares / (Count - 1));

    /// <summary>The uncertainty of a single measurement, if all had the same.</summary>
    public readonly double TypicalUncertainty => UncertaintyOfMean * Math.Sqrt(Count);

    public void Add(double value, double uncertainty)
    {
        if (Count++ == 0)
            (unit, SmallestUncertainty) = (uncertainty, uncertainty);
        SmallestUncertainty = Math.Min(SmallestUncertainty, uncertainty);

        var own = unit / uncertainty * (unit / uncertainty);
        var fromWeighted = value - WeightedMean;
        weight += own;
        WeightedMean += fromWeighted * (own / weight);
        weightedSquares += fromWeighted / uncertainty * ((value - WeightedMean) / uncertainty);

        var fromMean = value - Mean;
        Mean += fromMean / Count;
        squares += fromMean / unit * ((value - Mean) / unit);
    }
}
