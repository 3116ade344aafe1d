import { call } from "../../../core/tree/build.js";
import { type Expr, isApp, num } from "../../../core/tree/expr.js";
import { applications, freeSymbols, hasHead, mapArgs, substitute } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { seriesArguments } from "../../../rules/functions/hypergeom.js";
import { edgesOf } from "../../../rules/functions/index.js";
import { approximate } from "../../../rules/numeric/approximate.js";
import type { Complex } from "../../../rules/numeric/complex.js";
import { exp } from "../../../rules/numeric/elementary.js";
import { type BinderRule, enclose } from "../../../rules/numeric/enclose.js";
import { isInfinite, readBinder } from "../../boundary/range.js";
import { asSeries } from "../hyper/closed.js";
import { groupedTerm } from "../methods/general.js";
import { halves, splitTail } from "../tail.js";
import { seriesNumeric, type Terms } from "./series.js";

/** The value of a formula without symbols to so many digits, infinite sums and products included. */
export function numericValue(e: Expr, digits: number, context: Context): Complex {
  const rule: BinderRule = (binder, precision, values) => {
    const whole = [...values].flatMap(([name, value]): [string, Expr][] => {
      const n = value.asInteger();
      return n === undefined ? [] : [[name, num(n)]];
    });
    const range = readBinder(substitute(binder, new Map(whole)), "sum", "product");
    if (!range || ![range.lower, range.upper].some(isInfinite)) return undefined;
    const { k } = range;
    const isSum = binder.head === "sum";
    const parts = halves(range.term, k, range.lower, range.upper).flatMap((half) => {
      const { head, tail } = splitTail(isSum ? "sum" : "product", half, k, context);
      const term = !isSum
        ? call("log", tail)
        : hasHead(tail, "mod", "floor", "ceil")
          ? (groupedTerm(tail, k, context) ?? tail)
          : tail;
      const sum = seriesNumeric(term, k, termsOf(term, k, rule, context), precision, context);
      return [enclose(head(), precision, new Map(), rule), isSum ? sum : exp(sum)];
    });
    return parts.reduce((a, b) => (isSum ? a.add(b) : a.mul(b)));
  };
  return approximate(withSlowSeries(e, context), digits, context, rule);
}

/** Factorials and their relatives are cheaper exactly, and powers in floating point. */
function termsOf(term: Expr, k: string, rule: BinderRule, context: Context): Terms {
  const isExact = applications(term).some((part) => edgesOf(part).length > 0);
  return (j, precision) =>
    isExact
      ? enclose(evaluate(term, context, new Map([[k, num(j)]])), precision, new Map(), rule)
      : enclose(term, precision, new Map([[k, precision.of(j)]]), rule);
}

/** Writes hypergeom as a series where its argument is on the circle of convergence. */
function withSlowSeries(e: Expr, context: Context): Expr {
  if (!isApp(e, "hypergeom") || freeSymbols(e).size > 0) return mapArgs(e, (arg) => withSlowSeries(arg, context));
  const { upper, lower, z } = seriesArguments(e.args);
  const isSlow = upper.length === lower.length + 1 && Math.abs(approximate(z, 10, context).size) < 1e-9;
  return isSlow ? asSeries(e) : e;
}
