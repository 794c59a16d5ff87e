using System.Collections;
using System.CommandLine;
using System.Reflection;
using System.Text.Json;
using CommonMean.Application.Reading;

namespace CommonMean.Api.Commands.Flags;

/// <summary>
/// A flag for each member of a request type. Their values stay text, so that the reader and the validators of a query
/// judge them.
/// </summary>
internal sealed class MemberFlags
{
    private readonly HashSet<Option> lists = [];

    /// <param name="members">The members to offer.</param>
    /// <param name="help">Describes them, if help was asked for.</param>
    /// <param name="prefixOf">A word before the name, as in --plot-kind; or an empty text.</param>
    public MemberFlags(IEnumerable<PropertyInfo> members, FlagHelp? help, Func<PropertyInfo, string> prefixOf)
    {
        foreach (var member in members)
        {
            var name = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(prefixOf(member) + member.Name)}";
            var isSwitch = member.PropertyType == typeof(bool) || member.PropertyType == typeof(bool?);
            Option flag = isSwitch
                ? new Option<bool>(name)
                : new Option<string[]>(name) { Arity = ArgumentArity.OneOrMore };
            if (member.PropertyType.IsAssignableTo(typeof(IList)) || member.IsDefined(typeof(RepeatableAttribute)))
                lists.Add(flag);
            help?.Describe(flag, member);
            ByMember.Add(JsonNamingPolicy.CamelCase.ConvertName(member.Name), flag);
        }
    }

    /// <summary>The flags, by the name that their member has in JSON and in a query.</summary>
    public Dictionary<string, Option> ByMember { get; } = [];

    /// <summary>The flags that were given, as the parameters of a query.</summary>
    public (string Name, string[] Values)[] GivenIn(ParseResult parsed) =>
        [
            .. ByMember
                .Where(entry => parsed.GetResult(entry.Value) is { Implicit: false })
                .Select(entry => (entry.Key, ValuesOf(entry.Value, parsed))),
        ];

    /// <summary>The flags that take one value, and were given several.</summary>
    public IEnumerable<string> ReplacedIn(ParseResult parsed) =>
        ByMember
            .Values.Except(lists)
            .Where(flag => parsed.GetResult(flag)?.Tokens.DistinctBy(token => token.Value).Count() > 1)
            .Select(flag => flag.Name);

    // The last one wins, so that a suggestion can be pasted after the flag that it corrects.
    private string[] ValuesOf(Option flag, ParseResult parsed)
    {
        if (flag is Option<bool> isOn)
            return [parsed.GetValue(isOn) ? "true" : "false"];
        var values = parsed.GetRequiredValue((Option<string[]>)flag);
        return lists.Contains(flag) ? values : [values[^1]];
    }
}
