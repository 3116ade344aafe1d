import { factor } from "../../../core/factor/factor.js";
import type { Poly } from "../../../core/poly/poly.js";
import type { Var } from "../../../core/poly/ring.js";
import { add, addAll, call, div, factorsOf, mul, mulAll, neg, splitPower, sub } from "../../../core/tree/build.js";
import { asInteger, type Expr, INF, isApp, num, ONE, sym } from "../../../core/tree/expr.js";
import { applications, dependsOn, shifted } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate, evaluateDirectly } from "../../../rules/evaluate.js";
import { toRational } from "../../../rules/normal/field.js";
import { threshold } from "../../boundary/eventual.js";
import { confirmAntidifference } from "../../check/telescoping.js";
import { limitAtInfinity, requireConvergent } from "../../series/convergence.js";
import { seriesValue } from "../../series/index.js";
import { indexed } from "../../series/tail.js";
import { antidifference } from "../../telescoping/search.js";
import { summableCombinations } from "../method.js";
import { eulerSums } from "./euler.js";

const HIGHEST_WEIGHT = 12;

function isHarmonic(e: Expr, k: string): boolean {
  return isApp(e, "harmonic") && dependsOn(e, k);
}

/** The sum over k >= 0 of `term`, less that of `rest` over k >= start, given that term - rest is the difference of `companion`. */
function telescoped(
  term: Expr,
  rest: Expr,
  companion: Expr,
  k: string,
  context: Context,
): { value: Expr; start: number } {
  const start = threshold(call("list", rest, companion), k, 0, context);
  const early = evaluateDirectly(call("sum", term, sym(k), 0, start - 1), context);
  const first = evaluate(companion, context, new Map([[k, num(start)]]));
  return { start, value: add(early, sub(limitAtInfinity(companion, k, context), first)) };
}

/** Summation by parts lowers the degree in the harmonic numbers, where their cofactor has an antidifference. */
export function byParts(term: Expr, k: string, outer: Context): Expr | undefined {
  const context = indexed(k, outer);
  const isPower = (part: Expr): boolean =>
    isHarmonic(splitPower(part)[0], k) && (asInteger(splitPower(part)[1]) ?? 0n) > 0n;
  const [harmonic, cofactor] = [true, false].map((wanted) =>
    mulAll(factorsOf(term).filter((part) => isPower(part) === wanted)),
  );
  if (!dependsOn(harmonic, k) || applications(cofactor).some((part) => isHarmonic(part, k))) return undefined;
  const summed = antidifference(cofactor, { kind: "shift", variable: k }, context);
  if (!summed.found) return undefined;
  requireConvergent(term, k, context);
  const remainder = sub(summed.value, limitAtInfinity(summed.value, k, context));
  const rest = mul(-1, shifted(remainder, k, 1), toRational(sub(shifted(harmonic, k, 1), harmonic), context).toExpr());
  context.log.step("Sum by parts. What is left to sum is", rest);
  const { value, start } = telescoped(term, rest, mul(remainder, harmonic), k, context);
  return add(value, seriesValue(rest, k, num(start), INF, outer));
}

/** Reduces a series of harmonic numbers over polynomials, modulo differences, to Euler sums that zeta values express. */
export function byEulerSums(term: Expr, k: string, outer: Context): Expr | undefined {
  const context = indexed(k, outer);
  const weight = weightOf(term, k, context);
  if (weight === undefined || weight > HIGHEST_WEIGHT) return undefined;
  requireConvergent(term, k, context);
  const over = { kind: "shift", variable: k } as const;
  const known = eulerSums(weight, sym(k));
  const combinations = summableCombinations([...known.map((item) => item.term), term], over, context);
  const found = combinations.find(({ coefficients }) => !coefficients[known.length].isZero());
  if (!found) return undefined;
  const weights = found.coefficients.map((c) => c.toExpr());
  const used = known
    .map((item, i) => ({ ...item, weight: div(neg(weights[i]), weights[known.length]) }))
    .filter((_, i) => !found.coefficients[i].isZero());
  const rest = addAll(used.map((item) => mul(item.weight, item.term)));
  const companion = div(found.companion, weights[known.length]);
  confirmAntidifference(sub(term, rest), companion, over, context);
  context.log.step("Up to a difference, the term is", rest);
  for (const { theorem } of used) if (theorem) context.log.cite(theorem);
  return add(
    ...used.map((item) => mul(item.weight, item.value)),
    telescoped(sub(term, rest), rest, companion, k, context).value,
  );
}

/** The orders of the harmonic numbers in a monomial and of the highest pole, added up. Undefined for other kinds of terms. */
function weightOf(term: Expr, k: string, context: Context): number | undefined {
  const { ring } = context;
  const { num: above, den } = toRational(term, context);
  const atomsOf = (p: Poly): Var[] =>
    p.variables().filter((v) => dependsOn(ring.expr(v), k) && ring.expr(v).kind !== "sym");
  const orderOf = (v: Var): number => {
    const e = ring.expr(v);
    return isApp(e, "harmonic") ? Number(asInteger(e.args[1] ?? ONE) ?? NaN) : NaN;
  };
  const atoms = atomsOf(above);
  if (atoms.length === 0 || atomsOf(den).length > 0 || !atoms.every((v) => orderOf(v) > 0)) return undefined;
  const orders = above
    .terms()
    .map(({ powers }) => powers.reduce((total, [v, e]) => total + (atoms.includes(v) ? orderOf(v) * e : 0), 0));
  return Math.max(...orders) + Math.max(1, ...factor(den).factors.map(([, power]) => power));
}
