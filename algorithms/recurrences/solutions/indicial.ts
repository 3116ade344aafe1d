import type { OreOperator } from "../../../core/operators/ore.js";
import { Poly } from "../../../core/poly/poly.js";
import { numerators, type ShiftOperator } from "./operator.js";

/** The operator takes x^d to polynomial(d)*x^(d + rise) and lesser terms. Under the q-shift it is polynomial(q^d). */
export interface Indicial {
  readonly polynomial: Poly;
  readonly rise: number;
}

/** How an operator with polynomial coefficients acts on powers of x, as x grows. */
export function indicialAtInfinity(operator: OreOperator): Indicial {
  const { ring } = operator;
  const { kind, x, q } = operator.action;
  const coefficients = q || kind === "deriv" ? numerators(operator) : inDifferences(numerators(operator));
  const rises = coefficients.map((c, j) => (c.isZero() ? -Infinity : c.degree(x) - (q ? 0 : j)));
  const rise = Math.max(...rises);
  const leads = coefficients.map((c, j) => (rises[j] === rise ? c.leading(x) : ring.zero));
  return { polynomial: leads.reduceRight((total, c, j) => total.mul(ring.gen(x).shift(x, q ? 0 : -j)).add(c)), rise };
}

/** How an operator of the q-shift acts on powers of x, as x goes to 0. */
export function indicialAtZero(operator: ShiftOperator): Indicial {
  const { ring } = operator;
  const { x } = operator.action;
  const coefficients = numerators(operator);
  const rise = Math.min(...coefficients.map((c) => c.lowDegree(x)));
  return {
    polynomial: Poly.from(
      x,
      coefficients.map((c) => c.coefficients(x)[rise] ?? ring.zero),
      ring,
    ),
    rise,
  };
}

/** The coefficients in the forward difference, from those in the shift. */
function inDifferences(coefficients: readonly Poly[]): Poly[] {
  const c = [...coefficients];
  for (let i = 0; i < c.length - 1; i++) for (let j = c.length - 2; j >= i; j--) c[j] = c[j].add(c[j + 1]);
  return c;
}
