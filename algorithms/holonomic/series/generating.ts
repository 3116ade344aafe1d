import { unless } from "../../../core/errors.js";
import { call, mul, pow } from "../../../core/tree/build.js";
import { equal, type Expr, INF, isApp, ONE, sym, ZERO } from "../../../core/tree/expr.js";
import { applications, dependsOn, freshName, mapArgs } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { definitionOf } from "../../../rules/functions/index.js";
import { approach, type Expander } from "../../asymptotics/expand.js";
import { limit } from "../../asymptotics/limit.js";
import type { Expansion } from "../../asymptotics/terms.js";
import type { Sum } from "../../boundary/range.js";
import { requireConvergent } from "../../series/convergence.js";
import { closedHypergeom } from "../../series/hyper/closed.js";
import { halves } from "../../series/tail.js";
import { closedSolution } from "../equations/solve.js";
import { sumEquation, upright } from "../equations/sums.js";

const WORK = 20_000_000;

/** Whether the term holds a function with a recurrence of its own, such as a Bessel function or a harmonic number. */
function isSpecial(term: Expr, k: string): boolean {
  return applications(term).some((part) => dependsOn(part, k) && definitionOf(part)?.recurrences !== undefined);
}

/** The generating function of the terms, at 1. */
export function byGeneratingFunction(term: Expr, k: string, context: Context): Expr | undefined {
  const z = freshName("z", [term]);
  if (!isSpecial(term, k)) return undefined;
  return valueAtOne({ term, k, lower: ZERO, upper: INF }, mul(term, pow(sym(z), sym(k))), z, context);
}

/** A series of Bessel functions of the first kind, with their arguments scaled from 0 up to what they are. */
export function neumannSeries(term: Expr, k: string, lower: Expr, upper: Expr, context: Context): Expr | undefined {
  const z = freshName("z", [term, lower, upper]);
  const scaled = (e: Expr): Expr =>
    isApp(e, "besselj", "besseli") && dependsOn(e.args[0], k)
      ? call(e.head, e.args[0], mul(sym(z), e.args[1]))
      : mapArgs(e, scaled);
  return equal(scaled(term), term) ? undefined : valueAtOne({ term, k, lower, upper }, scaled(term), z, context);
}

/**
 * Sums `family`, a series in powers of z that is the given sum at z = 1, through its differential equation and first terms.
 * The equation holds for small z, so conditions on z are dropped; Abel's theorem carries its solution up to 1.
 */
function valueAtOne(sum: Sum, family: Expr, z: string, context: Context): Expr | undefined {
  const { term, k, lower, upper } = sum;
  const sidesOf = (e: Expr): Expr[] => halves(e, k, lower, upper).map((half) => upright(half, k, context));
  for (const half of sidesOf(term)) requireConvergent(half, k, context);
  return unless(["domain"], () =>
    context.budget.within(WORK, () => {
      context.log.step(`The sum is the value at ${z} = 1 of`, call("sum", family, sym(k), lower, upper));
      const { value: equation, conditions } = context.log.capture(() =>
        sumEquation({ ...sum, term: family }, z, context),
      );
      for (const condition of conditions) if (!dependsOn(condition, z)) context.log.require(condition);
      const firstTerms = (expander: Expander): Expansion =>
        expander.scale.sum(sidesOf(family).flatMap((half) => expander.of(call("sum", half, sym(k), ZERO, INF))));
      const solution = closedSolution(equation, "disc", firstTerms, context);
      if (solution) context.log.cite("Abel's theorem");
      return solution && closedHypergeom(limit(solution, approach(z, ONE, ZERO), context), context);
    }),
  );
}
