using System.Collections.Frozen;

namespace CommonMean.Tables.Headers;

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
        "uncertainty uncertainties unc uncert error err sigma σ se sd sem stdev stddev stderr std variance vi sei ± u "
            + "unsicherheit fehler incertitude erreur incertidumbre incertezza errore incerteza erro onzekerheid "
            + "osäkerhet niepewność błąd погрешность неопределенность 不确定度 误差 誤差 不確かさ"
    );

    /// <summary>What stands before or after a value's name to name its uncertainty, as in e_RV or dT.</summary>
    public static readonly FrozenSet<string> Affixes = Words("e s d u δ sig delta err error unc se sd sx σ sigma");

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

    public static readonly FrozenSet<string> Times = Words("time epoch jd mjd hjd bjd rjd day");

    /// <summary>Things that are noted beside a measurement more often than they are averaged.</summary>
    public static readonly FrozenSet<string> Circumstances = Words(
        "temp temperature temperatur humidity pressure airmass seeing exposure exptime "
            + "ra dec radeg dedeg raj dej lat lon latitude longitude depth volume dilution recovery lod loq mdl dl rl "
            + "pval pvalue zscore score residual chi mswd rho corr correlation batch operator fwhm tolerance blank"
    );

    /// <summary>Quantities in their own right, which are no uncertainty however their numbers look.</summary>
    public static readonly FrozenSet<string> Quantities = Words(
        "mass masse einwaage weight length height distance size ph density conc concentration ratio fraction yield "
            + "duration snr voltage current energy flux dose power thickness area position altitude elevation"
    );

    /// <summary>The symbols of two letters that are no usual abbreviation as well, in their own letter case.</summary>
    public static readonly FrozenSet<string> Elements = Words(
        "Li Be Ne Na Mg Al Cl Ar Ca Sc Ti Cr Mn Fe Co Ni Cu Zn Ga Ge As Br Rb Sr Zr Nb Mo Ag Cd Sn Sb Te Cs Ba La Ce "
            + "Nd Sm Eu Gd Hf Ta Pt Au Hg Tl Pb Bi Th"
    );

    /// <summary>Things whose entries are seldom pooled.</summary>
    public static readonly FrozenSet<string> Kinds = Words(
        "filter filters band passband element isotope nuclide compound species material matrix channel object target "
            + "instrument inst tel telescope"
    );

    /// <summary>Things that are noted beside a measurement, and do not say what was measured.</summary>
    public static readonly FrozenSet<string> Remarks = Words(
        "date datum year comment comments note notes remark remarks ref reference analyst observer unit units"
    );

    /// <summary>Words in the header of a number of readings.</summary>
    public static readonly FrozenSet<string> Repetitions = Words(
        "n count number size iteration iterations replicates repeats runs readings samples trials obs observations"
    );

    /// <summary>Words in the header of a column that chooses rows, besides those that say yes or no themselves.</summary>
    public static readonly FrozenSet<string> Choices = Words(
        "incl inclusion select selected selection chosen usable status quality kcrv verwendet verwenden gültig utilisé "
            + "retenu inclus usado incluido usato incluso"
    );

    public static readonly FrozenSet<string> Weights = Words("weight weights w wi wt gewicht");

    /// <summary>Measures of effect that are pooled as logarithms.</summary>
    public static readonly FrozenSet<string> Ratios = Words(
        "or rr hr irr aor oddsratio riskratio hazardratio relativerisk rateratio foldchange"
    );

    public static readonly FrozenSet<string> ValueWords = Words("value values result mean age");

    public static readonly FrozenDictionary<string, Role> Roles = Tables
        .Roles.All.SelectMany(role => role.Headers.Select(header => (header, role.Role)))
        .Concat(GenericValues.Select(header => (header, Role: Role.Value)))
        .Concat(Deviations.Concat(Variances).Select(header => (header, Role: Role.Uncertainty)))
        .ToFrozenDictionary(entry => entry.header, entry => entry.Role);

    private static FrozenSet<string> Words(string list) => list.Split(' ').ToFrozenSet();
}
