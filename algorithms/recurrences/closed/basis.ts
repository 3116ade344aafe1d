import { factoredExpr } from "../../../core/factor/factored.js";
import type { Shift } from "../../../core/operators/action.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { factorsOf, mulAll } from "../../../core/tree/build.js";
import type { Expr } from "../../../core/tree/expr.js";
import { dependsOn } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import type { Family } from "../hyper/search.js";
import { pastZeros } from "./problem.js";
import { conjugateFormulas, polesOf, TermWriter, zerosOf } from "./terms.js";

/** `e` without its factors that are free of the index. */
export function withoutConstant(e: Expr, name: string): Expr {
  return mulAll(factorsOf(e).filter((factor) => dependsOn(factor, name)));
}

export function constantOf(e: Expr, name: string): Expr {
  return mulAll(factorsOf(e).filter((factor) => !dependsOn(factor, name)));
}

/** A rational solution, scaled to look simple. */
export function rationalFormula(f: RatFun, { name }: Shift): Expr {
  return withoutConstant(factoredExpr(f), name);
}

/** The first index, from `from` on, from which the members of the family are regular and their kernel is not zero. */
export function regularFrom(from: number, { kernel, multipliers }: Family, shift: Shift): number {
  return pastZeros(from, [...zerosOf(kernel), ...polesOf(kernel), ...multipliers.map((m) => m.den)], shift);
}

/** A formula for each solution of the family and of its conjugates, each up to a constant factor. */
export function familyFormulas(family: Family, shift: Shift, start: number, context: Context): Expr[] {
  const writer = new TermWriter(shift, start, context);
  const formulas = family.multipliers.map((multiplier) =>
    withoutConstant(writer.term(family.kernel, multiplier), shift.name),
  );
  return formulas.flatMap((formula) => conjugateFormulas(formula, family));
}
