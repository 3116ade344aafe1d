import { fail, unless } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { Rational } from "../../core/numbers/rational.js";
import { RatFun } from "../../core/poly/ratfun.js";
import { add, call, neg, splitPower, sub } from "../../core/tree/build.js";
import { asInteger, equal, type Expr, INF, isApp, isNum, num, sym, ZERO } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { applications, boundName, dependsOn, freeSymbols, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { evaluate } from "../../rules/evaluate.js";
import { definitionOf, edgesOf } from "../../rules/functions/index.js";
import { Field } from "../../rules/normal/field.js";
import { regularize } from "../../rules/regularize.js";
import { show } from "../../rules/show.js";
import { assuming, inRange } from "../boundary/range.js";
import { evaluateSums } from "../sums/evaluate.js";
import { offPoles } from "./exceptions.js";

/** The terms of a sum or product over an infinite range, as one or two sequences for k = 0, 1, 2, ... */
export function halves(term: Expr, k: string, lower: Expr, upper: Expr): Expr[] {
  const upward = (start: Expr): Expr => replace(term, k, add(sym(k), start));
  const downward = (start: Expr): Expr => replace(term, k, sub(start, sym(k)));
  if (!equal(lower, neg(INF))) return [upward(lower)];
  return equal(upper, INF) ? [term, downward(num(-1))] : [downward(upper)];
}

/** The context of a series, in which k is an integer >= 0. */
export function indexed(k: string, context: Context): Context {
  return inRange({ k, lower: ZERO, upper: INF }, context);
}

/**
 * Splits the sum or product of `term` for k >= 0 into its first terms, evaluated on demand, and a tail for k >= 0 in which
 * no function meets an edge and no linear denominator vanishes.
 */
export function splitTail(
  kind: "sum" | "product",
  term: Expr,
  k: string,
  context: Context,
): { head: () => Expr; tail: Expr } {
  const range = indexed(k, context);
  const start = regularStart(term, k, context);
  const tail = regularize(replace(term, k, add(sym(k), start)), range);
  requireNoPoles(tail, k, context);
  for (const start of poleStarts(tail, k, false))
    if (freeSymbols(start).size > 0) requireRelation(offPoles(start, context), context);
  const head = (): Expr => {
    const before = assuming(range, call("<", sym(k), start));
    const isEmpty = kind === "sum" && start.kind !== "num" && isNum(regularize(term, before), 0);
    return isEmpty ? ZERO : evaluateSums(call(kind, term, sym(k), 0, sub(start, 1)), context).value;
  };
  return { head, tail };
}

/** The least k >= 0, as far as a linear form can be least, from which on each edge of the term keeps its side. */
function regularStart(term: Expr, k: string, { facts }: Context): Expr {
  const thresholds = applications(term)
    .flatMap((application) => {
      const onlyAtIntegers = definitionOf(application)?.edgeRules !== undefined;
      const [base, exponent] = splitPower(application);
      // The base of a fractional power has to stay positive, so its negative has an edge.
      const edges =
        asInteger(exponent) === undefined && !dependsOn(exponent, k) ? [add(ZERO, neg(base))] : edgesOf(application);
      return edges.flatMap((edge) => {
        const form = Linear.of(edge);
        if (
          !form ||
          form.slope(k).isZero() ||
          ![...form.slopes.keys()].every((name) => name === k || facts.isInteger(sym(name)))
        )
          return [];
        return onlyAtIntegers && !meetsIntegers(form) ? [] : [threshold(form, k, onlyAtIntegers)];
      });
    })
    .filter((bound) => !facts.holds(call("<=", bound.toExpr(), 0)));
  const most = (part: (bound: Linear) => Rational): Rational =>
    Rational.of(thresholds.reduce((best, bound) => (part(bound).ceil() > best ? part(bound).ceil() : best), 0n));
  const names = new Set(thresholds.flatMap((bound) => [...bound.slopes.keys()]));
  const constant = most((bound) => bound.constant);
  checkLimit("terms", constant.num);
  const start = [...names].reduce(
    (total, name) => total.add(Linear.symbol(name).scale(most((bound) => bound.slope(name)))),
    new Linear(constant),
  );
  const suffices = [ZERO, ...thresholds.map((bound) => bound.toExpr())].every((bound) =>
    facts.holds(call(">=", start.toExpr(), bound)),
  );
  return suffices ? start.toExpr() : fail("unsupported", `it is not known from where on ${show(term)} has one formula`);
}

function meetsIntegers(form: Linear): boolean {
  return [...form.slopes.values()].reduce((product, slope) => product * slope.den, 1n) % form.constant.den === 0n;
}

/** From this k on, the form stays >= 0 (or > -1, if only its integer values matter), or stays < 0. */
function threshold(form: Linear, k: string, onlyAtIntegers: boolean): Linear {
  const slope = form.slope(k);
  const root = (shift: number): Linear => Linear.symbol(k).sub(form.plus(shift).scale(slope.inverse()));
  if (slope.sign() > 0 && !onlyAtIntegers) return root(0);
  const last = root(slope.sign() > 0 ? 1 : 0);
  const whole = [...last.slopes.values()].every((other) => other.isInteger());
  return new Linear(whole ? Rational.of(last.constant.floor()) : last.constant, last.slopes).plus(1);
}

/** Fails at a zero of a denominator at an integer k >= 0, or records that the parameters avoid one. */
function requireNoPoles(term: Expr, k: string, context: Context): void {
  const x = context.ring.variable(sym(k));
  for (const denominator of denominators(term, k)) {
    const factors =
      unless(["unsupported"], () => new Field(context, [denominator]).factors(denominator).factored().factors) ?? [];
    for (const [p, exponent] of factors) {
      const isLinear = p.degree(x) === 1 && p.variables().every((v) => v === x || !dependsOn(p.ring.expr(v), k));
      if (exponent < 0 || !isLinear) continue;
      const offset = RatFun.of(p.coefficients(x)[0], p.leading(x)).toExpr();
      const isPole =
        freeSymbols(offset).size === 0
          ? (asInteger(offset) ?? 1n) <= 0n
          : !requireRelation(offPoles(offset, context), context);
      if (isPole)
        fail("domain", `the term has a pole inside the range, where ${show(evaluate(p.toExpr(), context))} is 0`);
    }
  }
}

/** The x for which the factorials in `e`, or in 1/e if it is `below`, have a pole at some k >= 0 when x is 0, -1, -2, ... */
function poleStarts(e: Expr, k: string, below: boolean): Expr[] {
  if (e.kind !== "app" || !dependsOn(e, k)) return [];
  const [x, y] = e.args;
  if (isApp(e, "+", "*")) return e.args.flatMap((arg) => poleStarts(arg, k, below && e.head === "*"));
  if (isApp(e, "^")) return y.kind === "num" ? poleStarts(x, k, below !== y.value.sign() < 0) : [];
  const slope = (form: Expr): number => Linear.of(form)?.slope(k).sign() ?? 0;
  const first = (form: Expr): Expr[] => [replace(form, k, ZERO)];
  if (!below) return isApp(e, "gamma", "factorial") && slope(x) > 0 ? first(add(x, e.head === "gamma" ? 0 : 1)) : [];
  if (isApp(e, "pochhammer") && slope(y) > 0) return first(x);
  return isApp(e, "binomial", "falling") && slope(y) > 0
    ? first(slope(sub(x, y)) < 0 ? neg(x) : add(sub(x, y), 1))
    : [];
}

function denominators(e: Expr, k: string): Expr[] {
  if (e.kind !== "app" || boundName(e) !== undefined || isApp(e, "piecewise") || !dependsOn(e, k)) return [];
  const [base, exponent] = splitPower(e);
  const divides = isApp(e, "log") ? [e.args[0]] : exponent.kind === "num" && exponent.value.sign() < 0 ? [base] : [];
  const isPolynomial = (part: Expr): boolean =>
    applications(part).every((inner) => isApp(inner, "+", "*", "^") || !dependsOn(inner, k));
  return [...divides.filter(isPolynomial), ...e.args.flatMap((arg) => denominators(arg, k))];
}
