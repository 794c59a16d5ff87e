using System.CommandLine;

namespace CommonMean.Api.Commands.Flags;

internal enum OutputFormat
{
    Text,
    Json,
    Csv,
}

internal sealed class FormatFlag : Option<string>
{
    public FormatFlag(bool hasCsv)
        : base("--format")
    {
        Description = "text is the default, and is for people. The others are what the web service answers.";
        AcceptOnlyFromAmong(hasCsv ? ["text", "json", "csv"] : ["text", "json"]);
    }

    public OutputFormat ChoiceIn(ParseResult parsed) =>
        parsed.GetValue(this) is { } name ? Enum.Parse<OutputFormat>(name, ignoreCase: true) : OutputFormat.Text;
}
