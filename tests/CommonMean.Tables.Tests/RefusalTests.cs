namespace CommonMean.Tables.Tests;

/// <summary>A misread is worse than a refusal.</summary>
public class RefusalTests
{
    [Theory]
    [InlineData("lab,x,U\nA,15,1.6", "coverageFactor", "Row 1, column 3 ('U')")]
    [InlineData("value,Expanded uncertainty\n15,1.6", "coverageFactor", "column 2")]
    [InlineData("value,uncertainty (95%)\n15,1.6", "coverageFactor", "column 2")]
    [InlineData("value,U95\n15,1.6", "coverageFactor", "column 2")]
    [InlineData("value,95% CI\n15,1.6", "coverageFactor", "column 2")]
    [InlineData("Wert;erweiterte Messunsicherheit\n15;1,6", "coverageFactor", "column 2")]
    [InlineData("Alter,2?\n15,1.6\n14,2", "coverageFactor", "column 2")]
    [InlineData("age,sigma2\n15,1.6", "coverageFactor", "column 2")]
    [InlineData("x ± U\n15 ± 1.6", "coverageFactor", "column 1")]
    [InlineData("Errors are 2σ\nage,error\n15,1.6", "coverageFactor", "Row 1")]
    [InlineData("# 2 sigma uncertainties\n15 1.6", "coverageFactor", "Row 1")]
    [InlineData("value,u\n15,1.6\n\nUncertainties are expanded (k = 2)", "coverageFactor", "Row 4")]
    [InlineData("x,U,k\n15,1.6,2\n14,2,", "coverageFactor", "Row 3")]
    [InlineData("value\tu\n1,234\t1,100\n1,250\t1,200", "decimal", "Row 2, column 1")]
    [InlineData("value;u\n1.234;12\n1.250;11", "decimal", "Row 2, column 1")]
    [InlineData("value;u\n15,0;0,8\n14.4;1,2", "row 3", "decimal")]
    [InlineData("value,u\n15,0,0,8\n14,4,1,2", "row 2", "4 cells")]
    [InlineData("1,15.0,1.8\n2,14.4,1.2\n3,11.3,1.1", "value", "index")]
    [InlineData("1,15.0\n2,14.4\n3,11.3", "value", "index")]
    [InlineData("Lab 1 15.0 1.8\nLab 2 14.4 1.2", "value", "index")]
    [InlineData("Probe,Gehalt\n1,15.0\n2,14.4\n3,11.3", "value", "Row 1")]
    [InlineData("x,y,error\n0.5,15.0,1\n0.9,150,1\n1.7,1.5,1", "value", "column 2 ('y')")]
    [InlineData("year,conc\n2001,15.0\n2005,14.4", "uncertainty", "Row 1")]
    [InlineData("value,temperature\n15,20", "uncertainty", "Row 1")]
    [InlineData("a,b,c\n1.5,2,3", "value", "Row 1")]
    [InlineData("value,mean,u\n15,14,1", "value", "column 1 ('value') and column 2 ('mean')")]
    [InlineData("x,u,U,k\n15,1,3,2", "uncertainty", "column 2 ('u') and column 3 ('U')")]
    [InlineData("value (g),u (lb)\n15,1", "uncertaintyScale", "'lb'")]
    [InlineData("value\nten\n", "file", "row 2, column 1, 'ten' is not a number")]
    [InlineData("lab,value\nA,15.0~0.8\n", "file", "row 2, column 2, '15.0~0.8' is not a number")]
    [InlineData("mean,s,n\n15,2.4,9", "uncertainty", "sample size")]
    [InlineData("value,u\n15 ± 1,2", "uncertainty", "holds uncertainties too")]
    [InlineData("value (%),u (%)\n15,1", "uncertaintyScale", "absolute or relative")]
    [InlineData("value,u\n15%,1%", "uncertaintyScale", "Row 2")]
    [InlineData("value,relative uncertainty\n15,0.05", "uncertaintyScale", "fractions")]
    [InlineData("value,u (ppm)\n15,1", "uncertaintyScale", "'ppm'")]
    [InlineData("value,u,unit\n15,1,g\n14000,900,mg", "row 3", "one unit")]
    [InlineData("lab,value,u\nA,15,0.8\n\nX,n/a,\nB,14,1", "row 4", "column 2")]
    [InlineData("lab,value,u\nX,<0.5,0.1\nB,14,1", "row 2", "'<0.5'")]
    [InlineData("lab,value,u\nX,n/a,n/a\nB,14,1", "row 2", "'n/a'")]
    [InlineData("lab,value,u\nA,15,0.8\nX,,\n", "row 3", "empty")]
    [InlineData("X,n/a,n/a\nB,14,1\nC,15,1", "row 1", "'n/a'")]
    [InlineData("X,15.O,0.8\nB,14,1\nC,15,1", "row 1", "'15.O'")]
    [InlineData("X,~15,~1\nB,14,1\nC,15,1", "row 1", "'~15'")]
    [InlineData("value,u\nn/d,n/d\n14,1", "row 2", "'n/d'")]
    [InlineData("value,u\n-1O.5,\n14,1", "row 2", "'-1O.5'")]
    [InlineData("X,15.5,\nB,14,1\nC,15,1", "row 1", "empty")]
    [InlineData("value,u\n15,0.8\n#N/A,#N/A", "row 3", "'#N/A'")]
    [InlineData("value,u\n#DIV/0!,#DIV/0!\n15,0.8", "row 2", "'#DIV/0!'")]
    [InlineData("#VALUE!,0.8\n15,0.8", "row 1", "'#VALUE!'")]
    [InlineData("Wert;u\n15;0,8\n#WERT!;0,8", "row 3", "'#WERT!'")]
    [InlineData("Wert;u\n15;0,8\n\n#NV;#NV", "row 4", "'#NV'")]
    [InlineData("valor;u\n15;0,8\n#¡REF!;1", "row 3", "'#¡REF!'")]
    [InlineData("value u\n15 0.8\n#SPILL! #SPILL!", "row 3", "'#SPILL!'")]
    [InlineData("group,value,u\nA,15,1\n#REF!,14,1", "row 3", "group")]
    [InlineData("value,10,11,12\nu,1,1,1", "row 1", "sideways")]
    [InlineData("lab,A,B\nResult (g),10,11\nStd. uncertainty,1,1\nTemperature,20,21", "row 2", "row 3")]
    [InlineData("run 1 2\nx 10.5 11.5\ns 0.2 0.3", "row 2", "sideways")]
    [InlineData("value,u\n15,0", "row 2", "greater than 0")]
    [InlineData("value\n6.674 ± 0.002e-11\n6.6(1)e-11", "row 2", "not a number")]
    [InlineData("lab value u df\nA 15 0.8 9\nB 1.2 4", "row 3", "3 cells")]
    [InlineData("lab,value,u\n\"A,15,0.8\nB,14,1.2\nC,13,1", "row 2", "quote")]
    [InlineData("value,u,note\n15,0.8,\"\n14,1.2,\"\n13,1,", "row 2", "quote")]
    [InlineData("value,u,include\n15,1,x\n14,1,", "row 3", "neither")]
    [InlineData("group,value,u\nA,15,1\n,14,1", "row 3", "group")]
    [InlineData("lablabels=A,B\nmean=1,2\nse=1", "file", "'se='")]
    [InlineData("1,2345,6789.5\t2.5\n1,2345,6790.5\t2.5", "value", "Row 1")]
    [InlineData("", "file", "empty")]
    [InlineData("value,uncertainty\n", "file", "No measurement")]
    [InlineData("{\"measurements\": []}", "file", "JSON")]
    [InlineData("\u001F\b\0\0\u0003binary", "file", "binary")]
    public void What_the_file_does_not_settle_is_refused_with_its_place(string text, string place, string mention) =>
        Reading.Of(text).AssertRefused(place, mention);

    [Fact]
    public void The_parameter_that_a_refusal_names_settles_it()
    {
        var defaults = Reading.Defaults;
        Reading.Of("lab,x,U\nA,15,1.6", defaults with { CoverageFactor = 2 }).AssertHolds((15, 0.8));
        Reading.Of("Errors are 2σ\nage,error\n15,1.6", defaults with { CoverageFactor = 2 }).AssertHolds((15, 0.8));
        Reading.Of("value\tu\n1,234\t1,100", defaults with { Decimal = DecimalMark.Comma }).AssertHolds((1.234, 1.1));
        Reading.Of("value\tu\n1,234\t1,100", defaults with { Decimal = DecimalMark.Point }).AssertHolds((1234, 1100));
        Reading
            .Of("1,15.0,1.8\n2,14.4,1.2", defaults with { Value = "2", Uncertainty = "3" })
            .AssertHolds((15, 1.8), (14.4, 1.2));
        Reading
            .Of("X,15,0.8\nS,14,1.2", defaults with { Value = "2", Uncertainty = "3" })
            .AssertHolds((15, 0.8), (14, 1.2));
        Reading.Of("x,u,U,k\n15,1,2,2", defaults with { Uncertainty = "u" }).AssertHolds((15, 1));
        Reading.Of("x,u,U,k\n15,1,2,2", defaults with { Uncertainty = "U" }).AssertHolds((15, 1));
        Reading.Of("Run,7,8\na,b (g),c\n1.5,2,3", defaults with { Value = "B", Uncertainty = "c" }).AssertHolds((2, 3));
        Reading
            .Of("value (%),u (%)\n15,1", defaults with { UncertaintyScale = UncertaintyScale.Absolute })
            .AssertHolds((15, 1));
        Reading
            .Of("value,u\n15%,1%", defaults with { UncertaintyScale = UncertaintyScale.Absolute })
            .AssertHolds((15, 1));
        Reading
            .Of("value,relative uncertainty\n20,0.05", defaults with { UncertaintyScale = UncertaintyScale.Fraction })
            .AssertHolds((20, 1));
    }

    [Theory]
    [InlineData("X,15,1\nS,14,1\nA,13,1\nB,12,1\nC,11,1", 5)]
    [InlineData("A,15,1\nB,14,1\nMean,14.5,1\nStd dev,0.7,0", 2)]
    [InlineData("lab,value,u\nX,15,1\nS,14,1", 2)]
    public void Labels_that_look_like_headers_do_not_make_a_table_sideways(string text, int count) =>
        Assert.Equal(count, Reading.Of(text).Rows.Count);

    [Fact]
    public void A_factor_is_never_applied_twice_or_overruled()
    {
        Reading.Of("x,2σ\n15,1.6", Reading.Defaults with { CoverageFactor = 2 }).AssertHolds((15, 0.8));
        Reading
            .Of("x,2σ\n15,1.6", Reading.Defaults with { CoverageFactor = 3 })
            .AssertRefused("coverageFactor", "factor of 2");
        Reading
            .Of("x,U,k\n15,1.6,2", Reading.Defaults with { CoverageFactor = 3 })
            .AssertRefused("row 2", "factor of 3");
    }

    [Fact]
    public void Skipping_incomplete_rows_reports_each_and_counts_the_rest()
    {
        var reading = Reading.Of(
            "value,u\n15,1\n" + string.Concat(Enumerable.Repeat("n/a,1\n", 130)),
            Reading.Defaults with
            {
                SkipIncomplete = true,
            }
        );

        reading.AssertHolds((15, 1));
        Assert.StartsWith("Row 3 ", reading.Sets[0].SkippedRows[0]);
        Assert.Equal("30 more rows were not used.", reading.Sets[0].SkippedRows[^1]);
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        var small = Reading.Defaults with { Limits = new TableLimits(2, 2, 1_000, 1_000, 1_000) };
        Reading.Of("value,u\n1,1\n2,1\n3,1", small).AssertRefused("row 4", "at most 2");
        Reading.Of("set,value,u\na,1,1\nb,2,1\nc,3,1", small).AssertRefused("file", "at most 2 groups");
        Reading.Of("value,u\n1,1\n" + new string(',', 300_000)).AssertRefused("row 3", "longer than");
        Reading.Of("value,u\n1,1" + new string('\n', 1_100_000), small).AssertRefused("row 1048579", "at most 2");
        Assert.Equal(100, Reading.Of("value,u\n1,1\n" + string.Concat(Enumerable.Repeat("x,1\n", 500))).Faults.Count);
    }
}
