using System.Collections.Frozen;

namespace CommonMean.Tables.Markup;

/// <summary>What a command shows. Most kinds take further arguments, after those that are passed over.</summary>
internal enum LatexEffect
{
    /// <summary>Its own text, which may be empty.</summary>
    Text,

    /// <summary>Blank room, which parts only digits.</summary>
    Gap,
    LineBreak,
    MathOn,
    MathOff,

    /// <summary>Its own text, and then its argument.</summary>
    Argument,
    Struck,
    Raised,
    Lowered,

    /// <summary>Its argument, which counts as raised after a digit.</summary>
    Shifted,
    FootnoteMark,
    Citation,

    /// <summary>Its argument without the sign over it. It is understood only over letters.</summary>
    Accent,
    Fraction,

    /// <summary>A decimal point with a unit over it, as in 18\fm52.</summary>
    DecimalPoint,

    /// <summary>A colour, for the rest of the group.</summary>
    Colour,

    /// <summary>A colour, and then the text that has it.</summary>
    ColouredArgument,
    Number,
    Quantity,
    Unit,
    NumberRange,
    QuantityRange,
    Angle,
}

/// <param name="Effect">What it shows.</param>
/// <param name="Skipped">The arguments that show nothing, as <see cref="TexScanner.Skip"/> takes them.</param>
/// <param name="Text">Its own text.</param>
internal sealed record LatexCommand(LatexEffect Effect, string Skipped, string Text);

/// <summary>The commands of LaTeX, AASTeX, siunitx and the usual table packages that are understood.</summary>
internal static class LatexCommands
{
    private const string Greek =
        "alpha=α beta=β gamma=γ delta=δ epsilon=ε varepsilon=ε zeta=ζ eta=η theta=θ vartheta=θ iota=ι kappa=κ "
        + "lambda=λ mu=µ nu=ν xi=ξ pi=π varpi=ϖ rho=ρ varrho=ρ sigma=σ tau=τ upsilon=υ phi=φ varphi=φ chi=χ psi=ψ "
        + "omega=ω Gamma=Γ Delta=Δ Theta=Θ Lambda=Λ Xi=Ξ Pi=Π Sigma=Σ Upsilon=Υ Phi=Φ Psi=Ψ Omega=Ω";

    // The tilde of \sim is the mathematical one, since the plain one is a space in LaTeX.
    private const string Signs =
        "pm=± textpm=± mp=∓ times=× texttimes=× cdot=· textperiodcentered=· textminus=− textendash=– textemdash=— "
        + "sim=∼ textasciitilde=∼ simeq=≈ approx=≈ lt=< textless=< gt=> textgreater=> le=≤ leq=≤ leqslant=≤ ge=≥ "
        + "geq=≥ geqslant=≥ la=≤ lesssim=≤ ga=≥ gtrsim=≥ ll=≪ gg=≫ equiv=≡ neq=≠ propto=∝ infty=∞ to=→ rightarrow=→ "
        + "langle=⟨ rangle=⟩ prime=′ ell=ℓ hbar=ħ partial=∂ nabla=∇ sum=Σ perp=⊥ parallel=∥ mid=| vert=| textbar=| "
        + "dag=† dagger=† textdagger=† ddag=‡ ddagger=‡ textdaggerdbl=‡ S=§ P=¶ ast=* star=* textasteriskcentered=* "
        + "nodata=… ldots=… dots=… cdots=… textellipsis=… checkmark=✓ bullet=• odot=☉ sun=☉ oplus=⊕ earth=⊕ "
        + "circ=° degr=° arcdeg=° degree=° textdegree=° deg=deg celsius=°C textcelsius=°C arcmin=arcmin "
        + "arcsec=arcsec micron=µm micro=µ ohm=Ω textohm=Ω AA=Å angstrom=Å percent=% permil=‰ textperthousand=‰ "
        + "perthousand=‰ aa=å ae=æ AE=Æ o=ø O=Ø l=ł L=Ł ss=ß i=i log=log ln=ln exp=exp sin=sin cos=cos tan=tan "
        + "min=min max=max %=% &=& #=# _=_ $=$ {=❴ }=❵";

    // Words, each followed by a colon and the arguments to pass over if it has any, or by = and its text.
    private static readonly (LatexEffect Effect, string Commands)[] Others =
    [
        (
            LatexEffect.Text,
            "rm bf it sl sc tt sf em cal bfseries mdseries itshape upshape slshape scshape rmfamily sffamily ttfamily "
                + "normalfont boldmath unboldmath tiny scriptsize footnotesize small normalsize large Large "
                + "displaystyle textstyle scriptstyle scriptscriptstyle centering raggedright raggedleft "
                + "arraybackslash protect relax xspace left right big Big bigl bigr strut mathstrut bigstrut:o "
                + "noindent nobreak allowbreak unskip ignorespaces limits nolimits ! / - @ selectfont fontsize:mm "
                + "label:m index:m vphantom:m vspace:*m vskip:d smallskip medskip bigskip rule:omm setlength:mm "
                + "addtolength:mm rowcolor:omoo cellcolor:om arrayrulecolor:om extracolsep:m nocolhead:m "
                + "hline toprule:o midrule:o bottomrule:o tableline colrule botrule addlinespace:o cline:m "
                + "cmidrule:opm specialrule:mmm hhline:m hdashline:o cdashline:m Xhline:m morecmidrules noalign:m "
                + "endhead endfirsthead endfoot endlastfoot tablebreak tablevspace:m pagebreak:o nopagebreak:o "
                + "newpage vline"
        ),
        (LatexEffect.Gap, "phantom:m hphantom:m phn phd phs phm:m hspace:*m hskip:d kern:d mkern:d hfill hfil hss"),
        (LatexEffect.LineBreak, @"\:*o newline linebreak:o par"),
        (LatexEffect.MathOn, "("),
        (LatexEffect.MathOff, ")"),
        (
            LatexEffect.Argument,
            "text textbf textit textrm textsf texttt textsc textsl textup textmd textnormal emph underline uline "
                + "mathrm mathbf mathit mathsf mathtt mathcal mathbb mathnormal boldsymbol bm pmb operatorname "
                + "mathrel mathbin mathord ensuremath mbox hbox fbox makebox:oo parbox:ooom rlap llap clap smash "
                + "centerline makecell:*o thead:*o shortstack:o substack rotatebox:om scalebox:mo resizebox:*mm "
                + "colorbox:om hl href:m url multirow:omomo multicolumn:mm colhead dcolhead twocolhead cutinhead "
                + "sidehead object:o objectname:o dataset:o added:o replaced:om edit:m ion ce hyperref:o sqrt=√"
        ),
        (LatexEffect.Struck, "sout st xout cancel bcancel xcancel deleted:o"),
        (LatexEffect.Raised, "textsuperscript"),
        (LatexEffect.Lowered, "textsubscript"),
        (LatexEffect.Shifted, "raisebox:moo"),
        (LatexEffect.FootnoteMark, "tablenotemark tablefootmark tnote footnotemark tmark"),
        (
            LatexEffect.Citation,
            "cite:*oo citep:*oo citet:*oo citealt:*oo citealp:*oo citeauthor:* "
                + "citeyear citetalias citepalias citenum onlinecite parencite:oo textcite:oo autocite:oo ref eqref"
        ),
        (LatexEffect.Accent, "bar overline hat widehat tilde widetilde vec dot \" ' ` ^ ~ . v c H r u k"),
        (LatexEffect.Fraction, "frac dfrac tfrac nicefrac sfrac case slantfrac"),
        // The m of \fm stands for minutes or magnitudes, and the p of \fp for a period.
        (LatexEffect.DecimalPoint, "fm fp fd=d fh=h fs=s fdg=° farcm=arcmin farcs=arcsec"),
        (LatexEffect.Colour, "color:o"),
        (LatexEffect.ColouredArgument, "textcolor:o"),
        (LatexEffect.Number, "num:o tablenum:o numprint"),
        (LatexEffect.Quantity, "SI:o qty:o"),
        (LatexEffect.Unit, "si unit"),
        (LatexEffect.NumberRange, "numrange:o"),
        (LatexEffect.QuantityRange, "SIrange:o qtyrange:o"),
        (LatexEffect.Angle, "ang:o"),
    ];

    private static readonly string[] Spaces =
    [
        ",",
        ";",
        ":",
        ">",
        " ",
        "\n",
        "\r",
        "\t",
        "",
        "quad",
        "qquad",
        "enspace",
        "thinspace",
        "space",
    ];

    private static readonly FrozenDictionary<string, LatexCommand> All = List().ToFrozenDictionary();

    public static LatexCommand? Named(string name) => All.GetValueOrDefault(name);

    private static IEnumerable<KeyValuePair<string, LatexCommand>> List()
    {
        // The packages upgreek and textgreek put "up" and "text" before a letter's name.
        var letters = Greek.Split(' ').SelectMany(letter => new[] { letter, $"up{letter}", $"text{letter}" });
        var signs = letters.Concat(Signs.Split(' ')).Append("umu=µ").Select(entry => Parse(LatexEffect.Text, entry));
        var spaces = Spaces.Select(name => KeyValuePair.Create(name, new LatexCommand(LatexEffect.Text, "", " ")));
        var others = Others.SelectMany(kind => kind.Commands.Split(' ').Select(entry => Parse(kind.Effect, entry)));
        return signs.Concat(spaces).Concat(others);
    }

    private static KeyValuePair<string, LatexCommand> Parse(LatexEffect effect, string entry)
    {
        if (entry.Split('=') is [var name, var text])
            return new(name, new LatexCommand(effect, "", text));
        var parts = entry.Split(':');
        return new(parts[0], new LatexCommand(effect, parts.ElementAtOrDefault(1) ?? "", ""));
    }
}
