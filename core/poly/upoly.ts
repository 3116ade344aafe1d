import { fail } from "../errors.js";
import { gcd } from "./gcd.js";
import { Poly } from "./poly.js";
import { commonDenominator, RatFun } from "./ratfun.js";
import type { Ring, Var } from "./ring.js";

/** A polynomial in one variable over the field of the others. */
export class UPoly {
  /** Lowest first, with no leading zero. */
  readonly coefficients: readonly RatFun[];

  constructor(
    readonly ring: Ring,
    readonly x: Var,
    coefficients: readonly RatFun[],
  ) {
    this.coefficients = coefficients.slice(0, coefficients.findLastIndex((c) => !c.isZero()) + 1);
  }

  /** `f` must have no `x` in its denominator. */
  static of(f: Poly | RatFun, x: Var): UPoly {
    const [num, den] = f instanceof Poly ? [f, f.ring.one] : [f.num, f.den];
    if (den.has(x)) throw new Error("a polynomial was expected, not a fraction");
    return new UPoly(
      f.ring,
      x,
      num.coefficients(x).map((c) => RatFun.of(c, den)),
    );
  }

  /** -1 for the zero polynomial. */
  get degree(): number {
    return this.coefficients.length - 1;
  }

  coefficient(power: number): RatFun {
    return this.coefficients[power] ?? this.ring.rational(0);
  }

  leading(): RatFun {
    return this.coefficient(this.degree);
  }

  isZero(): boolean {
    return this.degree < 0;
  }

  isAlgebraic(): boolean {
    return this.coefficients.some((c) => c.isAlgebraic());
  }

  equals(other: UPoly): boolean {
    return this.degree === other.degree && this.coefficients.every((c, i) => c.equals(other.coefficients[i]));
  }

  add(other: UPoly): UPoly {
    const length = Math.max(this.degree, other.degree) + 1;
    return this.with(Array.from({ length }, (_, i) => this.coefficient(i).add(other.coefficient(i))));
  }

  sub(other: UPoly): UPoly {
    return this.add(other.neg());
  }

  neg(): UPoly {
    return this.with(this.coefficients.map((c) => c.neg()));
  }

  scale(factor: RatFun): UPoly {
    return this.with(this.coefficients.map((c) => c.mul(factor)));
  }

  monic(): UPoly {
    return this.isZero() ? this : this.scale(this.leading().inverse());
  }

  mul(other: UPoly): UPoly {
    const [a, b] = [this.cleared(), other.cleared()];
    const den = a.den.mul(b.den);
    return this.with(
      a.num
        .mul(b.num)
        .coefficients(this.x)
        .map((c) => RatFun.of(c, den)),
    );
  }

  pow(exponent: number): UPoly {
    return UPoly.of(this.toRatFun().pow(exponent), this.x);
  }

  divmod(divisor: UPoly): [UPoly, UPoly] {
    if (divisor.isZero()) fail("domain", "division by zero");
    const [rest, degree, inverse] = [[...this.coefficients], divisor.degree, divisor.leading().inverse()];
    for (let i = this.degree; i >= degree; i--) {
      rest[i] = rest[i].mul(inverse);
      for (let j = 0; j < degree; j++)
        rest[i - degree + j] = rest[i - degree + j].sub(rest[i].mul(divisor.coefficients[j]));
    }
    return [this.with(rest.slice(degree)), this.with(rest.slice(0, degree))];
  }

  /** The monic greatest common divisor. */
  gcd(other: UPoly): UPoly {
    if (!this.isAlgebraic() && !other.isAlgebraic())
      return UPoly.of(gcd(this.numerator(), other.numerator()), this.x).monic();
    const divisor = other.monic();
    return divisor.isZero() ? this.monic() : divisor.gcd(this.divmod(divisor)[1]);
  }

  /** The monic gcd g, with s*this + t*other = g. */
  extendedGcd(other: UPoly): { g: UPoly; s: UPoly; t: UPoly } {
    const [zero, one] = [this.with([]), this.with([this.ring.rational(1)])];
    let [previous, current]: UPoly[][] = [
      [this, one, zero],
      [other, zero, one],
    ];
    while (!current[0].isZero()) {
      const [quotient] = previous[0].divmod(current[0]);
      [previous, current] = [current, previous.map((part, i) => part.sub(quotient.mul(current[i])))];
    }
    const [g, s, t] = previous.map((part) => part.scale(previous[0].leading().inverse()));
    return { g, s, t };
  }

  resultant(other: UPoly): RatFun {
    if (other.degree <= 0) return other.leading().pow(Math.max(this.degree, other.isZero() ? 1 : 0));
    const [, rest] = this.divmod(other);
    const value = other.resultant(rest).mul(other.leading().pow(this.degree - rest.degree));
    return (this.degree * other.degree) % 2 === 0 ? value : value.neg();
  }

  derivative(): UPoly {
    return this.with(this.coefficients.slice(1).map((c, i) => c.mul(this.ring.rational(i + 1))));
  }

  evaluate(value: RatFun): RatFun {
    return this.coefficients.reduceRight((total, c) => total.mul(value).add(c), this.ring.rational(0));
  }

  /** This times the common denominator of its coefficients. */
  numerator(): Poly {
    return this.cleared().num;
  }

  toRatFun(): RatFun {
    const { num, den } = this.cleared();
    return RatFun.coprime(num, den);
  }

  private cleared(): { num: Poly; den: Poly } {
    const { numerators, denominator } = commonDenominator(this.coefficients, this.ring);
    return { num: Poly.from(this.x, numerators, this.ring), den: denominator };
  }

  private with(coefficients: readonly RatFun[]): UPoly {
    return new UPoly(this.ring, this.x, coefficients);
  }
}
