const NAMES =
  "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ " +
  "sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ " +
  "Phi Φ Psi Ψ Omega Ω ell ℓ";

/** The LaTeX name of a Greek letter that is given by that name or as a character. */
export function greekName(text: string): string | undefined {
  const words = NAMES.split(" ");
  const index = words.indexOf(text);
  return index < 0 ? undefined : words[index - (index % 2)];
}
