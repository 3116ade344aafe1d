import { fail } from "../errors.js";
import { checkLimit } from "../limits.js";
import { abs, bitLength, floorDiv, gcd } from "./integers.js";

/** An exact fraction in lowest terms, with a positive denominator. */
export class Rational {
  static readonly ZERO = new Rational(0n, 1n);
  static readonly ONE = new Rational(1n, 1n);

  private constructor(
    readonly num: bigint,
    readonly den: bigint,
  ) {}

  static of(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
    const [num, den] = [BigInt(numerator), BigInt(denominator)];
    if (den === 1n) return new Rational(num, den);
    if (den === 0n) fail("domain", "division by zero");
    const common = den < 0n ? -gcd(num, den) : gcd(num, den);
    return new Rational(num / common, den / common);
  }

  isZero(): boolean {
    return this.num === 0n;
  }

  isOne(): boolean {
    return this.num === 1n && this.den === 1n;
  }

  isInteger(): boolean {
    return this.den === 1n;
  }

  sign(): number {
    return this.num > 0n ? 1 : this.num < 0n ? -1 : 0;
  }

  equals(other: Rational): boolean {
    return this.num === other.num && this.den === other.den;
  }

  compare(other: Rational): number {
    const difference = this.num * other.den - other.num * this.den;
    return difference > 0n ? 1 : difference < 0n ? -1 : 0;
  }

  neg(): Rational {
    return new Rational(-this.num, this.den);
  }

  abs(): Rational {
    return this.num < 0n ? this.neg() : this;
  }

  inverse(): Rational {
    if (this.num === 0n) fail("domain", "division by zero");
    return new Rational(this.num < 0n ? -this.den : this.den, abs(this.num));
  }

  add(other: Rational): Rational {
    if (this.den === other.den) return Rational.of(this.num + other.num, this.den);
    const common = gcd(this.den, other.den);
    const num = this.num * (other.den / common) + other.num * (this.den / common);
    const excess = gcd(num, common);
    return new Rational(num / excess, (this.den / common) * (other.den / excess));
  }

  sub(other: Rational): Rational {
    return this.add(other.neg());
  }

  mul(other: Rational): Rational {
    if (this.den === 1n && other.den === 1n) return new Rational(this.num * other.num, 1n);
    const [g, h] = [gcd(this.num, other.den), gcd(other.num, this.den)];
    return new Rational((this.num / g) * (other.num / h), (this.den / h) * (other.den / g));
  }

  div(other: Rational): Rational {
    return this.mul(other.inverse());
  }

  pow(exponent: bigint | number): Rational {
    const e = BigInt(exponent);
    if (e < 0n) return this.inverse().pow(-e);
    if (this.den === 1n && abs(this.num) <= 1n) return e === 0n ? Rational.ONE : e % 2n === 0n ? this.abs() : this;
    checkLimit("numberBits", BigInt(Math.max(bitLength(this.num), bitLength(this.den)) - 1) * e);
    return new Rational(this.num ** e, this.den ** e);
  }

  floor(): bigint {
    return floorDiv(this.num, this.den);
  }

  ceil(): bigint {
    return -floorDiv(-this.num, this.den);
  }

  toNumber(): number {
    const excess = BigInt(Math.max(0, Math.min(bitLength(this.num), bitLength(this.den)) - 64));
    return Number(this.num >> excess) / Number(this.den >> excess);
  }

  toString(): string {
    return this.den === 1n ? `${this.num}` : `${this.num}/${this.den}`;
  }
}
