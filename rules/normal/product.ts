import { fail } from "../../core/errors.js";
import { splitMonomial } from "../../core/factor/factor.js";
import { type Factor, Factored } from "../../core/factor/factored.js";
import { gcd, lcm } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Ring, Var } from "../../core/poly/ring.js";

/**
 * A rational function kept as the product that it was built as: a number times powers of primitive polynomials, each
 * one variable or free of monomial factors. Equal factors cancel, and a sum expands only what its terms do not share,
 * so that arithmetic needs neither gcd nor factorisation.
 */
export class Product {
  private constructor(
    readonly ring: Ring,
    readonly unit: Rational,
    private readonly byKey: ReadonlyMap<string, Factor>,
  ) {}

  static constant(ring: Ring, value = Rational.ONE): Product {
    return new Product(ring, value, new Map());
  }

  static of(f: Poly | RatFun): Product {
    if (f instanceof RatFun) return f.den.isOne() ? Product.of(f.num) : Product.of(f.num).div(Product.of(f.den));
    if (f.isZero()) return Product.constant(f.ring, Rational.ZERO);
    const { monomial, rest } = splitMonomial(f.primitive());
    const factors: Factor[] = rest.isOne() ? [...monomial] : [...monomial, [rest, 1]];
    return Product.from(f.ring, factors, Rational.of(f.content() * BigInt(f.sign())));
  }

  /** From factors that some Product or Factored has. */
  static from(ring: Ring, factors: Iterable<Factor>, unit = Rational.ONE): Product {
    const byKey = new Map<string, Factor>();
    for (const [p, exponent] of unit.isZero() ? [] : factors) {
      const key = p.key();
      const total = exponent + (byKey.get(key)?.[1] ?? 0);
      if (total === 0) byKey.delete(key);
      else byKey.set(key, [p, total]);
    }
    ring.budget.spend(byKey.size + 1);
    return new Product(ring, unit, byKey);
  }

  static product(parts: readonly Product[], ring: Ring): Product {
    if (parts.length === 1) return parts[0];
    const unit = parts.reduce((total, part) => total.mul(part.unit), Rational.ONE);
    return Product.from(
      ring,
      parts.flatMap((part) => part.factors()),
      unit,
    );
  }

  static sum(parts: readonly Product[], ring: Ring): Product {
    const terms = parts.filter((part) => !part.unit.isZero());
    if (terms.length < 2) return terms[0] ?? Product.constant(ring, Rational.ZERO);
    const common = Product.common(terms);
    const powers = new Map<string, Poly>();
    const power = ([p, exponent]: Factor): Poly => {
      const key = `${exponent}:${p.key()}`;
      const value = powers.get(key) ?? p.pow(exponent);
      powers.set(key, value);
      return value;
    };
    const rests = terms.map((term) => term.div(common));
    const total = Poly.sum(
      rests.map((rest) => Poly.product(rest.factors().map(power), ring).scale(rest.unit.num)),
      ring,
    );
    return common.mul(Product.of(RatFun.of(total)));
  }

  /** The greatest product that leaves each of the non-zero terms a polynomial. */
  static common(terms: readonly Product[]): Product {
    const least = new Map<string, { factor: Factor; count: number }>();
    for (const term of terms) {
      for (const [key, factor] of term.byKey) {
        const seen = least.get(key);
        least.set(key, {
          factor: seen && seen.factor[1] < factor[1] ? seen.factor : factor,
          count: (seen?.count ?? 0) + 1,
        });
      }
    }
    const shared = [...least.values()].filter(({ factor, count }) => factor[1] < 0 || count === terms.length);
    const unit = Rational.of(terms.map((t) => t.unit.num).reduce(gcd, 0n), terms.map((t) => t.unit.den).reduce(lcm));
    return Product.from(
      terms[0].ring,
      shared.map(({ factor }) => factor),
      unit,
    );
  }

  factors(): Factor[] {
    return [...this.byKey.values()];
  }

  variables(): Var[] {
    return [...new Set(this.factors().flatMap(([p]) => p.variables()))];
  }

  /** The exponent with which `p` is one of the factors. */
  exponent(p: Poly): number {
    return this.byKey.get(p.key())?.[1] ?? 0;
  }

  /** A text that two products share exactly when they have the same factors. */
  key(): string {
    return `${this.unit} ${[...this.byKey].map(([key, [, exponent]]) => `${key}^${exponent}`).sort()}`;
  }

  isOne(): boolean {
    return this.unit.isOne() && this.byKey.size === 0;
  }

  /** Factors that are not zero may still have the product zero, as 1 + (-1)^k and 1 - (-1)^k do. */
  isZero(): boolean {
    const algebraic = this.filter((p, exponent) => exponent > 0 && this.ring.algebraicVariables(p).length > 0);
    return this.unit.isZero() || (algebraic.byKey.size > 1 && algebraic.expand().isZero());
  }

  mul(other: Product): Product {
    return Product.product([this, other], this.ring);
  }

  div(other: Product): Product {
    return this.mul(other.pow(-1));
  }

  scale(factor: Rational): Product {
    return this.mul(Product.constant(this.ring, factor));
  }

  pow(n: number): Product {
    if (n === 1) return this;
    if (n < 0 && this.isZero()) fail("domain", "division by zero");
    return Product.from(
      this.ring,
      this.factors().map(([p, exponent]) => [p, exponent * n]),
      this.unit.pow(n),
    );
  }

  /** The product of the factors that pass the test, without the unit. */
  filter(test: (p: Poly, exponent: number) => boolean): Product {
    return Product.from(
      this.ring,
      this.factors().filter(([p, exponent]) => test(p, exponent)),
    );
  }

  /** The same value with the factors in algebraic variables alone multiplied out, so that I^2 and ((-1)^k)^2 are gone. */
  settled(): Product {
    const algebraic = this.filter((p) => this.ring.algebraicVariables(p).length === p.variables().length);
    return algebraic.isOne() ? this : this.div(algebraic).mul(Product.of(algebraic.expand()));
  }

  /** The canonical form. */
  expand(): RatFun {
    const side = (sign: number, unit: bigint): RatFun => {
      const powers = this.factors()
        .filter(([, e]) => e * sign > 0)
        .map(([p, e]) => RatFun.of(p).pow(e * sign));
      const algebraic = powers.filter((f) => f.isAlgebraic() || !f.den.isOne());
      const plain = Poly.product(
        powers.filter((f) => !algebraic.includes(f)).map((f) => f.num),
        this.ring,
      );
      return algebraic.reduce((total, f) => total.mul(f), RatFun.of(plain.scale(unit)));
    };
    return side(1, this.unit.num).div(side(-1, this.unit.den));
  }

  /** The factorisation into irreducibles, found factor by factor. */
  factored(): Factored {
    const parts = this.factors().map(([p, exponent]) => Factored.of(p).pow(exponent));
    return Factored.product([Factored.constant(this.ring, this.unit), ...parts], this.ring);
  }
}

/** The variable that a factor is, if it is one. */
export function asVariable(p: Poly): Var | undefined {
  const [v, ...others] = p.variables();
  return v !== undefined && others.length === 0 && p.equals(p.ring.gen(v)) ? v : undefined;
}
