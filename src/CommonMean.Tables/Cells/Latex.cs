using System.Collections.Frozen;
using System.Text;
using System.Text.RegularExpressions;

namespace CommonMean.Tables.Cells;

/// <summary>The text that a short piece of LaTeX shows. Braces stay only after ^ and _.</summary>
internal static partial class Latex
{
    /// <summary>Longer text is left as it is.</summary>
    public const int MaxCellLength = 4_000;

    private static readonly FrozenDictionary<string, string> Signs = (
        "pm=± times=× cdot=· sigma=σ mu=µ nu=ν chi=χ tau=τ alpha=α beta=β gamma=γ delta=δ Delta=Δ lambda=λ pi=π "
        + "rho=ρ omega=ω Omega=Ω epsilon=ε varepsilon=ε Gamma=Γ theta=θ phi=φ odot=☉ circ=° degr=° AA=Å permil=‰ "
        + "dag=† dagger=† ddag=‡ ddagger=‡ ast=* star=* sim=~ simeq=≈ approx=≈ lt=< gt=> le=≤ leq=≤ ge=≥ geq=≥ "
        + "lesssim=≤ gtrsim=≥ infty=∞ nodata=… ldots=… dots=… cdots=… textminus=− textpm=± checkmark=✓ percent=%"
    )
        .Split(' ')
        .ToFrozenDictionary(entry => entry.Split('=')[0], entry => entry.Split('=')[1]);

    public static string ToText(string latex)
    {
        if (latex.Length > MaxCellLength)
            return latex;
        var text = Unseen().Replace(latex, "");
        text = Footnote().Replace(text, "^{${mark}}");
        text = UnitArgument().Replace(text, "${number} ");
        text = Command().Replace(text, Spell);
        text = WithoutGrouping(text.Replace("$", "").Replace("--", "–"));
        return Spaces().Replace(text, " ").Trim();
    }

    private static string Spell(Match command)
    {
        var name = command.Groups["name"].Value;
        return name switch
        {
            "" or "," or ";" or ":" or " " or "quad" or "qquad" or "\\" => " ",
            "%" or "&" or "#" or "_" => name,
            _ => Signs.GetValueOrDefault(name, ""),
        };
    }

    private static string WithoutGrouping(string text)
    {
        var plain = new StringBuilder(text.Length);
        Stack<bool> kept = [];
        foreach (var sign in text)
        {
            if (sign == '{')
                kept.Push(plain.Length > 0 && plain[^1] is '^' or '_');
            var isKept = sign switch
            {
                '{' => kept.Peek(),
                '}' => kept.TryPop(out var wasKept) && wasKept,
                _ => true,
            };
            if (isKept)
                plain.Append(sign);
        }

        return plain.ToString();
    }

    [GeneratedRegex(
        @"\\([hv]?phantom|[hv]space\*?|label|(row|cell|text)?color(\[\w+\])?|rule(\[[^\]]*\])?\{[^{}]*\})\{[^{}]*\}"
    )]
    private static partial Regex Unseen();

    [GeneratedRegex(@"\\(tablenotemark|tablefootmark|tnote|textsuperscript|footnotemark)[{\[](?<mark>[^{}\]]*)[}\]]")]
    private static partial Regex Footnote();

    [GeneratedRegex(@"\\(SI|qty)(?<number>\{[^{}]*\})")]
    private static partial Regex UnitArgument();

    [GeneratedRegex(@"\\(?<name>[a-zA-Z]+|.)|(?<=.)~")]
    private static partial Regex Command();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
