import { fail } from "../errors.js";
import { checkLimit } from "../limits.js";
import { bitLength } from "../numbers/integers.js";
import type { Expr } from "../tree/expr.js";
import * as dense from "./dense.js";
import type { Dense, Var } from "./dense.js";
import { divideExactly, multiply } from "./product.js";
import type { Ring } from "./ring.js";
import { writeTerms } from "./write.js";

export interface Term {
  readonly coefficient: bigint;
  /** Positive exponents, latest variable first. */
  readonly powers: [Var, number][];
}

/** An immutable polynomial over the integers. It treats all variables as independent, algebraic ones too. */
export class Poly {
  #degrees?: ReadonlyMap<Var, number>;
  #key?: string;
  #termCount?: number;

  constructor(
    readonly ring: Ring,
    readonly dense: Dense,
  ) {}

  /** The sum of coefficients[i]*v^i. */
  static from(v: Var, coefficients: readonly Poly[], ring: Ring): Poly {
    if (coefficients.some((c) => c.has(v))) return horner(coefficients, ring.gen(v));
    return new Poly(
      ring,
      dense.assemble(
        v,
        coefficients.map((c) => c.dense),
      ),
    );
  }

  static fromTerms(terms: readonly Term[], ring: Ring): Poly {
    const monomial = ({ coefficient, powers }: Term): Poly =>
      new Poly(
        ring,
        powers.reduceRight<Dense>((c, [v, e]) => dense.assemble(v, [...dense.zeros(e), c]), coefficient),
      );
    return Poly.sum(terms.map(monomial), ring);
  }

  static sum(terms: readonly Poly[], ring: Ring): Poly {
    return balanced(terms, (a, b) => a.add(b)) ?? ring.zero;
  }

  static product(factors: readonly Poly[], ring: Ring): Poly {
    // Halving pays where products are dense. With many variables, one small factor at a time is cheaper.
    const sparse = new Set(factors.flatMap((f) => f.variables())).size > 2;
    return sparse ? factors.reduce((a, b) => a.mul(b)) : (balanced(factors, (a, b) => a.mul(b)) ?? ring.one);
  }

  add(other: Poly): Poly {
    this.ring.budget.spend();
    return this.with(dense.add(this.dense, other.dense));
  }

  sub(other: Poly): Poly {
    return this.add(other.neg());
  }

  neg(): Poly {
    return this.scale(-1n);
  }

  scale(factor: bigint): Poly {
    return this.with(dense.scale(this.dense, factor));
  }

  mul(other: Poly): Poly {
    if (this.isOne() || other.isOne()) return this.isOne() ? other : this;
    return this.with(multiply(this.dense, other.dense, this.ring.budget));
  }

  pow(exponent: number): Poly {
    if (exponent <= 1) return exponent === 1 ? this : this.ring.one;
    checkLimit("degree", Math.max(0, ...this.degrees().values()) * exponent);
    checkLimit("numberBits", (bitLength(dense.leadingInteger(this.dense)) - 1) * exponent);
    if (this.degrees().size > 2 && this.termCount() > 2)
      return Poly.product(new Array<Poly>(exponent).fill(this), this.ring);
    const half = this.pow(Math.floor(exponent / 2));
    return exponent % 2 === 0 ? half.mul(half) : half.mul(half).mul(this);
  }

  /** The quotient, where `divisor` divides this over the integers. */
  divide(divisor: Poly): Poly | undefined {
    if (divisor.isZero()) fail("domain", "division by zero");
    const quotient = divideExactly(this.dense, divisor.dense, this.ring.budget);
    return quotient === undefined ? undefined : this.with(quotient);
  }

  /** The quotient by what is known to be a divisor. */
  over(divisor: Poly): Poly {
    const quotient = this.divide(divisor);
    if (!quotient) throw new Error("a division of polynomials that should be exact left a remainder");
    return quotient;
  }

  isZero(): boolean {
    return this.dense === 0n;
  }

  isOne(): boolean {
    return this.dense === 1n;
  }

  equals(other: Poly): boolean {
    return dense.same(this.dense, other.dense);
  }

  constant(): bigint | undefined {
    return typeof this.dense === "bigint" ? this.dense : undefined;
  }

  /** The positive degrees, by variable. */
  degrees(): ReadonlyMap<Var, number> {
    return (this.#degrees ??= dense.collectDegrees(this.dense, new Map()));
  }

  /** In the order of their creation. */
  variables(): Var[] {
    return [...this.degrees().keys()].sort((v, w) => v - w);
  }

  has(v: Var): boolean {
    return this.degree(v) > 0;
  }

  /** -1 for the zero polynomial. */
  degree(v: Var): number {
    const a = this.dense;
    if (typeof a === "bigint" || a.v < v) return a === 0n ? -1 : 0;
    return a.v === v ? a.c.length - 1 : (this.degrees().get(v) ?? 0);
  }

  /** The highest power of `v` that divides this non-zero polynomial. */
  lowDegree(v: Var): number {
    return dense.lowDegree(this.dense, v);
  }

  /** Lowest first; none for the zero polynomial. */
  coefficients(v: Var): Poly[] {
    return dense.coefficients(this.dense, v).map((c) => new Poly(this.ring, c));
  }

  leading(v: Var): Poly {
    return this.with(dense.coefficients(this.dense, v).at(-1) ?? 0n);
  }

  termCount(): number {
    return (this.#termCount ??= dense.termCount(this.dense));
  }

  /** The non-zero terms, the leading one first. */
  terms(): Term[] {
    const terms: Term[] = [];
    const visit = (a: Dense, powers: [Var, number][]): void => {
      if (typeof a === "bigint") terms.push({ coefficient: a, powers });
      else
        for (let i = a.c.length - 1; i >= 0; i--)
          if (a.c[i] !== 0n) visit(a.c[i], i > 0 ? [...powers, [a.v, i]] : powers);
    };
    if (!this.isZero()) visit(this.dense, []);
    this.ring.budget.spend(terms.length);
    return terms;
  }

  /** The gcd of the integer coefficients, never negative. */
  content(): bigint {
    return dense.content(this.dense, 0n);
  }

  /** The sign of the leading term, later variables counting first. */
  sign(): number {
    const leading = dense.leadingInteger(this.dense);
    return leading > 0n ? 1 : leading < 0n ? -1 : 0;
  }

  /** This without its content, with a positive sign. */
  primitive(): Poly {
    const unit = this.content() * BigInt(this.sign());
    return unit === 0n || unit === 1n ? this : this.with(dense.mapIntegers(this.dense, (c) => c / unit));
  }

  substitute(v: Var, value: Poly): Poly {
    const constant = value.constant();
    if (constant !== undefined) return this.with(dense.evaluateAt(this.dense, v, constant, this.ring.budget));
    return this.has(v) ? horner(this.coefficients(v), value) : this;
  }

  /** This with `v + by` for `v`. */
  shift(v: Var, by: bigint | number): Poly {
    const steps = BigInt(by);
    return steps === 0n ? this : this.with(dense.taylorShift(this.dense, v, steps, this.ring.budget));
  }

  derivative(v: Var): Poly {
    return this.with(dense.differentiate(this.dense, v));
  }

  /** A text that two polynomials of a ring share exactly when they are equal. */
  key(): string {
    const write = (a: Dense): string => (typeof a === "bigint" ? a.toString(32) : `${a.v}(${a.c.map(write).join()})`);
    return (this.#key ??= write(this.dense));
  }

  /** The expanded form. */
  toExpr(): Expr {
    return writeTerms(this.terms(), this.ring);
  }

  private with(form: Dense): Poly {
    return form === this.dense ? this : new Poly(this.ring, form);
  }
}

function horner(coefficients: readonly Poly[], value: Poly): Poly {
  return coefficients.reduceRight((total, c) => total.mul(value).add(c), value.ring.zero);
}

function balanced(items: readonly Poly[], combine: (a: Poly, b: Poly) => Poly): Poly | undefined {
  const fold = (from: number, to: number): Poly => {
    const middle = (from + to) >> 1;
    return middle === from ? items[from] : combine(fold(from, middle), fold(middle, to));
  };
  return items.length === 0 ? undefined : fold(0, items.length);
}
