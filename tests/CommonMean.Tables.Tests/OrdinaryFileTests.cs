using System.Text;

namespace CommonMean.Tables.Tests;

/// <summary>Files as people and programs save them. Each holds the same three measurements.</summary>
public class OrdinaryFileTests
{
    private static readonly (double, double)[] Three = [(15.0, 0.8), (14.4, 1.2), (-11.5, 1.1)];

    [Theory]
    // Spreadsheets in several locales.
    [InlineData(
        "Ringversuch 7;;\r\n;;\r\nLabor;Wert;Unsicherheit\r\nA;15,0;0,8\r\nB;14,4;1,2\r\nC;-11,5;1,1\r\n;;\r\n"
    )]
    [InlineData("sep=;\nLabo;Teneur;Écart\nA;15;0,8\nB;14,4;1,2\nC;−11,5;1,1")]
    [InlineData("lab,value,uncertainty\rA,\"15,0\",\"0,8\"\rB,\"14,4\",\"1,2\"\rC,\"-11,5\",\"1,1\"\r")]
    [InlineData("15,0\t0,8\n14,4\t1,2\n-11,5\t1,1\n")]
    [InlineData("15,0 0,8\n14,4 1,2\n-11,5 1,1\n")]
    [InlineData("15,0;0,8\n14,4;1,2\n-11,5;1,1\n")]
    [InlineData("\t\t\n\tValue\tError\n\t1,50E+01\t8,000E-01\n\t1,44E+01\t1,200E+00\n\t-1,15E+01\t1,100E+00\n")]
    [InlineData(
        "Year,2024,Run,7\nlab,value,u,note\nA,15,0.8,\"two\nlines\"\nB,14.4,1.2,5\" disk\nC,-11.5,1.1,\"a, b; 3\"\n"
    )]
    [InlineData("Lab,Value,Uncertainty\n,mg/kg,mg/kg\nA,15,0.8\nB,14.4,1.2\nC,-11.5,1.1\n")]
    [InlineData("#,Value,,Uncertainty\n1,15,±,0.8\n2,14.4,±,1.2\n3,-11.5,±,1.1\n")]
    [InlineData("lab , value , uncertainty\n\"A, a\" , 15 , 0.8\n\nB , 14.4 , 1.2\n# checked\nC , -11.5 , 1.1\n")]
    // R: write.csv, write.csv2, write.table.
    [InlineData("\"\",\"x\",\"s\"\n\"1\",15,0.8\n\"2\",14.4,1.2\n\"3\",-11.5,1.1\n")]
    [InlineData("\"\";\"V1\";\"V2\"\n\"1\";15;0,8\n\"2\";14,4;1,2\n\"3\";-11,5;1,1\n")]
    [InlineData("\"lab\" \"value\" \"se\"\n\"1\" \"Lab A\" 15 0.8\n\"2\" \"Lab B\" 14.4 1.2\n\"3\" \"C\" -11.5 1.1\n")]
    [InlineData("\"x\"\t\"u\"\n\"A\"\t15\t0.8\n\"B\"\t14.4\t1.2\n\"C\"\t-11.5\t1.1\n")]
    // pandas: to_csv with and without names and index, to_string, to_markdown.
    [InlineData(",conc,spread\n0,15.0,0.8\n1,14.4,1.2\n2,-11.5,1.1\n")]
    [InlineData(",0,1\n0,15.0,0.8\n1,14.4,1.2\n2,-11.5,1.1\n")]
    [InlineData("0,1\n15.0,0.8\n14.4,1.2\n-11.5,1.1\n")]
    [InlineData("   value  error\n0   15.0    0.8\n1   14.4    1.2\n2  -11.5    1.1\n")]
    [InlineData("| lab | value | u |\n|:---|---:|---:|\n| A | 15 | 0.8 |\n| B | 14.4 | 1.2 |\n| C | -11.5 | 1.1 |\n")]
    // numpy's savetxt, and Fortran.
    [InlineData(
        "1.500000000000000000e+01 8.000000000000000444e-01\n1.440000000000000036e+01 1.199999999999999956e+00\n-1.150000000000000000e+01 1.100000000000000089e+00\n"
    )]
    [InlineData("# index error value\n0 0.8 15\n1 1.2 14.4\n2 1.1 -11.5\n")]
    [InlineData(
        "# each value with its error, from run 5\n  1.5D+01  8.0D-01\n  1.44D+01  1.2D+00 # repeated\n -1.15D+01  1.1D+00\n"
    )]
    // Typed by hand.
    [InlineData("Lab 1   15.0  0.8\nLab 2   14.4  1.2\nLab 3  -11.5  1.1\n")]
    [InlineData("Results of May\nlab value uncertainty\nNew York 15 0.8\nParis 14.4 1.2\nRio de Janeiro -11.5 1.1\n")]
    [InlineData("lab\t\tvalue\tu\nA\t\t15\t0.8\nLonger name\t14.4\t1.2\nC\t\t-11.5\t1.1\n")]
    [InlineData("15.0 +/- 0.8\n14.4±1.2\n−11.5 ± 1.1\n")]
    [InlineData("15,0 ± 0,8\n14,4 ± 1,2\n-11,5 ± 1,1\n")]
    [InlineData("A 15.0 ± 0.8\nB b 14.4 ± 1.2\nC -11.5 ± 1.1\n")]
    [InlineData("study,value\nA,15.0(8)\nB,14.4(1.2)\nC,-1.15(11)e1\n")]
    [InlineData("Conc\n15,0(8)\n14,4(12)\n(-1,15 ± 0,11)×10¹\n")]
    [InlineData("lab value ± u\nA 15.0 ± 0.8\nB 14.4 ± 1.2\nC -11.5 ± 1.1\n")]
    [InlineData("lab  value  error\nA  15.0 ± 0.8\nB  14.4 ± 1.2\nC  -11.5 ± 1.1\n")]
    [InlineData("```csv\nvalue,u\n１５．０,０．８\n14.4,1.2\n-11.5,1.1\n```\n")]
    // Headers and scales.
    [InlineData("X,conc,u\n1,15.0,0.8\n2,14.4,1.2\n3,-11.5,1.1")]
    [InlineData("x,y,error\n100,15.0,0.8\n250,14.4,1.2\n700,-11.5,1.1")]
    [InlineData("Laboratory,MeasuredValues,StdUnc,DegreesOfFreedom\nA,15,0.8,\nB,14.4,1.2,Inf\nC,-11.5,1.1,NA\n")]
    [InlineData("No.,Mean [mg], Std. Error [mg],T\n1,15,0.8,20\n2,14.4,1.2,21\n3,-11.5,1.1,22\n")]
    [InlineData("id,Age (Ma),2σ\nA,15,1.6\nB,14.4,2.4\nC,-11.5,2.2\n")]
    [InlineData("Spot  206Pb/238U age  ±2SE (abs)\nA  15  1.6\nB  14.4  2.4\nC  -11.5  2.2\n")]
    [InlineData("x,\"U (k=2, 95%)\"\n15,1.6\n14.4,2.4\n-11.5,2.2\n")]
    [InlineData("Wert;Messunsicherheit (k = 2)\n15;1,6\n14,4;2,4\n-11,5;2,2\n")]
    [InlineData("age,X2s\n15,1.6\n14.4,2.4\n-11.5,2.2\n")]
    [InlineData("age,age_err_2sigma\n15,1.6\n14.4,2.4\n-11.5,2.2\n")]
    [InlineData("id,Age ± 2 s.d.\nA,15 ± 1.6\nB,14.4 ± 2.4\nC,-11.5 ± 2.2\n")]
    [InlineData("value,error\n(Ma),(2σ)\n15,1.6\n14.4,2.4\n-11.5,2.2\n")]
    [InlineData("CO2,CO2 error\n15,0.8\n14.4,1.2\n-11.5,1.1\n")]
    [InlineData("Laboratory,x,U,k\nA,15,1.6,2\nB,14.4,3.6,3\nC,-11.5,1.1,1\n")]
    [InlineData("study,yi,vi,ni\nA,15,0.64,9\nB,14.4,1.44,4\nC,-11.5,1.21,16\n")]
    [InlineData("lab,mean,sd,n\nA,15,2.4,9\nB,14.4,2.4,4\nC,-11.5,4.4,16\n")]
    [InlineData("lab,mean,std,count\nA,15,2.4,9\nB,14.4,2.4,4\nC,-11.5,4.4,16\n")]
    [InlineData("value,Uncertainty (coverage factor 2)\n15,1.6\n14.4,2.4\n-11.5,2.2\n")]
    [InlineData("value,u (k 2)\n15,1.6\n14.4,2.4\n-11.5,2.2\n")]
    [InlineData("lab,Result,value,u\nA,pass,15,0.8\nB,pass,14.4,1.2\nC,pass,-11.5,1.1\n")]
    public void An_ordinary_file_reads_like_a_clean_one(string text)
    {
        var reading = Reading.Of(text);
        reading.AssertHolds(Three);
        Assert.Empty(reading.Table.Doubts);
        Assert.Empty(reading.Sets[0].SkippedRows);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Labels_survive_each_encoding(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var reading = Reading.Of([
            .. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes("Lab\tResult (µg)\tError\r\nMünster\t15.0\t0.8\r\n"),
        ]);

        Assert.Equal("Münster", Assert.Single(reading.Rows).Label);
        Assert.Equal("µg", reading.Table.Layout.Plans[0].Value.Heading.Unit);
    }

    [Theory]
    [InlineData("value;u\n10.988,5;4,1\n1.011.020;12", 10988.5, 1011020)]
    [InlineData("value,u\n\"10,988.5\",4.1\n\"1,011,020\",12", 10988.5, 1011020)]
    [InlineData("value;u\n10\u202F988,5;4,1\n1 011 020;12", 10988.5, 1011020)]
    [InlineData("value\tu\n10,988.5\t4.1\n10,11,020\t12", 10988.5, 1011020)]
    [InlineData("1,23,456.5 4.1\n1,23,45,678.5 12", 123456.5, 12345678.5)]
    [InlineData("value;u\n10'988.5;4.1\n1'011'020;12", 10988.5, 1011020)]
    [InlineData("value\tu\n1,234\t1,100\n1,250\t0,900", 1.234, 1.25)]
    [InlineData("value\tu\n1,234\t11\n1,250\t9.5", 1234, 1250)]
    [InlineData("value\n6.674 30(15)e-11\n6.67408(31) x 10^-11", 6.6743e-11, 6.67408e-11)]
    public void Digit_groups_and_the_decimal_mark_are_decided_for_the_whole_file(
        string text,
        double first,
        double second
    ) => Assert.Equal([first, second], Reading.Of(text).Rows.Select(row => row.Value));

    [Theory]
    [InlineData("value,uncertainty (%)\n20,5\n-40,10")]
    [InlineData("value,uncertainty\n20,5%\n-40,4")]
    [InlineData("value,2σ%\n20,10\n-40,20")]
    [InlineData("value (%),rel. uncertainty (%)\n20,5\n-40,10")]
    [InlineData("20 ± 5%\n-40 ± 10 %")]
    public void Per_cent_is_relative(string text) => Reading.Of(text).AssertHolds((20, 1), (-40, 4));

    [Fact]
    public void Signed_multiples_of_sigma_are_the_two_sides()
    {
        var row = Assert.Single(Reading.Of("age,+2σ,-2σ\n15,1,3").Rows);
        Assert.Equal((0.5, 1.5), (row.Plus, row.Minus));
    }

    [Theory]
    [InlineData("lab,value,u\n,mg/kg,mg/kg\nA,15,0.8\nB,14,1.2")]
    [InlineData("age,error\nMa,Ma\n15,0.8\n14,1.2")]
    [InlineData("value,u\n(furlongs),(furlongs)\n15,0.8\n14,1.2")]
    [InlineData("lab,value,u\nReference lab,15,0.8\nAllen 1990,14,1.2")]
    [InlineData("2019 comparison\n15,0.8\n14,1.2")]
    public void Units_titles_and_labels_cost_no_row_and_no_warning(string text)
    {
        var reading = Reading.Of(text);
        reading.AssertHolds((15, 0.8), (14, 1.2));
        Assert.Empty(reading.Sets[0].SkippedRows);
    }

    [Theory]
    [InlineData("lab,value,u\nA,15,0.8\nB,14,1.2\n,,\nWeighted mean,14.7,0.7", "Row 5")]
    [InlineData("lab,value,u\nA,15,0.8\nB,14,1.2\nAverage (n=2):,14.5,", "Row 4")]
    [InlineData("Labor;Wert;Fehler\nA;15;0,8\nB;14;1,2\nMittelwert;14,5;1", "Row 4")]
    [InlineData("lab,value,u\nA,15,0.8\nB,14,1.2\nStd. dev.,0.7,", "Row 4")]
    [InlineData("lab,value,u\nA,15,0.8\nB,14,1.2\n,14.5,1", "Row 4")]
    [InlineData("lab,value,u\nA,15,0.8\n#X,40,1\nB,14,1.2", "Row 3")]
    [InlineData("lab,value,u\nA,15,0.8\nlab,value,u\nB,14,1.2", "Row 3")]
    [InlineData("lab,value,u\nA,15,0.8\nB,14,1.2\n\nSource: report 12,,", "Row 5")]
    [InlineData("lab,value,u\nA,15,0.8\nB,14,1.2\nWorld average,14.7,0.7", "Row 4")]
    [InlineData("value,u,note\n15,0.8,\n14,1.2,\n14.5,0.7,average", "Row 4")]
    [InlineData("lab,value,u\nA,15,0.8\nB,14,1.2\nSTDEV,0.71,0.28", "Row 4")]
    [InlineData("set,lab,value,u\nPb,A,15,0.8\nPb,B,14,1.2\nPb Total,,29,2", "Row 4")]
    [InlineData("lab,value,u\nA,15,0.8\nB,14,1.2\nReference value (2019),14.1,0.2", "Row 4")]
    [InlineData("study,yi,sei\nA,15,0.8\nB,14,1.2\nRE Model,14.7,0.7", "Row 4")]
    [InlineData("lab,value,u\nPooled,14.7,0.7\nA,15,0.8\nB,14,1.2", "Row 2")]
    [InlineData("lab,value,u\nA,15,0.8\nB,14,1.2\nx\u0304,14.5,0.5", "Row 4")]
    [InlineData("lab,value,u\nA,15,0.8\nB,14,1.2\nWM,14.7,0.7", "Row 4")]
    [InlineData("value,u\npending,\n15,0.8\n14,1.2", "Row 2")]
    [InlineData("lab,value,u\n,bdl,bdl\nA,15,0.8\nB,14,1.2", "Row 2")]
    [InlineData("15 0.8\n14 1.2\nTotal 29 2", "Row 3")]
    public void A_row_that_is_not_used_is_reported(string text, string row)
    {
        var reading = Reading.Of(text);
        reading.AssertHolds((15, 0.8), (14, 1.2));
        Assert.StartsWith(row, Assert.Single(reading.Sets[0].SkippedRows));
    }

    [Fact]
    public void A_laboratory_may_be_called_like_a_statistic() =>
        Assert.Equal(
            5,
            Reading
                .Of("lab,value,u\nSE,15,0.8\nMax,14,1\nMeanwell,13,1\nSumitomo,12,1\nLab 4 (mean of runs),11,1")
                .Rows.Count
        );

    [Theory]
    [InlineData(
        "NICOB version=1.4\nlablabels=A, -X, B\nmean=15.0, 40, 14.4\nse=0.8, 1, 1.2\ndf=9, Inf, 4\nunits=mg\ncoverage=0.95\n"
    )]
    [InlineData("A,15.0,0.8,9\n-X,40,1,Inf\nB,14.4,1.2,4\n")]
    [InlineData("lab,value,u,dof,included\nA,15.0,0.8,9,TRUE\nX,40,1,,no\nB,14.4,1.2,4,\n")]
    [InlineData("lab,value,u,dof,exclude\nA,15.0,0.8,9,\nX,40,1,,x\nB,14.4,1.2,4,\n")]
    public void Exclusion_and_degrees_of_freedom_are_read(string text) =>
        Assert.Equal(
            [("A", 15.0, 9, true), ("X", 40, null, false), ("B", 14.4, 4, true)],
            Reading.Of(text).Rows.Select(row => (row.Label, row.Value, row.DegreesOfFreedom, row.Included))
        );

    [Theory]
    [InlineData("value,err+,err-\n1.55,0.1,-0.09")]
    [InlineData("value,uncertaintyMinus,uncertaintyPlus\n1.55,0.09,0.1")]
    public void Two_sides_make_an_asymmetric_uncertainty(string text) =>
        Assert.Equal((0.1, 0.09), Reading.Of(text).Rows.Select(row => (row.Plus, row.Minus)).Single());

    [Fact]
    public void A_sample_size_gives_the_degrees_of_freedom() =>
        Assert.Equal(8, Reading.Of("mean,sd,n\n15,2.4,9").Rows[0].DegreesOfFreedom);

    [Fact]
    public void Groups_gather_their_rows_and_their_faults_also_past_what_memory_holds()
    {
        var rows = Enumerable
            .Range(0, 150_000)
            .Select(i => $"g{i % 50_000},lab {i / 50_000},{(i == 7 ? "oops" : i)},1\n");
        var reading = Reading.Of("measurand,lab,value,u\n" + string.Concat(rows));

        Assert.Equal(Enumerable.Range(0, 50_000).Select(i => $"g{i}"), reading.Sets.Select(set => set.Name));
        Assert.Equal([49_999, 99_999, 149_999], reading.Sets[^1].Rows.Select(row => row.Value));
        Assert.Equal(9, Assert.Single(reading.Faults).Row);
        Assert.Single(reading.Sets[7].Faults);
    }

    [Fact]
    public void A_set_written_in_a_random_dialect_reads_back()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 1_500; trial++)
        {
            var (separator, end, comma, factor) = (
                Pick(",", ";", "\t", "|", "   "),
                Pick("\n", "\r\n", "\r"),
                random.Next(2) == 0,
                Pick(1, 2)
            );
            var (labelled, format) = (random.Next(2) == 0, Pick("0.0###", "0.00000E+00"));
            var header =
                factor == 2 ? Pick("2σ", "U (k=2)", "2SE") : Pick("", "uncertainty", "Std Error", "U (k=1)", "SIGMA");
            (double, double)[] expected =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 9))
                    .Select(_ => (random.Next(-99_999, 99_999) / 100.0, random.Next(1, 9_999) / 100.0)),
            ];

            var lines = expected
                .Select(
                    (pair, i) =>
                        Line(Pick("Lab ", "Münster ", "a,b;c ") + i, Number(pair.Item1), Number(pair.Item2 * factor))
                )
                .ToList();
            if (header.Length > 0)
                lines.Insert(0, Line("Lab", Pick("value", "X", "Result (g)"), header));
            lines.Insert(0, Pick("", "# saved today", "Round robin"));
            var encoding = Pick(Encoding.UTF8, Encoding.Unicode);
            var text = string.Join(end, lines) + Pick("", end);

            var reading = Reading.Of([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);
            Assert.True(reading.Faults.Count == 0, $"{reading.Faults.FirstOrDefault()}\n{text}");
            reading.AssertHolds(expected);

            string Number(double number) =>
                number
                    .ToString(format, System.Globalization.CultureInfo.InvariantCulture)
                    .Replace('.', comma ? ',' : '.');

            string Line(params string[] cells) =>
                string.Join(
                    separator,
                    cells.Skip(labelled ? 0 : 1).Select(cell => cell.Contains(separator) ? $"\"{cell}\"" : cell)
                );
        }

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }
}
