using System.Text.Json;

namespace CommonMean.Application.Files;

/// <summary>
/// The names of a question's options and of the table's parameters, which share one query. A name that both have gets a
/// prefix on each side, since mixing them up would change the result.
/// </summary>
internal sealed class TableParameterNames
{
    private TableParameterNames(IEnumerable<string> ambiguous) => Ambiguous = [.. ambiguous];

    /// <summary>No name has a prefix.</summary>
    public static TableParameterNames Plain { get; } = new([]);

    public string[] Ambiguous { get; }

    public static TableParameterNames Beside(Type optionsType) =>
        new(MembersOf(optionsType).Intersect(MembersOf(typeof(TableQuery))));

    public string OfOption(string member) => Prefixed("result", member);

    public string OfTable(string member) => Prefixed("table", member);

    public Dictionary<string, string> OfTable(IReadOnlyDictionary<string, string> parameters) =>
        parameters.ToDictionary(pair => OfTable(pair.Key), pair => pair.Value);

    private static IEnumerable<string> MembersOf(Type type) =>
        type.GetProperties().Select(member => JsonNamingPolicy.CamelCase.ConvertName(member.Name));

    private string Prefixed(string prefix, string member) =>
        Ambiguous.Contains(member) ? prefix + char.ToUpperInvariant(member[0]) + member[1..] : member;
}
