import { fail, unless } from "../../core/errors.js";
import { RatFun } from "../../core/poly/ratfun.js";
import { add, call, div, mul, sub } from "../../core/tree/build.js";
import { asInteger, equal, type Expr, isApp, isNum, num, ONE, sym, ZERO } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { applications, dependsOn, freeSymbols, replace, some } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { evaluate } from "../../rules/evaluate.js";
import { Field, isZero, leavesOf } from "../../rules/normal/field.js";
import { shortest } from "../../rules/readable/cost.js";
import { readable } from "../../rules/readable/readable.js";
import { FALSE, joined, negation, TRUE } from "../../rules/reasoning/relations.js";
import { show } from "../../rules/show.js";
import { closedProduct, type Range } from "./closed.js";

const MOST_EMPTY_CASES = 8;

/**
 * The product of `term` for k = lower..upper in closed form, for a term made of rational or q-rational functions, powers
 * with a summable exponent, and quotients f(k + d)/f(k). A pole in the range is a `domain` error, or a condition where that
 * depends on the bounds.
 */
export function finiteProduct(term: Expr, k: string, lower: Expr, upper: Expr, context: Context): Expr | undefined {
  return context.log.attempt(() => {
    const range = { k, lower, upper };
    const integers = [...freeSymbols(call("list", lower, upper))].reduce(
      (known, name) => known.withInteger(name),
      context.facts,
    );
    if (integers.holds(call("<", upper, lower))) return ONE;
    const facts = avoidPoles(term, range, { ...context, facts: integers }).reduce(
      (known, relation) => known.with(relation),
      integers,
    );
    const local = { ...context, facts };
    const clear = evaluate(
      joined(
        "and",
        integerZeros(term, k, local).map((zero) => outside(zero, range, local)),
      ),
      local,
    );
    const formula = equal(clear, FALSE) && leavesOf(term).length === 0 ? ZERO : closedProduct(term, range, local);
    if (!formula) return inPairs(term, range, local);
    context.log.step("The product, factor by factor", call("=", call("product", term, sym(k), lower, upper), formula));
    return shortest(withEmptyRange(formula, range, local), ...withZeros(clear, formula, range, local));
  });
}

/** For a term that depends on the parity of k: the product of the pairs of neighbours, and of the last factor if it is odd. */
function inPairs(term: Expr, { k, lower, upper }: Range, context: Context): Expr | undefined {
  const alternates = (e: Expr): boolean =>
    some(e, (part) => isApp(part, "^") && isNum(part.args[0], -1) && dependsOn(part, k));
  const under = (relation: Expr): Context => ({ ...context, facts: context.facts.with(relation) });
  const inner = { ...context, facts: context.facts.forget(k).withInteger(k) };
  const at = (index: Expr): Expr => readable(evaluate(replace(term, k, index), inner), inner);
  const pair = alternates(term) ? mul(at(add(lower, mul(2, sym(k)))), at(add(lower, mul(2, sym(k)), 1))) : term;
  if (equal(pair, term) || alternates(pair)) return undefined;
  const length = add(sub(upper, lower), 1);
  const [even, odd] = [0, 1].map((extra) => {
    const local = under(call("=", call("mod", length, 2), extra));
    if (local.facts.isContradictory()) return ONE;
    const last = sub(div(sub(length, extra), 2), 1);
    const attempt = unless(["domain"], () => context.log.capture(() => finiteProduct(pair, k, ZERO, last, local)));
    // A pole in some pair would need a condition for each parity.
    const pairs = attempt?.conditions.length === 0 ? attempt.value : undefined;
    return pairs && readable(evaluate(mul(pairs, extra === 0 ? ONE : replace(term, k, upper)), local), local);
  });
  return (
    even &&
    odd &&
    evaluate(
      call("piecewise", call("<", upper, sub(lower, 1)), 1, call("=", call("mod", length, 2), 0), even, odd),
      context,
    )
  );
}

/** The integers at which a linear factor of `e` is 0. */
function integerZeros(e: Expr, k: string, context: Context): Expr[] {
  const x = context.ring.variable(sym(k));
  const linear = new Field(context, [e], "shifts")
    .factors(e)
    .filter((p, n) => n > 0 && p.has(x))
    .factored().factors;
  const zeros = linear
    .filter(([p]) => p.degree(x) === 1)
    .map(([p]) => RatFun.of(p.coefficients(x)[0].neg(), p.leading(x)).toExpr());
  return zeros.filter((root) => !dependsOn(root, k) && context.facts.isInteger(root));
}

function outside(index: Expr, { lower, upper }: Range, context: Context): Expr {
  return evaluate(call("or", call(">", lower, index), call("<", upper, index)), context);
}

/** Requires that no zero of a denominator lies in the range, and returns those relations. */
function avoidPoles(term: Expr, range: Range, context: Context): Expr[] {
  const denominators = applications(term).filter(
    ({ head, args }) => head === "^" && args[1].kind === "num" && args[1].value.sign() < 0,
  );
  const poles = denominators.flatMap(({ args }) => integerZeros(args[0], range.k, context));
  return poles.map((pole) => {
    const relation = outside(pole, range, context);
    return requireRelation(relation, context)
      ? relation
      : fail("domain", `${show(term)} has a pole at ${range.k} = ${show(pole)}`);
  });
}

/** The product with a case of its own for a range that is not `clear` of zeros, which lets the factors of the other case cancel. */
function withZeros(clear: Expr, formula: Expr, range: Range, context: Context): Expr[] {
  if (equal(clear, TRUE)) return [];
  const value = equal(clear, FALSE)
    ? ZERO
    : withEmptyRange(formula, range, { ...context, facts: context.facts.with(clear) });
  return [
    evaluate(call("piecewise", negation(clear), 0, ...(isApp(value, "piecewise") ? value.args : [value])), context),
  ];
}

/** The formula holds for upper >= lower - 1. Further down the product is 1, which needs saying unless the formula agrees. */
function withEmptyRange(formula: Expr, { lower, upper }: Range, context: Context): Expr {
  const under = (relation: Expr): Expr => readable(formula, { ...context, facts: context.facts.with(relation) });
  const filled = call(">=", upper, lower);
  const valid = call(">=", upper, sub(lower, 1));
  const value = under(valid);
  const short = under(filled);
  if (isOneWhereEmpty(short, sub(upper, lower), context)) return short;
  return context.facts.holds(valid) || isOneWhereEmpty(value, sub(upper, lower), context)
    ? value
    : call("piecewise", filled, short, 1);
}

/** Whether the facts leave `width` only a few negative values, each of which fixes its one symbol and makes `value` 1. */
function isOneWhereEmpty(value: Expr, width: Expr, context: Context): boolean {
  const line = Linear.of(width);
  for (let w = -1; context.facts.holds(call(">", width, w)) !== true; w--) {
    if (line?.slopes.size !== 1 || w < -MOST_EMPTY_CASES) return false;
    const [[name, slope]] = line.slopes;
    const index = num(line.plus(-w).constant.div(slope).neg());
    if (asInteger(index) === undefined) continue;
    if (!unless(["domain"], () => isZero(sub(evaluate(value, context, new Map([[name, index]])), 1), context)))
      return false;
  }
  return true;
}
