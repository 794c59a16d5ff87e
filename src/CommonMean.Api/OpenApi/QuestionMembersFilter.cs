using CommonMean.Application.Questions;
using CommonMean.Application.Report;
using CommonMean.Reports.Registry;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace CommonMean.Api.OpenApi;

/// <summary>Describes the members that are named after a question: an item's answer, and a report's sections.</summary>
internal sealed class QuestionMembersFilter(ReportSections sections) : ISchemaFilter
{
    private const string AnswerMember = "answer";

    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema.Properties is not { Count: > 0 } members)
            return;
        if (context.Type.IsAssignableTo(typeof(IHasSections)))
        {
            foreach (var question in sections.Questions)
                members[question.Name] = Section(question, context);
        }
        else if (context.Type.IsGenericType && members.Remove(AnswerMember, out var answer))
        {
            var answerType = context.Type.GenericTypeArguments[0];
            members[QuestionViews.All.Single(view => view.Question.AnswerType == answerType).Question.Name] = answer;
        }
    }

    private static OpenApiSchema Section(Question question, SchemaFilterContext context) =>
        new()
        {
            AllOf = [context.SchemaGenerator.GenerateSchema(question.OptionsType, context.SchemaRepository)],
            Description =
                $"Adds the section “{QuestionViews.Of(question).Manual.Title}”; {{}} takes the defaults. "
                + "An option that is left out follows the set's analysis, where that has it.",
        };
}
