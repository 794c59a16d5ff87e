using System.Text.Json;

namespace CommonMean.Application.Questions.Means;

/// <summary>The names of the members that <see cref="AnalysisJson"/> writes, encoded once.</summary>
internal static class Names
{
    public static readonly JsonEncodedText Advice = Of(nameof(Advice));
    public static readonly JsonEncodedText AsymmetricText = Of(nameof(AsymmetricText));
    public static readonly JsonEncodedText BirgeRatio = Of(nameof(BirgeRatio));
    public static readonly JsonEncodedText Budget = Of(nameof(Budget));
    public static readonly JsonEncodedText Cautions = Of(nameof(Cautions));
    public static readonly JsonEncodedText ChiSquare = Of(nameof(ChiSquare));
    public static readonly JsonEncodedText Concise = Of(nameof(Concise));
    public static readonly JsonEncodedText Consistency = Of(nameof(Consistency));
    public static readonly JsonEncodedText Consistent = Of(nameof(Consistent));
    public static readonly JsonEncodedText Count = Of(nameof(Count));
    public static readonly JsonEncodedText CriticalValue = Of(nameof(CriticalValue));
    public static readonly JsonEncodedText Decision = Of(nameof(Decision));
    public static readonly JsonEncodedText DegreesOfFreedom = Of(nameof(DegreesOfFreedom));
    public static readonly JsonEncodedText Details = Of(nameof(Details));
    public static readonly JsonEncodedText Estimates = Of(nameof(Estimates));
    public static readonly JsonEncodedText ExactLower = Of(nameof(ExactLower));
    public static readonly JsonEncodedText ExactUpper = Of(nameof(ExactUpper));
    public static readonly JsonEncodedText ExactValue = Of(nameof(ExactValue));
    public static readonly JsonEncodedText Expanded = Of(nameof(Expanded));
    public static readonly JsonEncodedText File = Of(nameof(File));
    public static readonly JsonEncodedText ISquared = Of(nameof(ISquared));
    public static readonly JsonEncodedText Id = Of(nameof(Id));
    public static readonly JsonEncodedText Included = Of(nameof(Included));
    public static readonly JsonEncodedText Interval = Of(nameof(Interval));
    public static readonly JsonEncodedText Label = Of(nameof(Label));
    public static readonly JsonEncodedText Level = Of(nameof(Level));
    public static readonly JsonEncodedText Log10PValue = Of(nameof(Log10PValue));
    public static readonly JsonEncodedText Lower = Of(nameof(Lower));
    public static readonly JsonEncodedText Measurements = Of(nameof(Measurements));
    public static readonly JsonEncodedText Method = Of(nameof(Method));
    public static readonly JsonEncodedText Name = Of(nameof(Name));
    public static readonly JsonEncodedText NormalizedResidual = Of(nameof(NormalizedResidual));
    public static readonly JsonEncodedText Outlier = Of(nameof(Outlier));
    public static readonly JsonEncodedText PredictionInterval = Of(nameof(PredictionInterval));
    public static readonly JsonEncodedText PValue = Of(nameof(PValue));
    public static readonly JsonEncodedText ReducedChiSquare = Of(nameof(ReducedChiSquare));
    public static readonly JsonEncodedText Rejected = Of(nameof(Rejected));
    public static readonly JsonEncodedText Result = Of(nameof(Result));
    public static readonly JsonEncodedText ResultOutlier = Of(nameof(ResultOutlier));
    public static readonly JsonEncodedText ResultResidual = Of(nameof(ResultResidual));
    public static readonly JsonEncodedText ResultWeight = Of(nameof(ResultWeight));
    public static readonly JsonEncodedText Row = Of(nameof(Row));
    public static readonly JsonEncodedText Skipped = Of(nameof(Skipped));
    public static readonly JsonEncodedText Text = Of(nameof(Text));
    public static readonly JsonEncodedText Transform = Of(nameof(Transform));
    public static readonly JsonEncodedText Uncertainty = Of(nameof(Uncertainty));
    public static readonly JsonEncodedText UncertaintyMinus = Of(nameof(UncertaintyMinus));
    public static readonly JsonEncodedText UncertaintyPlus = Of(nameof(UncertaintyPlus));
    public static readonly JsonEncodedText Unit = Of(nameof(Unit));
    public static readonly JsonEncodedText Upper = Of(nameof(Upper));
    public static readonly JsonEncodedText Value = Of(nameof(Value));
    public static readonly JsonEncodedText Warnings = Of(nameof(Warnings));
    public static readonly JsonEncodedText Weight = Of(nameof(Weight));

    private static JsonEncodedText Of(string member) =>
        JsonEncodedText.Encode(JsonNamingPolicy.CamelCase.ConvertName(member));
}
