namespace CommonMean.Tables.Cells;

/// <summary>One uncertainty in a cell. Its two sides are equal unless it was written with two.</summary>
internal readonly record struct CellUncertainty(double Plus, double Minus)
{
    public bool InPercent { get; init; }

    /// <summary>Whether it is digits alone after ±, which may count in the value's last place.</summary>
    public bool IsDigitsAlone { get; init; }

    /// <summary>Such as stat.</summary>
    public string? Name { get; init; }

    public string? Unit { get; init; }
}

/// <summary>The limits of an interval, with its level where that is stated.</summary>
internal sealed record StatedInterval(ExactNumber Lower, ExactNumber Upper, double? Level = null);

/// <summary>What a numeric cell holds.</summary>
/// <param name="Exact">Its first number.</param>
/// <param name="LastPlace">The power of ten of that number's last digit.</param>
internal readonly record struct Quantity(ExactNumber Exact, int LastPlace = 0)
{
    public double Value => Exact.ToDouble();

    public bool InPercent { get; init; }

    /// <summary>Whether it stands alone in brackets, as accounts write a negative number.</summary>
    public bool IsBracketed { get; init; }

    public string? Unit { get; init; }

    /// <summary>Its uncertainty, or the components of it.</summary>
    public CellUncertainty[]? Uncertainties { get; init; }

    public StatedInterval? Interval { get; init; }

    public bool HasUncertainty => Uncertainties is not null || Interval is not null;

    public bool HasPercent => InPercent || (Uncertainties?.Any(part => part.InPercent) ?? false);
}
