namespace CommonMean.Reports.Plots.Parts;

internal enum Mark
{
    Included,
    Excluded,
    Estimate,
    Headline,
}

/// <summary>A point with its bar, its label, and a remark.</summary>
internal sealed record PlotRow(string Label, double Value, double Minus, double Plus, Mark Mark)
{
    /// <summary>Its position in the request.</summary>
    public int Index { get; init; }

    public string Remark { get; init; } = "";

    /// <summary>Whether it is drawn as a triangle, as an outlier is.</summary>
    public bool IsFlagged { get; init; }

    /// <summary>The statistical part of the bar, if that is known.</summary>
    public (double Minus, double Plus)? Inner { get; init; }

    /// <summary>The value in words, for a point that lies off the scale.</summary>
    public string Stated { get; init; } = "";
}

/// <summary>The reference that runs across a frame: a line, a band round it, and further lines.</summary>
internal sealed record Band(double Centre, double HalfWidth, params (double Value, string Dashes)[] Guides);
