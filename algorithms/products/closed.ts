import { ordinaryShift, type Shift } from "../../core/operators/action.js";
import type { Poly } from "../../core/poly/poly.js";
import { add, call, div, mul, mulAll, pow, splitPower, sub } from "../../core/tree/build.js";
import { type Expr, isApp, isNum, num, ONE, sym } from "../../core/tree/expr.js";
import { applications, dependsOn, hasHead, replace, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { evaluate } from "../../rules/evaluate.js";
import { productOfRatio } from "../../rules/hyper/product.js";
import { chooseShift, isRational } from "../../rules/hyper/shifts.js";
import { Field, toRational } from "../../rules/normal/field.js";
import { isPositive } from "../../rules/normal/powers/power.js";
import type { Product } from "../../rules/normal/product.js";
import { edgeForms } from "../../rules/readable/edges.js";
import { evaluateSums } from "../sums/evaluate.js";

/** The index of a product, with its bounds. */
export interface Range {
  readonly k: string;
  readonly lower: Expr;
  readonly upper: Expr;
}

const FARTHEST_PARTNER = 6;

/** A formula for the product, true for upper >= lower - 1 where the range holds no pole. */
export function closedProduct(term: Expr, range: Range, context: Context): Expr | undefined {
  const { k, lower, upper } = range;
  const length = add(sub(upper, lower), 1);
  if (!dependsOn(term, k)) return pow(term, length);
  const facts = context.facts
    .forget(k)
    .withInteger(k)
    .with(call(">=", sym(k), lower))
    .with(call("<=", sym(k), upper));
  const field = new Field({ ...context, facts }, [term], "shifts");
  if (!isItsNormalForm(term, k, field)) return undefined;
  if (field.factors(term).isZero()) return pow(0, length);
  const { ends, rest } = telescoped(field.factors(term), range, field);
  const parts = [ends];
  let left = rest;
  for (const shift of shiftsOf(rest, k, field)) {
    const rational = left.filter((p) => isRational(p, [shift]) && (!shift.q || p.termCount() > 1)).scale(left.unit);
    parts.push(productOfRatio(rational.factored(), shift, lower, add(upper, 1), context));
    left = left.div(rational);
  }
  for (const [p, n] of left.factors()) {
    const part = powerProduct(p.toExpr(), range, field, context) ?? doublingProduct(p, range, field, context);
    if (!part) return undefined;
    parts.push(pow(part, n));
  }
  return mulAll(parts);
}

/** Whether the range stays clear of the edges of the term's functions, and of powers of 0. */
function isItsNormalForm(term: Expr, k: string, { context: { facts } }: Field): boolean {
  const powers = applications(term).filter(({ head, args }) => head === "^" && args.every((arg) => dependsOn(arg, k)));
  return (
    edgeForms(term).every(
      (edge) => !dependsOn(edge, k) || !facts.isInteger(edge) || facts.holds(call(">=", edge, 0)),
    ) && powers.every(({ args: [base] }) => !facts.isInteger(base) || facts.holds(call("!=", base, 0)))
  );
}

/** The ordinary shift, and a q-shift for each factor that is a polynomial in one power of k. */
function shiftsOf(value: Product, k: string, field: Field): Shift[] {
  const sums = value
    .factors()
    .filter(([p]) => p.termCount() > 1)
    .map(([p]) => chooseShift(field.movedBy(p, k), k, field));
  return [ordinaryShift(field.ring, k), ...sums.filter(({ q }) => q)];
}

/** Takes out each quotient f(k + d)/f(k) of atoms or of polynomials in them, and leaves the d values of f at either end. */
function telescoped(value: Product, range: Range, field: Field): { ends: Expr; rest: Product } {
  const { k, lower, upper } = range;
  const ordinary = [ordinaryShift(field.ring, k)];
  const hard = (f: Product): Product => f.filter((p) => !isRational(p, ordinary));
  for (const [p, n] of hard(value).factors()) {
    const f = pow(p.toExpr(), n);
    if (p.termCount() > 1 && chooseShift(field.movedBy(p, k), k, field).q) continue;
    for (let d = 1; d <= FARTHEST_PARTNER; d++) {
      const rest = value.mul(field.factors(shifted(f, k, d))).div(field.factors(f));
      if (hard(rest).factors().length > hard(value).factors().length - 2) continue;
      const ends = Array.from({ length: d }, (_, j) =>
        div(replace(f, k, add(lower, j)), replace(f, k, add(upper, j + 1))),
      );
      const others = telescoped(rest, range, field);
      return { ends: mulAll([...ends, others.ends]), rest: others.rest };
    }
  }
  return { ends: ONE, rest: value };
}

/** For a fixed base the exponents add up, and for a fixed exponent positive bases multiply. */
function powerProduct(atom: Expr, range: Range, field: Field, context: Context): Expr | undefined {
  const { k, lower, upper } = range;
  const [base, exponent] = isApp(atom, "exp") ? [ONE, atom.args[0]] : splitPower(atom);
  if (!dependsOn(base, k)) {
    const filled = { ...context, facts: context.facts.with(call(">=", upper, sub(lower, 1))) };
    const total = isNum(base, 0) ? undefined : evaluateSums(call("sum", exponent, sym(k), lower, upper), filled).value;
    return total && !hasHead(total, "sum") ? (isApp(atom, "exp") ? call("exp", total) : pow(base, total)) : undefined;
  }
  const { facts } = field.context;
  const distributes =
    !isNum(exponent, 1) && !dependsOn(exponent, k) && (facts.isInteger(exponent) || isPositive(base, facts));
  const product = distributes ? closedProduct(base, range, context) : undefined;
  return product && pow(product, exponent);
}

/**
 * A factor that a multiple-angle formula makes a quotient of neighbours: cos(x/2^k) of sines, and 1 + x^(2^k) of terms
 * 1 - x^(2^k). The identity is one of polynomials, so only the end that it is divided by must not be 0.
 */
function doublingProduct(p: Poly, { k, lower, upper }: Range, field: Field, context: Context): Expr | undefined {
  const [atom, ...others] = field.movedBy(p, k).map((v) => field.ring.expr(v));
  if (
    !atom ||
    others.length > 0 ||
    !isApp(atom, "cos", "cosh", "^", "exp") ||
    field.ring.algebraicVariables(p).length > 0
  )
    return undefined;
  const g = isApp(atom, "cos", "cosh") ? call(atom.head === "cos" ? "sin" : "sinh", atom.args[0]) : sub(1, atom);
  for (const [step, first, last] of [
    [1, lower, add(upper, 1)],
    [-1, upper, sub(lower, 1)],
  ] as const) {
    const scale = toRational(div(mul(p.toExpr(), g), shifted(g, k, step)), field.context).constant();
    const start = evaluate(replace(g, k, first), context);
    if (scale && requireRelation(call("!=", start, 0), context)) {
      return mul(pow(num(scale), add(sub(upper, lower), 1)), div(replace(g, k, last), start));
    }
  }
  return undefined;
}
