using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests.Files;

/// <summary>The columns that give a row its subgroup, covariate, quantity or correlation.</summary>
[Collection(DefaultService.Name)]
public class ModelColumnTests(ServiceProcess service)
{
    private const string Positions = "source,ra,ra_err,dec,dec_err,corr\nA,1.5,.1,7.5,.2,0.3\nA,1.6,.1,7.4,.2,-0.25";

    [Theory]
    [InlineData("question=subgroups", "lab,Subgroup,value,u\nA,beam,5,1\nB,bottle,6,1", "A beam 5, B bottle 6")]
    [InlineData("subgroup=lab", "lab,value,u\nA,5,1\nB,6,1", "A A 5, B B 6")]
    [InlineData("subgroup=2", "lab,group,value,u\nA,1,5,1\nB,,6,1", "A 1 5, B 6")]
    [InlineData("question=trend", "year,value,u\n2001,5,1\n2003,6,1", "2001 5, 2003 6")]
    [InlineData("question=trend", "date,covariate,value,u\n2024-01-01,-3,5,1\n2024-01-02,4,6,1", "-3 5, 4 6")]
    [InlineData("covariate=T", "T;value;u\n20,5;5;1\n21,25;6;1", "20.5 5, 21.25 6")]
    [InlineData("covariate=T", "T,value,u\n20 °C,5,1\n25 °C,6,1", "20 5, 25 6")]
    [InlineData("covariate=1", "1.5 5 1\n2.5 6 1", "1.5 5, 2.5 6")]
    [InlineData("question=adjustment", "quantity,lab,value,u\nx,A,5,1\ny,A,60,1", "A x 5, A y 60")]
    [InlineData("question=adjustment", "from,to,dh,u\nP,Q,5,1\nQ,R,-6,1", "Q-P 5, R-Q -6")]
    [InlineData("from=a&to=b", "b,a,dh,u\n2,1,5.5,1\n3,2,6.5,1", "2-1 5.5, 3-2 6.5")]
    [InlineData("question=adjustment", "quantity,from,to,value,u\nP,,,5,1\n,P,Q,6,1", "P 5, Q-P 6")]
    [InlineData("question=adjustment&value=all", "lab,x1,u,y1,u\nA,5,1,60,1\nB,,,61,1", "A x1 5, A y1 60, B y1 61")]
    [InlineData("from=a&to=b&value=all", "a,b,dx,u,dy,u\nP,Q,5,1,6,1", "dx: Q-P 5 | dy: Q-P 6")]
    [InlineData("question=series", "mjd,centre,value,u\n60001,A,5,1\n60001,B,6,1", "A 60001 5, B 60001 6")]
    [InlineData("question=series", "mjd;lab;value;u\n60001,5;A;5,5;1", "A 60001.5 5.5")]
    [InlineData("question=series&value=all", "mjd,IAA,u,BKG,u\n7,5,1,6,1\n9,,,4,1", "IAA 7 5, BKG 7 6, BKG 9 4")]
    [InlineData("question=series&value=all", "lab,Pb,u,Cd,u\nA,5,1,6,1", "A Pb 5, A Cd 6")]
    [InlineData("question=series&value=all", "mjd,lab,xp,u,yp,u\n7,A,5,1,6,1", "xp: A 7 5 | yp: A 7 6")]
    [InlineData("readings=x&label=lab&subgroup=way", "lab,way,x\nA,p,1\nA,p,3\nA,q,5\nA,q,7", "A p, A q")]
    [InlineData("", "quantity,date,subgroup,value,u\nx,2024-01-01,a,5,1\ny,2024-01-02,b,6,1", "x: 5 | y: 6")]
    public async Task Each_role_reaches_the_measurements_and_the_parameters_of_the_answer_repeat_it(
        string query,
        string file,
        string sets
    )
    {
        var answer = (await service.PostAsync($"/v1/sets?strict=true&{query}", file)).Ok();
        Assert.Equal(sets, Shown(answer));

        var question = query.Split('&').FirstOrDefault(part => part.StartsWith("question", StringComparison.Ordinal));
        var pinned = QueryOf(answer["table"]!["parameters"]!);
        Assert.Equal(sets, Shown((await service.PostAsync($"/v1/sets?strict=true&{pinned}&{question}", file)).Ok()));
    }

    [Theory]
    [InlineData("2024-03-15|2024-3-5|2024/04/01|2024-05", "2024-03-15|2024-03-05|2024-04-01|2024-05-01")]
    [InlineData("2024-03-15 14:30|2024-03-15T00:30:15.25+02:00", "2024-03-15T14:30:00Z|2024-03-14T22:30:15.25Z")]
    [InlineData("01/02/2024|13/02/2024", "2024-02-01|2024-02-13")]
    [InlineData("1/2/2024 12:05 AM|2/13/2024 1:00 PM", "2024-01-02T00:05:00Z|2024-02-13T13:00:00Z")]
    [InlineData("01.01.2024|02.02.2024", "2024-01-01|2024-02-02")]
    [InlineData("3 Mar 2024|04-Mar-2024|March 5, 2024", "2024-03-03|2024-03-04|2024-03-05")]
    [InlineData("20240131|20240201", "2024-01-31|2024-02-01")]
    public async Task Dates_are_read_in_the_order_that_their_column_settles(string cells, string dates)
    {
        var answer = (await service.PostAsync("/v1/sets?question=trend&strict=true", Dated(cells.Split('|')))).Ok();

        Assert.Equal(dates.Split('|'), DatesIn(answer));
    }

    [Fact]
    public async Task The_last_date_of_a_long_file_settles_the_order_of_the_first()
    {
        var file = Dated([.. Enumerable.Repeat("03/04/2024", 5_000), "03/25/2024"]);

        var answer = (await service.PostAsync("/v1/sets?question=trend", file)).Ok();

        Assert.Equal("2024-03-04", DatesIn(answer)[0]);
        Assert.Equal("monthFirst", (string)answer["table"]!["parameters"]!["dateOrder"]!);
    }

    [Fact]
    public async Task Dates_with_points_that_nothing_settles_are_read_with_the_day_first_and_a_doubt()
    {
        var answer = (await service.PostAsync("/v1/sets?question=trend", Dated(["01.02.2024", "03.04.2024"]))).Ok();

        Assert.Equal(["2024-02-01", "2024-04-03"], DatesIn(answer));
        Assert.Equal("monthFirst", (string)answer["warnings"]![0]!["suggestions"]![1]!["parameters"]!["dateOrder"]!);
    }

    [Theory]
    [InlineData("question=subgroups", "lab,year,way,value,u\nA,2001,p,5,1\nB,2002,p,6,1", "subgroup=way", 1)]
    [InlineData("question=subgroups", "lab,group,value,u\nA,p,5,1\nB,q,6,1", "subgroup=group", 0)]
    [InlineData("question=trend", "lab,T,value,u\nA,20.5,5,1\nB,22,6,1", "covariate=T", 0)]
    [InlineData("question=trend", "year,mjd,value,u\n2023,60001,5,1\n2024,60400,6,1", "covariate=mjd", 0)]
    [InlineData("question=trend", "date,value,u\n01/02/2024,5,1\n03/04/2024,6,1", "dateOrder=dayFirst", 0)]
    [InlineData("question=adjustment", "name,value,u\nx,5,1\ny,6,1", "quantity=name", 0)]
    [InlineData("question=adjustment", "von,nach,dh,u\nP,Q,5,1\nQ,R,6,1", "from=von&to=nach", 0)]
    [InlineData("question=adjustment", "lab,Pb,u,Cd,u\nA,41,1,3,.1\nB,42,1,3.1,.1", "value=all", 0)]
    [InlineData("question=series", "mjd,ac,value,u\n60001,A,5,1\n60001,B,6,1", "label=ac", 0)]
    [InlineData("from=a", "a,b,dh,u\nP,Q,5,1", "to=b", 0)]
    public async Task A_question_that_lacks_its_column_suggests_one_that_settles_it(
        string query,
        string file,
        string parameters,
        int place
    )
    {
        var problem = (await service.PostAsync($"/v1/sets?{query}", file)).Problem(400);

        Assert.Equal(parameters, QueryOf(problem["suggestions"]![place]!["parameters"]!));
        (await service.PostAsync($"/v1/sets?strict=true&{query}&{parameters}", file)).Ok();
    }

    [Theory]
    [InlineData("question=subgroups", "subgroup,value,u\np,5,1\n,6,1", "row 3", "subgroup is missing")]
    [InlineData("question=trend", "year,value,u\n2001,5,1\nn/a,6,1", "row 3", "covariate is missing")]
    [InlineData("question=trend", "date,value,u\n2024-01-01,5,1\n2024-02-30,6,1", "row 3", "is not a date")]
    [InlineData("covariate=date", "date,value,u\n2024-01-01,5,1\n1/2/24,6,1", "row 3", "four digits")]
    [InlineData("question=trend", "date,value,u\n13/01/2024,5,1\n01/13/2024,6,1", "row 3", "day first")]
    [InlineData("covariate=t", "t,value,u\n1,5,1\n2,5,1\n2024-01-01,6,1", "row 4", "all dates, or all numbers")]
    [InlineData("covariate=t", "t,value,u\n2024-01-01,5,1\n2024-01-02,5,1\n7,6,1", "row 4", "all dates")]
    [InlineData("covariate=t", "t,value,u\n1 kg,5,1\n500 mg,6,1", "row 3", "unit")]
    [InlineData("covariate=t", "t,value,u\n1,5,1\n2 ± 1,6,1", "row 3", "plain number")]
    [InlineData("covariate=t", "t,value,u\n1,5,1\n1e301,6,1", "row 3", "column 1")]
    [InlineData("covariate=u&uncertainty=u", "value,u\n5,1", "covariate", "two parameters")]
    [InlineData("question=adjustment", "quantity,value,u\nx,5,1\n,6,1", "row 3", "quantity is missing")]
    [InlineData("question=adjustment", "from,to,dh,u\nP,Q,5,1\n,R,6,1", "row 3", "column 1")]
    [InlineData("question=adjustment", "from,to,dh,u\nP,P,5,1", "row 2", "two different")]
    [InlineData("question=adjustment", "quantity,from,to,value,u\nh,P,Q,5,1", "row 2", "one or the other")]
    [InlineData("quantity=q", "q,value,u,unit\nx,5,1,g\ny,6,1,m\nx,7,1,kg", "row 4", "row 2 has it in 'g'")]
    [InlineData("question=series", "mjd,lab,value,u\n1,A,5,1\n1,,6,1", "row 3", "label is missing")]
    [InlineData("question=series", "mjd,lab,value,u\n1,A,5,1\n1,B,1e301,1", "row 3", "column 3")]
    [InlineData("question=series", "mjd,lab,value,u,unit\n1,A,5,1,g\n1,B,6,1,kg", "row 3", "one unit")]
    [InlineData("question=series&value=all", "mjd,A (g),u,B (kg),u\n1,5,1,6,1", "value", "different units")]
    [InlineData("question=trend&from=a&to=b", "a,b,year,dh,u\nP,Q,2001,5,1", "from", "only an adjustment")]
    [InlineData("rowCorrelation=r", "a,u,b,u,r\n1,1,2,1,1.5", "row 2", "between -1 and 1")]
    [InlineData("rowCorrelation=r", "a,u,b,u,r\n1,1,2,1,.5\n1,1,2,1,", "row 3", "column 5")]
    [InlineData("rowCorrelation=r&value=a", "a,u,b,u,r\n1,1,2,1,.5", "rowCorrelation", "exactly two")]
    [InlineData("question=adjustment&value=all&strict=true", Positions, "rowCorrelation", "'corr'")]
    [InlineData("correlatedWithin=label", "lab,value,u\nA,5,1", "correlatedWithin", "parameter correlated")]
    [InlineData("correlated=syst&correlatedWithin=subgroup", "value,stat,syst\n5,1,1", "subgroup", "correlated")]
    [InlineData("correlated=syst&correlatedWithin=label", "lab,x,stat,syst\nA,5,1,1\nB,5,1,1", "correlated", "label")]
    [InlineData("question=outlier", "value,u\n5,1", "question", "subgroups")]
    public async Task Bad_input_is_refused_at_its_place(string query, string file, string place, string mention) =>
        (await service.PostAsync($"/v1/sets?{query}", file)).AssertFault(place, mention);

    [Fact]
    public async Task The_two_values_of_a_row_are_a_correlated_pair_in_the_set_of_their_object()
    {
        var file = $"{Positions}\nB,,,3.5,.2,\nB,2.5,.1,3.6,.2,0.5";

        var sets = (await service.PostAsync("/v1/sets?strict=true&group=source&rowCorrelation=corr", file)).Ok();

        Assert.Equal("A: ra 1.5, dec 7.5, ra 1.6, dec 7.4 | B: dec 3.5, ra 2.5, dec 3.6", Shown(sets));
        Assert.Equal(["1.5 7.5 0.3", "1.6 7.4 -0.25", "2.5 3.6 0.5"], sets["sets"]!.AsArray().SelectMany(PairsOf));

        static IEnumerable<string> PairsOf(JsonNode? set)
        {
            var identified = set!["measurements"]!.AsArray().Where(one => one!["id"] is not null);
            var values = identified.ToDictionary(one => $"{one!["id"]}", one => one!["value"]);
            return set["correlationPairs"]!
                .AsArray()
                .Select(pair => $"{values[$"{pair!["first"]}"]} {values[$"{pair["second"]}"]} {pair["correlation"]}");
        }
    }

    [Fact]
    public async Task A_component_may_be_shared_only_within_a_laboratory()
    {
        const string File = "set,lab,value,stat,syst\nI,A,10,3,4\nI,A,12,3,4\nI,B,11,3,4\nII,A,1,3,4\nII,B,2,3,4";
        const string Query = "methods=classical&correlated=syst=0.5&correlatedWithin=label";

        var results = (await service.PostAsync($"/v1/common-mean/table?{Query}", File)).Ok()["results"]!.AsArray();

        // A's mean has the variance (25 + 0.5 × 16) / 2, and is independent of B's. In set II nothing is shared.
        var found = results.Select(one => (double)one!["analysis"]!["estimates"]!["classical"]!["uncertainty"]!);
        Assert.Equal([1 / Math.Sqrt(1 / 16.5 + 1 / 25.0), 5 / Math.Sqrt(2)], found, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public async Task A_column_that_splits_the_values_is_suggested_as_the_subgroup()
    {
        const string File = "lab,way,value,u\nA,p,73,.5\nB,p,73.4,.5\nC,p,72.7,.5\nD,q,67,.5\nE,q,67.5,.5\nF,q,66.8,.5";

        var doubt = (await service.PostAsync("/v1/sets", File)).Ok()["warnings"]![0]!;

        Assert.Contains("subgroup=way", doubt["suggestions"]!.AsArray().Select(one => QueryOf(one!["parameters"]!)));
        (await service.PostAsync("/v1/sets?strict=true&subgroup=way", File)).Ok();
    }

    [Fact]
    public async Task A_row_on_a_line_is_not_taken_for_the_mean_of_the_others()
    {
        const string File = "lab,year,value,u\nA,2001,1,.1\nB,2002,2,.1\nC,2004,4,.1\nD,2005,5,.1\n,2003,3,.05";

        var answer = (await service.PostAsync("/v1/sets?question=trend&strict=true", File)).Ok();

        Assert.Equal(5, answer["sets"]![0]!["measurements"]!.AsArray().Count);
    }

    private static string Dated(string[] cells) =>
        "date\tvalue\tu\n" + string.Concat(cells.Select((cell, row) => $"{cell}\t{5 + row % 3}\t1\n"));

    private static string[] DatesIn(JsonNode answer) =>
        [.. answer["sets"]![0]!["measurements"]!.AsArray().Select(one => (string)one!["date"]!)];

    private static string QueryOf(JsonNode parameters) =>
        string.Join('&', Verdict.Texts(parameters).Select(pair => $"{pair.Key}={Uri.EscapeDataString(pair.Value)}"));

    private static string Shown(JsonNode answer)
    {
        return string.Join(" | ", answer["sets"]!.AsArray().Select(set => NameOf(set!) + RowsOf(set!)));

        static string NameOf(JsonNode set) => set["name"] is { } name ? $"{name}: " : "";

        static string RowsOf(JsonNode set) =>
            string.Join(", ", set["measurements"]!.AsArray().Select(one => Row(one!)));

        static string Row(JsonNode row)
        {
            var terms = row["terms"]
                ?.AsObject()
                .OrderByDescending(term => (double)term.Value!)
                .Select(term => term.Key);
            object?[] parts = [row["label"], row["subgroup"], row["covariate"], row["quantity"]];
            var difference = terms is null ? null : string.Join('-', terms);
            return string.Join(' ', parts.Append(difference).Append(row["value"]).OfType<object>());
        }
    }
}
