import { Decimal } from "decimal.js";
import type { Budget } from "../../core/budget.js";
import { CasError, fail } from "../../core/errors.js";
import { Rational } from "../../core/numbers/rational.js";
import { evenBernoulliNumbers } from "./bernoulli.js";

/** A value cannot be told from a singular point at the working precision. More digits may help. */
export class Imprecise extends CasError {
  constructor(what: string) {
    super("limit", `the working precision does not suffice for ${what}`);
  }
}

/** A number that arithmetic takes. A JavaScript number stands for the decimal that it prints as. */
export type Numeric = Complex | Rational | bigint | number;

/** Makes numbers with so many significant digits, whose arithmetic spends the budget. */
export class Precision {
  readonly Real: Decimal.Constructor;
  /** What one product costs. */
  readonly cost: number;
  private readonly exactBernoulli: Iterator<Rational, never>;
  private readonly evenBernoulli: Complex[] = [];
  private readonly constants = new Map<string, Complex>();

  constructor(
    readonly digits: number,
    readonly budget: Budget,
  ) {
    this.Real = Decimal.clone({ defaults: true, precision: digits });
    this.exactBernoulli = evenBernoulliNumbers(budget);
    this.cost = 4 + Math.ceil((digits / 50) ** 2);
  }

  of(value: Numeric): Complex {
    if (value instanceof Complex) return value;
    if (value instanceof Rational) return value.isInteger() ? this.of(value.num) : this.of(value.num).div(value.den);
    return this.exact(new this.Real(value.toString()));
  }

  exact(re: Decimal.Value, im: Decimal.Value = 0): Complex {
    return new Complex(this, new this.Real(re), new this.Real(im), -Infinity);
  }

  get i(): Complex {
    return this.exact(0, 1);
  }

  /** The Bernoulli number B_2j. */
  bernoulli(j: number): Complex {
    while (this.evenBernoulli.length < j) this.evenBernoulli.push(this.of(this.exactBernoulli.next().value));
    return this.evenBernoulli[j - 1];
  }

  /** A constant, computed once. */
  constant(name: string, compute: () => Complex): Complex {
    const value = this.constants.get(name) ?? compute();
    this.constants.set(name, value);
    return value;
  }
}

/** log10 of the absolute value, in double precision. decimal.js keeps seven digits to a word, aligned with the point. */
export function magnitude(x: Decimal): number {
  if (x.isZero()) return -Infinity;
  const leading = Math.log10(x.d[0] + (x.d[1] ?? 0) / 1e7 + (x.d[2] ?? 0) / 1e14);
  return leading - (((x.e % 7) + 7) % 7) + x.e;
}

/** log10(10^a + 10^b). */
export function logSum(a: number, b: number): number {
  const [low, high] = a < b ? [a, b] : [b, a];
  return Number.isFinite(low) && Number.isFinite(high) ? high + Math.log10(1 + 10 ** (low - high)) : high;
}

/** A complex ball: the true value is within 10^error of re + im*I. Every operation carries the error along. */
export class Complex {
  /** log10 of the absolute value of the centre. */
  readonly size: number;

  constructor(
    readonly precision: Precision,
    readonly re: Decimal,
    readonly im: Decimal,
    readonly error: number,
  ) {
    if (!re.isFinite() || !im.isFinite()) fail("limit", "a number is too large for floating point");
    this.size = im.isZero() ? magnitude(re) : logSum(2 * magnitude(re), 2 * magnitude(im)) / 2;
  }

  isReal(): boolean {
    return this.im.isZero();
  }

  /** Exactly 0. */
  isZero(): boolean {
    return this.size === -Infinity && this.error === -Infinity;
  }

  /** The ball does not come near 0. */
  isNonzero(): boolean {
    return this.size > this.error + 1;
  }

  /** The value, where it is exactly an integer that a double holds. */
  asInteger(): number | undefined {
    return this.error === -Infinity && this.isReal() && this.re.isInteger() && this.size < 15
      ? this.re.toNumber()
      : undefined;
  }

  /** Too small to change `total` at the working precision. */
  isNegligibleIn(total: Complex): boolean {
    return this.size === -Infinity || this.size < Math.max(total.size - this.precision.digits, total.error - 1);
  }

  /** The same centre, with 10^error added to the radius. */
  widen(error: number): Complex {
    return new Complex(this.precision, this.re, this.im, logSum(this.error, error));
  }

  /** The centre, taken as exact. */
  centre(): Complex {
    return new Complex(this.precision, this.re, this.im, -Infinity);
  }

  realPart(): Complex {
    return this.precision.exact(this.re).widen(this.error);
  }

  imaginaryPart(): Complex {
    return this.isReal() ? this.precision.of(0) : this.precision.exact(this.im).widen(this.error);
  }

  conjugate(): Complex {
    return new Complex(this.precision, this.re, this.im.neg(), this.error);
  }

  neg(): Complex {
    return new Complex(this.precision, this.re.neg(), this.isReal() ? this.im : this.im.neg(), this.error);
  }

  add(operand: Numeric): Complex {
    const other = this.precision.of(operand);
    const im = other.isReal() ? this.im : this.im.add(other.im);
    return this.rounded(this.re.add(other.re), im, logSum(this.error, other.error), this.staysExact(other));
  }

  sub(operand: Numeric): Complex {
    return this.add(this.precision.of(operand).neg());
  }

  mul(operand: Numeric): Complex {
    const other = this.precision.of(operand);
    if (this.isZero() || other.isZero()) return this.precision.of(0);
    const [a, b, c, d] = [this.re, this.im, other.re, other.im];
    const error = logSum(this.error + logSum(other.size, other.error), this.size + other.error);
    const exact = this.staysExact(other);
    if (other.isReal()) return this.rounded(a.mul(c), this.isReal() ? b : b.mul(c), error, exact);
    return this.rounded(a.mul(c).sub(b.mul(d)), a.mul(d).add(b.mul(c)), error, exact);
  }

  div(operand: Numeric): Complex {
    const other = this.precision.of(operand);
    if (other.isZero()) fail("domain", "division by zero");
    if (!other.isNonzero()) throw new Imprecise("a division by a number close to 0");
    if (!other.isReal()) return this.mul(other.conjugate()).div(other.mul(other.conjugate()).realPart());
    const spread = -Math.log10(1 - 10 ** (other.error - other.size));
    const error = logSum(this.error, this.size + other.error - other.size) - other.size + spread;
    const [re, im] = [this.re.div(other.re), this.im.div(other.re)];
    const exact = this.staysExact(other) && this.isShort(re) && this.isShort(im);
    return this.rounded(re, im, error, exact && re.mul(other.re).eq(this.re) && im.mul(other.re).eq(this.im));
  }

  inverse(): Complex {
    return this.precision.of(1).div(this);
  }

  /** An integer power. */
  pow(exponent: bigint | number): Complex {
    const n = BigInt(exponent);
    if (n < 0n) return this.pow(-n).inverse();
    return [...n.toString(2)].reduce(
      (power, bit) => (bit === "1" ? power.mul(power).mul(this) : power.mul(power)),
      this.precision.of(1),
    );
  }

  abs(): Complex {
    if (this.isReal()) return this.re.isNeg() ? this.neg() : this;
    return this.rounded(
      this.re.mul(this.re).add(this.im.mul(this.im)).sqrt(),
      new this.precision.Real(0),
      this.error,
      false,
    );
  }

  /** Sums and products of such short numbers are not rounded. */
  private isShort(x: Decimal): boolean {
    return x.isZero() || Math.abs(x.e) + x.sd() < this.precision.digits / 4;
  }

  private staysExact(other: Complex): boolean {
    if (this.error > -Infinity || other.error > -Infinity) return false;
    return [this.re, this.im, other.re, other.im].every((x) => this.isShort(x));
  }

  private rounded(re: Decimal, im: Decimal, error: number, exact: boolean): Complex {
    const { budget, cost, digits } = this.precision;
    budget.spend(cost);
    const rounding = exact ? -Infinity : Math.max(magnitude(re), magnitude(im)) - digits + 1.5;
    return new Complex(this.precision, re, im, logSum(error, rounding));
  }
}
