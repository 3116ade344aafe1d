import type { RatFun } from "../../../core/poly/ratfun.js";
import type { Ring } from "../../../core/poly/ring.js";

/** A Laurent series in q that is known below q^end. Its first coefficient is not 0; with none, `start` is `end`. */
export class Laurent {
  private constructor(
    readonly ring: Ring,
    readonly start: number,
    readonly coefficients: readonly RatFun[],
    readonly end: number,
  ) {}

  /** The coefficients from q^start on. Those left out below `end` are 0. */
  static of(ring: Ring, start: number, coefficients: readonly RatFun[], end: number): Laurent {
    ring.budget.spend(coefficients.length + 1);
    const known = coefficients.slice(0, Math.max(0, end - start));
    const [first, last] = [known.findIndex((c) => !c.isZero()), known.findLastIndex((c) => !c.isZero())];
    return first < 0
      ? new Laurent(ring, end, [], end)
      : new Laurent(ring, start + first, known.slice(first, last + 1), end);
  }

  /** Whether nothing but its order is known. */
  isNegligible(): boolean {
    return this.coefficients.length === 0;
  }

  /** The exponents and coefficients of the terms that are not 0. */
  terms(): [number, RatFun][] {
    return this.coefficients.flatMap((c, i) => (c.isZero() ? [] : [[this.start + i, c]]));
  }

  /** The same series, known only below q^end. */
  cut(end: number): Laurent {
    return Laurent.of(this.ring, this.start, this.coefficients, Math.min(end, this.end));
  }

  add(other: Laurent): Laurent {
    return this.collected([...this.terms(), ...other.terms()], Math.min(this.end, other.end));
  }

  mul(other: Laurent): Laurent {
    const end = Math.min(this.start + other.end, other.start + this.end);
    const right = other.terms();
    const products = this.terms().flatMap(([i, a]) =>
      right.filter(([j]) => i + j < end).map(([j, b]): [number, RatFun] => [i + j, a.mul(b)]),
    );
    return this.collected(products, end);
  }

  /**
   * The power to `exponent`, given that of the first term, leading*q^start. The rest follows from J. C. P. Miller's
   * recurrence, which compares the coefficients in f*g' = exponent*f'*g.
   */
  pow(exponent: RatFun, leading: RatFun, start: number): Laurent {
    const { ring } = this;
    const higher = this.terms()
      .slice(1)
      .map(([i, c]) => [i - this.start, c.div(this.coefficients[0])] as const);
    const [length, weight] = [this.end - this.start, exponent.add(ring.rational(1))];
    const power = [leading];
    for (let n = 1; n < length && higher.length > 0; n++) {
      ring.budget.spend(higher.length);
      const parts = higher
        .filter(([j]) => j <= n && !power[n - j].isZero())
        .map(([j, c]) =>
          weight
            .mul(ring.rational(j))
            .sub(ring.rational(n))
            .mul(c)
            .mul(power[n - j]),
        );
      power.push(parts.reduce((a, b) => a.add(b), ring.rational(0)).div(ring.rational(n)));
    }
    return Laurent.of(ring, start, power, start + length);
  }

  private collected(terms: readonly [number, RatFun][], end: number): Laurent {
    const start = terms.reduce((least, [i]) => Math.min(least, i), end);
    const top = terms.reduce((most, [i]) => Math.max(most, Math.min(i + 1, end)), start);
    const coefficients = new Array<RatFun>(top - start).fill(this.ring.rational(0));
    for (const [i, c] of terms) if (i < end) coefficients[i - start] = coefficients[i - start].add(c);
    this.ring.budget.spend(terms.length);
    return Laurent.of(this.ring, start, coefficients, end);
  }
}
