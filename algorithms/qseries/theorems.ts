/**
 * A classical summation theorem for abs(q) < 1. In its formulas `P(a, b, ...)` is (a, b, ...; q)_k in a term and
 * (a, b, ...; q)_inf in a value; `P2`, `P4` and so on have the bases q^2 and q^4.
 */
export interface Theorem {
  readonly name: string;
  readonly term: string;
  readonly value: string;
  /** Where to look for each parameter: among the `upper` or `lower` ones of the given series, or by a formula in its argument `w`. */
  readonly parameters?: Readonly<Record<string, string>>;
  /** What must be less than 1 in absolute value. */
  readonly small?: readonly string[];
}

const SIGNED = "(-1)^k*q^(k*(k - 1)/2)";
const WELL_POISED = "(1 - a*q^(2*k))";

/** Sums over k >= 0. */
export const UNILATERAL: readonly Theorem[] = [
  {
    name: "the q-binomial theorem",
    term: "P(a)/P(q)*z^k",
    value: "P(a*z)/P(z)",
    parameters: { a: "upper", z: "w" },
    small: ["z"],
  },
  {
    name: "Euler's first q-exponential series",
    term: "z^k/P(q)",
    value: "1/P(z)",
    parameters: { z: "w" },
    small: ["z"],
  },
  {
    name: "Euler's second q-exponential series",
    term: `${SIGNED}*z^k/P(q)`,
    value: "P(z)",
    parameters: { z: "-w" },
  },
  {
    name: "the even part of Euler's first series",
    term: "z^(2*k)/P2(q, q^2)",
    value: "(1/P(z) + 1/P(-z))/2",
    parameters: { z: "sqrt(w)" },
    small: ["z"],
  },
  {
    name: "the odd part of Euler's first series",
    term: "z^(2*k)/P2(q^2, q^3)",
    value: "(1/P(z) - 1/P(-z))*(1 - q)/(2*z)",
    parameters: { z: "sqrt(w)" },
    small: ["z"],
  },
  {
    name: "the even part of Euler's second series",
    term: "q^(k*(2*k - 1))*z^(2*k)/P2(q, q^2)",
    value: "(P(z) + P(-z))/2",
    parameters: { z: "sqrt(w/q)" },
  },
  {
    name: "the odd part of Euler's second series",
    term: "q^(k*(2*k + 1))*z^(2*k)/P2(q^2, q^3)",
    value: "(P(-z) - P(z))*(1 - q)/(2*z)",
    parameters: { z: "sqrt(w/q^3)" },
  },
  {
    name: "Heine's q-Gauss sum",
    term: "P(a, b)/P(q, c)*(c/(a*b))^k",
    value: "P(c/a, c/b)/P(c, c/(a*b))",
    parameters: { a: "upper", b: "upper", c: "w*a*b" },
    small: ["c/(a*b)"],
  },
  {
    name: "the confluent q-Gauss sum",
    term: `P(a)/P(q, c)*${SIGNED}*(c/a)^k`,
    value: "P(c/a)/P(c)",
    parameters: { a: "upper", c: "-w*a" },
  },
  {
    name: "Cauchy's q-series",
    term: "q^(k*(k - 1))*c^k/P(q, c)",
    value: "1/P(c)",
    parameters: { c: "w" },
  },
  {
    name: "the q-Kummer sum of Bailey and Daum",
    term: "P(a, b)/P(q, a*q/b)*(-q/b)^k",
    value: "P(-q)*P2(a*q, a*q^2/b^2)/P(-q/b, a*q/b)",
    parameters: { a: "upper", b: "-q/w" },
    small: ["q/b"],
  },
  {
    name: "Lebesgue's identity",
    term: "P(a)/P(q)*q^(k*(k + 1)/2)",
    value: "P(-q)*P2(a*q)",
    parameters: { a: "upper" },
  },
  {
    name: "Andrews's q-analogue of Gauss's second theorem",
    term: "P(a, b)/(P(q)*P2(a*b*q))*q^(k*(k + 1)/2)",
    value: "P(-q)*P2(a*q, b*q)/P2(a*b*q)",
    parameters: { a: "upper", b: "upper" },
  },
  {
    name: "Andrews's q-analogue of Bailey's theorem",
    term: "P(a, q/a)/(P(c)*P2(q^2))*q^(k*(k - 1)/2)*c^k",
    value: "P2(a*c, c*q/a)/P(c)",
    parameters: { a: "upper", c: "w" },
  },
  {
    name: "the q-Dixon sum",
    term: "(1 + s*q^k)*P(s^2, b, c)/P(q, s^2*q/b, s^2*q/c)*(q*s/(b*c))^k",
    value: "P(s^2*q, q*s/b, q*s/c, s^2*q/(b*c))/P(s^2*q/b, s^2*q/c, q*s, q*s/(b*c))*(1 + s)",
    parameters: { b: "upper", c: "upper", s: "w*b*c/q" },
    small: ["q*s/(b*c)"],
  },
  {
    name: "Rogers's very-well-poised 6φ5 sum",
    term: `${WELL_POISED}*P(a, b, c, d)/P(q, a*q/b, a*q/c, a*q/d)*(a*q/(b*c*d))^k`,
    value: "P(a, a*q/(b*c), a*q/(b*d), a*q/(c*d))/P(a*q/b, a*q/c, a*q/d, a*q/(b*c*d))",
    parameters: { b: "upper", c: "upper", d: "upper", a: "w*b*c*d/q" },
    small: ["a*q/(b*c*d)"],
  },
  {
    name: "Rogers's 6φ5 sum, with one parameter at infinity",
    term: `${WELL_POISED}*P(a, b, c)/P(q, a*q/b, a*q/c)*${SIGNED}*(a*q/(b*c))^k`,
    value: "P(a, a*q/(b*c))/P(a*q/b, a*q/c)",
    parameters: { b: "upper", c: "upper", a: "-w*b*c/q" },
  },
  {
    name: "Rogers's 6φ5 sum, with two parameters at infinity",
    term: `${WELL_POISED}*P(a, b)/P(q, a*q/b)*q^(k^2)*(a/b)^k`,
    value: "P(a)/P(a*q/b)",
    parameters: { b: "upper", a: "w*b/q" },
  },
  {
    name: "Sylvester's identity",
    term: `${WELL_POISED}*P(a)/P(q)*q^(k*(3*k - 1)/2)*(-a)^k`,
    value: "P(a)",
    parameters: { a: "-w/q" },
  },
  { name: "the first Rogers-Ramanujan identity", term: "q^(k^2)/P(q)", value: "1/P5(q, q^4)" },
  { name: "the second Rogers-Ramanujan identity", term: "q^(k^2 + k)/P(q)", value: "1/P5(q^2, q^3)" },
  { name: "Rogers's first identity modulo 5", term: "q^(k^2)/P4(q^4)", value: "1/(P2(-q^2)*P5(q, q^4))" },
  { name: "Rogers's second identity modulo 5", term: "q^(k^2 + 2*k)/P4(q^4)", value: "1/(P2(-q^2)*P5(q^2, q^3))" },
  { name: "the first Göllnitz-Gordon identity", term: "q^(k^2)*P2(-q)/P2(q^2)", value: "1/P8(q, q^4, q^7)" },
  { name: "the second Göllnitz-Gordon identity", term: "q^(k^2 + 2*k)*P2(-q)/P2(q^2)", value: "1/P8(q^3, q^4, q^5)" },
  { name: "Gauss's series of triangular numbers", term: "q^(k*(k + 1)/2)", value: "P2(q^2)/P2(q)" },
  { name: "Gauss's series of squares", term: "q^(k^2)", value: "(1 + P2(q^2, -q, -q))/2" },
  { name: "Euler's pentagonal number theorem", term: "(-1)^k*q^(k*(3*k - 1)/2)*(1 + q^k)", value: "1 + P(q)" },
];

/** Sums over all integers. */
export const BILATERAL: readonly Theorem[] = [
  {
    name: "Jacobi's triple product",
    term: `${SIGNED}*z^k`,
    value: "P(q, z, q/z)",
    parameters: { z: "-w" },
  },
  {
    name: "Ramanujan's 1ψ1 sum",
    term: "P(a)/P(b)*z^k",
    value: "P(q, b/a, a*z, q/(a*z))/P(b, q/a, z, b/(a*z))",
    parameters: { a: "upper", b: "lower", z: "w" },
    small: ["z", "b/(a*z)"],
  },
  {
    name: "Ramanujan's 1ψ1 sum, with no lower parameter",
    term: "P(a)*z^k",
    value: "P(q, a*z, q/(a*z))/P(q/a, z)",
    parameters: { a: "upper", z: "w" },
    small: ["z"],
  },
  {
    name: "Ramanujan's 1ψ1 sum, with its upper parameter at infinity",
    term: `${SIGNED}*z^k/P(b)`,
    value: "P(q, z, q/z)/P(b, b/z)",
    parameters: { b: "lower", z: "-w" },
    small: ["b/z"],
  },
  {
    name: "Bailey's very-well-poised 6ψ6 sum",
    term: `${WELL_POISED}*P(b, c, d, e)/P(a*q/b, a*q/c, a*q/d, a*q/e)*(a^2*q/(b*c*d*e))^k`,
    value: `P(q, a, q/a, a*q/(b*c), a*q/(b*d), a*q/(b*e), a*q/(c*d), a*q/(c*e), a*q/(d*e))/
      P(q/b, q/c, q/d, q/e, a*q/b, a*q/c, a*q/d, a*q/e, a^2*q/(b*c*d*e))`,
    parameters: { b: "upper", c: "upper", d: "upper", e: "upper", a: "sqrt(w*b*c*d*e/q)" },
    small: ["a^2*q/(b*c*d*e)"],
  },
];
