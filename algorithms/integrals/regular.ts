import { fail } from "../../core/errors.js";
import { factor } from "../../core/factor/factor.js";
import type { Rational } from "../../core/numbers/rational.js";
import type { Poly } from "../../core/poly/poly.js";
import { UPoly } from "../../core/poly/upoly.js";
import {
  add,
  addAll,
  call,
  div,
  factorsOf,
  mul,
  mulAll,
  neg,
  pow,
  splitPower,
  termsOf,
} from "../../core/tree/build.js";
import {
  asInteger,
  equal,
  type Expr,
  HALF,
  INF,
  isApp,
  MINUS_ONE,
  num,
  ONE,
  PI,
  sym,
  ZERO,
} from "../../core/tree/expr.js";
import { distinct } from "../../core/tree/map.js";
import { dependsOn, freeSymbols, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { diff } from "../../rules/diff.js";
import { evaluate } from "../../rules/evaluate.js";
import { leavesOf, toRational } from "../../rules/normal/field.js";
import { realBounds } from "../../rules/numeric/constants.js";
import { show } from "../../rules/show.js";
import { requireAll } from "../asymptotics/limit.js";
import { assuming, isInfinite } from "../boundary/range.js";
import { comparedWithZero } from "../series/growth.js";
import { type Critical, criticalForms } from "./singularities.js";

/** The straight way from `lower` to `upper`, without its ends. An infinite end is inf above, and -inf below. */
export interface Path {
  readonly x: string;
  readonly lower: Expr;
  readonly upper: Expr;
}

/** The same integral, taken from left to right as far as that is known. */
export function oriented(f: Expr, { x, lower, upper }: Path, { facts }: Context): { f: Expr; path: Path } {
  const areFinite = !isInfinite(lower) && !isInfinite(upper);
  const isReversed = areFinite ? facts.holds(call(">", lower, upper)) : equal(lower, INF) || equal(upper, neg(INF));
  return isReversed ? { f: neg(f), path: { x, lower: upper, upper: lower } } : { f, path: { x, lower, upper } };
}

/** The context in which the variable lies on the path, as far as the facts can say so. */
export function along({ x, lower, upper }: Path, context: Context): Context {
  const free = { ...context, facts: context.facts.forget(x) };
  const ends = [lower, upper].filter((end) => !isInfinite(end));
  if (!ends.every((end) => free.facts.isReal(end)) || (ends.length === 2 && !free.facts.holds(call("<", lower, upper))))
    return free;
  const above = isInfinite(lower)
    ? call("<", sym(x), isInfinite(upper) ? sym("far#") : upper)
    : call(">", sym(x), lower);
  return assuming(free, above, ...(isInfinite(upper) ? [] : [call("<", sym(x), upper)]));
}

/**
 * Records conditions under which `e` is analytic on the path but for some rational points, which it returns in
 * increasing order. Fails with `unsupported` where it finds no such conditions.
 */
export function breakpoints(e: Expr, path: Path, outer: Context): Rational[] {
  const context = along(path, outer);
  const points = criticalForms(e, path.x, context).flatMap((critical) => zerosOn(critical, path, context));
  return points.sort((a, b) => a.compare(b)).filter((point, i) => i === 0 || !point.equals(points[i - 1]));
}

export function requireRegular(e: Expr, path: Path, context: Context): void {
  const [point] = breakpoints(e, path, context);
  if (point) fail("unsupported", `${show(e)} may be singular at ${path.x} = ${point}, inside the range`);
}

/** A real formula keeps to one side of the cut, so only its zeros matter. */
function zerosOn({ form, cut }: Critical, path: Path, context: Context): Rational[] {
  const { facts, ring } = context;
  const isReal = facts.isReal(form);
  if (!dependsOn(form, path.x) || (isReal && [">", "<"].some((head) => facts.holds(call(head, form, 0))))) return [];
  const each = (parts: readonly Expr[]): Rational[] =>
    parts.flatMap((part) => zerosOn({ form: part, cut: false }, path, context));
  if (isReal || !cut) {
    if (
      isApp(form, "exp") ||
      (isApp(form, "sin", "cos") && isReal && skipsZeros(form.head, form.args[0], path, context))
    )
      return [];
    if (isApp(form, "*", "^")) return each(factorsOf(form).map((part) => splitPower(part)[0]));
    const factors = leavesOf(form).some((leaf) => dependsOn(leaf, path.x))
      ? []
      : factor(toRational(form, context).num).factors;
    if (factors.length > 1 || factors.some(([, power]) => power > 1)) return each(factors.map(([p]) => p.toExpr()));
    const p = factors.at(0)?.[0];
    const roots =
      p && isReal && p.variables().every((v) => equal(ring.expr(v), sym(path.x)))
        ? rationalRootsOn(p, path)
        : undefined;
    if (roots) return roots;
  }
  const rest = isReal ? form : mulAll(factorsOf(form).filter((part) => !isPositive(part, path, context)));
  if (!dependsOn(rest, path.x)) return [];
  const avoids = (candidate: Expr): boolean =>
    context.log.attempt(() => keepsOff({ form: candidate, cut }, path, context) || undefined) ?? false;
  return avoids(rest) || (!cut && avoids(neg(rest)))
    ? []
    : fail("unsupported", `${show(form)} could not be shown to stay away from 0 in the range`);
}

/** Whether a formula in the variable alone is positive all along the path. */
function isPositive(e: Expr, path: Path, context: Context): boolean {
  const { x, lower, upper } = path;
  if (!context.facts.isReal(e) || [...freeSymbols(e)].some((name) => name !== x)) return false;
  const finite = [lower, upper].filter((end) => !isInfinite(end));
  const inside = finite.length === 2 ? div(add(lower, upper), 2) : add(...finite, isInfinite(upper) ? 1 : -1);
  return (
    zerosOn({ form: e, cut: false }, path, context).length === 0 &&
    context.facts.holds(call(">", replace(e, x, inside), 0)) === true
  );
}

/** Whether no zero of the sine, or cosine, of a linear angle lies strictly between the ends. */
function skipsZeros(head: string, angle: Expr, { x, lower, upper }: Path, context: Context): boolean {
  if (isInfinite(lower) || isInfinite(upper) || dependsOn(diff(angle, x, context), x)) return false;
  const turns = [lower, upper].map((end) =>
    toRational(add(div(replace(angle, x, end), PI), head === "cos" ? HALF : ZERO), context).toExpr(),
  );
  const bounds = turns
    .flatMap((turn) => (turn.kind === "num" ? [turn.value] : (realBounds(turn) ?? [])))
    .sort((a, b) => a.compare(b));
  return (
    turns.every((turn) => turn.kind === "num" || realBounds(turn)) &&
    bounds[bounds.length - 1].ceil() - bounds[0].floor() <= 1n
  );
}

/** The roots on the path of an irreducible polynomial over the integers, by Sturm's theorem; undefined if one is irrational. */
function rationalRootsOn(p: Poly, { lower, upper }: Path): Rational[] | undefined {
  const ends = [lower, upper].map((end, i) =>
    isInfinite(end) || end.kind === "num" ? end : realBounds(end)?.map((r) => num(r))[i],
  );
  const chain = [UPoly.of(p, p.variables()[0])];
  for (let next = chain[0].derivative(); !next.isZero(); next = chain[chain.length - 2].divmod(next)[1].neg())
    chain.push(next);
  const signsAt = (end: Expr): number[] =>
    chain.map((q) =>
      end.kind === "num"
        ? q.evaluate(p.ring.rational(end.value)).num.sign()
        : q.leading().num.sign() * (equal(end, INF) ? 1 : (-1) ** q.degree),
    );
  if (!ends[0] || !ends[1]) return undefined;
  const [from, to] = [signsAt(ends[0]), signsAt(ends[1])];
  const changes = (signs: number[]): number =>
    signs.filter((sign) => sign !== 0).filter((sign, i, all) => sign === -all[i + 1]).length;
  if (changes(from) === changes(to) || from[0] === 0 || to[0] === 0) return [];
  const root = chain[0].degree === 1 ? chain[0].monic().coefficient(0).neg().constant() : undefined;
  return root && [root];
}

/** For a form a + b*m(x) with m real, whose values make a straight line: requires that this avoids 0, or the cut. */
function keepsOff({ form, cut }: Critical, path: Path, context: Context): boolean {
  const moves = (e: Expr): boolean => dependsOn(e, path.x);
  const terms = leavesOf(form).some(moves) ? termsOf(add(form, 0)) : byPowers(form, path.x, context);
  const shapes = distinct(terms.filter(moves).map((term) => mulAll(factorsOf(term).filter(moves))));
  const stops = shapes.length === 1 ? rangeOf(shapes[0], path, context) : undefined;
  if (!stops) return false;
  const a = addAll(terms.filter((term) => !moves(term)));
  const b = addAll(terms.filter(moves).map((term) => mulAll(factorsOf(term).filter((part) => !moves(part)))));
  const values = stops.map((stop) => (isInfinite(stop) ? mul(b, replace(stop, "inf", ONE)) : add(a, mul(b, stop))));
  const tidy = (e: Expr): Expr => toRational(evaluate(e, context), context).toExpr();
  const attained = !leavesOf(shapes[0]).every((leaf) => isApp(leaf, "exp")) || stops.length > 2;
  const conditions = values.slice(1).flatMap((value, i) => {
    const [from, to] = [tidy(values[i]), tidy(value)];
    if (cut || freeSymbols(from).size === 0) return segmentConditions(from, to, attained, context);
    return [comparedWithZero("!=", from, context), offCut(tidy(div(to, from)), context)];
  });
  return requireAll(conditions, context);
}

/** The terms of a rational function by the powers of x in its numerator. */
function byPowers(form: Expr, x: string, context: Context): Expr[] {
  const { num: above, den } = toRational(form, context);
  const coefficients = above.coefficients(context.ring.variable(sym(x)));
  return coefficients.map((c, j) => mul(c.toExpr(), pow(sym(x), j), pow(den.toExpr(), -1)));
}

/** The ends of the range of a real function on the path, with a finite stop between two infinite ones. */
function rangeOf(shape: Expr, { x, lower, upper }: Path, { facts }: Context): Expr[] | undefined {
  if (shape.kind === "sym") return isInfinite(lower) && isInfinite(upper) ? [lower, ZERO, upper] : [lower, upper];
  const [base, exponent] = splitPower(shape);
  if (isApp(base, "sin", "cos") && facts.isReal(base) && (asInteger(exponent) ?? 0n) > 0n) {
    return [facts.isInteger(div(exponent, 2)) ? ZERO : MINUS_ONE, ONE];
  }
  if (isApp(base, "exp") && facts.isReal(shape)) return [ZERO, INF];
  if (base.kind !== "sym" || !facts.holds(call(">", exponent, 0)) || !facts.isReal(exponent)) return undefined;
  if (equal(lower, ZERO) && (facts.isInteger(exponent) || facts.isReal(upper)))
    return [ZERO, isInfinite(upper) ? upper : replace(shape, x, upper)];
  return facts.holds(call(">=", shape, 0)) && facts.isReal(shape) ? [ZERO, INF] : undefined;
}

/** Relations under which the segment from `a` to `b` avoids the numbers <= 0; it may start or end at 0 unless `attained`. */
function segmentConditions(a: Expr, b: Expr, attained: boolean, context: Context): Expr[] {
  const { facts } = context;
  const isAnchor = (e: Expr): boolean => facts.isReal(e) && facts.holds(call(attained ? ">" : ">=", e, 0)) === true;
  if (isAnchor(a) || isAnchor(b)) return [offCut(isAnchor(a) ? b : a, context)];
  return facts.holds(call(">", mul(call("im", a), call("im", b)), 0))
    ? []
    : [a, b].map((end) => inRightHalf(end, context));
}

export function inRightHalf(e: Expr, context: Context): Expr {
  return comparedWithZero("<", neg(evaluate(call("re", e), context)), context);
}

/** `e` is no number <= 0. */
export function offCut(e: Expr, context: Context): Expr {
  return evaluate(
    call("or", comparedWithZero("!=", evaluate(call("im", e), context), context), inRightHalf(e, context)),
    context,
  );
}
