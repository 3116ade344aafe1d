export const FOREIGN_SYSTEMS = ["maxima", "sympy", "maple", "mathematica"] as const;
export type ForeignSystem = (typeof FOREIGN_SYSTEMS)[number];

/** A spelling in each system, in the order above; null where the system has no such function. */
type Row = readonly [string | null, string | null, string | null, string | null];

export const FOREIGN_CONSTANTS: Readonly<Record<string, Row>> = {
  pi: ["%pi", "pi", "Pi", "Pi"],
  I: ["%i", "I", "I", "I"],
  inf: ["inf", "oo", "infinity", "Infinity"],
  eulergamma: ["%gamma", "EulerGamma", "gamma", "EulerGamma"],
  true: ["true", "True", "true", "True"],
  false: ["false", "False", "false", "False"],
};

/**
 * By `name/arity`, or by `name` for any arity. A spelling is a name, or a template in which `#1` is the first argument
 * and `@1` the same in brackets if it needs them.
 */
export const FOREIGN_FUNCTIONS: Readonly<Record<string, Row>> = {
  factorial: ["factorial", "factorial", "factorial", "Factorial"],
  factorial2: ["double_factorial", "factorial2", "doublefactorial", "Factorial2"],
  gamma: ["gamma", "gamma", "GAMMA", "Gamma"],
  pochhammer: ["pochhammer", "rf", "pochhammer", "Pochhammer"],
  falling: ["pochhammer(@1 - @2 + 1, #2)", "ff", "pochhammer(@1 - @2 + 1, #2)", "FactorialPower"],
  "harmonic/1": ["sum(1/j_, j_, 1, #1)", "harmonic", "harmonic", "HarmonicNumber"],
  "harmonic/2": ["sum(1/j_^@2, j_, 1, #1)", "harmonic", "harmonic", "HarmonicNumber"],
  fibonacci: ["fib", "fibonacci", "combinat:-fibonacci", "Fibonacci"],
  lucas: ["lucas", "lucas", "(combinat:-fibonacci(@1 - 1) + combinat:-fibonacci(@1 + 1))", "LucasL"],
  catalan: ["(binomial(2*@1, #1)/(@1 + 1))", "catalan", "(binomial(2*@1, #1)/(@1 + 1))", "CatalanNumber"],
  asin: ["asin", "asin", "arcsin", "ArcSin"],
  acos: ["acos", "acos", "arccos", "ArcCos"],
  atan: ["atan", "atan", "arctan", "ArcTan"],
  asinh: ["asinh", "asinh", "arcsinh", "ArcSinh"],
  atanh: ["atanh", "atanh", "arctanh", "ArcTanh"],
  abs: ["abs", "Abs", "abs", "Abs"],
  re: ["realpart", "re", "Re", "Re"],
  im: ["imagpart", "im", "Im", "Im"],
  sign: ["signum", "sign", "signum", "Sign"],
  ceil: ["ceiling", "ceiling", "ceil", "Ceiling"],
  mod: ["mod", "Mod", "(@1 - @2*floor(@1/@2))", "Mod"],
  min: ["min", "Min", "min", "Min"],
  max: ["max", "Max", "max", "Max"],
  "zeta/1": ["zeta", "zeta", "Zeta", "Zeta"],
  "zeta/2": ["sum(1/(j_ + @2)^@1, j_, 0, inf)", "zeta", "Zeta(0, #1, #2)", "HurwitzZeta"],
  polylog: ["li[#1](#2)", "polylog", "polylog", "PolyLog"],
  polygamma: ["psi[#1](#2)", "polygamma", "Psi", "PolyGamma"],
  hypergeom: ["hypergeometric", "hyper", "hypergeom", "HypergeometricPFQ"],
  besselj: ["bessel_j", "besselj", "BesselJ", "BesselJ"],
  bessely: ["bessel_y", "bessely", "BesselY", "BesselY"],
  besseli: ["bessel_i", "besseli", "BesselI", "BesselI"],
  besselk: ["bessel_k", "besselk", "BesselK", "BesselK"],
  legendre: ["legendre_p", "legendre", "LegendreP", "LegendreP"],
  chebyshevt: ["chebyshev_t", "chebyshevt", "ChebyshevT", "ChebyshevT"],
  chebyshevu: ["chebyshev_u", "chebyshevu", "ChebyshevU", "ChebyshevU"],
  hermite: ["hermite", "hermite", "HermiteH", "HermiteH"],
  "laguerre/2": ["laguerre", "laguerre", "LaguerreL", "LaguerreL"],
  "laguerre/3": ["gen_laguerre", "assoc_laguerre", "LaguerreL", "LaguerreL"],
  gegenbauer: ["ultraspherical", "gegenbauer", "GegenbauerC", "GegenbauerC"],
  jacobi: ["jacobi_p", "jacobi", "JacobiP", "JacobiP"],
  qpochhammer: [
    "(product(1 - @1*@2^j_, j_, 0, @3 - 1)/product(1 - @1/@2^j_, j_, 1, -@3))",
    "Product(1 - @1*@2**j_, (j_, 0, @3 - 1))",
    "QDifferenceEquations:-QPochhammer",
    "QPochhammer",
  ],
  qbinomial: [
    "(charfun(@2 >= 0)*product((1 - @3^(@1 - j_ + 1))/(1 - @3^j_), j_, 1, #2))",
    "Piecewise((Product((1 - @3**(@1 - j_ + 1))/(1 - @3**j_), (j_, 1, #2)), @2 >= 0), (0, True))",
    "QDifferenceEquations:-QBinomial",
    "QBinomial",
  ],
  qfactorial: [
    "product((1 - @2^j_)/(1 - @2), j_, 1, #1)",
    "Product((1 - @2**j_)/(1 - @2), (j_, 1, #1))",
    "QDifferenceEquations:-QFactorial",
    "QFactorial",
  ],
  "sum/4": ["sum", "Sum(#1, (#2, #3, #4))", "sum(#1, #2 = #3..#4)", "Sum[#1, {#2, #3, #4}]"],
  "sum/2": [null, null, "sum", "Sum"],
  "product/4": ["product", "Product(#1, (#2, #3, #4))", "product(#1, #2 = #3..#4)", "Product[#1, {#2, #3, #4}]"],
  "integrate/4": ["integrate", "Integral(#1, (#2, #3, #4))", "int(#1, #2 = #3..#4)", "Integrate[#1, {#2, #3, #4}]"],
  "diff/2": ["diff", "Derivative", "diff", "D"],
  "diff/3": ["diff", "Derivative(#1, (#2, #3))", "diff(#1, [#2$@3])", "D[#1, {#2, #3}]"],
  rootof: [null, null, null, "SortBy[#2 /. Solve[#1 == 0, #2], ReIm @* N][[#3]]"],
};

/** The functions that every system spells as this language does, but for Mathematica's capital. */
export const SHARED_FUNCTIONS = "binomial sqrt exp log sin cos tan cot sinh cosh tanh coth floor erf".split(" ");
