using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Report;

namespace CommonMean.Api.OpenApi;

/// <summary>The name of each type's schema, and so of its class in a generated client.</summary>
internal static class SchemaNames
{
    private const string AnswerSuffix = "Response";

    private static readonly Dictionary<Type, string> Fixed = new()
    {
        [typeof(ItemResponse<AnalysisResponse>)] = "BatchItem",
        [typeof(TableResponse<AnalysisResponse>)] = "Table",
        [typeof(PlotQuery)] = "PlotRequest",
    };

    public static string Of(Type type)
    {
        if (Fixed.TryGetValue(type, out var name))
            return name;
        var own = type.Name.Split('`')[0];
        var withoutSuffix = own.EndsWith(AnswerSuffix, StringComparison.Ordinal) ? own[..^AnswerSuffix.Length] : own;
        return string.Concat(type.GenericTypeArguments.Select(Of)) + withoutSuffix;
    }
}
