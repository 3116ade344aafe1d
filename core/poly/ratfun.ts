import { fail } from "../errors.js";
import { Rational } from "../numbers/rational.js";
import { div } from "../tree/build.js";
import type { Expr } from "../tree/expr.js";
import { rationalise, reduceAlgebraic } from "./algebraic.js";
import { cofactors, lcm } from "./gcd.js";
import type { Poly } from "./poly.js";
import type { Ring, Var } from "./ring.js";

/**
 * An element of the field of a ring, in canonical form: `num` and `den` are coprime, `den` has a positive sign and no
 * algebraic variable, and `num` is reduced by the minimal polynomials.
 */
export class RatFun {
  private constructor(
    readonly num: Poly,
    readonly den: Poly,
  ) {}

  static of(num: Poly, den: Poly = num.ring.one): RatFun {
    if (num.ring.algebraicVariables().length > 0) [num, den] = reduceAlgebraic(...rationalise(num, den));
    if (den.isZero()) fail("domain", "division by zero");
    if (den.isOne()) return new RatFun(num, den);
    const [, above, below] = cofactors(num, den);
    return RatFun.coprime(above, below);
  }

  /** The quotient of polynomials known to be coprime apart from algebraic relations, which saves a gcd. */
  static coprime(num: Poly, den: Poly): RatFun {
    const { ring } = num;
    const unreduced = (v: Var): boolean => den.has(v) || num.degree(v) >= (ring.minimalPolynomial(v)?.degree(v) ?? 0);
    if (den.isZero() || ring.algebraicVariables().some(unreduced)) return RatFun.of(num, den);
    if (num.isZero()) return new RatFun(num, ring.one);
    return den.sign() < 0 ? new RatFun(num.neg(), den.neg()) : new RatFun(num, den);
  }

  get ring(): Ring {
    return this.num.ring;
  }

  add(other: RatFun): RatFun {
    if (this.isZero() || other.isZero()) return this.isZero() ? other : this;
    if (this.den.isOne() && other.den.isOne()) return new RatFun(this.num.add(other.num), this.den);
    const [common, mine, theirs] = cofactors(this.den, other.den);
    const [, num, rest] = cofactors(this.num.mul(theirs).add(other.num.mul(mine)), common);
    return RatFun.coprime(num, rest.mul(mine).mul(theirs));
  }

  sub(other: RatFun): RatFun {
    return this.add(other.neg());
  }

  neg(): RatFun {
    return new RatFun(this.num.neg(), this.den);
  }

  mul(other: RatFun): RatFun {
    const [, a, d] = cofactors(this.num, other.den);
    const [, c, b] = cofactors(other.num, this.den);
    return this.isAlgebraic() && other.isAlgebraic()
      ? RatFun.of(a.mul(c), b.mul(d))
      : RatFun.coprime(a.mul(c), b.mul(d));
  }

  div(other: RatFun): RatFun {
    return this.mul(other.inverse());
  }

  inverse(): RatFun {
    return RatFun.coprime(this.den, this.num);
  }

  pow(exponent: number): RatFun {
    if (exponent < 0) return this.inverse().pow(-exponent);
    if (exponent < 2 || !this.isAlgebraic()) return new RatFun(this.num.pow(exponent), this.den.pow(exponent));
    const half = this.pow(Math.floor(exponent / 2));
    return exponent % 2 === 0 ? half.mul(half) : half.mul(half).mul(this);
  }

  isZero(): boolean {
    return this.num.isZero();
  }

  isOne(): boolean {
    return this.num.isOne() && this.den.isOne();
  }

  /** Whether an algebraic variable occurs. */
  isAlgebraic(): boolean {
    return this.ring.algebraicVariables(this.num).length > 0;
  }

  equals(other: RatFun): boolean {
    return this.num.equals(other.num) && this.den.equals(other.den);
  }

  constant(): Rational | undefined {
    const [num, den] = [this.num.constant(), this.den.constant()];
    return num === undefined || den === undefined ? undefined : Rational.of(num, den);
  }

  /** The value, if it is an integer. */
  integer(): bigint | undefined {
    return this.den.isOne() ? this.num.constant() : undefined;
  }

  has(v: Var): boolean {
    return this.num.has(v) || this.den.has(v);
  }

  variables(): Var[] {
    return [...new Set([...this.num.variables(), ...this.den.variables()])].sort((v, w) => v - w);
  }

  /** Fails with `domain` at a pole. Other variables stay as they are, even algebraic ones that depend on `v`. */
  substitute(v: Var, value: RatFun): RatFun {
    if (!this.has(v)) return this;
    const degree = Math.max(this.num.degree(v), this.den.degree(v));
    return RatFun.of(homogeneous(this.num, v, value, degree), homogeneous(this.den, v, value, degree));
  }

  /** This with `v + by` for `v`. */
  shift(v: Var, by: bigint | number): RatFun {
    return new RatFun(this.num.shift(v, by), this.den.shift(v, by));
  }

  /** The partial derivative, with all other variables constant. */
  derivative(v: Var): RatFun {
    if (!this.den.has(v)) return RatFun.of(this.num.derivative(v), this.den);
    const [, radical, slope] = cofactors(this.den, this.den.derivative(v));
    return RatFun.of(this.num.derivative(v).mul(radical).sub(this.num.mul(slope)), this.den.mul(radical));
  }

  key(): string {
    return `${this.num.key()}/${this.den.key()}`;
  }

  /** The expanded numerator over the expanded denominator. */
  toExpr(): Expr {
    return this.den.isOne() ? this.num.toExpr() : div(this.num.toExpr(), this.den.toExpr());
  }
}

/** p(value)*den(value)^degree, for a degree at least that of `p`. */
function homogeneous(p: Poly, v: Var, value: RatFun, degree: number): Poly {
  if (value.den.isOne()) return p.substitute(v, value.num);
  const coefficients = p.coefficients(v);
  let [total, power] = [p.ring.zero, p.ring.one];
  for (let i = degree; i >= 0; i--) {
    total = total.mul(value.num).add((coefficients[i] ?? p.ring.zero).mul(power));
    if (i > 0) power = power.mul(value.den);
  }
  return total;
}

/** The fractions over their least common denominator. */
export function commonDenominator(fractions: readonly RatFun[], ring: Ring): { numerators: Poly[]; denominator: Poly } {
  const denominator = fractions.reduce((common, f) => lcm(common, f.den), ring.one);
  return { numerators: fractions.map((f) => f.num.mul(denominator.over(f.den))), denominator };
}
