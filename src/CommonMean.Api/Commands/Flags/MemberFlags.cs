using System.Collections;
using System.CommandLine;
using System.Reflection;
using System.Text.Json;
using CommonMean.Application.Problems;
using CommonMean.Application.Reading;
using CommonMean.Application.Validation;

namespace CommonMean.Api.Commands.Flags;

/// <summary>A flag, and the member of a request that it sets.</summary>
internal sealed record MemberFlag(Option Flag, PropertyInfo Member)
{
    public bool TakesSeveral =>
        Member.PropertyType.IsAssignableTo(typeof(IList)) || Member.IsDefined(typeof(RepeatableAttribute));
}

/// <summary>
/// A flag for each member of a request type. Their values stay text, so that the reader and the validators of a query
/// judge them.
/// </summary>
internal sealed class MemberFlags
{
    /// <param name="type">Whose members to offer.</param>
    /// <param name="nameOf">The name of each member's flag, in camelCase.</param>
    public MemberFlags(Type type, Func<string, string> nameOf)
    {
        foreach (var member in type.GetProperties())
        {
            var wireName = JsonNamingPolicy.CamelCase.ConvertName(member.Name);
            var name = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(nameOf(wireName))}";
            var isSwitch = member.PropertyType == typeof(bool) || member.PropertyType == typeof(bool?);
            Option flag = isSwitch
                ? new Option<bool>(name)
                : new Option<string[]>(name) { Arity = ArgumentArity.OneOrMore };
            ByMember.Add(wireName, new(flag, member));
        }
    }

    /// <summary>By the name that each member has in JSON and in a query.</summary>
    public Dictionary<string, MemberFlag> ByMember { get; } = [];

    public string? NameOf(string member) => ByMember.GetValueOrDefault(member)?.Flag.Name;

    public MemberFlag[] GivenIn(ParseResult parsed) =>
        [.. ByMember.Values.Where(one => parsed.GetResult(one.Flag) is { Implicit: false })];

    /// <summary>The flags that take one value, and were given several.</summary>
    public IEnumerable<string> ReplacedIn(ParseResult parsed) =>
        GivenIn(parsed)
            .Where(one => !one.TakesSeveral)
            .Where(one => parsed.GetResult(one.Flag)!.Tokens.DistinctBy(token => token.Value).Count() > 1)
            .Select(one => one.Flag.Name);

    /// <exception cref="ProblemException">A value is wrong. Its place is its flag.</exception>
    public T ReadInto<T>(T target, ParseResult parsed, QueryReader reader, params GivenParameter[] further)
        where T : class
    {
        var given = GivenIn(parsed).Select(one => new GivenParameter(one.Flag.Name, ValuesOf(one, parsed)));
        reader.ReadInto([.. given, .. further], new QueryTarget(target, member => NameOf(member)!));
        return target;
    }

    // The last one wins, so that a suggestion can be pasted after the flag that it corrects.
    private static string[] ValuesOf(MemberFlag one, ParseResult parsed)
    {
        if (one.Flag is Option<bool> isOn)
            return [parsed.GetValue(isOn) ? "true" : "false"];
        var values = parsed.GetRequiredValue((Option<string[]>)one.Flag);
        return one.TakesSeveral ? values : [values[^1]];
    }
}
