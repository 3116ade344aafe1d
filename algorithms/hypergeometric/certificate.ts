import { Factored } from "../../core/factor/factored.js";
import type { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import { addAll, mul, pow } from "../../core/tree/build.js";
import { type Expr, ONE, ZERO } from "../../core/tree/expr.js";
import type { PartlyFactored } from "../check/products.js";
import { algebraicVariablesOf } from "./extension.js";

/** A polynomial with more terms is printed whole: a certificate of that size seldom has factors, and nobody reads it. */
const MOST_TERMS_FACTORED = 120;

/** A certificate in lowest terms, and ready to be written as a formula. */
export class CertificateFormula {
  private readonly factored: Factored;
  private readonly rest: Expr = ONE;

  constructor({ factor, polynomial }: PartlyFactored) {
    const { ring } = factor;
    if (polynomial.isZero()) [this.factored, this.rest] = [Factored.constant(ring), ZERO];
    else if (ring.algebraicVariables(polynomial).length > 0 || algebraicVariablesOf([factor]).length > 0) {
      this.factored = Factored.of(factor.expand().mul(RatFun.of(polynomial)));
    } else {
      const { cancelled, rest } = cancel(factor, polynomial);
      const isSmall = rest.termCount() <= MOST_TERMS_FACTORED;
      const primitive = isSmall ? ring.one : rest.primitive();
      this.factored = cancelled.mul(Factored.of(isSmall ? rest : ring.poly(rest.content() * BigInt(rest.sign()))));
      this.rest = collected(primitive);
    }
  }

  /** The certificate times a kernel. */
  times(kernel: Expr): Expr {
    return mul(this.factored.toExpr(), this.rest, kernel);
  }

  over(coefficient: Factored): Expr {
    return mul(this.factored.div(coefficient).toExpr(), this.rest);
  }
}

/** Divides the denominator's factors out of the polynomial, as far as they go. */
function cancel(factor: Factored, polynomial: Poly): { cancelled: Factored; rest: Poly } {
  let [cancelled, rest] = [factor, polynomial];
  for (const [p, exponent] of factor.factors) {
    for (let left = -exponent; left > 0; left--) {
      const quotient = rest.divide(p);
      if (!quotient) break;
      [cancelled, rest] = [cancelled.mul(Factored.from(p.ring, [[p, 1]])), quotient];
    }
  }
  return { cancelled, rest };
}

/** A large polynomial is shorter, and quicker to print, with the powers of each variable collected. */
function collected(p: Poly): Expr {
  const [v, ...others] = p.variables();
  if (others.length === 0) return p.toExpr();
  return addAll(p.coefficients(v).map((c, power) => mul(collected(c), pow(p.ring.expr(v), power))));
}
