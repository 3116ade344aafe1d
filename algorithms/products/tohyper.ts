import { fail, unless } from "../../core/errors.js";
import { add, addAll, call, mul, neg, sub } from "../../core/tree/build.js";
import { type App, equal, type Expr, INF, isNum, num, sym, ZERO } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { type Bindings, freeSymbols, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { evaluate, evaluateDirectly } from "../../rules/evaluate.js";
import { hyperTerms } from "../../rules/hyper/terms.js";
import { disagreements, edgeForms } from "../../rules/readable/edges.js";
import { readable } from "../../rules/readable/readable.js";
import { joined, negation } from "../../rules/reasoning/relations.js";
import { regularize } from "../../rules/regularize.js";
import { show } from "../../rules/show.js";
import { type HypergeometricSeries, seriesExpr, toHypergeometric } from "./series.js";

/** Exceptional values of the one symbol in the bounds get cases of their own up to here. */
const LAST_EXCEPTION = 2n;

/** A sum of hypergeometric terms as hypergeometric series. A finite range must end, or begin, where the terms turn 0. */
export function sumToHypergeometric({ args: [term, index, lower, upper] }: App, k: string, outer: Context): Expr {
  const bounds = [...freeSymbols(call("list", lower, upper))];
  const facts = bounds.reduce(
    (known, name) => known.withInteger(name).with(call(">=", sym(name), 0)),
    outer.facts.forget(k),
  );
  const context = { ...outer, facts };
  const { terms } = hyperTerms(term, [k], context);
  const parts = terms.length === 1 ? [term] : terms.map(({ coefficient, kernel }) => mul(coefficient.toExpr(), kernel));
  return addAll(
    parts.map(
      (part) =>
        context.log.attempt(() => upwards(part, k, lower, upper, context)) ??
        context.log.attempt(() => upwards(replace(part, k, neg(index)), k, neg(upper), neg(lower), context)) ??
        fail(
          "unsupported",
          `no hypergeometric series was found that ends where ${show(call("sum", part, index, lower, upper))} does`,
        ),
    ),
  );
}

function upwards(term: Expr, k: string, lower: Expr, upper: Expr, context: Context): Expr | undefined {
  const first = equal(lower, neg(INF)) ? startOfSupport(term, k, context) : lower;
  if (!first) return undefined;
  const endless = equal(upper, INF);
  const raw = unless(endless ? [] : ["domain"], () => toHypergeometric(term, k, first, context));
  if (!raw) return undefined;
  const tidy = (e: Expr): Expr => readable(e, context);
  const series = { ...raw, head: tidy(raw.head), factor: tidy(raw.factor), argument: tidy(raw.argument) };
  if (endless) return infiniteSeries(series, context);
  const last = sub(upper, add(first, series.skipped));
  const endsInTime = (a: Expr): boolean =>
    takesIntegerValues(a, context) && context.facts.holds(call(">=", add(last, a), 0)) === true;
  return series.upper.some(endsInTime)
    ? withExceptions(call("sum", term, sym(k), first, upper), seriesExpr(series), context)
    : undefined;
}

/** An index below which all terms are 0. */
function startOfSupport(term: Expr, k: string, context: Context): Expr | undefined {
  const rises = edgeForms(term).flatMap((edge) => {
    const slope = Linear.of(edge)?.slope(k);
    return slope && slope.sign() > 0 ? [mul(num(slope.inverse().neg()), replace(edge, k, ZERO))] : [];
  });
  return rises
    .filter((start) => context.facts.isInteger(start))
    .find((start) => {
      const facts = context.facts.withInteger(k).with(call("<", sym(k), start));
      return isNum(unless(["domain"], () => regularize(term, { ...context, facts })) ?? term, 0);
    });
}

/** Whether `e` is linear in integer symbols alone, and so an integer on some residue class of them. */
function takesIntegerValues(e: Expr, { facts }: Context): boolean {
  const line = Linear.of(e);
  if (!line || [...line.slopes.keys()].some((name) => !facts.isInteger(sym(name)))) return false;
  return line.constant.isInteger() || [...line.slopes.values()].some((slope) => slope.den % line.constant.den === 0n);
}

/** The series, if it equals the finite sum on every region of the bounds but for a few first values, which get cases. */
function withExceptions(sum: Expr, series: Expr, context: Context): Expr | undefined {
  const cases: Expr[] = [];
  let { facts } = context;
  const firstFailure = (): Bindings | undefined =>
    disagreements(sum, series, { ...context, facts }, { everywhere: true }).next().value;
  for (let point = firstFailure(); point; point = firstFailure()) {
    const [entry, ...others] = point;
    if (!entry || others.length > 0 || entry[1].kind !== "num" || entry[1].value.num > LAST_EXCEPTION) return undefined;
    cases.push(call("=", sym(entry[0]), entry[1]), readable(evaluateDirectly(sum, context, point), context));
    facts = facts.with(call("!=", sym(entry[0]), entry[1]));
  }
  return cases.length > 0 ? call("piecewise", ...cases, series) : series;
}

/** The series, under the conditions that no lower parameter is a pole and that it converges. */
function infiniteSeries(series: HypergeometricSeries, context: Context): Expr | undefined {
  const { upper, lower, argument } = series;
  const demand = (relation: Expr): boolean => requireRelation(evaluate(relation, context), context);
  const isPole = (a: Expr): Expr => call("and", call("=", call("mod", a, 1), 0), call("<=", a, 0));
  const endsBefore = (b: Expr): boolean =>
    upper.some((a) => context.facts.holds(call("and", isPole(a), call("<", b, a))));
  if (!lower.every((b) => !takesIntegerValues(b, context) || endsBefore(b) || demand(negation(isPole(b)))))
    return undefined;
  if (upper.length <= lower.length || upper.some((a) => context.facts.holds(isPole(a)))) return seriesExpr(series);
  const size = evaluate(call("abs", argument), context);
  const onCircle = call(">", call("re", sub(addAll(lower), addAll(upper))), isNum(argument, 1) ? 0 : -1);
  const converges = upper.length > lower.length + 1 ? [] : [isNum(size, 1) ? onCircle : call("<", size, 1)];
  // An upper parameter such as -n is meant to end the series; one such as a is generic.
  const ending = upper.filter((a) => [...(Linear.of(a)?.slopes.values() ?? [])].some((slope) => slope.sign() < 0));
  return demand(joined("or", [...converges, ...ending.map(isPole)]))
    ? seriesExpr(series)
    : fail("domain", "the series diverges");
}
