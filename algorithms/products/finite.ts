import { fail, unless } from "../../core/errors.js";
import { Factored } from "../../core/factor/factored.js";
import { add, call, div, factorsOf, mulAll, pow, splitPower, sub } from "../../core/tree/build.js";
import { asInteger, equal, type Expr, isApp, isNum, num, ONE, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { dependsOn, freeSymbols, hasHead, replace, shifted, some } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { evaluate } from "../../rules/evaluate.js";
import type { Facts } from "../../rules/facts.js";
import { productOfRatio } from "../../rules/hyper/product.js";
import { isRational, shiftField, shiftOperator } from "../../rules/hyper/shifts.js";
import { isZero, toRational } from "../../rules/normal/field.js";
import { divisors, edgeForms } from "../../rules/readable/edges.js";
import { readable } from "../../rules/readable/readable.js";
import { show } from "../../rules/show.js";
import { evaluateSums } from "../sums/evaluate.js";

/** The index of a product, with its bounds. */
interface Range {
  readonly k: string;
  readonly lower: Expr;
  readonly upper: Expr;
}

const FARTHEST_PARTNER = 6;
const MOST_EMPTY_CASES = 8;

/**
 * The product of `term` for k = lower..upper in closed form, for a term made of rational or q-rational functions, powers
 * with a summable exponent, and quotients f(k + d)/f(k). A pole in the range is a `domain` error, or a condition where that
 * depends on the bounds.
 */
export function finiteProduct(term: Expr, k: string, lower: Expr, upper: Expr, context: Context): Expr | undefined {
  return context.log.attempt(() => {
    const range = { k, lower, upper };
    const integers = [...freeSymbols(call("list", lower, upper))].reduce((known, name) => known.withInteger(name), context.facts);
    if (integers.holds(call("<", upper, lower))) return ONE;
    const facts = avoidPoles(term, range, { ...context, facts: integers }).reduce((known, relation) => known.with(relation), integers);
    const inside = facts.forget(k).withInteger(k).with(call(">=", sym(k), lower)).with(call("<=", sym(k), upper));
    const formula = productOver(term, range, { ...context, facts }, inside);
    if (!formula) return undefined;
    context.log.step("The product, factor by factor", call("=", call("product", term, sym(k), lower, upper), formula));
    return withEmptyRange(formula, range, { ...context, facts });
  });
}

/** Requires that no integer root of a divisor lies in the range, and returns those relations. */
function avoidPoles(term: Expr, { k, lower, upper }: Range, context: Context): Expr[] {
  const { ring, facts } = context;
  const x = ring.variable(sym(k));
  const factors = divisors(term).filter((divisor) => dependsOn(divisor, k) && hasPoleAtZero(term, divisor))
    .flatMap((divisor) => Factored.of(toRational(divisor, context).num).factors);
  return factors.filter(([p]) => p.degree(x) === 1).flatMap(([p]) => {
    const [low, high] = p.coefficients(x);
    const root = div(low.neg().toExpr(), high.toExpr());
    if (dependsOn(root, k) || !facts.isInteger(root)) return [];
    const outside = evaluate(call("or", call(">", lower, root), call("<", upper, root)), context);
    if (!requireRelation(outside, context)) fail("domain", `${show(term)} has a pole at ${k} = ${show(root)}`);
    return [outside];
  });
}

function hasPoleAtZero(term: Expr, base: Expr): boolean {
  return some(term, (part) => isApp(part, "^") && equal(part.args[0], base) && part.args[1].kind === "num" && part.args[1].value.sign() < 0);
}

/** `inside` is what is known of the index as well. */
function productOver(term: Expr, range: Range, context: Context, inside: Facts): Expr | undefined {
  const { k, lower, upper } = range;
  if (!dependsOn(term, k)) return pow(term, add(sub(upper, lower), 1));
  const whole = rationalProduct(term, range, { ...context, facts: inside }, context);
  if (whole) return whole;
  if (isApp(term, "*")) {
    const { ends, rest } = telescoped(term, range);
    const parts = factorsOf(rest).map((factor) => productOver(factor, range, context, inside));
    return parts.every((part) => part !== undefined) ? mulAll([ends, ...parts]) : undefined;
  }
  const [base, exponent] = isApp(term, "exp") ? [ONE, term.args[0]] : splitPower(term);
  if (!dependsOn(base, k)) {
    const total = isNum(base, 0) ? undefined : evaluateSums(call("sum", exponent, sym(k), lower, upper), context).value;
    return total && !hasHead(total, "sum") ? (isApp(term, "exp") ? call("exp", total) : pow(base, total)) : undefined;
  }
  const distributes = !isNum(exponent, 1) && !dependsOn(exponent, k) && (inside.isInteger(exponent) || inside.holds(call(">", base, 0)));
  const product = distributes ? productOver(base, range, context, inside) : undefined;
  return product && pow(product, exponent);
}

/** For a rational function of k, or of q^k. A function call may stand for one where the range is clear of its edges. */
function rationalProduct(term: Expr, { k, lower, upper }: Range, inside: Context, context: Context): Expr | undefined {
  const clear = (edge: Expr): boolean => !dependsOn(edge, k) || !inside.facts.isInteger(edge) || inside.facts.holds(call(">=", edge, 0)) === true;
  if (!edgeForms(term).every(clear)) return undefined;
  const shift = shiftOperator([term], k, inside);
  const value = shiftField([term], [k], inside).factors(term).settled();
  if (value.isZero()) return pow(0, add(sub(upper, lower), 1));
  return value.factors().every(([p]) => isRational(p, [shift])) ? productOfRatio(value.factored(), shift, lower, add(upper, 1), context) : undefined;
}

/** Takes each quotient f(k + d)/f(k) out of a product, and leaves the d values of f at either end. */
function telescoped(term: Expr, range: Range): { ends: Expr; rest: Expr } {
  const { k, lower, upper } = range;
  const factors = factorsOf(term);
  for (const factor of factors.filter((f) => dependsOn(f, k))) {
    for (let d = 1; d <= FARTHEST_PARTNER; d++) {
      const partner = factors.find((other) => other !== factor && equal(pow(other, -1), shifted(factor, k, d)));
      if (!partner) continue;
      const at = (index: Expr): Expr => replace(factor, k, index);
      const ends = Array.from({ length: d }, (_, j) => div(at(add(lower, j)), at(add(upper, j + 1))));
      const others = telescoped(mulAll(factors.filter((f) => f !== factor && f !== partner)), range);
      return { ends: mulAll([...ends, others.ends]), rest: others.rest };
    }
  }
  return { ends: ONE, rest: term };
}

/** The formula holds for upper >= lower - 1. Further down the product is 1, which needs saying unless the formula agrees. */
function withEmptyRange(formula: Expr, { lower, upper }: Range, context: Context): Expr {
  const under = (relation: Expr): Expr => readable(formula, { ...context, facts: context.facts.with(relation) });
  const filled = call(">=", upper, lower);
  const valid = call(">=", upper, sub(lower, 1));
  const value = under(valid);
  const short = under(filled);
  if (isOneWhereEmpty(short, sub(upper, lower), context)) return short;
  return context.facts.holds(valid) || isOneWhereEmpty(value, sub(upper, lower), context) ? value : call("piecewise", filled, short, 1);
}

/** Whether the facts leave `width` only a few negative values, each of which fixes its one symbol and makes `value` 1. */
function isOneWhereEmpty(value: Expr, width: Expr, context: Context): boolean {
  const line = Linear.of(width);
  for (let w = -1; context.facts.holds(call(">", width, w)) !== true; w--) {
    if (line?.slopes.size !== 1 || w < -MOST_EMPTY_CASES) return false;
    const [[name, slope]] = line.slopes;
    const index = num(line.plus(-w).constant.div(slope).neg());
    if (asInteger(index) === undefined) continue;
    if (!unless(["domain"], () => isZero(sub(evaluate(value, context, new Map([[name, index]])), 1), context))) return false;
  }
  return true;
}
