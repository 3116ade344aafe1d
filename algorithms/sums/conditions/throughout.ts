import { add, addAll, call, div, mul, neg, splitCoefficient, termsOf } from "../../../core/tree/build.js";
import { compare, equal, type Expr, isApp, isNum, num, sym } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { dependsOn, freeSymbols, hasHead, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { conjuncts, excess, FALSE, isComparison, joined, negation, TRUE } from "../../../rules/reasoning/relations.js";
import { assuming, inRange, isInfinite, type Sum } from "../../boundary/range.js";
import { zerosOf } from "../../boundary/zeros.js";

type Range = Omit<Sum, "term">;

export interface Lifted {
  readonly condition: Expr;
  /** Whether it is necessary as well as sufficient. */
  readonly exact: boolean;
}

/** Conditions, free of the variable of the range, under which the relation holds at every point of it. */
export function throughout(relation: Expr, range: Range, context: Context): Lifted[] {
  const inside = inRange(range, context);
  const empty = isInfinite(range.lower) || isInfinite(range.upper) ? FALSE : call("<", range.upper, range.lower);
  return conjuncts(relation).flatMap((part) => {
    const open = alternatives(concise(part, inside));
    const moving = open.filter((option) => dependsOn(option, range.k));
    const ways = moving.map((option) => everywhere(option, range, context));
    const options = [...open.filter((option) => !moving.includes(option)), ...ways.map((way) => way ?? FALSE)];
    const condition = concise(joined("or", [...options, empty]), context);
    return equal(condition, TRUE) ? [] : [{ condition, exact: ways.length < 2 && !ways.includes(undefined) }];
  });
}

function alternatives(relation: Expr): readonly Expr[] {
  return isApp(relation, "or") ? relation.args.flatMap(alternatives) : equal(relation, FALSE) ? [] : [relation];
}

/** `e` as slope*k + rest. */
function slopeIn(e: Expr, k: string): { slope: Expr; rest: Expr } | undefined {
  const terms = termsOf(add(e, 0));
  const moving = Linear.of(addAll(terms.filter((term) => dependsOn(term, k))));
  return moving && { slope: num(moving.slope(k)), rest: addAll(terms.filter((term) => !dependsOn(term, k))) };
}

function everywhere(relation: Expr, range: Range, context: Context): Expr | undefined {
  if (!isComparison(relation) || relation.head === "=") return undefined;
  const { k, lower, upper } = range;
  const form = excess(relation);
  if (isApp(form, "mod") && isNum(form.args[1], 1)) {
    const line = slopeIn(form.args[0], k);
    return line && context.facts.isInteger(line.slope) ? call("!=", call("mod", line.rest, 1), 0) : undefined;
  }
  const line = slopeIn(form, k);
  if (isApp(form, "pochhammer") && !dependsOn(form.args[0], k) && equal(form.args[1], sym(k)) && !isInfinite(upper)) {
    return context.facts.holds(call(">=", lower, 0)) ? replace(relation, k, upper) : undefined;
  }
  if (relation.head === "!=") {
    if (!line) return neverZero(form, range, context);
    const root = add(neg(div(line.rest, line.slope)), 0);
    const outside = [call("<", root, lower), call(">", root, upper)].filter(({ args }) => !isInfinite(args[1]));
    return joined("or", [...outside, call("!=", call("mod", root, 1), 0)]);
  }
  if (!line) return undefined;
  const worst = splitCoefficient(line.slope)[0].sign() > 0 ? lower : upper;
  return isInfinite(worst) ? FALSE : replace(relation, k, worst);
}

function neverZero(form: Expr, range: Range, context: Context): Expr | undefined {
  const symbols = [...freeSymbols(form)];
  if (!symbols.every((name) => name === range.k || context.facts.integers.has(name))) return undefined;
  const { lines, curves } = zerosOf(form, symbols, context);
  const inside = inRange(range, context);
  const missed = lines.every((line) => inside.facts.holds(call("!=", line.toExpr(), 0)));
  return curves.length === 0 && missed ? TRUE : undefined;
}

/** The relation without what the facts decide, and with each comparison solved for a symbol. */
export function concise(relation: Expr, context: Context): Expr {
  const verdict = context.facts.holds(relation);
  if (verdict !== undefined) return verdict ? TRUE : FALSE;
  if (isApp(relation, "and"))
    return joined(
      "and",
      relation.args.map((part) => concise(part, context)),
    );
  const threshold = hasHead(relation, "floor", "ceil") ? asThreshold(relation, context) : undefined;
  if (threshold) return threshold;
  if (!isApp(relation, "or")) return solved(evaluate(relation, context), context);
  let kept = alternatives(relation).map((part) => concise(part, context));
  for (const part of [...kept].reverse()) {
    const others = kept.filter((other) => other !== part);
    if (others.length > 0 && assuming(context, negation(joined("or", others))).facts.holds(part) === false)
      kept = others;
  }
  return joined("or", kept.sort(compare).reverse());
}

/** n > floor(n/2) as n >= 1. */
function asThreshold(relation: Expr, context: Context): Expr | undefined {
  const [name, other] = freeSymbols(relation);
  if (other !== undefined || !context.facts.integers.has(name)) return undefined;
  return [1, 2, 3, 4]
    .map((least) => call(">=", sym(name), least))
    .find(
      (bound) =>
        assuming(context, bound).facts.holds(relation) &&
        assuming(context, negation(bound)).facts.holds(relation) === false,
    );
}

const MIRRORED: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "!=": "!=" };

/** n - m - 1 >= 0 as n >= m + 1, and mod(a + n, 1) as mod(a, 1). */
function solved(relation: Expr, context: Context): Expr {
  if (!isComparison(relation)) return relation;
  const [left, right] = relation.args;
  if (isApp(left, "mod") && isNum(left.args[1], 1) && isNum(right, 0)) {
    const terms = termsOf(add(left.args[0], 0)).filter((term) => !context.facts.isInteger(term));
    const sign = terms.every((term) => splitCoefficient(term)[0].sign() < 0) ? -1 : 1;
    return call(relation.head, call("mod", addAll(terms.map((term) => mul(sign, term))), 1), 0);
  }
  const line = Linear.of(add(left, neg(right)));
  if (!line || line.isConstant()) return relation;
  const names = [...line.slopes.keys()];
  const subject =
    line.slopes.has("n") && names.every((name) => context.facts.integers.has(name)) ? "n" : names.sort()[0];
  const slope = line.slope(subject);
  const value = Linear.symbol(subject).sub(line.scale(slope.inverse())).toExpr();
  return call(slope.sign() > 0 ? relation.head : MIRRORED[relation.head], sym(subject), value);
}
