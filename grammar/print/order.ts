import { factorsOf, splitCoefficient, termsOf } from "../../core/tree/build.js";
import { type App, compare, CONSTANTS, equal, type Expr, I, isApp, isNum, ONE } from "../../core/tree/expr.js";

/** The order in which people write terms and factors. Trees keep theirs in an order that suits machines. */

interface RankedTerm {
  readonly term: Expr;
  readonly negative: boolean;
  /** 1 with a function or an exponential of a variable in the numerator, -1 with one only in the denominator. */
  readonly growth: number;
  /** The total power of those functions, and how far their arguments are shifted or they are differentiated. */
  readonly weight: number;
  readonly shift: number;
  readonly degree: number;
  /** Each variable with its exponent, the leading variable first. */
  readonly powers: readonly Power[];
}

interface Power {
  readonly name: string;
  readonly power: number;
}

/** The halves of `splitPower`, without its array: they run for every factor of a certificate with 100,000 terms. */
export function baseOf(factor: Expr): Expr {
  return factor.kind === "app" && factor.head === "^" ? factor.args[0] : factor;
}

export function exponentOf(factor: Expr): Expr {
  return factor.kind === "app" && factor.head === "^" ? factor.args[1] : ONE;
}

export function isNegative(term: Expr): boolean {
  const leading = isApp(term, "*") ? term.args[0] : term;
  return leading.kind === "num" && leading.value.sign() < 0;
}

function isConstant(e: Expr): boolean {
  return e.kind === "app" ? e.args.every(isConstant) : e.kind === "num" || CONSTANTS.includes(e.name);
}

/** Alphabetical, but `n + k` and `n + a`. */
function compareVariables(a: string, b: string): number {
  return a === b ? 0 : a === "n" ? -1 : b === "n" ? 1 : a < b ? -1 : 1;
}

/** A one-letter function, or a derivative: what a recurrence or a differential equation is about. */
function isUnknown(e: App): boolean {
  return /^(\w|diff)$/.test(e.head);
}

function shiftOf(e: Expr): number {
  if (e.kind !== "app" || !isUnknown(e)) return 0;
  const constants = e.args
    .map((arg) => termsOf(arg)[0])
    .map((first) => (first.kind === "num" ? first.value.toNumber() : 0));
  return constants.reduce((total, constant) => total + constant, e.head === "diff" ? 1 : 0);
}

function rank(term: Expr): RankedTerm {
  const ranked = { term, negative: isNegative(term), growth: 0, weight: 0, shift: 0, degree: 0, powers: [] as Power[] };
  for (const factor of factorsOf(term)) {
    if (isConstant(factor)) continue;
    const base = baseOf(factor);
    const exponent = exponentOf(factor);
    const power = exponent.kind === "num" ? Number(exponent.value.num) / Number(exponent.value.den) : 0;
    if (power !== 0 && (base.kind !== "app" || base.head === "+")) {
      ranked.degree += power;
      if (base.kind === "sym") ranked.powers.push({ name: base.name, power });
      continue;
    }
    ranked.growth = ranked.growth > 0 || !isNegative(exponent) ? 1 : -1;
    ranked.weight += Math.max(power, 0);
    ranked.shift += power > 0 ? shiftOf(base) : 0;
  }
  ranked.powers.sort((a, b) => compareVariables(a.name, b.name));
  return ranked;
}

function compareTerms(a: RankedTerm, b: RankedTerm): number {
  const coarse = b.growth - a.growth || b.weight - a.weight || b.shift - a.shift || b.degree - a.degree;
  if (coarse) return coarse;
  for (let i = 0; i < a.powers.length && i < b.powers.length; i++) {
    const order = compareVariables(a.powers[i].name, b.powers[i].name) || b.powers[i].power - a.powers[i].power;
    if (order) return order;
  }
  return compare(splitCoefficient(b.term)[1], splitCoefficient(a.term)[1]);
}

function isSurd(e: Expr): boolean {
  return factorsOf(e).some(
    (factor) => equal(factor, I) || (isApp(factor, "^") && factor.args.every((arg) => arg.kind === "num")),
  );
}

function powerOfQ({ powers }: RankedTerm): number {
  return powers.find(({ name }) => name === "q")?.power ?? 0;
}

/** One term for each power of q, as in 1 + q + 2*q^2, which is written from the lowest power up. */
function isSeriesInQ(terms: readonly RankedTerm[]): boolean {
  const powers = terms.map(powerOfQ).filter((power) => power !== 0);
  const isBinomial =
    terms.length === 2 && powers.length === 1 && terms.some(({ term, negative }) => term.kind === "num" && !negative);
  return (
    (powers.length > 1 || isBinomial) &&
    new Set(powers).size === powers.length &&
    terms.every(({ growth }) => growth === 0)
  );
}

/** Highest degree first, but with no leading minus where that is easily avoided: `n - k + 1`, `1 - x - x^2`, `1 + sqrt(5)`. */
export function orderTerms(terms: readonly Expr[]): Expr[] {
  const ranked = terms.map(rank).sort(compareTerms);
  if (isSeriesInQ(ranked)) return ranked.sort((a, b) => powerOfQ(a) - powerOfQ(b)).map(({ term }) => term);
  const last = ranked[ranked.length - 1];
  if (ranked.length === 2 && last.term.kind === "num" && isConstant(ranked[0].term) && isSurd(ranked[0].term))
    ranked.reverse();
  if (ranked[0].negative) {
    const positive = ranked.findIndex((term) => !term.negative);
    const isPolynomial = ranked.every((term) => term.growth === 0) && ranked[0].degree > 1;
    const measure = isPolynomial ? "degree" : "shift";
    if (isPolynomial && !last.negative) ranked.reverse();
    else if (positive > 0 && ranked[positive][measure] === ranked[0][measure])
      ranked.unshift(...ranked.splice(positive, 1));
  }
  return ranked.map(({ term }) => term);
}

/** Signs, constants, variables, sums, exponentials, functions, unknown functions, and last what binds a variable. */
function factorClass(factor: Expr): number {
  const base = baseOf(factor);
  if (isNum(base, -1)) return 0;
  if (exponentOf(factor).kind !== "num") return 5;
  if (base.kind === "num") return 1;
  if (base.kind === "sym") return CONSTANTS.includes(base.name) ? 2 : 3;
  if (base.head === "+") return 4;
  return ["sum", "product", "integrate"].includes(base.head) ? 8 : isUnknown(base) ? 7 : 6;
}

/** Short sums first, then small coefficients: `(n - 1)*(n + 1)*(2*n + 1)`. */
function compareSums(a: readonly Expr[], b: readonly Expr[]): number {
  if (a.length !== b.length) return a.length - b.length;
  for (let i = a.length - 1; i >= 0; i--) {
    const [[c, x], [d, y]] = [splitCoefficient(a[i]), splitCoefficient(b[i])];
    const order = compare(x, y) || c.compare(d);
    if (order) return order;
  }
  return 0;
}

function compareBases(a: Expr, b: Expr): number {
  if (isApp(a, "+") || isApp(b, "+")) return compareSums(termsOf(a), termsOf(b));
  return compare(a, b);
}

export function orderFactors(factors: readonly Expr[]): Expr[] {
  return factors.toSorted((a, b) => factorClass(a) - factorClass(b) || compareBases(baseOf(a), baseOf(b)));
}
