using System.Text.RegularExpressions;

namespace CommonMean.Tables.Markup;

/// <summary>
/// Typesets a cell's LaTeX as plain text. A command that <see cref="LatexCommands"/> lacks stays in it as it is
/// written.
/// </summary>
/// <remarks>No .NET library reads LaTeX's text mode.</remarks>
internal sealed partial class Latex
{
    public const int MaxNesting = 32;

    // So much of the text after \color tells whether it is a number.
    private const int ColouredLength = 100;

    private readonly ShownText shown = new();
    private int depth;
    private bool isMath;

    // The unit of 1\fd25, which is written after the last digit.
    private string owedUnit = "";

    private Latex() { }

    public string Text { get; private set; } = "";

    /// <summary>Whether any of it is struck through.</summary>
    public bool IsStruck { get; private set; }

    /// <summary>Whether it has an &amp; in braces, so that a command may hide or show further cells.</summary>
    public bool HoldsCells { get; private set; }

    public static Latex Typeset(string latex)
    {
        var typesetter = new Latex();
        typesetter.Add(latex);
        typesetter.PayUnit();
        typesetter.Text = typesetter.shown.Take();
        return typesetter;
    }

    public static string ToText(string latex) => Typeset(latex).Text;

    /// <summary>The commands that are left in a typeset text.</summary>
    public static IEnumerable<string> UnknownIn(string text) =>
        text.Contains('\\') ? Command().Matches(text).Select(match => match.Value) : [];

    // White digits are a way to pad a column, but white words stand on a dark ground.
    private static bool HidesNumber(string colour, ReadOnlySpan<char> text) =>
        colour.Trim().ToLowerInvariant() is "white" or "ffffff" or "1,1,1" or "255,255,255" && !Word().IsMatch(text);

    [GeneratedRegex(@"\\([a-zA-Z]+|.)")]
    private static partial Regex Command();

    [GeneratedRegex(@"(?<![\\a-zA-Z])\p{L}")]
    private static partial Regex Word();

    private void Add(string latex)
    {
        if (depth > MaxNesting)
        {
            Write($@"\nested{{{latex}}}");
            return;
        }

        depth++;
        var scanner = new TexScanner(latex);
        while (!scanner.AtEnd)
        {
            if (scanner.Next == '\\')
                AddCommand(scanner.TakeCommand(), scanner);
            else if (scanner.Next == '{')
                Add(scanner.TakeArgument());
            else
                AddCharacter(scanner.TakeCharacter(), scanner);
        }

        depth--;
    }

    private void AddCharacter(char sign, TexScanner scanner)
    {
        switch (sign)
        {
            case '$':
                isMath = !isMath;
                break;
            case '}':
                break;
            case '~':
                Write(' ');
                break;
            case '^' or '_' when scanner.Next is '{' or '\\':
                AddScript(sign, scanner.TakeArgument());
                break;
            case '-' when scanner.Take('-'):
                Write(scanner.Take('-') ? '—' : '–');
                break;

            // Spaces mean nothing in a formula: $- 1.5$ is negative. Elsewhere they are kept, to part its words.
            case ' ' when isMath && IsWithinNumber(scanner.Next):
                break;
            default:
                // A&A is a journal.
                HoldsCells |= sign == '&' && !(char.IsLetter(shown.Last) && char.IsLetter(scanner.Next));
                Write(sign);
                break;
        }
    }

    private bool IsWithinNumber(char next) =>
        shown.Last is (>= '0' and <= '9') or '.' or '-' or '+' && char.IsAsciiDigit(next);

    private void AddCommand(string name, TexScanner scanner)
    {
        if (LatexCommands.Named(name) is not { } command)
        {
            AddUnknown(name, scanner);
            return;
        }

        scanner.Skip(command.Skipped);
        switch (command.Effect)
        {
            case LatexEffect.Text:
                Write(command.Text);

                // TeX drops this space, but it parts the words of a header such as $\sigma v$.
                if (
                    scanner.IsAfterSpace
                    && command.Text is not ("" or "−" or "–" or "µ")
                    && char.IsAsciiLetter(name.FirstOrDefault())
                )
                    Write(' ');
                break;
            case LatexEffect.Gap:
                shown.PartDigits(" ");
                break;
            case LatexEffect.LineBreak:
                shown.BreakLine();
                break;
            case LatexEffect.MathOn or LatexEffect.MathOff:
                isMath = command.Effect == LatexEffect.MathOn;
                break;
            case LatexEffect.DecimalPoint
                when shown.EndsInDigit && scanner.Rest.TrimStart("{} ") is [>= '0' and <= '9', ..]:
                Write('.');
                owedUnit = command.Text.Length > 0 ? $" {command.Text}" : "";
                break;
            case LatexEffect.DecimalPoint:
                AddUnknown(name, scanner);
                break;
            case LatexEffect.Colour:
                AddColour(scanner.TakeArgument(), scanner.Rest[..Math.Min(scanner.Rest.Length, ColouredLength)]);
                break;
            case LatexEffect.FootnoteMark:
                AddMark(scanner.TakeOption() ?? (name is "footnotemark" or "tmark" ? "*" : scanner.TakeArgument()));
                break;
            case LatexEffect.Unit:
                AddUnit(scanner.TakeOption(), scanner.TakeArgument());
                break;
            default:
                AddWithArgument(name, command, scanner.TakeArgument(), scanner);
                break;
        }
    }

    private void AddWithArgument(string name, LatexCommand command, string argument, TexScanner scanner)
    {
        switch (command.Effect)
        {
            case LatexEffect.Raised:
            case LatexEffect.Shifted when shown.EndsInDigit:
                AddScript('^', argument);
                break;
            case LatexEffect.Lowered:
                AddScript('_', argument);
                break;
            case LatexEffect.Struck or LatexEffect.Shifted:
                IsStruck |= command.Effect == LatexEffect.Struck;
                AddApart(name, argument);
                break;
            case LatexEffect.Citation:
                AddCitation(argument);
                break;
            case LatexEffect.Accent when !argument.Any(char.IsLetter) || argument.Any(char.IsAsciiDigit):
                Write($@"\{name}{{{argument}}}");
                break;
            case LatexEffect.Fraction:
                Add($"{{{argument}}}/{{{scanner.TakeArgument()}}}");
                break;
            case LatexEffect.ColouredArgument:
                var coloured = scanner.TakeArgument();
                AddColour(argument, coloured);
                Add(coloured);
                break;
            case LatexEffect.Number:
                Add(Siunitx.Number(argument));
                break;
            case LatexEffect.Angle:
                Add($"{Siunitx.Number(argument)}°");
                break;
            case LatexEffect.Quantity:
                Add($"{scanner.TakeOption()}{{{Siunitx.Number(argument)}}} {Siunitx.Unit(scanner.TakeArgument())}");
                break;
            case LatexEffect.NumberRange or LatexEffect.QuantityRange:
                Add($"{Siunitx.Number(argument)} to {Siunitx.Number(scanner.TakeArgument())}");
                Add(command.Effect == LatexEffect.QuantityRange ? $" {Siunitx.Unit(scanner.TakeArgument())}" : "");
                break;
            default:
                var leavesMath =
                    name.StartsWith("text", StringComparison.Ordinal) || name.EndsWith("box", StringComparison.Ordinal);
                Write(command.Text);
                AddAsText(argument, leavesMath);
                break;
        }
    }

    // A struck 9 before a 10 is a correction, and not 910.
    private void AddApart(string name, string argument)
    {
        shown.PartDigits($@"\{name} ");
        Add(argument);
        shown.PartDigits($@"\{name} ");
    }

    private void AddAsText(string argument, bool leavesMath)
    {
        var wasMath = isMath;
        isMath &= !leavesMath;
        Add(argument);
        isMath = wasMath;
    }

    private void AddUnknown(string name, TexScanner scanner)
    {
        Write($@"\{name}");
        if (scanner.Next != '{')
            Write(' ');
        while (scanner.Next == '{')
        {
            Write('{');
            Add(scanner.TakeArgument());
            Write('}');
        }
    }

    private void AddScript(char kind, string argument)
    {
        if (kind == '^' && argument.Trim() is @"\circ")
        {
            Write('°');
            return;
        }

        PayUnit();
        shown.OpenScript(kind);
        Add(argument);
        PayUnit();
        shown.CloseScript();
    }

    // In brackets, a raised digit cannot be taken for a power.
    private void AddMark(string mark) => AddScript('^', mark.Any(char.IsAsciiDigit) ? $"[{mark}]" : mark);

    // As a label, a citation is its key. After a number it is a mark.
    private void AddCitation(string key)
    {
        if (shown.Length > 0 && !char.IsLetter(shown.First))
            Write($"^{{[{key}]}}");
        else
            Write(key is [var first, ..] && char.IsLetter(first) ? key : $"[{key}]");
    }

    private void AddColour(string colour, ReadOnlySpan<char> text)
    {
        if (HidesNumber(colour, text))
            Write(@"\white ");
    }

    // In the package units, the option of \unit is the number. In siunitx it holds settings.
    private void AddUnit(string? option, string unit) =>
        Add(option is null || option.Contains('=') ? Siunitx.Unit(unit) : $"{option} {Siunitx.Unit(unit)}");

    private void Write(string text)
    {
        foreach (var sign in text)
            Write(sign);
    }

    private void Write(char sign)
    {
        if (!char.IsAsciiDigit(sign) && !char.IsWhiteSpace(sign))
            PayUnit();
        shown.Append(sign);
    }

    private void PayUnit()
    {
        shown.Append(owedUnit);
        owedUnit = "";
    }
}
