import { fail, unless } from "../../../core/errors.js";
import { Factored } from "../../../core/factor/factored.js";
import { add, addAll, call, factorsOf, mulAll, neg, sub } from "../../../core/tree/build.js";
import { asInteger, type Expr, INF, isApp, isNum, sym, ZERO } from "../../../core/tree/expr.js";
import { applications, dependsOn, freshName, hasHead, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { isZero, toRational } from "../../../rules/normal/field.js";
import { evaluateSums } from "../../sums/evaluate.js";
import { limitAtInfinity, requireConvergent } from "../convergence.js";
import { diverges } from "../growth.js";
import { productValue, seriesValue } from "../index.js";
import { indexed } from "../tail.js";
import { residueClasses } from "./periodic.js";

/** Evaluates nothing, but fails where the growth of the term shows that the series diverges. */
export function rejectDivergent(term: Expr, k: string, context: Context): undefined {
  context.log.capture(() => requireConvergent(term, k, context));
  return undefined;
}

/** The terms of each period added up. That keeps the sum, and whether there is one, as long as the terms tend to 0. */
export function groupedTerm(term: Expr, k: string, context: Context): Expr | undefined {
  const classes = residueClasses(term, k, context);
  if (!classes) return undefined;
  for (const part of classes) if (!isNum(limitAtInfinity(part, k, context), 0)) diverges("its terms do not tend to 0");
  context.log.step(`The terms tend to 0, so they may be added in groups of ${classes.length}:`, addAll(classes));
  return addAll(classes);
}

export function groupedSeries(term: Expr, k: string, context: Context): Expr | undefined {
  const grouped = groupedTerm(term, k, context);
  return grouped && seriesValue(grouped, k, ZERO, INF, context);
}

/** Whether `e` is seen, by its factors, to be positive for all k >= 0. */
export function isPositive(e: Expr, k: string, context: Context): boolean {
  const range = indexed(k, context);
  return range.facts.isReal(e) && range.facts.holds(call(">", Factored.of(toRational(e, range)).toExpr(), 0)) === true;
}

/** A series of logarithms of positive numbers is the logarithm of a product. */
export function logarithmicSeries(term: Expr, k: string, context: Context): Expr | undefined {
  const logarithms = applications(term).filter((part) => isApp(part, "log") && dependsOn(part, k));
  if (logarithms.length === 0 || !logarithms.every(({ args }) => isPositive(args[0], k, context))) return undefined;
  const factor = evaluate(call("exp", term), indexed(k, context));
  return hasHead(factor, "log") ? undefined : call("log", productValue(factor, k, ZERO, INF, context));
}

/** The parts of a sum f(k + j) - f(k), of any f, cancel against each other. */
export function visiblyTelescoping(term: Expr, k: string, context: Context): Expr | undefined {
  const parts = isApp(term, "+") ? term.args : [];
  for (const f of parts) {
    for (let distance = 1; distance <= 4; distance++) {
      const later = (j: number): Expr => replace(f, k, add(sym(k), j));
      if (!isZero(add(term, neg(f), later(distance)), indexed(k, context))) continue;
      const window = addAll(Array.from({ length: distance }, (_, j) => later(j)));
      context.log.step("The series telescopes, and leaves the first terms and the limit of", window);
      const limit = limitAtInfinity(window, k, context);
      return sub(evaluate(window, context, new Map([[k, ZERO]])), limit);
    }
  }
  return undefined;
}

/** The limit of the partial sums or products, where they have a closed form. */
export function limitOfPartial(kind: "sum" | "product", term: Expr, k: string, context: Context): Expr {
  const n = freshName("N", [term, sym(k)]);
  const partial = call(kind, term, sym(k), 0, sym(n));
  const { value, conditions } = context.log.capture(() => evaluateSums(partial, indexed(n, context)).value);
  const isOpen = applications(value).some((part) => isApp(part, "sum", "product") && dependsOn(part, n));
  if (isOpen || conditions.some((condition) => dependsOn(condition, n)))
    fail("unsupported", `the partial ${kind}s have no closed form`);
  conditions.forEach((condition) => context.log.require(condition));
  context.log.step(`The ${kind} is the limit, as ${n} tends to inf, of`, call("=", partial, value));
  return limitAtInfinity(value, n, context);
}

export function byPartialSums(term: Expr, k: string, context: Context): Expr {
  return limitOfPartial("sum", term, k, context);
}

/** Sums the parts of a sum, or of a multiple of one, by themselves. It declines unless each converges. */
export function termByTerm(term: Expr, k: string, context: Context): Expr | undefined {
  const sum = factorsOf(term).find(
    (factor) => isApp(factor, "+") && dependsOn(factor, k) && factor.args.some((part) => hasCalls(part, k)),
  );
  if (!sum || !isApp(sum, "+")) return undefined;
  const others = factorsOf(term).filter((factor) => factor !== sum);
  return unless(["domain"], () =>
    addAll(sum.args.map((part) => seriesValue(mulAll([part, ...others]), k, ZERO, INF, context))),
  );
}

function hasCalls(e: Expr, k: string): boolean {
  return applications(e).some(
    (part) =>
      dependsOn(part, k) && !isApp(part, "+", "*") && !(isApp(part, "^") && asInteger(part.args[1]) !== undefined),
  );
}
