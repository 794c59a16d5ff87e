using System.Collections.Frozen;

namespace CommonMean.Tables.Columns;

/// <summary>What a column is for.</summary>
internal enum Role
{
    None,
    Value,
    Uncertainty,
    UncertaintyPlus,
    UncertaintyMinus,
    Label,
    Group,
    CoverageFactor,
    DegreesOfFreedom,
    SampleSize,
    Included,
    Excluded,
    Unit,

    /// <summary>Numbers that are never measurements: a row number, a year, a weight.</summary>
    Bookkeeping,
}

/// <summary>The usual headers, in lower case without spaces or punctuation.</summary>
internal static class Vocabulary
{
    public static readonly FrozenSet<string> Deviations = Words(
        "sd stdev stddev std standarddeviation stddeviation rsd standardabweichung écarttype"
    );

    public static readonly FrozenSet<string> Variances = Words("variance var vi varianz");

    /// <summary>Headers that promise a standard uncertainty.</summary>
    public static readonly FrozenSet<string> Standard = Words("standard std stdunc stderr se sei sem σ sigma");

    /// <summary>Words that qualify an uncertainty without changing which column it is.</summary>
    public static readonly FrozenSet<string> Qualifiers = Words(
        "standard combined expanded exp abs absolute rel relative percent pct erweiterte élargie type in"
    );

    /// <summary>Words that mark a longer header, such as "age error", as an uncertainty.</summary>
    public static readonly FrozenSet<string> UncertaintyWords = Words(
        "uncertainty uncertainties unc uncert error err sigma σ se sd sem stdev stderr std variance ± u "
            + "unsicherheit fehler incertitude"
    );

    public static readonly FrozenSet<string> ValueWords = Words("value values result mean age");

    public static readonly FrozenDictionary<string, Role> Roles = new (Role Role, IEnumerable<string> Names)[]
    {
        (
            Role.Value,
            Words(
                "value values val x xi result results mean measuredvalue measuredvalues yi age estimate wert "
                    + "messwert ergebnis valeur résultat valor valore"
            )
        ),
        (
            Role.Uncertainty,
            [
                .. Words(
                    "uncertainty uncertainties unc uncert u ui uc ux ur urel ulab s si sx σ sigma sig error "
                        + "errors err se sei sem rse stderr stderror stdunc stduncertainty errx xerr ±"
                ),
                .. Words("unsicherheit messunsicherheit fehler incertitude erreur incertidumbre incertezza"),
                .. Deviations,
                .. Variances,
            ]
        ),
        (
            Role.Label,
            Words("label labels lab labs laboratory id study lablabels labor laboratoire laboratorio participant")
        ),
        (Role.Group, Words("group set measurand analyte quantity")),
        (Role.CoverageFactor, Words("k kfactor coveragefactor coveragefactork")),
        (Role.DegreesOfFreedom, Words("df dof degreesoffreedom ν νeff")),
        (Role.SampleSize, Words("n ni samplesize count nobs nrep replicates numberofreplicates")),
        (Role.Included, Words("include included")),
        (Role.Excluded, Words("exclude excluded")),
        (Role.Unit, Words("unit units einheit unité")),
        (
            Role.Bookkeeping,
            Words(
                "no nr num number index idx row i run year date unnamed0 weight weights w wi wt wgt gewicht "
                    + "ivar invvar inversevariance"
            )
        ),
    }
        .SelectMany(entry => entry.Names.Select(name => (name, entry.Role)))
        .ToFrozenDictionary(entry => entry.name, entry => entry.Role);

    private static FrozenSet<string> Words(string list) => list.Split(' ').ToFrozenSet();
}
