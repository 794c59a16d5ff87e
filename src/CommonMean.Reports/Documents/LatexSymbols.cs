namespace CommonMean.Reports.Documents;

/// <summary>The commands for the signs that units and labels often have.</summary>
internal static class LatexSymbols
{
    /// <summary>Each sign is followed by its command in mathematics.</summary>
    private const string InMathematics = """
        α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda
        μ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
        Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
        −- ±\pm ∓\mp ×\times ⋅\cdot ∙\cdot ∕/ ⁄/ ≤\le ≥\ge ≠\ne ≈\approx ≃\simeq ∼\sim ≡\equiv ∝\propto ≲\lesssim ≳\gtrsim
        ≪\ll ≫\gg √\surd ′' ″'' ∞\infty ∂\partial ∆\Delta ∇\nabla ∑\Sigma ☉\odot ⊙\odot ⊕\oplus ♁\oplus ★\star ∗\ast
        ℓ\ell ℏ\hbar ħ\hbar →\to ←\gets ↔\leftrightarrow ⟨\langle ⟩\rangle ⊥\perp ∥\parallel ℃{}^\circ\mathrm{C}
        """;

    private static readonly Dictionary<string, string> Commands = new(
        InMathematics
            .Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(entry => KeyValuePair.Create(entry[..1], $"${entry[1..]}$"))
    )
    {
        [@"\"] = @"\textbackslash{}",
        ["~"] = @"\textasciitilde{}",
        ["^"] = @"\textasciicircum{}",
        ["["] = "{[}",
        ["]"] = "{]}",
        ["*"] = "{*}",
        ["-"] = "-{}",

        // The signs for ohm, ångström and kelvin, and two thin spaces.
        ["\u2126"] = @"$\Omega$",
        ["\u212B"] = @"\AA{}",
        ["\u212A"] = "K",
        ["\u2009"] = @"\,",
        ["\u202F"] = @"\,",
    };

    public static string? CommandOf(string sign) => Commands.GetValueOrDefault(sign);
}
