import { ordinaryShift, qShift, type Shift } from "../../core/operators/action.js";
import type { Poly } from "../../core/poly/poly.js";
import type { Var } from "../../core/poly/ring.js";
import { type Expr, isApp } from "../../core/tree/expr.js";
import { dependsOn, shifted } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { Field } from "../normal/field.js";
import { asVariable, type Product } from "../normal/product.js";

/** A field in which the variables are integers, and which suits the shifts of the formulas too. */
export function shiftField(exprs: readonly Expr[], names: readonly string[], context: Context): Field {
  const facts = names.reduce((known, name) => known.withInteger(name), context.facts);
  return new Field(
    { ...context, facts },
    exprs.flatMap((e) => [e, ...names.map((name) => shifted(e, name, 1))]),
  );
}

/** e(name + 1)/e(name). */
export function quotient(e: Expr, name: string, field: Field): Product {
  return field
    .factors(shifted(e, name, 1))
    .div(field.factors(e))
    .settled();
}

/** The q-shift in which the atom `v` is q^name, if it is such a power. */
function shiftOfPower(v: Var, name: string, field: Field): Shift | undefined {
  const { ring } = field;
  const tree = ring.expr(v);
  if (!isApp(tree, "^", "exp") || !dependsOn(tree, name) || ring.minimalPolynomial(v)) return undefined;
  const q = quotient(tree, name, field);
  return field.movedBy(q, name).length === 0 ? qShift(ring, name, v, q.expand()) : undefined;
}

/** The q-shift in the one power q^name among `candidates`; otherwise the ordinary shift. */
export function chooseShift(candidates: readonly Var[], name: string, field: Field): Shift {
  const shifts = [...new Set(candidates)].flatMap((v) => shiftOfPower(v, name, field) ?? []);
  return shifts.length === 1 ? shifts[0] : ordinaryShift(field.ring, name);
}

/** The q-shift where the formulas depend on `name` through one power q^name alone, and otherwise the ordinary shift. */
export function shiftOperator(exprs: readonly Expr[], name: string, context: Context): Shift {
  const field = shiftField(exprs, [name], context);
  const moved = exprs.flatMap((e) => field.movedBy(field.factors(e), name));
  return chooseShift(moved.some((v) => field.ring.expr(v).kind === "sym") ? [] : moved, name, field);
}

/** Whether `p` depends on the shifted symbols through the variables of the shifts alone. */
export function isRational(p: Poly, shifts: readonly Shift[]): boolean {
  return p.variables().every((v) => shifts.every(({ name, x }) => v === x || !dependsOn(p.ring.expr(v), name)));
}

/** The variables that must count as rational if `e` is to be a sum of hypergeometric terms: those of denominators and ratios. */
export function rationalVariables(e: Product, names: readonly string[], field: Field): Var[] {
  const below = e.filter((p, exponent) => exponent < 0 && asVariable(p) === undefined);
  const inRatios = names.flatMap((name) =>
    field.movedBy(e, name).flatMap((v) => {
      const variables = quotient(field.ring.expr(v), name, field).variables();
      return variables.includes(v) ? [] : variables;
    }),
  );
  return [...below.variables(), ...inRatios];
}
