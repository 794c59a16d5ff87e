using CommonMean.Application.Sets;
using CommonMean.Application.Validation;
using CommonMean.Tables;

namespace CommonMean.Application.Files;

/// <summary>What the sets of a file are read for.</summary>
internal sealed class SetsQuery
{
    public static readonly Dictionary<string, MeasurementRole> Questions = new()
    {
        ["common-mean"] = MeasurementRole.None,
        ["subgroups"] = MeasurementRole.Subgroup,
        ["trend"] = MeasurementRole.Covariate,
        ["adjustment"] = MeasurementRole.Quantity,
        ["series"] = MeasurementRole.SourceAndQuantity,
    };

    /// <summary>
    /// Reads the file as this question does. It finds the columns that the question needs, and decides whether the
    /// columns of a wide table are sets or quantities.
    /// </summary>
    public string? Question { get; set; }

    /// <summary>Without a question, a table that names quantities is read as for an adjustment.</summary>
    public MeasurementRole Needs(TableQuery table)
    {
        string?[] columns = [table.Quantity, table.From, table.To, table.RowCorrelation];
        var implied = Array.Exists(columns, Parameter.IsOn) ? MeasurementRole.Quantity : MeasurementRole.None;
        return Question is null ? implied : Questions[Question];
    }
}

internal sealed class SetsQueryValidator : RequestValidator<SetsQuery>
{
    public SetsQueryValidator() => RuleFor(query => query.Question).OneOf([.. SetsQuery.Questions.Keys]);
}
