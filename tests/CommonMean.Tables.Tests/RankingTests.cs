using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Tests;

/// <summary>Which reading is taken, which rule questions it, and what is suggested. A / ends a row.</summary>
public class RankingTests
{
    public static TheoryData<string, string, string> Doubted =>
        new()
        {
            {
                nameof(DoubtRule.WhichValue),
                "value=all",
                "Pb,u(Pb),Cd,u(Cd) / 41.0,1.1,2.94,0.11 / 41.7,1.2,3.02,0.08"
            },
            {
                nameof(DoubtRule.WhichValue),
                "value=all",
                "U235Pb207,errU235Pb207,Pb207Pb206,errPb207Pb206 / 3.51,.02,.051,.001 / 3.53,.03,.052,.001"
            },
            {
                nameof(DoubtRule.WhichValue),
                "uncertainty=3&value=Age",
                "Age,±,±,Temp,± / 5.1,,.2,20.5,.1 / 5.3,,.3,21.5,.1"
            },
            {
                nameof(DoubtRule.WhichValue),
                "uncertainty=Error&value=Salinity",
                "Salinity,Temperature,Error / 35.1,12.2,.2 / 35.3,14.9,.3"
            },
            {
                nameof(DoubtRule.WhichUncertainty),
                "uncertainty=int. error&value=age",
                "age,ext. error,int. error / 15.2,1.2,.4 / 14.6,1.3,.5"
            },
            {
                nameof(DoubtRule.WhichComponents),
                "components=u,Kalibr&value=value",
                "value,u,Kalibr / 15.2,0.4,0.3 / 14.6,0.5,0.2"
            },
            {
                nameof(DoubtRule.WhichLevel),
                "intervalLevel=0.95&lower=lower&upper=upper&value=value",
                "value,lower,upper / 15.2,14.2,16.2 / 14.6,13.4,15.8"
            },
            {
                nameof(DoubtRule.NoValue),
                "uncertainty=3&value=2",
                "58001.31,15.0,1.8,x / 58009.29,14.4,1.2,y / 58003.35,11.3,1.1,z"
            },
            {
                nameof(DoubtRule.NoUncertainty),
                "label=vial&readings=value",
                "vial,value / 7,5.12 / 31,5.21 / 7,5.18 / 31,5.25"
            },
            {
                nameof(DoubtRule.NoUncertainty),
                "uncertainty=none&unweighted=true&value=result",
                "lab,result / A,5.12 / B,5.21"
            },
            { nameof(DoubtRule.NoValue), "uncertainty=St&value=Mt", "Nt,Mt,St / 40,1.8,0.8 / 25,1.1,0.6 / 31,2.5,0.9" },
            { nameof(Clue.HugeScatter), "uncertainty=b&value=a", "a,b / 15.20,0.01 / 19.60,0.02 / 11.10,0.01" },
            {
                nameof(DoubtRule.UnusedGroup),
                "group=Aine",
                "Lab,Aine,value,u / A,x,10.1,.3 / B,x,10.6,.4 / A,y,10.3,.3 / B,y,10.2,.4"
            },
            {
                nameof(DoubtRule.UnusedGroup),
                "group=Aine",
                "Aine,Paikka,value,u / x,A,10.1,.3 / x,B,10.2,.4 / x,C,9.9,.3 / y,A,11.3,.3 / y,B,11.2,.4 / y,C,11.0,.3"
            },
            {
                nameof(DoubtRule.UnusedGroup),
                "group=Suodin",
                "mag,err,Suodin / 15.1,.02,g / 14.7,.02,r / 15.9,.03,g / 15.4,.02,r / 16.8,.05,g / 16.1,.03,r"
            },
            {
                nameof(DoubtRule.UnusedVerdicts),
                "include=none",
                "value,u,web,app,book / 5.1,.2,1,0,0 / 5.3,.3,0,1,0 / 5.2,.2,0,0,1 / 5.0,.3,0,0,0"
            },
            { nameof(DoubtRule.UnusedSize), "size=Määrä", "mean,sd,Määrä / 5.1,.9,12 / 5.3,.8,30 / 4.4,.7,21" },
            {
                nameof(DoubtRule.NoValue),
                "label=Pullo&readings=Tulos",
                "Pullo,Tulos / 3,5.12 / 9,5.21 / 3,5.18 / 9,5.25"
            },
            {
                nameof(DoubtRule.NoValue),
                "uncertainty=Best_Age_pm&value=Best_Age",
                "Best_Age,Best_Age_pm / 101.3,2.1 / 99.8,1.7 / 102.6,2.9"
            },
            {
                nameof(DoubtRule.UnusedGroup),
                "group=band",
                "mag,err,band / 15.1,.02,V / 14.9,.02,B / 15.5,.03,V / 15.3,.02,B"
            },
        };

    [Theory]
    [MemberData(nameof(Doubted))]
    public void A_rule_raises_its_doubt_with_the_likeliest_reading_first(string rule, string first, string file)
    {
        var doubt = DoubtsOf(file.Split(" / "))[0];

        Assert.Equal((rule, first), (doubt.Rule, doubt.Suggestions[0].Key));
    }

    [Theory]
    [MemberData(nameof(Doubted))]
    public void A_doubt_does_not_depend_on_the_order_of_the_rows(string rule, string first, string file)
    {
        var (rows, random) = (file.Split(" / "), new Random(1));
        for (var round = 0; round < 10; round++)
        {
            random.Shuffle(rows.AsSpan(char.IsAsciiDigit(file[0]) ? 0 : 1));
            var doubt = DoubtsOf(rows)[0];
            Assert.Equal((rule, first), (doubt.Rule, doubt.Suggestions[0].Key));
        }
    }

    [Fact]
    public void A_weighted_mean_is_found_wherever_it_stands()
    {
        // The weighted mean of these is 50.98 ± 0.39.
        string[] rows = ["Ash,51.6,0.8", "Elm,50.5,0.7", "Oak,59.7,2.2", "Yew,52.2,1.2", "Fir,49.7,0.7"];
        for (var place = 0; place <= rows.Length; place++)
        {
            var doubt = Assert.Single(
                DoubtsOf(["lab,value,u", .. rows[..place], "Yhteensä,50.9,0.4", .. rows[place..]])
            );
            Assert.Equal((nameof(DoubtRule.Summary), place + 2), (doubt.Rule, doubt.Row));
        }
    }

    [Theory]
    [InlineData("flux (W m-2),error (W m-2)")]
    [InlineData("value,uncertainty (µmol CO2 m-2 s-1)")]
    [InlineData("value,uncertainty umol m-2 s-1")]
    [InlineData("F [1e-12 erg cm-2 s-1],e_F [1e-12 erg cm-2 s-1]")]
    [InlineData("D (m^2 s^-1),u (m^2 s^-1)")]
    [InlineData("D (m2 s-1),u (m2 s-1)")]
    [InlineData("Fluxes in cm-2s-1\nvalue,error")]
    [InlineData("U238Pb206,errU238Pb206")]
    [InlineData("U-235,U-235 error")]
    [InlineData("Exp. value,Error")]
    [InlineData("w1mpro,w1sigmpro")]
    [InlineData("weight,weight error")]
    public void A_header_with_a_unit_an_isotope_or_an_affix_is_read_without_a_doubt(string header)
    {
        var reading = Reading.Of($"{header}\n15.0,0.8\n14.4,1.2");

        reading.AssertHolds((15, 0.8), (14.4, 1.2));
        Assert.Empty(reading.Table.Doubts);
    }

    [Theory]
    [InlineData("value,2s (km s-1)")]
    [InlineData("value,error (m-2 s-1; k=2)")]
    [InlineData("value (m),err_2s")]
    public void A_factor_beside_a_unit_still_counts(string header) =>
        Reading.Of($"{header}\n15.0,1.6").AssertHolds((15, 0.8));

    [Theory]
    [InlineData("lab,Pb,Se / A,15.0,0.8 / B,14.4,1.2")]
    [InlineData("lab,Fe (%),Si (%),Cu (%) / A,15.0,0.8,3.3 / B,14.4,1.2,3.1")]
    [InlineData("arm,deaths,patients / a,3,40 / b,12,95 / c,30,210")]
    [InlineData("study,responders,total / a,12,40 / b,30,50")]
    [InlineData("est,half_width,lo,hi / .31,.14,.17,.45 / .22,.20,.02,.42")]
    [InlineData("est,error,ci.lb,ci.ub / .31,.14,.17,.45 / .22,.20,.02,.42")]
    public void What_only_looks_like_a_standard_uncertainty_is_not_taken_in_silence(string file) =>
        Assert.NotEmpty(DoubtsOf(file.Split(" / ")));

    [Fact]
    public void No_flag_count_time_or_text_is_offered_as_the_value()
    {
        var doubts = DoubtsOf(
            "Nimi,Lippu,n1,n2,Aika,Tila,Tulos,Virhe,Muu",
            "a,0,40,41,58001.25,x,5.12,0.20,77.5",
            "b,1,25,22,58619.75,y,5.31,0.15,12.5",
            "c,1,31,30,58004.50,z,4.98,0.25,48.5"
        );
        var values = doubts[0]
            .Suggestions.Select(one => one.Parameters.GetValueOrDefault("value") ?? one.Parameters["readings"]);

        Assert.Equal("uncertainty=Virhe&value=Tulos", doubts[0].Suggestions[0].Key);
        Assert.Subset(new HashSet<string> { "Tulos", "Virhe", "Muu" }, values.ToHashSet());
    }

    [Fact]
    public void A_covariate_and_the_uncertainty_are_no_limits() =>
        Assert.Empty(DoubtsOf("lab,value,T (K),u", "A,10.1,293.1,0.2", "B,10.4,293.4,0.3", "C,9.9,292.8,0.2"));

    [Fact]
    public void The_edges_of_bins_are_no_limits()
    {
        var doubt = DoubtsOf("500,700,900,0.09,0.06", "900,1100,1300,0.15,0.12", "1300,1500,1700,0.32,0.24")[0];

        Assert.DoesNotContain(doubt.Suggestions, one => one.Parameters.ContainsKey("upper"));
        Assert.Contains(doubt.Suggestions, one => one.Key == "uncertainty=5&value=4");
    }

    [Fact]
    public void A_list_that_is_cut_says_so()
    {
        var header = string.Join(',', "abcfghij".Select(name => $"{name}{name},{name}{name} error"));
        var cells = string.Join(',', Enumerable.Repeat("5.1,0.2", 8));

        var doubt = DoubtsOf(header, cells, cells)[0];

        Assert.Equal(Suggestion.MaxCount, doubt.Suggestions.Count);
        Assert.Contains("More readings are possible", doubt.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("12:34:56.7")]
    [InlineData("12h34m56s")]
    [InlineData("-05° 12′ 30″")]
    [InlineData("+12 34 56.7")]
    public void A_sexagesimal_cell_is_named_as_such(string cell)
    {
        Reading.Of($"value,u\n15.1,0.2\n{cell},0.2").AssertRefused("row 3", "sexagesimal");
        Assert.Contains(
            "sexagesimal",
            Reading.Of($"star,RA,e_RA\na,{cell},0.2\nb,{cell},0.3").Faults[0].Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_struck_component_is_not_used_in_silence() =>
        Reading
            .Of("<table><tr><th>value<th>stat<th>syst<tr><td>15<td>0.8<td><s>0.5</s><tr><td>14<td>1.2<td>0.4</table>")
            .AssertRefused("struckRows", "row 2");

    [Fact]
    public void A_factor_is_not_lost_at_the_end_of_a_long_note_or_header()
    {
        var words = string.Concat(Enumerable.Repeat("and so on ", 500));

        Reading.Of($"# {words} errors are 2σ\nvalue,u\n15,1.6").AssertRefused("coverageFactor", "Row 1");
        Reading.Of($"value,error {words} 2σ\n15,1.6").AssertRefused("coverageFactor", "Row 1");
    }

    private static List<TableFault> DoubtsOf(params string[] rows)
    {
        var reading = Reading.Of(string.Join('\n', rows));
        return [.. reading.Faults, .. reading.Table.Doubts];
    }
}
