import { fail } from "../errors.js";
import { Rational } from "../numbers/rational.js";
import { Poly } from "../poly/poly.js";
import { RatFun } from "../poly/ratfun.js";
import type { Ring, Var } from "../poly/ring.js";
import { joinPowers } from "../poly/write.js";
import { pow } from "../tree/build.js";
import { type Expr, num } from "../tree/expr.js";
import { factor, splitMonomial } from "./factor.js";

export type Factor = readonly [Poly, number];

const factorisations = new WeakMap<Poly, Factored>();

/**
 * A rational function as a number times powers, of either sign, of distinct polynomials that are irreducible over the
 * integers, primitive and of positive sign. Algebraic variables count as independent. Zero has the unit 0.
 */
export class Factored {
  private constructor(
    readonly ring: Ring,
    readonly unit: Rational,
    readonly factors: readonly Factor[],
  ) {}

  static of(f: Poly | RatFun): Factored {
    if (f instanceof RatFun) return Factored.of(f.num).div(Factored.of(f.den));
    const known = factorisations.get(f);
    if (known) return known;
    const { unit, factors } = factor(f);
    return new Factored(f.ring, Rational.of(unit), factors);
  }

  static constant(ring: Ring, unit = Rational.ONE): Factored {
    return new Factored(ring, unit, []);
  }

  /** The product of polynomials known to be irreducible up to their integer content; they may repeat. */
  static from(ring: Ring, factors: readonly Factor[], unit = Rational.ONE): Factored {
    const normal: Factor[] = [];
    for (const [p, exponent] of factors) {
      unit = unit.mul(Rational.of(p.content() * BigInt(p.sign())).pow(exponent));
      if (p.constant() === undefined) normal.push([p.primitive(), exponent]);
    }
    return Factored.constant(ring, unit).times(Rational.ONE, normal);
  }

  static product(parts: readonly Factored[], ring: Ring): Factored {
    const unit = parts.reduce((product, part) => product.mul(part.unit), Rational.ONE);
    return Factored.constant(ring).times(
      unit,
      parts.flatMap((part) => part.factors),
    );
  }

  isZero(): boolean {
    return this.unit.isZero();
  }

  isOne(): boolean {
    return this.unit.isOne() && this.factors.length === 0;
  }

  has(v: Var): boolean {
    return this.factors.some(([p]) => p.has(v));
  }

  /** The degree of the numerator less that of the denominator. */
  degree(v: Var): number {
    return this.factors.reduce((total, [p, exponent]) => total + p.degree(v) * exponent, 0);
  }

  mul(other: Factored): Factored {
    return this.times(other.unit, other.factors);
  }

  div(other: Factored): Factored {
    return this.mul(other.inverse());
  }

  neg(): Factored {
    return new Factored(this.ring, this.unit.neg(), this.factors);
  }

  inverse(): Factored {
    return this.isZero() ? fail("domain", "division by zero") : this.pow(-1);
  }

  pow(n: number): Factored {
    return new Factored(
      this.ring,
      this.unit.pow(n),
      n === 0 ? [] : this.factors.map(([p, exponent]) => [p, exponent * n]),
    );
  }

  /** The product of the factors that pass the test, without the unit. */
  filter(test: (p: Poly, exponent: number) => boolean): Factored {
    return new Factored(
      this.ring,
      Rational.ONE,
      this.factors.filter(([p, exponent]) => test(p, exponent)),
    );
  }

  /** The image under an automorphism, which keeps factors irreducible up to monomials. */
  map(change: (p: Poly) => Poly | RatFun): Factored {
    const images = this.factors.flatMap(([p, exponent]): Factor[] => {
      const image = change(p);
      return image instanceof Poly
        ? splitImage(image, exponent)
        : [...splitImage(image.num, exponent), ...splitImage(image.den, -exponent)];
    });
    return Factored.from(this.ring, images, this.unit);
  }

  numerator(): Poly {
    const powers = this.factors.filter(([, exponent]) => exponent > 0).map(([p, exponent]) => p.pow(exponent));
    return Poly.product(powers, this.ring).scale(this.unit.num);
  }

  denominator(): Poly {
    const powers = this.factors.filter(([, exponent]) => exponent < 0).map(([p, exponent]) => p.pow(-exponent));
    return Poly.product(powers, this.ring).scale(this.unit.den);
  }

  /** A polynomial multiplied out, in a way that spares factoring it again. */
  toPoly(): Poly {
    const p = this.numerator();
    factorisations.set(p, this);
    return p;
  }

  expand(): RatFun {
    return RatFun.coprime(this.numerator(), this.denominator());
  }

  /** The product as a person writes it: n - k + 1 rather than -(k - n - 1). */
  toExpr(): Expr {
    const factors = this.factors.map(([p, exponent]) => ({ p, exponent, ...leaning(p) }));
    let unit = this.unit;
    const flip = (item: (typeof factors)[number]): void => {
      item.p = item.p.neg();
      item.overall = -item.overall;
      if (item.exponent % 2 !== 0) unit = unit.neg();
    };
    for (const item of factors) if ((item.top || item.overall) < 0) flip(item);
    const balanced = factors.filter((item) => item.exponent % 2 !== 0 && item.overall <= 0);
    const absorbing = balanced.find((item) => item.top === 0) ?? (factors.length <= 2 ? balanced.at(0) : undefined);
    if (unit.sign() < 0 && absorbing) flip(absorbing);
    return joinPowers([num(unit), ...factors.map(({ p, exponent }) => pow(p.toExpr(), exponent))]);
  }

  private times(unit: Rational, factors: readonly Factor[]): Factored {
    const product = this.unit.mul(unit);
    if (product.isZero() || factors.length === 0)
      return new Factored(this.ring, product, product.isZero() ? [] : this.factors);
    const merged = new Map<string, Factor>();
    for (const [p, exponent] of [...this.factors, ...factors]) {
      const key = p.key();
      merged.set(key, [p, exponent + (merged.get(key)?.[1] ?? 0)]);
    }
    this.ring.budget.spend(merged.size);
    return new Factored(
      this.ring,
      product,
      [...merged.values()].filter(([, exponent]) => exponent !== 0),
    );
  }
}

/** The factors of what is an irreducible polynomial times a monomial. */
function splitImage(p: Poly, exponent: number): Factor[] {
  const { monomial, rest } = splitMonomial(p);
  return [...monomial.map(([x, power]): Factor => [x, power * exponent]), [rest, exponent]];
}

/** Past this degree, what has no linear factor is printed whole. */
const DEGREE_WORTH_FACTORING = 24;

/** `f` factored for a reader. Unlike `Factored.of`, it takes little time on very large polynomials. */
export function factoredExpr(f: Poly | RatFun): Expr {
  return factoredUpTo(f, DEGREE_WORTH_FACTORING);
}

/** The same, with another degree past which only linear factors are looked for. */
export function factoredUpTo(f: Poly | RatFun, highestDegree: number): Expr {
  const partly = (p: Poly): Factored => {
    const known = factorisations.get(p);
    if (known) return known;
    const { unit, factors } = factor(p, highestDegree);
    return Factored.from(p.ring, factors, Rational.of(unit));
  };
  return (f instanceof Poly ? partly(f) : partly(f.num).div(partly(f.den))).toExpr();
}

/** How many more terms are positive than negative: among those of highest total degree, and among all. */
function leaning(p: Poly): { top: number; overall: number } {
  const terms = p.terms().map(({ coefficient, powers }) => ({
    sign: coefficient > 0n ? 1 : -1,
    degree: powers.reduce((total, [, e]) => total + e, 0),
  }));
  const highest = terms.reduce((most, { degree }) => Math.max(most, degree), 0);
  const balance = (some: typeof terms): number => some.reduce((total, { sign }) => total + sign, 0);
  return { top: balance(terms.filter(({ degree }) => degree === highest)), overall: balance(terms) };
}
