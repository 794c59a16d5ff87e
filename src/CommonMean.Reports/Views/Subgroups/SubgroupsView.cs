using CommonMean.Application.Fits;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Subgroups;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Views.Fits;
using CommonMean.Reports.Wording;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Views.Subgroups;

using AnsweredSubgroups = Answered<SubgroupsRequest, SubgroupsResponse>;

internal sealed class SubgroupsView() : View<SubgroupsRequest, SubgroupsResponse>(new SubgroupsQuestion())
{
    public override Manual Manual =>
        field ??= new("subgroups", "compareSubgroups", "Subgroups", "Compare subgroups of measurements")
        {
            Description =
                "Gives the mean of each `subgroup`, tests whether they agree, and gives the difference of every pair.",
            Row = "mean or difference, and method",
            Figure = "the measurements of each subgroup above its mean",
            UnusedInPlot = ["kind"],
            MainOptions = ["headline", "methods", "expand"],
            MainColumns = ["subgroup"],
            Examples = [("Do the techniques agree?", "lifetimes.csv --subgroup technique --plot techniques.svg")],
            Tag = Manual.SeveralQuantities,
            Sample = new(
                "Two techniques (made-up)",
                "s",
                "label,subgroup,value,uncertainty",
                "A,beam,887.7,2.2",
                "B,beam,889.2,4.8",
                "C,bottle,878.5,0.8",
                "D,bottle,880.2,1.2",
                "E,bottle,877.8,0.7"
            ),
        };

    public override RowLayout MeasurementRows =>
        FitRows.OfMeasurements(
            ResultOfSubgroup,
            new Column<FittedMeasurementResponse>("subgroup", m => Text(m.Subgroup))
        );

    public override RowLayout Rows(bool expands) =>
        FitRows.OfFigures<Part>(
            Lines,
            [
                new("kind", line => Word(line.Figure.Kind)),
                new("subgroup", line => Text(line.Figure.Name)),
                new("less", line => Text(line.Figure.Less)),
                new("count", line => Number(line.Figure.Count)),
            ],
            [
                new("chiSquare", line => Number(line.Figure.Test?.ChiSquare)),
                new("pValue", line => Number(line.Figure.Test?.PValue)),
                new("betweenChiSquare", line => Number(line.Figure.Answer.Between.ChiSquare)),
                new("testPValue", line =>
                    Number(line.Figure.Answer.Tests.GetValueOrDefault(line.Estimate.Method)?.PValue)
                ),
            ],
            expands
        );

    public override IEnumerable<string> MethodsSentences(Answered answered, Audience audience)
    {
        var answer = Typed(answered).Answer;
        var headline = answer.Headline();
        var means = answer.Subgroups.Select(one =>
            $"{Phrases.WithUnit(one.Result.Text(), answer.Unit)} for {one.Name}"
        );
        var model = Invariant($"one value for each of {answer.Subgroups.Length} subgroups");
        return new FitBlocks(answered, headline, audience)
            .Sentences(model, answer.Within)
            .Append($"The test that all subgroups agree gives {Numbers.PValue(answer.Tests[headline.Method].PValue)}.")
            .Append($"The subgroups' means are {Phrases.Listed([.. means], most: 6)}.");
    }

    public override Verdicts Verdicts(Answered answered) => FitBlocks.Verdicts(answered);

    protected override IEnumerable<Block> Blocks(AnsweredSubgroups answered, Audience audience) =>
        new SubgroupBlocks(answered, audience).All(FigureBlock(answered, audience));

    protected override string Figure(AnsweredSubgroups answered, PlotQuery plot) =>
        GroupedForest.ToSvg(answered, PlotOptions.Of(plot));

    private static Func<FittedMeasurementResponse, EstimateResponse?> ResultOfSubgroup(Answered answered)
    {
        var results = Typed(answered).Answer.Subgroups.ToDictionary(one => one.Name, one => one.Result);
        return m => results.GetValueOrDefault(m.Subgroup?.Trim() ?? "");
    }

    private static IEnumerable<FitLine<Part>> Lines(Answered answered)
    {
        var answer = Typed(answered).Answer;
        IEnumerable<(Part Part, EstimatedResponse Value)> parts =
        [
            .. answer.Subgroups.Select(one =>
                (new Part(answer, "subgroup", one.Name, null, one.Count, one.Consistency), one)
            ),
            (new(answer, "overall", null, null, answer.Count, null), answer.Overall),
            .. answer.Differences.Select(one =>
                (new Part(answer, "difference", one.First, one.Second, null, null), one)
            ),
        ];
        return parts.SelectMany(one => FitLine<Part>.ByEachMethod(one.Part, one.Value));
    }

    private sealed record Part(
        SubgroupsResponse Answer,
        string Kind,
        string? Name,
        string? Less,
        int? Count,
        ConsistencyResponse? Test
    );
}
