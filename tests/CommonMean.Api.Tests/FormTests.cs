namespace CommonMean.Api.Tests;

/// <summary>Measurements as people report them, on every route. Single quotes stand for JSON's double ones.</summary>
[Collection(DefaultService.Name)]
public class FormTests(ServiceProcess service)
{
    private const string Analyze = "/v1/common-mean";
    private const string Stat = "{'name':'stat','uncertainty':1}";
    private const string Shared =
        "{'value':1,'components':[{'name':'stat','uncertainty':0.1},{'name':'gain','uncertainty':1}]}";
    private const string Bound = "{'value':1,'components':[{'name':'gain','uncertainty':1}]}";

    private const string Clocks = """
        'measurements':[{'value':1.207507039343337831,'uncertainty':5.5e-17},
        {'value':'1.207507039343337778','uncertainty':1.8e-17},{'value':1207507039343337880e-18,'uncertainty':3e-17}]
        """;

    private const string Blunder = """
        'measurements':[{'value':12.6,'uncertainty':0.4},{'value':12.4,'uncertainty':0.4},{'value':12.7,'uncertainty':0.4},
        {'value':12.7,'uncertainty':0.4},{'value':13.1,'uncertainty':0.4},{'label':'X','value':25.2,'uncertainty':0.4}]
        """;

    [Theory]
    [InlineData("'value':1", "uncertainty", "unweighted")]
    [InlineData($"'value':1,'uncertainty':1,'components':[{Stat}]", "uncertainty", "uncertainty and components")]
    [InlineData($"'value':1,'interval':{{'lower':0,'upper':2}},'components':[{Stat}]", "interval", "one way")]
    [InlineData("'value':1,'readings':[1,2]", "value", "not both")]
    [InlineData("'readings':[1]", "readings", "at least two")]
    [InlineData("'readings':[1,1]", "readings", "all equal")]
    [InlineData("'readings':[1,'x']", "readings[1]", "finite number")]
    [InlineData("'readings':[1,1e301]", "readings[1]", "1e300")]
    [InlineData("'readings':[1,2],'degreesOfFreedom':3", "degreesOfFreedom", "Remove it")]
    [InlineData(
        "'readings':[1,2],'components':[{'name':'Readings','uncertainty':1}]",
        "components[0].name",
        "another name"
    )]
    [InlineData("'value':5,'interval':{'lower':1,'upper':2}", "interval", "do not hold the value 5")]
    [InlineData("'value':1,'interval':{'lower':0}", "interval.upper", "both ends")]
    [InlineData("'value':1,'interval':{'lower':0,'upper':2,'level':95}", "interval.level", "send 0.95")]
    [InlineData("'value':1,'interval':{'lower':0,'upper':2},'coverageFactor':2", "coverageFactor", "level")]
    [InlineData("'value':1,'components':[]", "components", "at least one")]
    [InlineData("'value':1,'components':[null]", "components[0]", "an object")]
    [InlineData($"'value':1,'components':[{Stat},{Stat}]", "components[1].name", "repeated")]
    [InlineData("'value':1,'components':[{'name':' ','uncertainty':1}]", "components[0].name", "required")]
    [InlineData("'value':1,'components':[{'name':'a','uncertainty':-1}]", "components[0].uncertainty", "at least 0")]
    [InlineData(
        "'value':1,'components':[{'name':'a','uncertaintyPlus':1}]",
        "components[0].uncertaintyMinus",
        "required"
    )]
    [InlineData("'value':1,'components':[{'name':'a','uncertainty':0}]", "components", "add up to 0")]
    [InlineData($"'value':1,'components':[{Stat}],'coverageFactor':1e-305", "coverageFactor", "1e300")]
    public async Task A_bad_measurement_is_refused_at_its_path(string members, string path, string mention)
    {
        var answer = await PostAsync(Analyze, $"'measurements':[{{'value':1,'uncertainty':1}},{{{members}}}]");

        answer.AssertFault($"measurements[1].{path}", mention);
    }

    [Theory]
    [InlineData(Shared, "{'gian':1}", ".gian", "Use one of 'stat', 'gain'")]
    [InlineData(Shared, "{'gain':1,'GAIN':1}", ".GAIN", "repeated")]
    [InlineData(Shared, "{'gain':1.5}", ".gain", "-1 to 1")]
    [InlineData(Shared, "{'gain':true}", ".gain", "or a matrix")]
    [InlineData(Shared, "{'gain':[[1,0],[0,1]]}", ".gain", "3 × 3")]
    [InlineData(Shared, "{'gain':[[1,0,0],[0.5,1,0],[0,0,1]]}", ".gain[0][1]", "componentCorrelations.gain[1][0]")]
    [InlineData(Shared, "{'gain':-0.9,'stat':0.2}", "", "given for 'gain'.")]
    [InlineData(Shared, "{'stat':1,'gain':[[1,0.9,-0.9],[0.9,1,0.9],[-0.9,0.9,1]]}", "", "given for 'gain'.")]
    [InlineData(Bound, "{'gain':1}", "", "through 'gain', the error of measurements[1]")]
    [InlineData(Shared, "{'gain':1},'correlations':[[1,0,0],[0,1,0],[0,0,1]]", "", "not both")]
    [InlineData(Shared, "{'gain':1},'options':{'unweighted':true}", "", "need uncertainties")]
    public async Task Bad_correlations_name_the_component(string measurement, string given, string path, string mention)
    {
        var measurements = string.Join(',', Enumerable.Repeat(measurement, 3));

        var answer = await PostAsync(Analyze, $"'measurements':[{measurements}],'componentCorrelations':{given}");

        answer.AssertFault($"componentCorrelations{path}", mention);
    }

    [Theory]
    [InlineData("'value':0,'uncertainty':1", "value")]
    [InlineData("'value':1,'interval':{'lower':-1,'upper':3}", "interval.lower")]
    [InlineData("'readings':[-1,-2]", "readings")]
    public async Task A_logarithm_needs_positive_numbers(string members, string path)
    {
        var answer = await PostAsync(Analyze, $"'measurements':[{{{members}}}],'options':{{'transform':'log'}}");

        answer.AssertFault($"measurements[0].{path}", "greater than 0");
    }

    [Theory]
    [InlineData("components", Stat, 101, 1, "more than 100")]
    [InlineData("readings", "1", 100_001, 1, "more than 100000")]
    [InlineData("readings", "1", 100_000, 11, "1000000 components, readings and terms")]
    public async Task Every_list_has_a_limit(string member, string item, int length, int count, string mention)
    {
        var measurement = $"{{'{member}':[{string.Join(',', Enumerable.Repeat(item, length))}]}}";

        var answer = await PostAsync(
            Analyze,
            $"'measurements':[{string.Join(',', Enumerable.Repeat(measurement, count))}]"
        );

        answer.AssertFault($"measurements[{count - 1}].{member}", mention);
    }

    [Theory]
    [InlineData("common-mean", "\"rejected\":true")]
    [InlineData("common-mean/plot", "U with k = 3")]
    [InlineData("outliers", "\"expanded\":{\"coverageFactor\":3")]
    [InlineData("equivalence", "\"expanded\":{\"coverageFactor\":3")]
    [InlineData("coverage", "expandedCoverage")]
    public async Task Every_route_takes_the_options_of_a_set(string route, string mention)
    {
        var answer = await PostAsync(
            $"/v1/{route}",
            $"{Blunder},'options':{{'reject':'chauvenet','expand':3,'transform':'log'}}"
        );

        Assert.Equal(200, answer.Status);
        Assert.Contains(mention, answer.Text);
        Assert.Contains("rejected", answer.Text);
    }

    [Fact]
    public async Task Without_uncertainties_each_route_does_what_it_can_and_says_what_it_cannot()
    {
        const string Set =
            "'measurements':[{'value':1},{'readings':[2,2]},{'value':4,'uncertainty':1}],'options':{'unweighted':true}";

        var analysis = (await PostAsync(Analyze, Set)).Ok();
        var outliers = (await PostAsync("/v1/outliers", Set)).Ok();

        Assert.Equal(2, (double)analysis["result"]!["value"]!);
        Assert.Equal(["uncertainties-unused"], analysis.WarningCodes());
        Assert.Null(analysis["measurements"]![0]!["uncertainty"]);
        Assert.Equal(["chauvenet", "peirce"], outliers["criteria"].Keys());
        Assert.Equal(200, (await PostAsync("/v1/common-mean/plot", Set)).Status);
        (await PostAsync("/v1/equivalence", Set)).AssertFault("options.unweighted", "need uncertainties");
        (await PostAsync("/v1/coverage", Set)).AssertFault("options.unweighted", "needs uncertainties");
    }

    [Fact]
    public async Task Nineteen_digits_reach_the_answer_the_plot_and_CSV_from_JSON_and_from_a_file()
    {
        const string Mean = "1.2075070393433378068";
        const string File = "value\n1.207507039343337831(55)\n1.207507039343337778(18)\n1.207507039343337880(30)";

        var analysis = (await PostAsync(Analyze, Clocks)).Ok();
        var plot = await PostAsync("/v1/common-mean/plot", Clocks);
        var csv = await service.PostAsync("/v1/common-mean/table?expand=2", File, "text/csv", ("Accept", "text/csv"));

        Assert.StartsWith(Mean, (string?)analysis["result"]!["exactValue"]);
        Assert.Equal("1.207507039343337831", (string?)analysis["measurements"]![0]!["exactValue"]);
        Assert.DoesNotContain("precision-limit", analysis.WarningCodes());
        Assert.Contains("1.207507039343337807(34)", plot.Text);
        Assert.Contains("Value − 1.207507039343338", plot.Text);
        Assert.Contains($",combined,{Mean}", csv.Text);
        Assert.Contains("error,coverageFactor,expandedUncertainty", csv.Text);
    }

    private Task<Answer> PostAsync(string route, string members) =>
        service.PostAsync(route, $"{{{members.Replace('\'', '"')}}}");
}
