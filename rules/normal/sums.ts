import { checkLimit } from "../../core/limits.js";
import { abs } from "../../core/numbers/integers.js";
import type { Rational } from "../../core/numbers/rational.js";
import { add, addAll, call, div, factorsOf, mul, mulAll, neg, pow, sub } from "../../core/tree/build.js";
import { type App, asInteger, equal, type Expr, isNum, num, ONE, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { boundName, dependsOn, freeSymbols, freshName, replace } from "../../core/tree/walk.js";
import { harmonicCall, polygammaAsHarmonic } from "../functions/harmonic.js";
import { reflectedZeta } from "../functions/zeta.js";
import type { Field } from "./field.js";
import { type Argument, splitArgument } from "./gamma.js";
import type { Product } from "./product.js";

/** Brings sums, and the functions that are sums, to atoms that a shift maps to polynomials in atoms. */
export function reduceSums(e: App, field: Field): Product | undefined {
  const related = relatedForm(e, field);
  return related && !equal(related, e) ? field.factors(related) : undefined;
}

function relatedForm(e: App, field: Field): Expr | undefined {
  const [first, second] = e.args;
  const index = boundName(e);
  if (e.head === "sum" && index !== undefined) return field.context.relateSum?.(e) ?? standardSum(e, index);
  if (e.head === "harmonic") return standardHarmonic(first, second ?? ONE, field);
  if (e.head === "zeta" && second) return sub(call("zeta", first), harmonicCall(sub(second, 1), first));
  return e.head === "polygamma" && second ? polygammaAsHarmonic(first, second) : undefined;
}

/** The atoms are harmonic(u + c, r) with 0 <= c < 1, and those at integers too large to evaluate. */
function standardHarmonic(x: Expr, order: Expr, field: Field): Expr {
  const argument = splitArgument(field.of(x));
  const steps = asInteger(x) === undefined ? argument.constant.floor() : 0n;
  const start = sub(x, steps);
  if (steps !== 0n)
    return add(
      harmonicCall(start, order),
      run((j) => pow(j, neg(order)), start, steps),
    );
  const related = argument.slope.isZero()
    ? reflection(argument.constant, order)
    : multiplication(x, order, argument, field);
  return related ?? harmonicCall(x, order);
}

/** A constant harmonic(x, r) with 1/2 < x < 1 through the one at 1 - x, where the cotangent between them is simple. */
function reflection(x: Rational, order: Expr): Expr | undefined {
  const r = asInteger(order);
  if (r === undefined || r < 2n || x.isInteger() || x.den > 12n || 2n * x.num <= x.den) return undefined;
  return add(call("zeta", r), pow(num(x), -r), neg(reflectedZeta(Number(r), num(x))));
}

/**
 * harmonic(m*u, r) through the harmonic(u - j/m, r). Harmonic numbers of whole multiples of one form have no relation
 * among themselves, so they stay unless a fractional offset occurs beside them.
 */
function multiplication(
  x: Expr,
  order: Expr,
  { direction, slope, constant }: Argument,
  field: Field,
): Expr | undefined {
  const family = call("list", direction.toExpr(), order, slope.sign());
  const parts = slope.div(field.survey.unit("harmonic", family, slope)).abs().num;
  const offset = field.survey.choose("offset", family, constant, (a, b) => (a.compare(b) < 0 ? b : a));
  if (parts === 1n || offset.isZero() || asInteger(order) === undefined) return undefined;
  checkLimit("dispersion", parts);
  const total = addAll(Array.from({ length: Number(parts) }, (_, j) => harmonicCall(div(sub(x, j), parts), order)));
  const rest = isNum(order, 1) ? call("log", parts) : mul(sub(1, pow(parts, sub(1, order))), call("zeta", order));
  return add(div(total, pow(parts, order)), rest);
}

/** Where the summand is free of some symbol of a bound, the atom has no integer added to that bound. */
function standardSum(e: App, j: string): Expr {
  const [term, , lower, upper] = e.args;
  const at = (index: Expr): Expr => replace(term, j, index);
  const offset = (bound: Expr): bigint => {
    const moves = [...freeSymbols(bound)].some((name) => name === j || !dependsOn(term, name));
    return (moves && Linear.of(bound)?.constant.floor()) || 0n;
  };
  const [low, high] = [offset(lower), offset(upper)];
  if (low !== 0n || high !== 0n) {
    const [start, end] = [sub(lower, low), sub(upper, high)];
    return add(call("sum", term, sym(j), start, end), run(at, end, high), neg(run(at, sub(start, 1), low)));
  }
  const varying = mulAll(factorsOf(term).filter((factor) => dependsOn(factor, j)));
  const fixed = factorsOf(term).filter((factor) => !dependsOn(factor, j));
  const index = sym(indexName(call("sum", varying, sym(j), lower, upper)));
  return mulAll([...fixed, call("sum", replace(varying, j, index), index, lower, upper)]);
}

/** A name that depends on the depth and the free symbols alone, so that renamed copies of a sum meet. */
function indexName(e: Expr): string {
  const depth = sumDepth(e);
  return freshName(["j", "i", "l"][depth - 1] ?? `j${depth}`, [...freeSymbols(e)].map(sym));
}

/** How deeply sums are nested in `e`. */
export function sumDepth(e: Expr): number {
  return e.kind === "app" ? Math.max(0, ...e.args.map(sumDepth)) + Number(e.head === "sum") : 0;
}

/** The sum of at(j) for start < j <= start + length, or its negative form for a negative length. */
function run(at: (j: Expr) => Expr, start: Expr, length: bigint): Expr {
  checkLimit("dispersion", abs(length));
  const first = length < 0n ? length + 1n : 1n;
  const total = addAll(Array.from({ length: Number(abs(length)) }, (_, i) => at(add(start, first + BigInt(i)))));
  return length < 0n ? neg(total) : total;
}
