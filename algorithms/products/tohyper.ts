import { fail, unless } from "../../core/errors.js";
import { add, addAll, call, mul, neg, sub } from "../../core/tree/build.js";
import { type App, equal, type Expr, INF, isNum, num, sym, ZERO } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { freeSymbols, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { evaluate } from "../../rules/evaluate.js";
import { hyperTerms } from "../../rules/hyper/terms.js";
import { edgeForms } from "../../rules/readable/edges.js";
import { readable } from "../../rules/readable/readable.js";
import { regularize } from "../../rules/regularize.js";
import { show } from "../../rules/show.js";
import { type HypergeometricSeries, seriesExpr, toHypergeometric } from "./series.js";

/** A sum of hypergeometric terms as hypergeometric series. A finite range must end, or begin, where the terms turn 0. */
export function sumToHypergeometric({ args: [term, index, lower, upper] }: App, k: string, outer: Context): Expr {
  const bounds = [...freeSymbols(call("list", lower, upper))];
  const facts = bounds.reduce((known, name) => known.withInteger(name).with(call(">=", sym(name), 0)), outer.facts.forget(k));
  const context = { ...outer, facts };
  const { terms } = hyperTerms(term, [k], context);
  const parts = terms.length === 1 ? [term] : terms.map(({ coefficient, kernel }) => mul(coefficient.toExpr(), kernel));
  return addAll(parts.map((part) =>
    context.log.attempt(() => upwards(part, k, lower, upper, context))
      ?? context.log.attempt(() => upwards(replace(part, k, neg(index)), k, neg(upper), neg(lower), context))
      ?? fail("unsupported", `the terms of ${show(call("sum", part, index, lower, upper))} do not vanish beyond its bounds, as those of a hypergeometric series do`)));
}

function upwards(term: Expr, k: string, lower: Expr, upper: Expr, context: Context): Expr | undefined {
  const vanishes = (head: string, bound: Expr): boolean => {
    const facts = context.facts.withInteger(k).with(call(head, sym(k), bound));
    return isNum(unless(["domain"], () => regularize(term, { ...context, facts })) ?? term, 0);
  };
  const first = equal(lower, neg(INF)) ? rises(term, k).find((start) => vanishes("<", start)) : lower;
  const series = first && unless(equal(upper, INF) ? [] : ["domain"], () => toHypergeometric(term, k, first, context));
  if (!first || !series) return undefined;
  const last = equal(upper, INF) ? undefined : sub(upper, add(first, series.skipped));
  const ends = series.upper.filter((a) => context.facts.isInteger(a) && context.facts.holds(call(">", a, 0)) !== true);
  if (last && !ends.some((a) => isNum(add(a, last), 0)) && !vanishes(">", upper)) return undefined;
  if (last && !requireRelation(call(">=", last, isNum(series.head, 0) && vanishes(">", upper) ? last : 0), context)) return undefined;
  if (!series.lower.every((b) => staysRegular(b, ends, context))) return undefined;
  if (!last && !ends.some((a) => context.facts.holds(call("<=", a, 0)))) requireConvergence(series, context);
  const tidy = (e: Expr): Expr => readable(e, context);
  return seriesExpr({ ...series, head: tidy(series.head), factor: tidy(series.factor), argument: tidy(series.argument) });
}

/** The indices from which on an edge of the term is passed. */
function rises(term: Expr, k: string): Expr[] {
  return edgeForms(term).filter((edge) => Linear.of(edge)?.slope(k).sign() === 1).map((edge) => {
    const slope = Linear.of(edge)?.slope(k);
    return slope ? mul(num(slope.inverse().neg()), replace(edge, k, ZERO)) : edge;
  });
}

/** An integer lower parameter must be positive, unless the series ends before it brings a pole. */
function staysRegular(b: Expr, ends: readonly Expr[], context: Context): boolean {
  const { facts } = context;
  if (!facts.isInteger(b)) return true;
  return ends.some((a) => facts.holds(call("and", call("<=", a, 0), call("<", b, a)))) || requireRelation(call(">", b, 0), context);
}

function requireConvergence({ upper, lower, argument }: HypergeometricSeries, context: Context): void {
  if (upper.length <= lower.length) return;
  const size = call("abs", argument);
  const excess = call("re", sub(addAll(lower), addAll(upper)));
  const onCircle = call(">", excess, isNum(argument, 1) ? 0 : -1);
  const terminates = call("or", ...upper.map((a) => call("and", call("=", call("mod", a, 1), 0), call("<=", a, 0))));
  const converges = upper.length > lower.length + 1 ? [] : [context.facts.holds(call("=", size, 1)) ? onCircle : call("<", size, 1)];
  const condition = evaluate(call("or", ...converges, terminates), context);
  if (!requireRelation(condition, context)) fail("domain", "the series diverges");
}
