import { factoredExpr } from "../../core/factor/factored.js";
import { UPoly } from "../../core/poly/upoly.js";
import {
  add,
  addAll,
  call,
  factorsOf,
  mul,
  mulAll,
  neg,
  pow,
  splitPower,
  sub,
  termsOf,
} from "../../core/tree/build.js";
import { asInteger, type Expr, isApp, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { dependsOn, replace, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { toRational } from "../../rules/normal/field.js";
import { decompose } from "./karr/decompose.js";

/**
 * An antidifference of polynomials times (k + a)^s or harmonic(k + a, s), for an integer a and an s that is no integer.
 * No tower holds these, but they are differences of harmonic numbers of the orders s, s - 1, ...
 */
export function ofSymbolicOrders(term: Expr, k: string, context: Context): Expr | undefined {
  const parts = termsOf(term).flatMap((part) => ofProduct(part, k, context) ?? []);
  return parts.length === termsOf(term).length ? addAll(parts) : undefined;
}

function ofProduct(term: Expr, k: string, context: Context): Expr | undefined {
  const { ring, facts } = context;
  const argumentsOf = (factor: Expr): readonly Expr[] => (isApp(factor, "harmonic") ? factor.args : splitPower(factor));
  const special = factorsOf(term).find((factor) => {
    const [base, order] = argumentsOf(factor);
    return order !== undefined && asInteger(order) === undefined && dependsOn(base, k) && !dependsOn(order, k);
  });
  if (!special) return undefined;
  const [base, order] = argumentsOf(special);
  if (!Linear.of(base)?.slope(k).isOne() || !facts.withInteger(k).isInteger(base) || facts.holds(call("<", base, 0)))
    return undefined;
  const cofactor = mulAll(factorsOf(term).filter((factor) => factor !== special));
  const x = ring.variable(sym(k));
  const inBase = toRational(replace(cofactor, k, sub(mul(2, sym(k)), base)), context);
  if (inBase.den.has(x) || inBase.variables().some((v) => v !== x && dependsOn(ring.expr(v), k))) return undefined;
  if (!isApp(special, "harmonic")) {
    return addAll(
      UPoly.of(inBase, x).coefficients.map((c, i) =>
        mul(factoredExpr(c), call("harmonic", sub(base, 1), neg(add(order, i)))),
      ),
    );
  }
  // Summation by parts.
  const total = decompose(cofactor, k, context).complete([]);
  const rest = ofProduct(mul(shifted(total, k, 1), pow(add(base, 1), neg(order))), k, context);
  return rest && sub(mul(total, special), rest);
}
