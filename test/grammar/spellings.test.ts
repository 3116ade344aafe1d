import { describe, expect, it } from "vitest";
import { parseExpr, parseScript } from "../../grammar/parse.js";
import { toText } from "../../grammar/print/text.js";

const SPELLINGS: Record<string, [string, string][]> = {
  "products without a sign": [
    ["2k(k+1)^2", "2*k*(k+1)^2"],
    ["(-1)^k(2k+1)", "(-1)^k*(2*k+1)"],
    ["k!(n-k)!", "k!*(n-k)!"],
    ["sum(k(n+1), k, 1, n)", "sum(k*(n+1), k, 1, n)"],
    ["n 2^n", "n*2^n"],
    ["2π(x+1)", "2*pi*(x+1)"],
    ["a(n+1)a(n)", "a(n+1)*a(n)"],
  ],
  "pasted characters": [
    ["∑ₖ₌₁ⁿ kHₖ + sum_(j=1)^n j + sum_{i=1}^n i", "sum(k*harmonic(k), k, 1, n) + sum(j, j, 1, n) + sum(i, i, 1, n)"],
    ["e\u0301 + 1", "\u00e9 + 1"],
    ["(−1)^k·k² × x⁻¹ ≤ ∞", "(-1)^k*k^2/x <= inf"],
    ["Σ(α^k, k, 0, n) + ∑(k, k, 0, n)", "sum(α^k, k, 0, n) + sum(k, k, 0, n)"],
    ["||x| − 1| + ⌊n/2⌋ + √x + ½ + 2ⁿ⁺¹ + Γ(a₁)", "abs(abs(x) - 1) + floor(n/2) + sqrt(x) + 1/2 + 2^(n+1) + gamma(a1)"],
  ],
  Maple: [
    ["sum(GAMMA(k)*Psi(k), k=1..infinity)", "sum(gamma(k)*polygamma(0, k), k, 1, inf)"],
    ["rsolve({f(0)=1, f(n+1)=2*f(n)}, f(n))", "rsolve(f(n+1) = 2*f(n), f(n), [f(0) = 1])"],
    ["subs(x=Pi, diff(y(x), x$2))", "subs(diff(y(x), x, 2), x = pi)"],
  ],
  SymPy: [
    ["Sum(rf(a, j)**2, (j, 0, k), (k, 0, oo)).doit()", "sum(sum(pochhammer(a, j)^2, j, 0, k), k, 0, inf)"],
    ["sp.hyper((Rational(1, 2),), (), z)", "hypergeom([1/2], [], z)"],
    ["Piecewise((1, Eq(n, 0)), (E, True))", "piecewise(n = 0, 1, E)"],
    ["rsolve(y(n+1) - y(n), y(n), {y(0): 1})", "rsolve(y(n+1) - y(n), y(n), [y(0) = 1])"],
  ],
  Mathematica: [
    ["Sum[\\[Alpha]^k, {k, 0, \\[Infinity]}] // FullSimplify", "simplify(sum(alpha^k, k, 0, inf))"],
    ["Sum[k, {k, n}] /. n -> 5", "subs(sum(k, k, 1, n), n = 5)"],
    ["Sum[j k! E^j, {k, 0, Infinity}, {j, k}]", "sum(sum(j*k!*exp(j), j, 1, k), k, 0, inf)"],
    ["1/2 x (y + 1) Log[2, x] Log[x]", "x*(y+1)*log(x)^2/(2*log(2))"],
    ["RSolve[{a[n+1] == 2 a[n], a[0] == 1}, a, n]", "rsolve(a(n+1) = 2*a(n), a(n), [a(0) = 1])"],
    ["Hypergeometric2F1[a, b, c, 1] QPochhammer[a, q]", "hypergeom([a, b], [c], 1)*qpochhammer(a, q, inf)"],
  ],
  "Maxima and PARI": [
    ["'sum(psi[1](k)*%e^(%i*%pi*k), k, minf, 0)$", "sum(polygamma(1, k)*exp(I*pi*k), k, -inf, 0)"],
    ["sum(k=1, n, k^2)", "sum(k^2, k, 1, n)"],
  ],
  LaTeX: [
    ["$\\sum_{k=1}^n \\frac{1}{k(k+1)} + 1$", "sum(1/(k*(k+1)), k, 1, n) + 1"],
    [
      "\\sum_{0\\le k<n} {n\\choose k}\\frac12 x^2y = \\prod\\limits_{j\\ge1}\\left(1+\\frac1j\\right).",
      "sum(binomial(n, k)*x^2*y/2, k, 0, n-1) = product(1 + 1/j, j, 1, inf)",
    ],
    [
      "\\sum_k (a)_k (a,b;q)_\\infty {n \\brack k}_q",
      "sum(pochhammer(a, k)*qpochhammer(a, q, inf)*qpochhammer(b, q, inf)*qbinomial(n, k, q), k, -inf, inf)",
    ],
    [
      "H_k^{(2)} H_k^2 F_{2k} P_k(x) a_k a_0 b_1",
      "harmonic(k, 2)*harmonic(k)^2*fibonacci(2*k)*legendre(k, x)*a(k)*a(0)*b_1",
    ],
    ["\\int_0^\\infty \\sin^2 kx \\, \\mathrm{e}^{-x}\\,\\mathrm{d}x", "integrate(sin(k*x)^2*exp(-x), x, 0, inf)"],
    [
      "\\frac{d^2}{dx^2} x^n + \\sqrt[3]{x} + n^{\\underline{k}} + {}_2F_1(a,b;c;z)",
      "diff(x^n, x, 2) + x^(1/3) + falling(n, k) + hypergeom([a, b], [c], z)",
    ],
    ["\\left|\\sum_{k=0}^n |k-1|\\right| \\Gamma(\\alpha)", "abs(sum(abs(k-1), k, 0, n))*gamma(alpha)"],
    ["prove(\\sum_{k=0}^n \\binom nk = 2^n, n)", "prove(sum(binomial(n, k), k, 0, n) = 2^n, n)"],
    ["gosper($nk k!$, k)", "gosper(n*k*k!, k)"],
    ["∑_{k=1}^n k^2", "sum(k^2, k, 1, n)"],
  ],
};

describe.each(Object.entries(SPELLINGS))("%s", (_, pairs) => {
  it.each(pairs)("%s", (typed, plain) => {
    expect(toText(parseExpr(typed))).toBe(toText(parseExpr(plain)));
  });
});

it("neither respells nor multiplies by a function of the user's", () => {
  expect(parseScript("rf(n) := n; rf(1)")[1]).toMatchObject({ formula: { head: "rf" } });
  expect(parseScript("g(g)", (name) => name === "g")[0]).toMatchObject({ formula: { head: "g" } });
});
