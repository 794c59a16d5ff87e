using static CommonMean.Tables.Tests.Documents;

namespace CommonMean.Tables.Tests;

/// <summary>The text formats that describe their own columns: ECSV, IPAC and CDS.</summary>
public class CatalogueTests
{
    private const string Rule = "--------------------------------------------------\n";

    [Theory]
    [InlineData("# - {name: v, unit: &a V}\n# - {name: v_err, unit: *a}\n", "v v_err\n  15.0   0.8  \n14.4\t1.2")]
    [InlineData(
        "# - unit: V\n#   name: v\n## remark\n# - meta: {name: v, unit: K}\n#   name: v_err\n#   unit: 'mV'\n",
        "v v_err\n15.0 800\n14.4 1200"
    )]
    [InlineData(
        "# - {name: v, unit: V}\n# - {name: v_err, unit: V}\n# delimiter: ','\n# meta: {name: v_err, unit: mV}\n",
        "v,v_err\n15.0,0.8\n14.4,1.2"
    )]
    [InlineData("# - {name: v}\n# meta: {delimiter: ','}\n", "id v v_err\n\"a \"\"b\n# c\" 15.0 0.8\n\n5\" 14.4 1.2")]
    [InlineData("# - {name: v}\n# meta:\n# - remark: typed: by [hand\n", "v v_err\n15.0 0.8\n14.4 1.2")]
    public void ECSV_is_read_by_its_header(string columns, string rows)
    {
        var reading = Reading.Of($"# %ECSV 1.0\n# ---\n# datatype:\n{columns}{rows}");
        reading.AssertHolds((15, 0.8), (14.4, 1.2));
        Assert.Empty(reading.Table.Doubts);
    }

    [Theory]
    [InlineData("# datatype:\n# - {name: v\nv u\n1.5 0.2", "file", "not valid YAML")]
    [InlineData("# meta: !!@]\nv u\n1.5 0.2", "file", "not valid YAML")]
    [InlineData("# a remark\nv u\n1.5 0.2", "file", "not valid YAML")]
    [InlineData("# datatype: []\nt v u\n1 1.5 0.2\n1.6 0.3", "row 5", "2 cells")]
    [InlineData("# datatype: []\nid v u\nA 1.5 0.2\n\"B 1.6 0.3\nC 1.7 0.3", "row 5", "never closed")]
    public void ECSV_that_breaks_its_rules_is_refused(string text, string place, string mention) =>
        Reading.Of($"# %ECSV 1.0\n{text}").AssertRefused(place, mention);

    [Fact]
    public void An_ECSV_header_needs_no_space_after_its_signs() =>
        Reading
            .Of("# %ECSV 1.0\n#---\n#datatype:\n#- {name: x, unit: V}\n#- {name: u, unit: mV}\nx u\n15.0 800")
            .AssertHolds((15, 0.8));

    [Fact]
    public void An_ECSV_header_is_limited()
    {
        Reading.Of($"# %ECSV 1.0\n# meta: {Repeat("[", 50_000)}\nv u\n1.5 0.2").AssertRefused("file", "ECSV header");
        Reading.Of($"# %ECSV 1.0\n# meta:\n# {Repeat("- ", 50_000)}\nv u\n1.5 0.2").AssertRefused("file", "64 deep");
        Reading
            .Of($"# %ECSV 1.0\n{Repeat("# a: b\n", 250_000)}v u\n1.5 0.2")
            .AssertRefused("file", "1048576 characters");
    }

    [Theory]
    [InlineData(" HD 1   15.0    800\n        14.4   1200")]
    [InlineData("A 15.0 800\n B    14.4 1200")]
    public void IPAC_has_units_and_fixed_columns(string rows)
    {
        var reading = Reading.Of(
            $"\\ A remark\n\\epoch = 2000\n| id |   v  |-v_err-|\n|char|double|   d   |\n|    |   V  |   mV  |\n{rows}"
        );
        reading.AssertHolds((15, 0.8), (14.4, 1.2));
        Assert.Equal(("ipac", 0), (reading.Table.Layout.Format!.Name, reading.Table.Doubts.Count));
    }

    [Theory]
    [InlineData("  99.00    1.2", "'null'")]
    [InlineData("  14.4   1.2   7", "between the bars")]
    public void An_IPAC_row_with_a_null_or_a_stray_cell_is_a_fault(string row, string mention) =>
        Reading
            .Of($"|value |   u  |\n|real  |real  |\n|      |      |\n|99    |null  |\n  15.0     0.8\n{row}")
            .AssertRefused("row 6", mention);

    [Fact]
    public void A_Markdown_table_is_not_IPAC() =>
        Reading.Of("| value | u |\n|---|---|\n| 15.0 | 0.8 |\n\nThe end").AssertHolds((15, 0.8));

    [Theory]
    [InlineData("?=0 Velocity", "  0.0  1.0", "'null'")]
    [InlineData("*[-99/99]?=-9.9 Velocity", " -9.9  1.0", "'null'")]
    [InlineData("?=- Velocity", "  ---  1.0", "'null'")]
    [InlineData("Velocity", "<12.0  1.0", "'<12.0'")]
    public void A_CDS_null_or_limit_is_no_measurement(string explanation, string row, string mention)
    {
        var text = Cds(explanation, "Its error", "", $" 15.0  0.8\n{row}\n 14.4  1.2\n");
        Reading.Of(text).AssertRefused("row 10", mention);
        Reading.Of(text, Reading.Defaults with { SkipIncomplete = true }).AssertHolds((15, 0.8), (14.4, 1.2));
    }

    [Theory]
    [InlineData("The 2{sigma} error", "")]
    [InlineData("The error, at 2\n                {sigma}", "")]
    [InlineData("The error (1)", "Note (1): Given at the\n     2{sigma} level.\n" + Rule)]
    public void A_CDS_explanation_of_the_uncertainty_is_heard(string explanation, string notes) =>
        Reading
            .Of(Cds("Velocity", explanation, notes, " 15.0  0.8\n 14.4  1.2\n"))
            .AssertRefused("coverageFactor", "expanded");

    [Fact]
    public void A_rule_among_CDS_rows_loses_none_of_them() =>
        Reading
            .Of(Cds("Velocity", "Its error", "", $" 15.0  0.8\n{Rule} 14.4  1.2\n{Rule}"))
            .AssertHolds((15, 0.8), (14.4, 1.2));

    [Fact]
    public void A_CDS_description_is_limited()
    {
        var notes = Repeat("Note (1): A remark.\n", 5_000) + Rule;
        Reading.Of(Cds("Velocity", "Its error", notes, " 15.0  0.8\n")).AssertRefused("file", "5000 lines");
        Assert.Equal(6_000, Reading.Of(Cds("Velocity", "Its error", "", Repeat(" 15.0  0.8\n", 6_000))).Rows.Count);
    }

    private static string Cds(string value, string uncertainty, string notes, string rows) =>
        $"Byte-by-byte Description of file: t.txt\n{Rule}   Bytes Format Units Label Explanations\n{Rule}"
        + $"       1 A1   ---  l_RV Limit flag\n   2-  5 F4.1 km/s RV   {value}\n   7- 10 F4.1 km/s e_RV {uncertainty}\n"
        + $"{Rule}{notes}{rows}";
}
