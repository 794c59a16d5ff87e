using System.CommandLine;
using System.Text.Json;
using CommonMean.Api.Commands.Flags;
using CommonMean.Application;
using CommonMean.Application.Methods;
using CommonMean.Reports.Printing;

namespace CommonMean.Api.Commands;

internal sealed class MethodsCommand : Command
{
    public MethodsCommand()
        : base("methods", "List the methods.")
    {
        var format = new FormatFlag(hasCsv: false);
        Add(format);
        SetAction(parsed => List(format.ChoiceIn(parsed)));
    }

    private static void List(OutputFormat format)
    {
        var methods = MethodResponse.All(new InputLimits());
        if (format == OutputFormat.Json)
            Console.WriteLine(JsonSerializer.Serialize(methods, WireJson.Options));
        else
            Console.Write(PlainText.Of(MethodsText.Of(methods)));
    }
}
