using System.Text;
using System.Text.Json.Nodes;
using CommonMean.Api.Tests.Commands;

namespace CommonMean.Api.Tests.Files;

/// <summary>The parameters where, include and exclude.</summary>
[Collection(DefaultService.Name)]
public class FilterTests(ServiceProcess service)
{
    private const string File = """
        lab,metal,value,u,status
        A,Pb,10,1,final
        B,Pb,12,1,"late, withdrawn"
        C,Pb,14,1,draft;
        D,Pb,16,1,final
        A,Cd,"0,5",pending,rejected
        """;

    [Theory]
    [InlineData("where=metal=Pb&exclude=status=late, withdrawn&exclude=lab=C", "A -B -C D")]
    [InlineData("where=metal=pb&where=status=final", "A D")]
    [InlineData("where=metal=Pb&include=status=final&include=lab=D", "-A -B -C D")]
    [InlineData("where=metal=Pb&exclude=status=draft;&exclude=lab=A&include=none", "-A B -C D")]
    [InlineData("where=metal=Pb&exclude=lab=A&exclude=none&exclude=lab=B", "A -B C D")]
    [InlineData("where=metal=Pb;;status=final&exclude=", "A D")]
    public async Task All_filters_apply_and_the_parameters_of_the_answer_repeat_them(string query, string labels)
    {
        var answer = (await service.PostAsync($"/v1/sets?strict=true&{query}", File)).Ok();
        Assert.Equal(labels, LabelsOf(answer));
        Assert.Empty(answer["warnings"]!.AsArray());

        var again = await service.PostAsync($"/v1/sets?strict=true&{QueryOf(answer["table"]!["parameters"]!)}", File);
        Assert.Equal(labels, LabelsOf(again.Ok()));
    }

    [Fact]
    public async Task A_text_that_no_row_has_is_a_doubt_whose_suggestion_keeps_the_other_filters()
    {
        const string Query = "where=metal=Pb&exclude=lab=C&exclude=status=finla";
        (await service.PostAsync($"/v1/sets?strict=true&{Query}", File)).AssertFault("exclude", "'late, withdrawn'");

        var doubt = (await service.PostAsync($"/v1/sets?{Query}", File)).Ok()["warnings"]![0]!;
        var suggested = QueryOf(doubt["suggestions"]![0]!["parameters"]!);
        foreach (var start in new[] { "where=metal=Pb", Query })
        {
            var followed = await service.PostAsync($"/v1/sets?strict=true&include=none&{start}&{suggested}", File);
            Assert.Equal("-A B -C -D", LabelsOf(followed.Ok()));
        }
    }

    [Theory]
    [InlineData("where=metal=Zn", "where", "'Cd', 'Pb'")]
    [InlineData("where=lab=B&where=lab=C", "where", "all of them apply")]
    [InlineData("where=metal=Pb&include=lab=A&include=lab=B", "include", "all of them apply")]
    [InlineData("exclude=final", "exclude", "a text in column 5")]
    [InlineData("where=metal=Pb&exclude=status=final&strict=true", "exclude", "'late, withdrawn'")]
    [InlineData("where=metal", "where", "column=text")]
    [InlineData("where=metal=Pb&where=colour=red", "where", "no column 'colour'")]
    [InlineData("where=metal=Pb&include=status=finla", "include", "'final'")]
    public async Task A_filter_that_leaves_no_row_is_refused(string query, string place, string mention) =>
        (await service.PostAsync($"/v1/sets?{query}", File)).AssertFault(place, mention);

    [Theory]
    [InlineData("lab,run,value,u\nA,1,5,1\nB,x,1,6,1\nC,2,7,1", "row 3", "5 cells")]
    [InlineData("lab,run,value,u\nA,1,5,1\nC,2,7,1\n\nErrors are 2σ", "coverageFactor", "2σ")]
    public async Task A_slipped_row_and_a_footnote_are_not_lost(string file, string place, string mention) =>
        (await service.PostAsync("/v1/sets?where=run=1", file)).AssertFault(place, mention);

    [Fact]
    public async Task The_plan_is_made_from_the_rows_that_exist_however_far_down_and_in_whichever_table()
    {
        var file = new StringBuilder("lab,kind,value,u\n").Insert(17, "X,text,see note,1\n", 1_500);
        file.Append("A,real,5,1\n\nkind,lab,result,2σ\nother,Y,n/a,3\nreal,B,6,2\n");

        var answer = await service.PostAsync("/v1/sets?strict=true&blocks=together&where=kind=real", file.ToString());

        Assert.Equal("A B", LabelsOf(answer.Ok()));
    }

    [Fact]
    public async Task Repeated_flags_all_apply_and_a_misspelt_text_fails_strict()
    {
        using var command = new Command();
        command.Write("in.csv", File);
        const string Flags = "analyze in.csv --format json --strict --where metal=Pb --exclude lab=A --exclude";

        var run = await command.RunAsync($"{Flags} lab=B");
        var misspelt = await command.RunAsync($"{Flags} status=withdrwan");

        Assert.Equal(15, (double)JsonNode.Parse(run.Output)!["results"]![0]!["analysis"]!["result"]!["value"]!);
        Assert.NotEqual(0, misspelt.Status);
        Assert.Contains("No row has 'withdrwan'", misspelt.Error, StringComparison.Ordinal);
    }

    private static string QueryOf(JsonNode parameters) =>
        string.Join('&', Verdict.Texts(parameters).Select(pair => $"{pair.Key}={Uri.EscapeDataString(pair.Value)}"));

    // A minus marks a measurement that is not included.
    private static string LabelsOf(JsonNode answer) =>
        string.Join(
            ' ',
            answer["sets"]![0]!["measurements"]!
                .AsArray()
                .Select(one => $"{(one!["included"] is null ? "" : "-")}{one["label"]}")
        );
}
