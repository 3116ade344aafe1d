import { Factored } from "../../core/factor/factored.js";
import { divmod, type ModPoly } from "../../core/modular/polynomials.js";
import { Image } from "../../core/poly/images/image.js";
import { Sampler } from "../../core/poly/images/sampler.js";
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
    this.factored = factor.mul(
      Factored.of(isSmall ? polynomial : factor.ring.poly(polynomial.content() * BigInt(polynomial.sign()))),
    );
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
    const mayDivide = divisorTest(polynomial);
    const [cancelled, rest] = cancel(factor, polynomial, (dividend, p) =>
      mayDivide(p) ? dividend.divide(p) : undefined,
    );
    return { factor: cancelled, polynomial: rest };
  }
  const varying = factor.filter((p) => p.has(x));
  const [cancelled, rest] = cancel(
    varying,
    UPoly.of(factor.div(varying).expand().mul(RatFun.of(polynomial)), x),
    (dividend, p) => {
      const [quotient, remainder] = dividend.divmod(UPoly.of(p, x));
      return remainder.isZero() ? quotient : undefined;
    },
  );
  const { num, den } = rest.toRatFun();
  return { factor: cancelled.div(Factored.of(den)), polynomial: num };
}

/** Rules out most of what does not divide a polynomial, on a line modulo a prime. A long division fails only at its end. */
function divisorTest(polynomial: Poly): (p: Poly) => boolean {
  const sampler = new Sampler(polynomial.ring.budget);
  const field = sampler.field();
  const [image, point] = [new Image(polynomial, field), sampler.point(polynomial.variables(), field)];
  const lines: ModPoly[] = [];
  return (p) => {
    if (!p.variables().every((v) => polynomial.has(v))) return false;
    const [v] = p.variables();
    const divisor = new Image(p, field).along(v, point);
    return divisor.length === 0 || divmod((lines[v] ??= image.along(v, point)), divisor, field)[1].length === 0;
  };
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
