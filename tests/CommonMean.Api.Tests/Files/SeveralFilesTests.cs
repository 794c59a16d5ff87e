using CommonMean.Api.Tests.Commands;

namespace CommonMean.Api.Tests.Files;

[Collection(DefaultService.Name)]
public sealed class SeveralFilesTests(ServiceProcess service) : IDisposable
{
    private const string First = "element,value,u\nPb,1,1\nZn,10,2\n";
    private const string Second = "u;element;value\n1,0;Pb;3,0\n2,0;Zn;10,0\n";

    private readonly Command command = new();

    [Fact]
    public async Task Parts_of_a_form_and_paths_are_pooled_alike_and_each_row_knows_its_file()
    {
        command.Write("north.csv", First);
        command.Write("south.csv", Second);

        var answer = await PostAsync("group=element&label=@file&csvRows=measurements", Second);
        var run = await command.RunAsync(
            "analyze north.csv south.csv --group element --label @file --csv-rows measurements"
        );

        Assert.Equal(answer.Text, run.Output);
        Assert.Equal(
            ["Pb north north.csv 2 2", "Pb south south.csv 2 2", "Zn north north.csv 3 10", "Zn south south.csv 3 10"],
            answer.Rows.Select(row => $"{row["name"]} {row["label"]} {row["file"]} {row["row"]} {row["result"]}")
        );
    }

    [Fact]
    public async Task A_fault_and_a_warning_name_their_file()
    {
        var results = (await PostAsync("group=element", "element,value,u\nPb,oops,1\nZn,90,3\nZn,11,2\n")).Ok()[
            "results"
        ]!;

        var fault = results[0]!["problem"]!["faults"]![0]!;
        Assert.Equal(("south.csv", 2), ((string)fault["file"]!, (int)fault["row"]!));
        Assert.Contains("row 3 of 'south.csv'", (string)results[1]!["analysis"]!["warnings"]![0]!["message"]!);
    }

    [Theory]
    [InlineData("north.csv ./north.csv", "twice")]
    [InlineData("north.csv set.json", "only tables")]
    [InlineData("set.json north.csv --output north.csv", "is the input")]
    public async Task Inputs_that_cannot_be_pooled_are_refused(string arguments, string mention)
    {
        command.Write("north.csv", First);
        command.Write("set.json", Calls.Oort());

        Assert.Contains(mention, (await command.RunAsync($"analyze {arguments}")).Error);
    }

    public void Dispose() => command.Dispose();

    private Task<Answer> PostAsync(string query, string second) =>
        service.SendAsync(
            HttpMethod.Post,
            $"/v1/common-mean/table?{query}",
            new MultipartFormDataContent
            {
                { new StringContent(First), "file", "north.csv" },
                { new StringContent(second), "file", "south.csv" },
            }
        );
}
