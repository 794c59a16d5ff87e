using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using CommonMean.Application.Report;
using CommonMean.Reports.Blocks;
using Fluid;
using Fluid.Values;

namespace CommonMean.Reports.Documents;

/// <summary>Fills a template with a report, and writes it piece by piece in UTF-8.</summary>
internal static class ReportWriter
{
    private static readonly HtmlEncoder HtmlText = HtmlEncoder.Create(UnicodeRanges.All);
    private static readonly TemplateOptions Options = CreateOptions();
    private static readonly IFluidTemplate Html = Load("report.html.liquid");
    private static readonly IFluidTemplate Latex = Load("report.tex.liquid");

    /// <summary>One file that needs nothing else.</summary>
    public static void WriteHtml(ReportContent content, Stream output) => Write(Html, HtmlText, content, output);

    /// <summary>A whole document, with the tables and sentences but without the figures.</summary>
    public static void WriteLatex(ReportContent content, Stream output) =>
        Write(Latex, NullEncoder.Default, content, output);

    private static void Write(IFluidTemplate template, TextEncoder encoder, ReportContent content, Stream output)
    {
        const int BufferCharacters = 1 << 14;
        using var text = new StreamWriter(output, new UTF8Encoding(false), BufferCharacters, leaveOpen: true);
        var context = new TemplateContext(new ReportOutline(content), Options);
        template.RenderAsync(text, encoder, context).AsTask().GetAwaiter().GetResult();
    }

    private static TemplateOptions CreateOptions()
    {
        var options = new TemplateOptions { MemberAccessStrategy = new UnsafeMemberAccessStrategy() };
        options.Filters.AddFilter("tex", (input, _, _) => new StringValue(LatexText.Escape(input.ToStringValue())));
        options.Filters.AddFilter("tex_json", (input, _, _) => new StringValue(LatexText.Json(input.ToStringValue())));
        options.Filters.AddFilter("tex_columns", (input, _, _) =>
            new StringValue(LatexText.Columns((Block)input.ToObjectValue()))
        );
        return options;
    }

    private static IFluidTemplate Load(string name)
    {
        using var reader = new StreamReader(typeof(ReportWriter).Assembly.GetManifestResourceStream(name)!);
        return new FluidParser().Parse(reader.ReadToEnd());
    }
}
