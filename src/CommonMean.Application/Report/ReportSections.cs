using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Report;

/// <summary>The questions that a report can add to the analysis of a set, in the order in which it shows them.</summary>
internal sealed class ReportSections
{
    public ReportSections(IEnumerable<Question> questions)
    {
        Questions = [.. questions.Where(question => question is not AnalysisQuestion)];
        Types = new(WireJson.Options) { TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(Add) };
    }

    public Question[] Questions { get; }

    /// <summary>The types of requests, in which each of these questions is a member of a report and of its sets.</summary>
    public JsonSerializerOptions Types { get; }

    private void Add(JsonTypeInfo type)
    {
        const int AfterOtherMembers = 3;
        if (!type.Type.IsAssignableTo(typeof(IHasSections)))
            return;
        foreach (var question in Questions)
        {
            var member = type.CreateJsonPropertyInfo(question.OptionsType, question.Name);
            member.Order = AfterOtherMembers;
            member.Get = owner => ((IHasSections)owner).Sections.GetValueOrDefault(question.Name);
            member.Set = (owner, options) =>
                ((IHasSections)owner).Sections[question.Name] = (SetOptionsRequest)options!;
            type.Properties.Add(member);
        }
    }
}
