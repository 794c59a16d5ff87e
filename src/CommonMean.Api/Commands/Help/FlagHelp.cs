using System.Reflection;
using System.Xml.Linq;
using CommonMean.Application.Files;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Api.Commands.Help;

/// <summary>Describes a flag from the same summary, choices and default as the OpenAPI document has.</summary>
internal sealed class FlagHelp(IServiceProvider services)
{
    private const int MaxListedChoices = 8;

    private readonly Dictionary<string, string> summaries = XDocument
        .Load(Path.ChangeExtension(typeof(TableQuery).Assembly.Location, "xml"))
        .Descendants("member")
        .ToDictionary(member => (string)member.Attribute("name")!, member => (string?)member.Element("summary") ?? "");

    public string Describe(PropertyInfo member)
    {
        var summary = summaries[$"P:{member.DeclaringType!.FullName}.{member.Name}"];
        var words = summary.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words) + ChoicesOf(member) + DefaultOf(member);
    }

    private static string DefaultOf(PropertyInfo member) =>
        Activator.CreateInstance(member.ReflectedType!) is SetOptionsRequest options
        && options.DefaultOf(member) is { } usual and not false
            ? Invariant($" The default is {usual}.").Replace("True", "true")
            : "";

    private string ChoicesOf(PropertyInfo member)
    {
        var validator = (IValidator)
            services.GetRequiredService(typeof(IValidator<>).MakeGenericType(member.ReflectedType!));
        var rules = validator.CreateDescriptor().Rules.Where(rule => rule.Member?.Name == member.Name);
        var checks = rules.SelectMany(rule => rule.Components).Select(component => component.Validator);
        return checks.OfType<IChoiceValidator>().FirstOrDefault()?.Names switch
        {
            null or { Count: 1 } => "",
            { Count: > MaxListedChoices } => " See 'commonmean methods'.",
            var names => $" One of: {string.Join(", ", names)}.",
        };
    }
}
