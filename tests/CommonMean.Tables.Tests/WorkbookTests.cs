using ClosedXML.Excel;

namespace CommonMean.Tables.Tests;

public class WorkbookTests
{
    /// <summary>A workbook with a sheet for each block of rows, starting at B3.</summary>
    internal static byte[] Xlsx(Action<IXLWorksheet>? adjust, params object[][][] sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var (i, rows) in sheets.Index())
            workbook.AddWorksheet($"S{i + 1}").Cell("B3").InsertData(rows);
        adjust?.Invoke(workbook.Worksheet(1));
        using var file = new MemoryStream();
        workbook.SaveAs(file);
        return file.ToArray();
    }

    [Fact]
    public void The_old_Excel_format_is_read()
    {
        var reading = Reading.Of(File.ReadAllBytes(Repository.PathTo("tests/Data/oort-a.xls")));
        reading.AssertHolds((15.0, 0.8), (14.4, 1.2), (11.3, 1.1), (14.8, 0.8), (14.5, 1.5));
        Assert.Equal((4, "Münster"), (reading.Rows[0].Number, reading.Rows[0].Label));
    }

    [Fact]
    public void Stored_numbers_keep_their_meaning_beside_text_with_a_decimal_comma() =>
        Reading
            .Of(
                Xlsx(
                    null,
                    [
                        ["value", "u"],
                        [1.234, 1.1],
                        ["14,4", "1,2"],
                    ]
                )
            )
            .AssertHolds((1.234, 1.1), (14.4, 1.2));

    [Fact]
    public void A_cell_formatted_as_per_cent_is_relative() =>
        Reading
            .Of(
                Xlsx(
                    sheet => sheet.Cell("C4").Style.NumberFormat.Format = "0%",
                    [
                        ["value", "u"],
                        [20, 0.07],
                    ]
                )
            )
            .AssertHolds((20, 1.4));

    [Fact]
    public void A_quoted_per_cent_sign_does_not_scale_the_stored_number() =>
        Reading
            .Of(
                Xlsx(
                    sheet => sheet.Cell("C4").Style.NumberFormat.Format = "0\"%\"",
                    [
                        ["value", "u"],
                        [20, 7],
                    ]
                )
            )
            .AssertHolds((20, 1.4));

    [Theory]
    [InlineData("0.00_%", 0.07)]
    [InlineData("0.00*%", 0.07)]
    [InlineData("0.00;0.0%", 0.07)]
    [InlineData("0.0%;0.00", 1.4)]
    [InlineData("[<1]0.0%;0.00", 1.4)]
    [InlineData("[>1]0.0%;0.00", 0.07)]
    [InlineData("0.00\\%", 0.014)]
    [InlineData("0.0%_)", 1.4)]
    public void A_per_cent_sign_counts_as_the_format_s_grammar_says(string format, double uncertainty) =>
        Reading
            .Of(
                Xlsx(
                    sheet => sheet.Cell("C4").Style.NumberFormat.Format = format,
                    [
                        ["value", "u"],
                        [20, 0.07],
                    ]
                )
            )
            .AssertHolds((20, uncertainty));

    [Fact]
    public void Last_digits_count_from_the_zeros_that_the_format_shows()
    {
        var file = Xlsx(
            sheet => sheet.Column("B").Style.NumberFormat.Format = "0.00",
            [
                ["value", "u"],
                [2.3, 7],
                [2.44, 12],
            ]
        );
        Reading
            .Of(file, Reading.Defaults with { UncertaintyScale = UncertaintyScale.LastDigits })
            .AssertHolds((2.3, 0.07), (2.44, 0.12));
    }

    [Fact]
    public void A_number_that_became_a_date_is_reported_in_its_spreadsheet_row() =>
        Reading
            .Of(
                Xlsx(
                    null,
                    [
                        ["value", "u"],
                        [20, 1],
                        [new DateTime(2024, 4, 14), 1],
                    ]
                )
            )
            .AssertRefused("row 5", "column 2");

    [Fact]
    public void The_only_sheet_with_numbers_is_read_and_of_two_the_caller_chooses()
    {
        Reading
            .Of(
                Xlsx(
                    null,
                    [
                        ["Read me"],
                    ],
                    [
                        [15, 0.8],
                    ]
                )
            )
            .AssertHolds((15, 0.8));
        var two = Xlsx(
            null,
            [
                [14, 1.2],
            ],
            [
                [15, 0.8],
            ]
        );
        Reading.Of(two).AssertRefused("sheet", "'S1', 'S2'");
        Reading.Of(two, Reading.Defaults with { Sheet = "s2" }).AssertHolds((15, 0.8));
        Reading.Of(two, Reading.Defaults with { Sheet = "1" }).AssertHolds((14, 1.2));
        Reading.Of(two, Reading.Defaults with { Sheet = "other" }).AssertRefused("sheet", "no sheet");
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_too_large()
    {
        var file = Xlsx(
            null,
            [
                [new string('a', 30_000)],
                [15, 0.8],
            ]
        );
        var fault = Assert.Single(
            Reading.Of(file, Reading.Defaults with { Limits = new TableLimits(10, 10, file.Length, 30_000, 10) }).Faults
        );
        Assert.True(fault.TooLarge);
        Assert.Contains("unpacks", fault.Message);
    }
}
