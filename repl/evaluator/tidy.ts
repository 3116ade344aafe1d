import { addAll, mulAll, pow, splitPower } from "../../core/tree/build.js";
import { type Expr, isApp } from "../../core/tree/expr.js";
import { ExprMap } from "../../core/tree/map.js";
import { boundName, mapArgs } from "../../core/tree/walk.js";

/**
 * Joins the powers of each base, so that x/x is 1. The value is the same wherever `e` has one. Binders are left alone:
 * a sum has to see the pole of k/k.
 */
export function cancelPowers(e: Expr): Expr {
  if (boundName(e) !== undefined) return e;
  const tidied = mapArgs(e, cancelPowers);
  if (!isApp(tidied, "*")) return tidied;
  const exponents = new ExprMap<Expr[]>();
  const numbers = tidied.args.filter((factor) => factor.kind === "num");
  for (const [base, exponent] of tidied.args.slice(numbers.length).map(splitPower)) {
    exponents.remember(base, () => []).push(exponent);
  }
  if (numbers.length + exponents.size === tidied.args.length) return tidied;
  return mulAll([...numbers, ...exponents.entries().map(([base, all]) => pow(base, addAll(all)))]);
}
