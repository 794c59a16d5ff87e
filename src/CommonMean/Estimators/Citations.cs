namespace CommonMean.Estimators;

/// <summary>The publications that several methods cite.</summary>
internal static class Citations
{
    public const string Malkin = "Z. Malkin (2011), On computation of a common mean, arXiv:1110.6639.";

    public const string Mueller = "J. W. Müller (2000), J. Res. Natl. Inst. Stand. Technol. 105, 551.";

    public const string MacMahon = "D. MacMahon, A. Pearce and P. Harris (2004), Appl. Radiat. Isot. 60, 275.";

    public const string ConsensusBuilder = "A. Koepke, T. Lafarge, A. Possolo and B. Toman (2017), Metrologia 54, S34.";

    public const string DecisionTree =
        "A. Possolo, A. Koepke, D. Newton and M. R. Winchester (2021), J. Res. Natl. Inst. Stand. Technol. 126, "
        + "126007, doi:10.6028/jres.126.007.";

    public const string GeneralizedInterval =
        "H. K. Iyer, C. M. Wang and T. Mathew (2004), J. Am. Stat. Assoc. 99, 1060.";
}
