import { radicand, squareRoot } from "../../../core/factor/radicals.js";
import { checkLimit } from "../../../core/limits.js";
import { abs } from "../../../core/numbers/integers.js";
import { factorInteger } from "../../../core/numbers/primes.js";
import { Rational } from "../../../core/numbers/rational.js";
import type { Poly } from "../../../core/poly/poly.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { call, div, factorsOf, mul, mulAll, pow, splitPower } from "../../../core/tree/build.js";
import { equal, type Expr, HALF, I, isApp, isNum, MINUS_ONE, num, ONE, PI, ZERO } from "../../../core/tree/expr.js";
import type { Facts } from "../../facts.js";
import { dependentBase } from "./bases.js";
import { type ExponentTerm, exponentTerms } from "./exponents.js";
import type { Field } from "../field.js";
import { asVariable, Product } from "../product.js";
import { radical, rootOfUnity } from "./radicals.js";

/** base^exponent on the principal branch, as a product of one atom for each prime of the base and monomial of the exponent. */
export function power(base: Expr, exponent: Expr, field: Field): Product {
  const value = field.factors(base);
  if (value.isZero()) {
    const zeroPower = pow(ZERO, field.normalise(exponent));
    return zeroPower.kind === "num" ? field.factors(zeroPower) : field.atom(zeroPower);
  }
  return Product.product(
    exponentTerms(exponent, field).map((term) => raise(value, term, field)),
    field.ring,
  );
}

export function exponential(exponent: Expr, field: Field): Product {
  const parts = exponentTerms(exponent, field).map(({ coefficient, monomial }) => {
    const factors = factorsOf(monomial);
    const without = (...gone: Expr[]): Expr =>
      mulAll([num(coefficient), ...factors.filter((f) => !gone.some((g) => equal(f, g)))]);
    const logarithm = factors.find((f) => isApp(f, "log"));
    if (logarithm?.kind === "app") return field.factors(pow(logarithm.args[0], without(logarithm)));
    if ([I, PI].every((c) => factors.some((f) => equal(f, c)))) return field.factors(pow(MINUS_ONE, without(I, PI)));
    return freePower(call("exp", monomial), coefficient, (unit) => call("exp", mul(unit, monomial)), field);
  });
  return Product.product(parts, field.ring);
}

/** `base` to one term of an exponent. Only integer powers distribute over all factors; others do over the positive ones. */
function raise(base: Product, term: ExponentTerm, field: Field): Product {
  const { coefficient, monomial, integral } = term;
  if (isNum(monomial, 1) && coefficient.isInteger()) return base.pow(smallInteger(coefficient));
  const whole = integral && coefficient.isInteger();
  const { positive, rest } = splitBase(base, whole, field);
  const parts = positive.map(([part, n]) =>
    raiseWhole(part, { ...term, coefficient: coefficient.mul(Rational.of(n)) }, true, field),
  );
  return Product.product(rest.isOne() ? parts : [...parts, raiseWhole(rest, term, false, field)], field.ring);
}

/** The base as powers of primes that are known to be positive (all of them, if `whole`), and the rest. */
export function splitBase(base: Product, whole: boolean, field: Field): { positive: [RatFun, number][]; rest: RatFun } {
  const { ring, context } = field;
  const algebraic = base.variables().some((v) => ring.minimalPolynomial(v));
  const { unit, factors } = (algebraic ? Product.of(base.expand()) : base).factored();
  const primes = (n: bigint, sign: number): [RatFun, number][] =>
    factorInteger(n, context.budget).map(([p, count]) => [ring.rational(p), sign * count]);
  const positive = [...primes(abs(unit.num), 1), ...primes(unit.den, -1)];
  let rest = ring.rational(unit.sign());
  for (const [p, n] of factors) {
    const f = RatFun.of(p);
    const part = whole ? f : [f, f.neg()].find((g) => isPositive(g.toExpr(), context.facts));
    if (part) positive.push([part, n]);
    if (part !== f) rest = rest.mul(part ? ring.rational(-1).pow(n) : f.pow(n));
  }
  return { positive, rest };
}

/** A relation compares real parts only, so `e > 0` alone is not enough. */
export function isPositive(e: Expr, facts: Facts): boolean {
  return facts.isReal(e) && facts.holds(call(">", e, 0)) === true;
}

/** A base that `splitBase` gave, to one term of an exponent. */
function raiseWhole(base: RatFun, term: ExponentTerm, positive: boolean, field: Field): Product {
  const { coefficient, monomial, integral } = term;
  const [tree, exponent] = [base.toExpr(), mul(num(coefficient), monomial)];
  const whole = integral && coefficient.isInteger();
  if (base.integer() === -1n) return signPower(term, field);
  const merged = base.den.isOne() ? powerOfPower(base.num, exponent, whole, field) : undefined;
  if (merged) return merged;
  if (isNum(monomial, 1) && coefficient.den === 2n && isSurd(base))
    return Product.of(squareRoot(base)).pow(Number(coefficient.num));
  if (isNum(monomial, 1)) return radical(tree, ONE, base, coefficient);
  const related = whole && base.isAlgebraic() ? dependentBase(base, exponent, field) : undefined;
  if (related) return related;
  const prime = (positive && base.num.sign() > 0) || (base.den.isOne() && isPrime(base.num));
  if (whole || !integral || (prime && !base.isAlgebraic())) {
    if (whole && !prime) return raise(Product.of(base), term, field);
    return freePower(pow(tree, monomial), coefficient, (unit) => pow(tree, mul(unit, monomial)), field);
  }
  return radical(tree, monomial, field.of(pow(tree, monomial)), coefficient);
}

/** Whether `f` is a number made of square roots, whose own square root may denest. */
function isSurd(f: RatFun): boolean {
  return f.isAlgebraic() && f.variables().every((v) => radicand(f.ring, v)?.constant());
}

function isPrime(p: Poly): boolean {
  const { unit, factors } = Product.of(p).factored();
  return unit.isOne() && factors.length === 1 && factors[0][1] === 1;
}

/** (b^e)^z = b^(e*z), where `base` is such an atom and the logarithm of b^e is e*log(b), or z is an integer. */
function powerOfPower(base: Poly, exponent: Expr, whole: boolean, field: Field): Product | undefined {
  const v = asVariable(base);
  if (v === undefined) return undefined;
  const { facts } = field.context;
  const tree = field.ring.expr(v);
  if (isApp(tree, "exp"))
    return whole || facts.isReal(tree.args[0]) ? exponential(mul(tree.args[0], exponent), field) : undefined;
  const [b, e] = equal(tree, I) ? [MINUS_ONE, HALF] : splitPower(tree);
  if (isNum(e, 1) || isNum(b, 0)) return undefined;
  const principal = whole || e.kind === "num" || (facts.isReal(e) && isPositive(b, facts));
  return principal ? power(b, mul(e, exponent), field) : undefined;
}

/** A power of -1. Over the integers it is a root of unity, and elsewhere an exponential like any other. */
function signPower({ coefficient, monomial, integral }: ExponentTerm, field: Field): Product {
  const { ring } = field;
  if (isNum(monomial, 1)) return rootOfUnity(coefficient, ring);
  const family = pow(MINUS_ONE, monomial);
  if (!integral) return freePower(family, coefficient, (unit) => call("exp", mul(unit, I, PI, monomial)), field);
  const parts = field.survey.unit("power", family, Rational.of(1, coefficient.den)).den;
  checkLimit("degree", 2n * parts);
  const order = 2 * Number(parts);
  const relation = Array.from({ length: order + 1 }, (_, i) => ring.rational(i === 0 ? -1 : i === order ? 1 : 0));
  const root = ring.algebraic(pow(MINUS_ONE, div(monomial, parts)), relation);
  const turns = (coefficient.num * (parts / coefficient.den)) % BigInt(order);
  return Product.of(ring.gen(root)).pow((Number(turns) + order) % order);
}

/** The power of a transcendental atom, which stands for the least root of `family` that the field needs. */
function freePower(family: Expr, coefficient: Rational, atom: (unit: Expr) => Expr, field: Field): Product {
  const unit = field.survey.unit("power", family, Rational.of(1, coefficient.den));
  return field.atom(atom(num(unit))).pow(smallInteger(coefficient.div(unit)));
}

function smallInteger(n: Rational): number {
  checkLimit("numberBits", abs(n.num));
  return Number(n.num);
}
