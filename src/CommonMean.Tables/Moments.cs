namespace CommonMean.Tables;

/// <summary>The running means and scatter of a set, in constant memory (West, Commun. ACM 22, 1979, 532).</summary>
internal struct Moments
{
    // Weights are relative to the first, so that no unit makes them overflow.
    private double unit;
    private double weight;
    private double weightedSquares;
    private double squares;
    private double lowest;
    private double highest;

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

    /// <summary>The mean without the lowest and the highest of three or more values.</summary>
    public readonly double TrimmedMean => Mean + (Mean - lowest + (Mean - highest)) / (Count - 2);

    /// <summary>The standard error of <see cref="TrimmedMean"/>, from the scatter of the values that it keeps.</summary>
    public readonly double TrimmedError
    {
        get
        {
            var kept = Count - 2;
            var (low, high, shift) = ((lowest - Mean) / unit, (highest - Mean) / unit, (TrimmedMean - Mean) / unit);
            var rest = squares - low * low - high * high - kept * shift * shift;
            return unit * Math.Sqrt(Math.Max(rest, 0)) / kept;
        }
    }

    /// <summary>Takes the weighted mean of each set as one measurement.</summary>
    public static Moments OfMeans(List<Moments> sets)
    {
        var means = new Moments();
        foreach (var set in sets)
            means.Add(set.WeightedMean, set.UncertaintyOfMean);
        return means;
    }

    public void Add(double value, double uncertainty)
    {
        if (Count++ == 0)
            (unit, SmallestUncertainty, lowest, highest) = (uncertainty, uncertainty, value, value);
        (lowest, highest) = (double.MinNative(lowest, value), double.MaxNative(highest, value));
        SmallestUncertainty = double.MinNative(SmallestUncertainty, uncertainty);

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
