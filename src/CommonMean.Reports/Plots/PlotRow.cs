using CommonMean.Application.Sets;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Plots;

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
    /// <summary>What tells it from another whose label is shortened alike: its row, or its number from 1.</summary>
    public int Number { get; init; }

    public string Remark { get; init; } = "";

    /// <summary>Whether it is drawn as a triangle, as an outlier is.</summary>
    public bool IsFlagged { get; init; }

    /// <summary>The statistical part of the bar, if that is known.</summary>
    public (double Minus, double Plus)? Inner { get; init; }

    /// <summary>The value in words, for a point that lies off the scale.</summary>
    public string Stated { get; init; } = "";

    /// <summary>A measurement's score or difference, with the same bar on both sides.</summary>
    public static PlotRow Of(int index, Places places, bool isIncluded, double value, double bar) =>
        new(places.NameOf(index), value, bar, bar, isIncluded ? Mark.Included : Mark.Excluded)
        {
            Number = places.RowOf(index) ?? index + 1,
            Stated = Numbers.Significant(value),
        };
}

/// <summary>The reference that runs across a frame: a line, a band round it, and further lines.</summary>
internal sealed record Band(double Centre, double Minus, double Plus, params (double Value, string Dashes)[] Guides);
