using System.Collections.Frozen;
using System.Text;
using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Markup;

/// <summary>Rewrites the numbers and units of the package siunitx as ordinary LaTeX.</summary>
internal static partial class Siunitx
{
    private static readonly FrozenDictionary<string, string> Prefixes = Table(
        "zepto=z atto=a femto=f pico=p nano=n micro=µ milli=m centi=c deci=d deca=da hecto=h kilo=k mega=M giga=G "
            + "tera=T peta=P exa=E"
    );

    private static readonly FrozenDictionary<string, string> Symbols = Table(
        "metre=m meter=m gram=g kilogram=kg second=s ampere=A kelvin=K mole=mol candela=cd becquerel=Bq coulomb=C "
            + "farad=F gray=Gy hertz=Hz henry=H joule=J katal=kat lumen=lm lux=lx newton=N ohm=Ω pascal=Pa radian=rad "
            + "siemens=S sievert=Sv steradian=sr tesla=T volt=V watt=W weber=Wb degreeCelsius=°C celsius=°C litre=L "
            + "liter=L tonne=t minute=min hour=h day=d year=yr degree=° arcminute=arcmin arcsecond=arcsec "
            + "electronvolt=eV dalton=Da atomicmassunit=u astronomicalunit=au parsec=pc jansky=Jy angstrom=Å bar=bar "
            + "barn=b bel=B decibel=dB neper=Np hectare=ha percent=% clight=c"
    );

    /// <summary>
    /// A number as \num or an S column takes it: spaces mean nothing, and an exponent is that of all parts.
    /// </summary>
    public static string Number(string latex)
    {
        if (WithUncertainty().Match(latex) is { Success: true } parts)
        {
            var both = $"{parts.Groups["value"]}±{parts.Groups["size"]}".Replace(" ", "");
            return parts.Groups["power"].Success ? $"({both}){parts.Groups["power"].Value.Replace(" ", "")}" : both;
        }

        return Plain().IsMatch(latex) ? latex.Replace(" ", "") : latex;
    }

    /// <summary>Such as km/s for \kilo\metre\per\second. A command that is no unit is left as it is.</summary>
    public static string Unit(string latex)
    {
        var scanner = new TexScanner(latex);
        var unit = new StringBuilder();
        var (before, prefix, power) = ("", "", "");
        while (!scanner.AtEnd)
        {
            if (scanner.Next != '\\')
            {
                var sign = scanner.TakeCharacter();
                var isProduct = sign is '.' or '~' && !char.IsAsciiDigit(scanner.Next);
                unit.Append(prefix).Append(isProduct ? ' ' : sign);
                (before, prefix) = ("", "");
                continue;
            }

            var name = scanner.TakeCommand();
            if (Prefixes.TryGetValue(name, out var letter))
                prefix += letter;
            else if (name == "per")
                before = unit.Length == 0 ? "1/" : "/";
            else if (name is "square" or "cubic")
                power = name == "square" ? "^{2}" : "^{3}";
            else if (name is "squared" or "cubed")
                unit.Append(name == "squared" ? "^{2}" : "^{3}");
            else if (name == "tothe")
                unit.Append("^{").Append(scanner.TakeArgument()).Append('}');
            else
            {
                unit.Append(before).Append(prefix).Append(SymbolOf(name)).Append(power);
                (before, prefix, power) = (" ", "", "");
            }

            if (prefix.Length > 2)
                return latex;
        }

        return unit.Append(before.Trim()).Append(prefix).ToString();
    }

    // The package has abbreviations too, such as \mV and \um.
    private static string SymbolOf(string name)
    {
        if (Symbols.TryGetValue(name, out var symbol))
            return symbol;
        if (!Units.Is(name))
            return $@"\{name} ";
        return name is ['u', _, ..] && !name.StartsWith("unit", StringComparison.Ordinal) ? $"µ{name[1..]}" : name;
    }

    private static FrozenDictionary<string, string> Table(string entries) =>
        entries.Split(' ').Select(entry => entry.Split('=')).ToFrozenDictionary(pair => pair[0], pair => pair[1]);

    [GeneratedRegex(
        @"^(?>\s*)(?<value>[-+]?(?>[0-9., ]+))(\+-|\\pm|±)(?<size>(?>[0-9., ]+))(?<power>[eEdD] ?[-+]?[0-9]+)?\s*$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WithUncertainty();

    [GeneratedRegex(@"^[-+0-9.,()eEdD\s]*$")]
    private static partial Regex Plain();
}
