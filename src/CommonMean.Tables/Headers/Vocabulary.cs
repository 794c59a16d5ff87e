using System.Collections.Frozen;

namespace CommonMean.Tables.Headers;

/// <summary>What a column is for.</summary>
internal enum Role
{
    None,
    Value,
    Uncertainty,
    Label,
    Group,
    CoverageFactor,
    DegreesOfFreedom,
    SampleSize,
    Included,
    Excluded,
    Unit,
    InverseVariance,

    /// <summary>Numbers that are never measurements: a row number, a year, a weight.</summary>
    Bookkeeping,
}

/// <summary>The usual headers, in lower case without spaces or punctuation.</summary>
internal static class Vocabulary
{
    public static readonly FrozenSet<string> Deviations = Words(
        "sd sdi stdev stddev std standarddeviation stddeviation rsd standardabweichung stabw écarttype "
            + "desviaciónestándar"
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
        "uncertainty uncertainties unc uncert error err sigma σ se sd sem stdev stddev stderr std variance ± u "
            + "unsicherheit fehler incertitude erreur incertidumbre incertezza errore incerteza erro onzekerheid "
            + "osäkerhet niepewność błąd погрешность неопределенность 不确定度 误差 誤差 不確かさ"
    );

    /// <summary>What stands before or after a value's name to name its uncertainty, as in e_RV or dT.</summary>
    public static readonly FrozenSet<string> Affixes = Words("e s d u δ sig delta err error unc se sd σ sigma");

    public static readonly FrozenSet<string> Statistical = Words("stat stats statistical statistischer random typea");

    public static readonly FrozenSet<string> Systematic = Words(
        "sys syst systematic systematics systematischer systematisch systématique sistemático typeb"
    );

    /// <summary>Words of an uncertainty that holds others already.</summary>
    public static readonly FrozenSet<string> Total = Words(
        "total tot combined gesamt full incl including with ext external prop propagated"
    );

    /// <summary>Headers that say no more than "the values", and so name no other quantity.</summary>
    public static readonly FrozenSet<string> GenericValues = Words(
        "value values val x xi result results mean measuredvalue measuredvalues yi estimate wert messwert ergebnis "
            + "valeur résultat valor valore"
    );

    /// <summary>Things that are noted beside a measurement more often than they are averaged.</summary>
    public static readonly FrozenSet<string> Circumstances = Words(
        "time epoch jd mjd hjd bjd day temp temperature temperatur humidity pressure airmass seeing exposure exptime "
            + "ra dec radeg dedeg raj dej lat lon latitude longitude depth volume dilution recovery lod loq mdl dl rl "
            + "pval pvalue zscore score residual chi mswd rho corr correlation batch operator fwhm tolerance blank"
    );

    /// <summary>Quantities in their own right, which are no uncertainty however their numbers look.</summary>
    public static readonly FrozenSet<string> Quantities = Words(
        "mass masse einwaage weight length height distance size ph density conc concentration ratio fraction yield "
            + "duration snr voltage current energy flux dose power thickness area"
    );

    /// <summary>Measures of effect that are pooled as logarithms.</summary>
    public static readonly FrozenSet<string> Ratios = Words(
        "or rr hr irr aor oddsratio riskratio hazardratio relativerisk rateratio foldchange"
    );

    public static readonly FrozenSet<string> ValueWords = Words("value values result mean age");

    public static readonly FrozenDictionary<string, Role> Roles = new (Role Role, IEnumerable<string> Names)[]
    {
        (Role.Value, [.. GenericValues, "age"]),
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
        (Role.SampleSize, Words("n ni samplesize count nobs nrep replicates numberofreplicates anzahl")),
        (Role.Included, Words("include included")),
        (Role.Excluded, Words("exclude excluded")),
        (Role.Unit, Words("unit units einheit unité")),
        (Role.InverseVariance, Words("ivar invvar inversevariance")),
        (
            Role.Bookkeeping,
            Words(
                "no nr num number index idx row i run replicate rep trial step year date unnamed0 "
                    + "weight weights w wi wt wgt gewicht"
            )
        ),
    }
        .SelectMany(entry => entry.Names.Select(name => (name, entry.Role)))
        .ToFrozenDictionary(entry => entry.name, entry => entry.Role);

    private static FrozenSet<string> Words(string list) => list.Split(' ').ToFrozenSet();
}
