using CommonMean.Tables.Markup;
using static CommonMean.Tables.Tests.Documents;

namespace CommonMean.Tables.Tests;

/// <summary>A cell is what the typeset table shows, and what is not understood is never deleted.</summary>
public class LatexTests
{
    [Theory]
    [InlineData(@"18\fm52", 18.52)]
    [InlineData(@"$18\fm{}52$", 18.52)]
    [InlineData(@"$18.\!\!^{\rm m}52$", 18.52)]
    [InlineData(@"\textendash 0.2", -0.2)]
    [InlineData(@"$- 0.2$", -0.2)]
    [InlineData(@"$-$\phn5.2", -5.2)]
    [InlineData(@"\phs\phm{99}~5.2\phd", 5.2)]
    [InlineData(@"1\phantom{,}234.5", 1234.5)]
    [InlineData(@"\num[round-mode=places]{1.2 e3}", 1200)]
    [InlineData(@"\textcolor[rgb]{1,0,0}{\bfseries 5.2}", 5.2)]
    [InlineData(@"\multirow[t]{1}{*}[2pt]{5.2}", 5.2)]
    [InlineData(@"\replaced{9.9}{5.2}", 5.2)]
    [InlineData(@"5.2\cite{12}", 5.2)]
    [InlineData(@"5.2 \citep[p.~3]{2010A&A...1}", 5.2)]
    [InlineData(@"5.2\tablenotemark{1}", 5.2)]
    [InlineData(@"5.2\footnote{In 2010 & 2011.}", 5.2)]
    [InlineData(@"5.2\footnotemark", 5.2)]
    [InlineData(@"\makebox[2cm][r]{5.2}\rule{0pt}{3ex}\kern-2pt", 5.2)]
    [InlineData(@"\iffalse 9\else 5\fi.2", 5.2)]
    public void A_number_is_read_as_it_is_typeset(string cell, double value) =>
        Reading.Of(Table($"A & {cell} & 0.3")).AssertHolds((value, 0.3), (10.4, 0.3));

    [Theory]
    [InlineData(@"$\la 10.2$", "≤")]
    [InlineData(@"$\sim 10.2^{a}$", "∼")]
    [InlineData(@"1.2\e{5}", @"\e{5}")]
    [InlineData(@"\~{}10.2", @"\~")]
    [InlineData(@"\sout{9}10.2", @"9\sout 10.2")]
    [InlineData(@"\neg 10.2", @"\neg")]
    [InlineData(@"2.3\fm", @"\fm")]
    [InlineData(@"$\frac{1}{2}$", "1/2")]
    [InlineData(@"$\sqrt{2}$", "√2")]
    [InlineData(@"$0.\overline{3}$", @"\overline")]
    [InlineData(@"$12^{\rm h}30^{\rm m}$", "12^{h}30")]
    [InlineData(@"10.2\textsuperscript{3}", "10.2^{3}")]
    [InlineData(@"10.2\raisebox{1ex}{3}", "10.2^{3}")]
    [InlineData(@"\textcolor{white}{1}0.2", @"\white")]
    [InlineData(@"\makecell{10\\400}", "10 | 400")]
    [InlineData(@"\cite{12}", "[12]")]
    [InlineData(@"1\{2\}", "1")]
    public void What_is_not_a_number_on_the_page_is_a_fault_that_quotes_it(string cell, string quoted) =>
        Reading.Of(Table($"A & {cell} & 0.3")).AssertRefused("row 2", quoted);

    [Theory]
    [InlineData(@"\si{\kilo\metre\per\second\squared}", "km/s^{2}")]
    [InlineData(@"\unit{\micro\gram\per\cubic\metre}", "µg/m^{3}")]
    [InlineData(@"\si{\newton\metre}", "N m")]
    [InlineData(@"\si{kg.m^{-1}}", "kg m^{-1}")]
    [InlineData(@"\si{\milli\furlong}", @"m\furlong")]
    [InlineData(@"\SI{5}{\uV}", "5 µV")]
    [InlineData(@"\qty{1.2 +- 0.3 e5}{\MeV}", "(1.2±0.3)e5 MeV")]
    [InlineData(@"\unit[5]{mg}", "5 mg")]
    [InlineData(@"$1\fd234\,5\pm0\fd001$", "1.234 5 d±0.001 d")]
    [InlineData(@"$8.1 \pm 0.5$ $\sigma v$ \textmu m", "8.1 ± 0.5 σ v µm")]
    [InlineData(@"2$\upsigma$", "2σ")]
    [InlineData(@"M\""uller \& \v{S}ulc", "Muller & Sulc")]
    [InlineData(@"\citet{a10}", "a10")]
    public void Units_and_names_are_spelt_out(string latex, string shown) => Assert.Equal(shown, Latex.ToText(latex));

    [Fact]
    public void An_uncertainty_in_another_unit_over_the_point_is_not_taken_as_it_stands() =>
        Reading.Of(Table(@"A & 1\fdg20 & 3\farcs0")).AssertRefused("row 2", "unit");

    [Theory]
    [InlineData(@"\newcommand{\e}[1]{\times10^{#1}}", @"$1.02\e1$")]
    [InlineData(@"\newcommand*\x[2][10]{#1.#2}", @"\x{2}")]
    [InlineData(@"\def\a{\b}\def\b#1#2{#2.#1}", @"\a{2}{10}")]
    [InlineData(@"\renewcommand{\st}[1]{#1}", @"\st{10.2}")]
    [InlineData(@"\let\old=\textbf \renewcommand\textbf[1]{\old{1#1}}", @"\textbf{0.2}")]
    [InlineData(@"\def\g{g}\def\x{\rm}", @"10.2\rm\g\x\iftrue\fi")]
    [InlineData(@"\providecommand{\phn}{9}", @"\phn10.2")]
    [InlineData(@"\NewDocumentCommand{\x}{m}{#1.2}", @"\x{10}")]
    [InlineData(@"\newif\ifold \oldtrue\oldfalse", @"\ifold 99\else 10.2\fi")]
    [InlineData(@"\def\fm{\hbox{$.\mkern-4mu^\prime$}}", @"10\fm2")]
    public void The_document_s_own_commands_are_expanded(string preamble, string cell) =>
        Reading.Of(preamble + Table($"A & {cell} & 0.3")).AssertHolds((10.2, 0.3), (10.4, 0.3));

    [Theory]
    [InlineData(@"\def\phn#1.{#1}", @"\phn10.2")]
    [InlineData(@"\def\x{\x}", @"\x10.2")]
    [InlineData("", @"\ifx\a\b 1\fi 0.2")]
    public void A_definition_that_is_not_understood_leaves_a_fault(string preamble, string cell) =>
        Reading.Of(preamble + Table($"A & {cell} & 0.3")).AssertRefused("row 2", "not a number");

    [Theory]
    [InlineData(@"\iffalse D & 15.0 & 0.1 \\ \ifx\a\b\fi \fi")]
    [InlineData("\\if0\nD & 15.0 & 0.1 \\\\ \\fi")]
    [InlineData(@"\begin{comment} D & 15.0 & 0.1 \\ \end{comment}")]
    [InlineData(@"\newcommand{\omit}[1]{}\omit{D & 15.0 & 0.1 \\}")]
    public void A_row_that_is_not_typeset_does_not_exist(string row) =>
        Reading.Of(Table($"{row} A & 10.2 & 0.3")).AssertHolds((10.2, 0.3), (10.4, 0.3));

    [Theory]
    [InlineData(@"\ifnum\year>2020 D & 15.0 & 0.1 \\ \fi")]
    [InlineData(@"\maybe{D & 15.0 & 0.1 \\}")]
    [InlineData(@"\input{more}")]
    public void A_command_that_may_show_or_hide_rows_is_refused(string row) =>
        Reading.Of(Table($"{row} A & 10.2 & 0.3")).AssertRefused("row 2", "show or hide");

    [Theory]
    [InlineData("l r@{.}l r@{.}l", @"\multicolumn{2}{c}{Value} & \multicolumn2c{Error}", "10&2 & 0&3")]
    [InlineData("l *{2}{r@{}l}", @"\multicolumn{2}{c}{Value} & \multicolumn2c{Error}", "10&.2 & 0&.3")]
    [InlineData(@"l r@{\,$\pm$\,}l", @"\multicolumn{2}{c}{Value}", "10.2 & 0.3")]
    [InlineData(@"l r@{.}l@{ $\pm$ }r@{.}l", @"\multicolumn{4}{c}{Value}", "10&2 & 0&3")]
    [InlineData("l r@{(}l@{)}", @"\multicolumn{2}{c}{Value}", "10.2 & 3")]
    [InlineData(@"l c r@{$\times$}l", @"Value & \multicolumn{2}{c}{Error}", "10.2 & 3 & $10^{-1}$")]
    [InlineData(@"l D{,}{\pm}{-1}", @"\multicolumn{1}{c}{Value}", "10.2,0.3")]
    [InlineData(@"l >{$}c<{$} c<{$\times10^{-1}$}", @"Value & \multicolumn{1}{c}{Error}", "10.2 & 3")]
    [InlineData("l S[table-format=1.2(2)e1]", "{Value}", "1.02 +- 0.03 e1")]
    [InlineData("l h c c", @"\nocolhead{Value} & Value & Error", "99 & 10.2 & 0.3")]
    [InlineData("l r@{.}l c", @"\twocolhead{Value} & Error", "10&2 & 0.3")]
    [InlineData("l D D", @"\multicolumn2c{Value} & \twocolhead{Error}", "10.2 & 0.3")]
    [InlineData("l P c", @"\multicolumn2c{Value} & Error", "10&2 & 0.3")]
    public void What_the_columns_add_is_part_of_the_cells(string columns, string header, string row)
    {
        var reading = Reading.Of(
            $@"\newcolumntype{{P}}{{r@{{.}}l}}\begin{{tabular}}{{{columns}}}Lab & {header} \\ A & {row} \\ \hline\end{{tabular}}"
        );
        reading.AssertHolds((10.2, 0.3));
        Assert.Empty(reading.Table.Doubts);
    }

    [Theory]
    [InlineData(@"$T$ (\kms) & error (\kms)", "A", null)]
    [InlineData(@"Value & \twosig\ error", "A", nameof(DoubtRule.UnknownInHeader))]
    [InlineData("Value & Error", @"Ash \etal", null)]
    [InlineData("Value & Error", @"\old{A}", nameof(DoubtRule.UnknownInLabel))]
    public void An_unknown_command_that_may_change_the_result_is_a_doubt(string header, string label, string? rule)
    {
        var reading = Reading.Of(
            $@"\begin{{tabular}}{{lcc}}Lab & {header} \\ {label} & 10.2 & 0.3 \\ B & 10.4 & 0.3\end{{tabular}}"
        );
        Assert.Empty(reading.Faults);
        Assert.Equal(rule, reading.Table.Doubts.SingleOrDefault()?.Rule);
    }

    [Fact]
    public void A_unit_over_the_point_may_have_another_name_in_the_header() =>
        Reading.Of("Lab & Value (days) & Error (days) \\\\\nA & 1\\fd25 & 0\\fd02 \\\\\n").AssertHolds((1.25, 0.02));

    [Fact]
    public void A_remark_below_the_table_is_heard() =>
        Reading
            .Of(
                $@"\begin{{table}}{Table("A & 10.2 & 0.3")}\begin{{tablenotes}}\item Errors are $2\sigma$.\end{{tablenotes}}\end{{table}}"
            )
            .AssertRefused("coverageFactor", "2σ");

    [Theory]
    [InlineData("Lab & value & u\nA & 10.2 & 0.3\n% remark\nB & 10.4 & 0.3 % old\n", 0.3)]
    [InlineData("A & $10.2$ & 0.3 \\\\[2pt]\r\nB & 10.4 & 0.3 \\\\ % old\r\n", 0.3)]
    [InlineData("Lab & value & u\nA & 10.2 & 0.3\nB & 10.4 & 50%\n", 5.2)]
    public void Rows_need_no_environment_and_no_ends(string text, double second) =>
        Reading.Of(text).AssertHolds((10.2, 0.3), (10.4, second));

    [Fact]
    public void Authors_with_an_ampersand_do_not_make_a_file_LaTeX() =>
        Reading.Of("Ash & Oak,10.2,0.3\nElm & Fir,10.4,0.3\n").AssertHolds((10.2, 0.3), (10.4, 0.3));

    [Theory]
    [InlineData(@"\def\a{\b\b\b\b}\def\b{\a\a\a\a}\a", "c")]
    [InlineData(@"\def\a#1{\a{#1#1#1#1}}\a{x}", "c")]
    [InlineData("", "*{999999999}{*{999999999}{|}}")]
    public void Commands_that_grow_without_end_are_refused(string preamble, string columns) =>
        Assert.True(Reading.Of($@"{preamble}\begin{{tabular}}{{{columns}}}1 & 2\end{{tabular}}").Faults[0].TooLarge);

    [Fact]
    public void Deep_commands_in_a_cell_of_another_format_are_a_fault() =>
        Reading
            .Of($"value,u\n15.0,0.8\n{Repeat("{", 99)}14.4{Repeat("}", 99)},1.2")
            .AssertRefused("row 3", "not a number");

    private static string Table(string row) =>
        $"\\begin{{tabular}}{{lcc}}\nLab & Value & Uncertainty \\\\\n{row} \\\\\nB & 10.4 & 0.3\n\\end{{tabular}}";
}
