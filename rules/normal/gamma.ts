import { fail } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { abs } from "../../core/numbers/integers.js";
import { factorInteger } from "../../core/numbers/primes.js";
import { Rational } from "../../core/numbers/rational.js";
import type { Poly } from "../../core/poly/poly.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { add, call, div, mul, mulAll, pow, sub } from "../../core/tree/build.js";
import { type App, type Expr, HALF, isApp, MINUS_ONE, num, PI } from "../../core/tree/expr.js";
import type { Field } from "./field.js";
import { Product } from "./product.js";

/** z = slope*direction + constant. Arguments related by shifts, multiplication or reflection share the direction. */
export interface Argument {
  readonly direction: RatFun;
  readonly slope: Rational;
  readonly constant: Rational;
}

export function splitArgument(z: RatFun): Argument {
  const { ring } = z;
  const [lead] = z.den.terms();
  const key = String(lead.powers);
  const constant = Rational.of(
    z.num.terms().find(({ powers }) => String(powers) === key)?.coefficient ?? 0n,
    lead.coefficient,
  );
  const rest = z.sub(ring.rational(constant));
  if (rest.isZero()) return { direction: rest, slope: Rational.ZERO, constant };
  const slope = Rational.of(rest.num.content() * BigInt(leaning(rest.num) || rest.num.sign()), rest.den.content());
  return { direction: rest.div(ring.rational(slope)), slope, constant };
}

/** The sign of the sum of the coefficients, the constant aside: 1 for n + k and 2*n - k, and 0 for n - k. */
export function leaning(p: Poly): number {
  return Rational.of(
    p.terms().reduce((total, { coefficient, powers }) => (powers.length > 0 ? total + coefficient : total), 0n),
  ).sign();
}

export function isPoleOfGamma(e: Expr, field: Field): boolean {
  const n = isApp(e, "gamma", "factorial") ? field.of(e.args[0]).integer() : undefined;
  return n !== undefined && n < (isApp(e, "gamma") ? 1n : 0n);
}

/** z*(z + 1)*...*(z + length - 1), or its reciprocal form for a negative length. */
export function rising(z: RatFun, length: bigint): Product {
  checkLimit("degree", abs(length));
  const start = length < 0n ? length : 0n;
  const factors = Array.from({ length: Number(abs(length)) }, (_, j) =>
    Product.of(z.add(z.ring.rational(start + BigInt(j)))),
  );
  return Product.product(factors, z.ring).pow(length < 0n ? -1 : 1);
}

/** Gamma as a product of atoms gamma(u + r) with 0 < r <= 1, and one u for each direction. */
export function reduceGamma({ args }: App, field: Field): Product {
  const z = field.of(args[0]);
  const { direction, slope, constant } = splitArgument(z);
  const steps = constant.ceil() - 1n - anchor(z, constant, field);
  if (slope.isZero() && constant.isInteger() && steps < 0n) fail("domain", `gamma has a pole at ${constant}`);
  if (steps !== 0n) {
    const start = z.sub(field.ring.rational(steps));
    return field.factors(call("gamma", start.toExpr())).mul(rising(start, steps));
  }
  if (constant.ceil() !== 1n) return field.atom(call("gamma", args[0]));
  const related = slope.isZero()
    ? constantGamma(constant, field)
    : field.depth === "shifts"
      ? undefined
      : (multiplication(args[0], slope.div(field.survey.unit("gamma", direction.toExpr(), slope)).abs().num) ??
        (reflects(z, direction, slope, field) ? reflection(args[0]) : undefined));
  return related ? field.factors(related) : field.atom(call("gamma", args[0]));
}

const MOST_PARTS = 64n;
const FAR = 1_000n;

/** The shift that an atom keeps: none, unless all its relatives are so far out that to move them takes very many factors. */
function anchor(z: RatFun, constant: Rational, field: Field): bigint {
  const shift = constant.ceil() - 1n;
  if (z.integer() !== undefined) return 0n;
  const nearer = (a: Rational, b: Rational): Rational => (abs(a.num) <= abs(b.num) ? a : b);
  return field.survey.choose(
    "anchor",
    z.sub(field.ring.rational(shift)).toExpr(),
    Rational.of(abs(shift) < FAR ? 0n : shift),
    nearer,
  ).num;
}

/** Gauss's formula for gamma(z), in `parts` factors, unless those are too many to be of use. */
export function multiplication(z: Expr, parts: bigint): Expr | undefined {
  if (parts === 1n || parts > MOST_PARTS) return undefined;
  const gammas = Array.from({ length: Number(parts) }, (_, j) => call("gamma", div(add(z, j), parts)));
  return mulAll([pow(mul(2, PI), num(1n - parts, 2)), pow(parts, sub(z, HALF)), ...gammas]);
}

function reflection(z: Expr): Expr {
  return div(PI, mul(call("sin", mul(PI, z)), call("gamma", sub(1, z))));
}

/** Whether the field needs the opposite direction too, and prefers it. There is no reflection where the sine may be 0. */
function reflects(z: RatFun, direction: RatFun, slope: Rational, field: Field): boolean {
  const sign = Rational.of(slope.sign());
  const chosen = field.survey.choose("orientation", direction.toExpr(), sign, (a, b) =>
    a.equals(b) ? a : Rational.ONE,
  );
  return !chosen.equals(sign) && !meetsIntegers(z, field);
}

/** Whether z depends on integers alone, and is itself an integer on some residue class. */
export function meetsIntegers(z: RatFun, field: Field): boolean {
  const { slope, constant } = splitArgument(z);
  return (
    z.variables().every((v) => field.context.facts.isInteger(field.ring.expr(v))) && slope.den % constant.den === 0n
  );
}

/** The sines of other angles lie in fields too large to be worth it. */
const LARGEST_DENOMINATOR = 30n;

/** gamma(x) for 0 < x <= 1 through values at simpler or smaller fractions, by reflection and multiplication. */
function constantGamma(x: Rational, field: Field): Expr | undefined {
  if (x.den <= 2n) return x.isOne() ? num(1) : pow(PI, HALF);
  if (field.depth === "shifts" || x.den > LARGEST_DENOMINATOR) return undefined;
  if (2n * x.num > x.den) return reflection(num(x));
  const simpler = (y: Rational): boolean => {
    const offset = y.num % y.den;
    return y.den < x.den || (y.den === x.den && (offset < x.num || y.den - offset < x.num));
  };
  for (const [p] of factorInteger(x.den, field.context.budget)) {
    const others = Array.from({ length: Number(p) - 1 }, (_, j) => x.add(Rational.of(j + 1, p)));
    if (!others.every(simpler)) continue;
    const z = mul(p, num(x));
    const cofactor = mulAll([
      pow(mul(2, PI), num(1n - p, 2)),
      pow(p, sub(z, HALF)),
      ...others.map((y) => call("gamma", num(y))),
    ]);
    return div(call("gamma", z), cofactor);
  }
  return undefined;
}

/**
 * pochhammer(a, k) is gamma(a + k)/gamma(a) and, for an integer k, also (-1)^k*gamma(1 - a)/gamma(1 - a - k). Where `a` is
 * an integer too, no relation joins the two, so the one is taken whose arguments are, or lean to be, positive.
 */
export function reducePochhammer(e: App, field: Field): Product {
  const [a, k] = e.args;
  const { facts } = field.context;
  const [start, length] = [field.of(a), field.of(k)];
  const count = length.integer();
  if (count !== undefined) return rising(start, count);
  const ends = [start, start.add(length)];
  const atPole = ends.some((z) => (z.integer() ?? 1n) <= 0n);
  if (atPole && !facts.isInteger(k)) return field.atom(e);
  const regular = (): boolean => ends.every((z) => facts.holds(call(">", z.toExpr(), 0)));
  const reflected = atPole || (facts.isInteger(k) && meetsIntegers(start, field) && leansNegative(ends) && !regular());
  const value = reflected
    ? mul(pow(MINUS_ONE, k), div(call("gamma", sub(1, a)), call("gamma", sub(1, add(a, k)))))
    : div(call("gamma", add(a, k)), call("gamma", a));
  return field.factors(value);
}

/** It depends on the slopes alone, so that shifts keep it, and it turns with the sign. */
export function leansNegative(ends: readonly RatFun[]): boolean {
  if (ends.some((z) => z.constant())) return false;
  const definite = (z: RatFun): number => {
    const signs = z.num
      .terms()
      .filter(({ powers }) => powers.length > 0)
      .map(({ coefficient }) => (coefficient > 0n ? 1 : -1));
    return signs.every((sign) => sign === signs[0]) ? signs[0] : 0;
  };
  const [middle, length] = [ends[0].add(ends[1]), ends[1].sub(ends[0])];
  const outer = middle
    .variables()
    .filter((v) => !length.has(v))
    .map((v) => middle.num.leading(v).sign());
  return (
    (definite(ends[0]) + definite(ends[1]) || outer.reduce((a, b) => a + b, 0) || splitArgument(middle).slope.sign()) <
    0
  );
}
