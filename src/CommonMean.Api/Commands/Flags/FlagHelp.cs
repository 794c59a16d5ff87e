using System.CommandLine;
using System.Reflection;
using System.Xml.Linq;
using CommonMean.Application.Files;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Api.Commands.Flags;

/// <summary>Describes a flag from the same summary, choices and default as the OpenAPI document has.</summary>
internal sealed class FlagHelp(IServiceProvider services)
{
    private const int MaxListedChoices = 8;

    private readonly Dictionary<string, string> summaries = XDocument
        .Load(Path.ChangeExtension(typeof(TableQuery).Assembly.Location, "xml"))
        .Descendants("member")
        .ToDictionary(member => (string)member.Attribute("name")!, member => (string?)member.Element("summary") ?? "");

    public void Describe(Option flag, PropertyInfo member)
    {
        var summary = summaries[$"P:{member.DeclaringType!.FullName}.{member.Name}"];
        var words = summary.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        flag.Description = string.Join(' ', words) + ChoicesOf(member) + DefaultOf(member);
        if (flag is not Option<bool>)
            flag.HelpName = "…";
    }

    private static string DefaultOf(PropertyInfo member) =>
        member.GetValue(Activator.CreateInstance(member.ReflectedType!)) is { } usual and not false
            ? Invariant($" The default is {usual.ToString()!.ToLowerInvariant()}.")
            : "";

    private string ChoicesOf(PropertyInfo member)
    {
        var validator = (IValidator)
            services.GetRequiredService(typeof(IValidator<>).MakeGenericType(member.DeclaringType!));
        var rules = validator.CreateDescriptor().Rules.Where(rule => rule.Member?.Name == member.Name);
        var checks = rules.SelectMany(rule => rule.Components).Select(component => component.Validator);
        return checks.OfType<IChoiceValidator>().FirstOrDefault()?.Names switch
        {
            null => "",
            { Count: > MaxListedChoices } => " See 'commonmean methods'.",
            var names => $" One of: {string.Join(", ", names)}.",
        };
    }
}
