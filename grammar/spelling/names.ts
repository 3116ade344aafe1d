/** The names that other systems give to this language's functions, commands and constants. */

/** Each name of this language, and its aliases. Capitals, as in `Binomial`, `GAMMA` or `BesselJ`, need no entry. */
const FUNCTIONS: Readonly<Record<string, string>> = {
  sum: "summation add nusum gosper_sum Σ ∑",
  product: "prod mul Π ∏",
  integrate: "int Int Integral integral ∫",
  diff: "Derivative derivative",
  factorial: "",
  factorial2: "doublefactorial double_factorial",
  gamma: "Γ",
  binomial: "binom choose comb nchoosek",
  pochhammer: "rf RisingFactorial rising_factorial",
  falling: "ff FallingFactorial falling_factorial FactorialPower",
  harmonic: "HarmonicNumber harmonic_number",
  fibonacci: "fib",
  lucas: "LucasL",
  catalan: "CatalanNumber catalan_number",
  sqrt: "",
  exp: "",
  log: "ln Ln",
  sin: "",
  cos: "",
  tan: "",
  cot: "",
  sinh: "",
  cosh: "",
  tanh: "",
  coth: "",
  asin: "arcsin ArcSin",
  acos: "arccos ArcCos",
  atan: "arctan ArcTan",
  asinh: "arcsinh arsinh ArcSinh",
  atanh: "arctanh artanh ArcTanh",
  abs: "",
  re: "realpart",
  im: "imagpart",
  sign: "signum sgn",
  floor: "",
  ceil: "ceiling Ceiling",
  mod: "",
  min: "",
  max: "",
  zeta: "ζ HurwitzZeta hurwitz_zeta",
  polylog: "",
  polygamma: "Psi digamma",
  erf: "",
  hypergeom: "hyper hypergeometric HypergeometricPFQ",
  besselj: "bessel_j bessel_J",
  bessely: "bessel_y bessel_Y",
  besseli: "bessel_i bessel_I",
  besselk: "bessel_k bessel_K",
  legendre: "LegendreP legendre_p legendre_P",
  chebyshevt: "chebyshev_t chebyshev_T",
  chebyshevu: "chebyshev_u chebyshev_U",
  hermite: "HermiteH",
  laguerre: "LaguerreL assoc_laguerre gen_laguerre",
  gegenbauer: "GegenbauerC ultraspherical",
  jacobi: "JacobiP jacobi_p jacobi_P",
  qpochhammer: "",
  qbinomial: "",
  qfactorial: "",
  piecewise: "",
  simplify: "FullSimplify FunctionExpand combsimp gammasimp ratsimp simplify_sum",
  expand: "",
  factor: "",
  subs: "",
  rsolve: "RSolveValue",
  gosper: "",
  zeilberger: "",
  prove: "",
};

const CONSTANTS: Readonly<Record<string, string>> = {
  pi: "Pi π %pi",
  inf: "infinity Infinity oo infty ∞",
  I: "%i",
  eulergamma: "EulerGamma euler_gamma %gamma",
};

function inverted(table: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(Object.entries(table).flatMap(([name, aliases]) => aliases.split(" ").map((alias) => [alias, name])));
}

let functionAliases: ReadonlyMap<string, string> | undefined;
let constantAliases: ReadonlyMap<string, string> | undefined;

/** This language's name for a function that it has, under any spelling. */
export function functionName(typed: string): string | undefined {
  const lowered = typed.toLowerCase();
  return Object.hasOwn(FUNCTIONS, lowered) ? lowered : (functionAliases ??= inverted(FUNCTIONS)).get(typed);
}

export function symbolName(typed: string): string {
  return (constantAliases ??= inverted(CONSTANTS)).get(typed) ?? typed;
}
