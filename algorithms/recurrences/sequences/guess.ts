import { type Decision, found, impossible } from "../../../core/decision.js";
import { LIMITS } from "../../../core/limits.js";
import { nullspace, rankAtRandomPoint } from "../../../core/linear/nullspace.js";
import { ordinaryShift, type Shift } from "../../../core/operators/action.js";
import { OreOperator } from "../../../core/operators/ore.js";
import { gcdAll } from "../../../core/poly/gcd.js";
import { commonDenominator, RatFun } from "../../../core/poly/ratfun.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { pow } from "../../../core/tree/build.js";
import { type Expr, sym } from "../../../core/tree/expr.js";
import { freeSymbols } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { shiftOperator } from "../../../rules/hyper/shifts.js";
import { Field } from "../../../rules/normal/field.js";
import { valueOfRational } from "../closed/problem.js";
import type { ShiftOperator } from "../solutions/operator.js";
import { span } from "../solutions/singular.js";

export interface Guess {
  readonly operator: ShiftOperator;
  /** How many equations it satisfies beyond those that it took to determine it. */
  readonly spare: number;
}

/** Fewer spare equations than this are no evidence. */
function spareNeeded(count: number): number {
  return count < 16 ? 2 : 3;
}

/**
 * A recurrence of least order, and then of least degree, that the values from index 0 on satisfy with equations to spare.
 * Its coefficients are polynomials in n or, failing that, in q^n for a symbol q of the values.
 */
export function guess(exprs: readonly Expr[], n: string, context: Context): Decision<Guess> {
  const { ring } = context;
  const field = new Field(context, exprs);
  const values = exprs.map((e) => field.of(e));
  const spare = spareNeeded(values.length);
  const ordinary = ordinaryShift(ring, n);
  if (values.length > spare && values.every((value) => value.isZero())) {
    return found({ operator: new OreOperator(ring, ordinary, [ring.rational(1)]), spare: values.length });
  }
  const symbols = new Set(exprs.flatMap((e) => [...freeSymbols(e)]));
  const shifts = [ordinary, ...[...symbols].map((q) => shiftOperator([pow(sym(q), sym(n))], n, context))];
  for (let order = 1; order <= LIMITS.order && 2 * order + spare <= values.length; order++) {
    context.budget.report("guessing", order);
    for (const shift of shifts) {
      const result = guessOfOrder(values, order, shift);
      if (result) return found(result);
    }
  }
  const orders = 2 * LIMITS.order + spare < values.length ? ` of order up to ${LIMITS.order}` : "";
  return impossible(
    `no recurrence${orders} with polynomial coefficients fits these ${values.length} terms with ${spare} of them to spare`,
  );
}

function guessOfOrder(values: readonly RatFun[], order: number, shift: Shift): Guess | undefined {
  const { ring } = values[0];
  const indices = span(0, values.length - order - 1);
  const highest = Math.floor((indices.length + 1 - spareNeeded(values.length)) / (order + 1)) - 1;
  const width = (degree: number): number => (degree + 1) * (order + 1);
  const rows = indices.map((i) =>
    span(0, highest).flatMap((d) => span(0, order).map((j) => values[i + j].mul(shift.at(i).pow(d)))),
  );
  const upTo = (degree: number): RatFun[][] => rows.map((row) => row.slice(0, width(degree)));
  const singular = (degree: number): boolean => rankAtRandomPoint(upTo(degree), width(degree), ring) < width(degree);
  const degree = singular(highest) ? span(0, highest).find(singular) : undefined;
  if (degree === undefined) return undefined;
  const guesses = nullspace(upTo(degree), width(degree), ring).map((vector) => {
    const { numerators } = commonDenominator(vector, ring);
    const common = gcdAll(numerators, ring);
    const part = (j: number): RatFun[] =>
      numerators.filter((_, k) => k % (order + 1) === j).map((c) => RatFun.of(c, common));
    const operator = new OreOperator(
      ring,
      shift,
      span(0, order).map((j) => new UPoly(ring, shift.x, part(j)).toRatFun()),
    );
    return {
      operator: operator.scale(ring.rational(operator.leading().num.sign())),
      spare: evidence(operator, values, degree),
    };
  });
  return guesses.find(({ operator, spare }) => operator.order === order && spare >= spareNeeded(values.length));
}

/** An equation in which every term is zero tests nothing, and a coefficient that is zero took no fitting. */
function evidence(operator: ShiftOperator, values: readonly RatFun[], degree: number): number {
  const tests = (i: number): boolean =>
    operator.coefficients.some((c, j) => !values[i + j].isZero() && !valueOfRational(c, operator.action, i).isZero());
  const fitted = operator.coefficients.filter((c) => !c.isZero()).length * (degree + 1) - 1;
  return span(0, values.length - operator.order - 1).filter(tests).length - fitted;
}
