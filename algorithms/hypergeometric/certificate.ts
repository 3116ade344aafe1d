import { Factored } from "../../core/factor/factored.js";
import type { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";
import { UPoly } from "../../core/poly/upoly.js";
import { addAll, mul, pow } from "../../core/tree/build.js";
import { type Expr, ONE } from "../../core/tree/expr.js";
import type { PartlyFactored } from "../check/products.js";
import { algebraicVariablesOf, splitOverExtension } from "./extension.js";

/** A polynomial with more terms is printed whole: a certificate of that size seldom has factors, and nobody reads it. */
const MOST_TERMS_FACTORED = 120;

/** A certificate in lowest terms, and ready to be written as a formula. */
export class CertificateFormula {
  private readonly factored: Factored;
  private readonly rest: Expr = ONE;

  constructor(
    certificate: PartlyFactored,
    private readonly x: Var,
  ) {
    const { factor, polynomial } = lowestTerms(certificate, x);
    const isSmall = polynomial.termCount() <= MOST_TERMS_FACTORED;
    const primitive = isSmall ? factor.ring.one : polynomial.primitive();
    this.factored = factor.mul(Factored.of(isSmall ? polynomial : factor.ring.poly(polynomial.content() * BigInt(polynomial.sign()))));
    this.rest = collected(primitive);
  }

  /** The certificate times a kernel. */
  times(kernel: Expr): Expr {
    return mul(this.factored.toExpr(), this.rest, kernel);
  }

  over(coefficient: Factored): Expr {
    const [above, below] = splitOverExtension([this.factored, coefficient], this.x);
    return mul(above.div(below).toExpr(), this.rest);
  }
}

function lowestTerms({ factor, polynomial }: PartlyFactored, x: Var): PartlyFactored {
  if (polynomial.isZero()) return { factor, polynomial };
  if (factor.ring.algebraicVariables(polynomial).length === 0 && algebraicVariablesOf([factor]).length === 0) {
    const [cancelled, rest] = cancel(factor, polynomial, (dividend, p) => dividend.divide(p));
    return { factor: cancelled, polynomial: rest };
  }
  const varying = factor.filter((p) => p.has(x));
  const [cancelled, rest] = cancel(varying, UPoly.of(factor.div(varying).expand().mul(RatFun.of(polynomial)), x), (dividend, p) => {
    const [quotient, remainder] = dividend.divmod(UPoly.of(p, x));
    return remainder.isZero() ? quotient : undefined;
  });
  const { num, den } = rest.toRatFun();
  return { factor: cancelled.div(Factored.of(den)), polynomial: num };
}

/** Divides the denominator's factors out of a polynomial, as far as they go. */
function cancel<P>(factor: Factored, polynomial: P, divide: (dividend: P, p: Poly) => P | undefined): [Factored, P] {
  for (const [p, exponent] of factor.factors) {
    for (let left = -exponent; left > 0; left--) {
      const quotient = divide(polynomial, p);
      if (!quotient) break;
      [factor, polynomial] = [factor.mul(Factored.from(p.ring, [[p, 1]])), quotient];
    }
  }
  return [factor, polynomial];
}

/** A large polynomial is shorter, and quicker to print, with the powers of each variable collected. */
function collected(p: Poly): Expr {
  const [v, ...others] = p.variables();
  if (others.length === 0) return p.toExpr();
  return addAll(p.coefficients(v).map((c, power) => mul(collected(c), pow(p.ring.expr(v), power))));
}
