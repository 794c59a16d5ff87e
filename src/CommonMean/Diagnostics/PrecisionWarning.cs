using CommonMean.Numerics;

namespace CommonMean.Diagnostics;

/// <summary>Finds a value whose digits do not reach as far as its uncertainty.</summary>
internal static class PrecisionWarning
{
    private const string Code = "precision-limit";
    private const double Noticeable = 0.01;
    private const int DigitsOfDouble = 17;

    public static Warning? Of(MeasurementSet set, bool keepsDigits)
    {
        if (set.IsUnweighted)
            return null;
        for (var i = 0; i < set.Stated.Length; i++)
        {
            if (IsPastDouble(set.Stated[i]) && Explain(set, i, keepsDigits) is { } warning)
                return warning;
        }

        return null;
    }

    private static bool IsPastDouble(Measurement measurement) =>
        DoublePrecision.Spacing(measurement.Value) > Noticeable * measurement.Uncertainty;

    private static Warning? Explain(MeasurementSet set, int index, bool keepsDigits)
    {
        var stated = set.Stated[index];
        var isLostInFrame = !keepsDigits && IsPastDouble(set.All[index]);
        if (!stated.ExactValue.IsWritten || isLostInFrame || MayHaveBeenDouble(stated))
        {
            return Warning.About([index], Code, place =>
                $"A double cannot hold the value of {place.Name(set, index)} to 1% of its uncertainty. "
                + "Subtract a common offset from all values, and add it to the result."
            );
        }

        if (!IsCutShort(stated))
            return null;
        return Warning.About([index], Code, place =>
            $"The value of {place.Name(set, index)} needs more than {Limits.MaxDigits} digits, and was rounded. "
            + "Subtract a common offset from all values, and add it to the result."
        );
    }

    // Digits that stop short of the uncertainty, just where a double's do, were probably lost before they came here.
    private static bool MayHaveBeenDouble(Measurement stated)
    {
        var written = stated.ExactValue.ToDecimal();
        return written.DigitText.Length <= DigitsOfDouble && Math.Pow(10, written.Exponent) > stated.Uncertainty;
    }

    private static bool IsCutShort(Measurement stated)
    {
        var written = stated.ExactValue.ToDecimal();
        var isFull = written.DigitText.Length >= Limits.MaxDigits;
        return isFull && Math.Pow(10, written.Exponent) > stated.Uncertainty / 2;
    }
}
