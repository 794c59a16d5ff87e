using CommonMean.Application.Questions;
using CommonMean.Reports.Views;
using CommonMean.Reports.Views.Adjustment;
using CommonMean.Reports.Views.Coverage;
using CommonMean.Reports.Views.Equivalence;
using CommonMean.Reports.Views.Means;
using CommonMean.Reports.Views.Outliers;
using CommonMean.Reports.Views.Proficiency;
using CommonMean.Reports.Views.Series;
using CommonMean.Reports.Views.Subgroups;
using CommonMean.Reports.Views.Trend;

namespace CommonMean.Reports.Registry;

/// <summary>
/// Every question, by its view. Its routes, verb, OpenAPI entries and section of the report follow from its line here.
/// </summary>
internal static class QuestionViews
{
    public static IReadOnlyList<View> All { get; } =
    [
        new AnalysisView(),
        new OutliersView(),
        new EquivalenceView(),
        new ProficiencyView(),
        new CoverageView(),
        new SubgroupsView(),
        new TrendView(),
        new AdjustmentView(),
        new SeriesView(),
    ];

    public static View Of(Question question) => All.First(view => view.Question == question);
}
