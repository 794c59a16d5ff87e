using System.CommandLine;

namespace CommonMean.Api.Commands.Flags;

internal enum OutputFormat
{
    Text,
    Json,
    Csv,
    Parquet,
}

internal sealed class FormatFlag : Option<string>
{
    public FormatFlag(bool hasCsv)
        : base("--format")
    {
        Description = "text is the default, and is for people. The others are what the web service answers.";
        HelpName = hasCsv ? "text|json|csv|parquet" : "text|json";
        AcceptOnlyFromAmong(hasCsv ? ["text", "json", "csv", "parquet"] : ["text", "json"]);
    }

    public OutputFormat ChoiceIn(ParseResult parsed, OutputFormat usual = OutputFormat.Text) =>
        parsed.GetValue(this) is { } name ? Enum.Parse<OutputFormat>(name, ignoreCase: true) : usual;
}
