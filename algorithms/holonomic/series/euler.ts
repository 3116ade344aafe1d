import { add, addAll, call, div, mul, pow, sub } from "../../../core/tree/build.js";
import { type Expr, num, ONE, ZERO } from "../../../core/tree/expr.js";
import { harmonicCall } from "../../../rules/functions/harmonic.js";

/** A series over k >= 0, and its sum. */
interface EulerSum {
  readonly term: Expr;
  readonly value: Expr;
  readonly theorem?: string;
}

function range(low: number, high: number): number[] {
  return Array.from({ length: Math.max(0, high - low + 1) }, (_, i) => low + i);
}

/** The series of harmonic numbers over powers, up to a weight, that the classical theorems sum in zeta values. */
export function eulerSums(weight: number, k: Expr): EulerSum[] {
  const over = (e: Expr, q: number): Expr => div(e, pow(add(k, 1), q));
  const linear = range(2, weight - 1).flatMap((q) =>
    range(1, weight - q).flatMap((p) => {
      const value = linearSum(p, q);
      return value
        ? [
            {
              term: over(harmonicCall(add(k, 1), num(p)), q),
              value,
              theorem: "Euler's evaluation of linear Euler sums",
            },
          ]
        : [];
    }),
  );
  const dual = range(2, Math.min(3, weight - 2)).map((p) => ({
    term: over(symmetric(p, k), 2),
    value: zeta(p + 2),
    theorem: "the duality of multiple zeta values",
  }));
  return [...range(2, weight).map((q) => ({ term: over(ONE, q), value: zeta(q) })), ...linear, ...dual];
}

/** zeta(1) stands for 0 in Euler's formulas. */
function zeta(s: number): Expr {
  return s === 1 ? ZERO : call("zeta", s);
}

/** The sum of harmonic(n, p)/n^q over n >= 1: for p = 1, for p = q, and for an odd weight. */
function linearSum(p: number, q: number): Expr | undefined {
  const m = p + q;
  if (p === 1)
    return div(sub(mul(q + 2, zeta(m)), addAll(range(1, q - 2).map((j) => mul(zeta(j + 1), zeta(q - j))))), 2);
  if (p === q) return div(add(pow(zeta(p), 2), zeta(m)), 2);
  if (m % 2 === 0) return undefined;
  const side = (a: number, b: number): Expr => {
    const products = range(1, Math.floor(a / 2)).map((j) =>
      mul(call("binomial", m - 2 * j - 1, b - 1), zeta(2 * j), zeta(m - 2 * j)),
    );
    return sub(addAll(products), div(mul(call("binomial", m - 1, a), zeta(m)), 2));
  };
  return add(div(zeta(m), 2), mul(p % 2, zeta(p), zeta(q)), mul(pow(-1, p), add(side(p, q), side(q, p))));
}

/** The elementary symmetric function of degree p of 1, 1/2, ..., 1/k, by Newton's identities. */
function symmetric(p: number, k: Expr): Expr {
  const parts = range(1, p).map((j) => mul(pow(-1, j - 1), harmonicCall(k, num(j)), symmetric(p - j, k)));
  return p === 0 ? ONE : div(addAll(parts), p);
}
