import { fail } from "../errors.js";
import { nullspace } from "../linear/nullspace.js";
import { gcdAll } from "../poly/gcd.js";
import { commonDenominator, RatFun } from "../poly/ratfun.js";
import type { Ring } from "../poly/ring.js";
import type { Derivative, Shift } from "./action.js";

/** A linear recurrence or differential operator: the sum of coefficients[j] times the j-th power of the action. */
export class OreOperator<A extends Shift | Derivative = Shift | Derivative> {
  /** Lowest first, with no leading zero. */
  readonly coefficients: readonly RatFun[];

  constructor(
    readonly ring: Ring,
    readonly action: A,
    coefficients: readonly RatFun[],
  ) {
    this.coefficients = coefficients.slice(0, coefficients.findLastIndex((c) => !c.isZero()) + 1);
  }

  /** -1 for the zero operator. */
  get order(): number {
    return this.coefficients.length - 1;
  }

  coefficient(j: number): RatFun {
    return this.coefficients[j] ?? this.ring.rational(0);
  }

  leading(): RatFun {
    return this.coefficient(this.order);
  }

  isZero(): boolean {
    return this.order < 0;
  }

  equals(other: OreOperator<A>): boolean {
    return this.order === other.order && this.coefficients.every((c, j) => c.equals(other.coefficients[j]));
  }

  /** Another operator of the same action. */
  with(coefficients: readonly RatFun[]): OreOperator<A> {
    return new OreOperator(this.ring, this.action, coefficients);
  }

  apply(f: RatFun): RatFun {
    return this.coefficients.reduce((total, c, j) => total.add(c.mul(this.action.apply(f, j))), this.ring.rational(0));
  }

  add(other: OreOperator<A>): OreOperator<A> {
    const length = Math.max(this.order, other.order) + 1;
    return this.with(Array.from({ length }, (_, j) => this.coefficient(j).add(other.coefficient(j))));
  }

  sub(other: OreOperator<A>): OreOperator<A> {
    return this.add(other.scale(this.ring.rational(-1)));
  }

  /** The product with a function on the left. */
  scale(factor: RatFun): OreOperator<A> {
    return this.with(this.coefficients.map((c) => factor.mul(c)));
  }

  /** The product with the action on the left. */
  raised(): OreOperator<A> {
    const [zero, acted] = [this.ring.rational(0), this.coefficients.map((c) => this.action.apply(c))];
    return this.action.kind === "shift"
      ? this.with([zero, ...acted])
      : this.with([zero, ...this.coefficients]).add(this.with(acted));
  }

  /** The operator that applies `other` first. */
  mul(other: OreOperator<A>): OreOperator<A> {
    const multiples = other.multiples(this.order);
    return this.coefficients.reduce((total, c, j) => total.add(multiples[j].scale(c)), this.with([]));
  }

  /** this = quotient*divisor + remainder, with a remainder of lower order than the divisor. */
  rightDivide(divisor: OreOperator<A>): { quotient: OreOperator<A>; remainder: OreOperator<A> } {
    if (divisor.isZero()) fail("domain", "division by zero");
    const multiples = divisor.multiples(this.order - divisor.order);
    const quotient: RatFun[] = [];
    let remainder = this.with(this.coefficients);
    for (let j = this.order - divisor.order; j >= 0; j--) {
      quotient.unshift(remainder.coefficient(j + divisor.order).div(multiples[j].leading()));
      remainder = remainder.sub(multiples[j].scale(quotient[0]));
    }
    return { quotient: this.with(quotient), remainder };
  }

  /** The primitive greatest common right divisor: its solutions are those that the two share. */
  gcrd(other: OreOperator<A>): OreOperator<A> {
    return other.isZero() ? this.primitive() : other.gcrd(this.rightDivide(other).remainder.primitive());
  }

  /** The primitive least common left multiple: its solutions are the sums of theirs. */
  lclm(other: OreOperator<A>): OreOperator<A> {
    if (this.isZero() || other.isZero()) return this.with([]);
    return this.order < other.order ? other.lclm(this) : other.annihilatorOf(this).mul(this).primitive();
  }

  /** The least operator that annihilates image(y) for every solution y of this one. */
  annihilatorOf(image: OreOperator<A>): OreOperator<A> {
    const remainders = [image.rightDivide(this).remainder];
    for (;;) {
      const rows = Array.from({ length: this.order }, (_, j) => remainders.map((r) => r.coefficient(j)));
      const relation = nullspace(rows, remainders.length, this.ring).at(0);
      if (relation) return this.with(relation).primitive();
      remainders.push(remainders[remainders.length - 1].raised().rightDivide(this).remainder);
    }
  }

  /** The multiple whose coefficients are coprime polynomials, the leading one of positive sign. */
  primitive(): OreOperator<A> {
    if (this.isZero()) return this;
    const algebraic = this.coefficients.some((c) => c.isAlgebraic());
    const { numerators } = commonDenominator(
      algebraic ? this.scale(this.leading().inverse()).coefficients : this.coefficients,
      this.ring,
    );
    const common = gcdAll(numerators, this.ring).scale(BigInt(numerators[this.order].sign()));
    return this.with(numerators.map((p) => RatFun.of(p.over(common))));
  }

  /** This, times the powers of the action up to `highest` on the left. */
  private multiples(highest: number): OreOperator<A>[] {
    const multiples: OreOperator<A>[] = [this];
    while (multiples.length <= highest) multiples.push(multiples[multiples.length - 1].raised());
    return multiples;
  }
}
