using System.Text;
using System.Text.RegularExpressions;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Sources.Tex;

/// <summary>Expands a document's own commands, and leaves out what is not typeset.</summary>
/// <remarks>A definition holds from its place to the end of the file, whatever group it stands in.</remarks>
internal sealed partial class TexExpander(Expansion expansion, CancellationToken cancellation)
{
    private readonly Dictionary<string, TexMacro> macros = [];
    private readonly TexConditionals conditionals = new();
    private readonly Stack<(TexScanner Scanner, int Depth)> inputs = [];
    private readonly StringBuilder output = new();
    private bool endsInName;

    /// <summary>Those of \newcolumntype.</summary>
    public Dictionary<char, TexMacro> ColumnTypes { get; } = [];

    public string Expand(string source)
    {
        inputs.Push((new TexScanner(Comment().Replace(source, "${kept}")), 0));
        while (Input() is { AtEnd: false } scanner)
        {
            cancellation.ThrowIfCancellationRequested();
            var plain = scanner.Rest.IndexOf('\\') is >= 0 and var length ? length : scanner.Rest.Length;
            Write(scanner.Rest[..plain]);
            scanner.Position += plain;
            if (!scanner.AtEnd)
                Obey(scanner.TakeCommand(), scanner);
        }

        return output.ToString();
    }

    private static string NameOf(string argument) => argument.Trim().TrimStart('\\');

    // The command stays unknown, also if it takes the place of one that is known.
    private static TexMacro NotUnderstood(string name) =>
        new(LatexCommands.Named(name) is null ? $@"\{name} " : $@"\own{name} ") { IsFinal = true };

    [GeneratedRegex(@"(?<kept>\\[\\%])|%[^\r\n]*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^(#[1-9])*$")]
    private static partial Regex PlainParameters();

    // The end of a macro's body may be followed by its last command's arguments.
    private TexScanner Input()
    {
        while (inputs.Count > 1 && inputs.Peek().Scanner.AtEnd)
            inputs.Pop();
        return inputs.Peek().Scanner;
    }

    private void Obey(string name, TexScanner scanner)
    {
        if (name is "begin" or "end")
            BeginOrEnd(name, scanner);
        else if (!TryUse(name) && !TryDefine(name, scanner) && !conditionals.Follow(name, scanner))
            Keep(name, scanner);
    }

    private void Keep(string name, TexScanner scanner)
    {
        var isWord = name is [var first, ..] && char.IsAsciiLetter(first);
        Write(isWord && scanner.IsAfterSpace ? $@"\{name} " : $@"\{name}");
        endsInName = isWord && !scanner.IsAfterSpace;
    }

    // A command's name must not run into letters that a macro puts after it.
    private void Write(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
            return;
        output.Append(endsInName && char.IsAsciiLetter(text[0]) ? " " : "").Append(text);
        endsInName = false;
    }

    private void BeginOrEnd(string command, TexScanner scanner)
    {
        var environment = scanner.TakeArgument();
        var name = $"{command}{{{environment}}}";
        if (command == "begin" && environment is "comment" or "verbatim" or "lstlisting")
        {
            var end = $@"\end{{{environment}}}";
            var distance = scanner.Rest.IndexOf(end);
            scanner.Position += distance >= 0 ? distance + end.Length : throw LatexTables.Unclosed($"a {environment}");
        }
        else if (name == "end{document}")
            scanner.Position += scanner.Rest.Length;
        else if (!TryUse(name))
            Write($@"\{name}");
    }

    private bool TryUse(string name)
    {
        if (!macros.TryGetValue(name, out var macro))
            return false;
        var depth = inputs.Peek().Depth + 1;
        macro = depth > Latex.MaxNesting ? NotUnderstood(name) : macro;
        var text = macro.Expand(Input, expansion);
        if (macro.IsFinal)
            Write(text);
        else
            inputs.Push((new TexScanner(text), depth));
        return true;
    }

    private bool TryDefine(string command, TexScanner scanner)
    {
        switch (command)
        {
            case "newcommand" or "renewcommand" or "providecommand" or "DeclareRobustCommand" or "DeclareSIUnit":
                scanner.Skip("*o");
                var name = NameOf(scanner.TakeArgument());
                var macro = TexMacro.Parse(scanner);
                var exists = macros.ContainsKey(name) || LatexCommands.Named(name) is not null;
                if (command != "providecommand" || !exists)
                    Define(name, macro);
                return true;
            case "def" or "gdef" or "edef" or "xdef":
                DefineAsTex(NameOf(scanner.TakeArgument()), scanner);
                return true;
            case "let":
                DefineAsAnother(NameOf(scanner.TakeArgument()), scanner);
                return true;
            case "NewDocumentCommand" or "RenewDocumentCommand" or "DeclareDocumentCommand":
                DefineByKinds(
                    NameOf(scanner.TakeArgument()),
                    scanner.TakeArgument().Replace(" ", ""),
                    scanner.TakeArgument()
                );
                return true;
            case "newenvironment" or "renewenvironment":
                var environment = scanner.TakeArgument();
                Define($"begin{{{environment}}}", TexMacro.Parse(scanner));
                Define($"end{{{environment}}}", new TexMacro(scanner.TakeArgument()));
                return true;
            case "newcolumntype":
                ColumnTypes[scanner.TakeArgument().FirstOrDefault()] = TexMacro.Parse(scanner);
                return true;
            default:
                return false;
        }
    }

    // Many papers bring their own copy of AASTeX's \farcs, made of boxes and kerns round a point.
    private void Define(string name, TexMacro macro)
    {
        if (LatexCommands.Named(name)?.Effect != LatexEffect.DecimalPoint || !macro.Body.Contains('.'))
            macros[name] = macro;
    }

    private void DefineAsTex(string name, TexScanner scanner)
    {
        var length = scanner.Rest.IndexOf('{') is >= 0 and var brace ? brace : scanner.Rest.Length;
        var parameters = scanner.Rest[..length].ToString().Trim();
        scanner.Position += length;
        var body = scanner.TakeArgument();
        Define(name, PlainParameters().IsMatch(parameters) ? new(body, parameters.Length / 2) : NotUnderstood(name));
    }

    private void DefineAsAnother(string name, TexScanner scanner)
    {
        scanner.Take('=');
        var other = scanner.TakeArgument().Trim();
        var asWritten = new TexMacro(other is ['\\', ..] ? $"{other} " : other) { IsFinal = true };
        Define(name, other is ['\\', ..] ? macros.GetValueOrDefault(NameOf(other), asWritten) : asWritten);
    }

    private void DefineByKinds(string name, string kinds, string body) =>
        Define(name, kinds.All(kind => kind == 'm') ? new(body, kinds.Length) : NotUnderstood(name));
}
