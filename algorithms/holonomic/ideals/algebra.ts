import type { Derivative, Shift } from "../../../core/operators/action.js";
import { commonDenominator, RatFun } from "../../../core/poly/ratfun.js";
import type { Ring } from "../../../core/poly/ring.js";

/** A product of powers of the generators, applied to the unknown at `position`. An ideal has the one position 0. */
export interface Word {
  readonly position: number;
  readonly exponents: readonly number[];
}

interface OreTerm extends Word {
  readonly coefficient: RatFun;
}

/** Non-zero terms with distinct words, the greatest first. */
export type OrePolynomial = readonly OreTerm[];

/** Negative where the first word is the smaller. Earlier generators and earlier positions are greater. */
export type TermOrder = (a: Word, b: Word) => number;

const degree = ({ exponents }: Word): number => exponents.reduce((total, e) => total + e, 0);
const gaps = (a: Word, b: Word): number[] => a.exponents.map((e, i) => e - b.exponents[i]).filter((gap) => gap !== 0);

export const MONOMIAL_ORDERS = {
  degrevlex: (a, b) => degree(a) - degree(b) || -(gaps(a, b).at(-1) ?? 0),
  deglex: (a, b) => degree(a) - degree(b) || (gaps(a, b).at(0) ?? 0),
  lex: (a, b) => gaps(a, b).at(0) ?? 0,
} satisfies Record<string, TermOrder>;

/** The order of a module. Comparing positions first eliminates the earlier unknowns. */
export function moduleOrder(monomials: TermOrder, position: "first" | "last"): TermOrder {
  return position === "first"
    ? (a, b) => b.position - a.position || monomials(a, b)
    : (a, b) => monomials(a, b) || b.position - a.position;
}

export function divides(a: Word, b: Word): boolean {
  return a.position === b.position && a.exponents.every((e, i) => e <= b.exponents[i]);
}

/** The word times one more of a generator. */
export function raisedWord({ position, exponents }: Word, generator: number): Word {
  return { position, exponents: exponents.with(generator, exponents[generator] + 1) };
}

/** Polynomials in shifts and derivatives that commute with each other, with rational functions on the left. */
export class OreAlgebra {
  constructor(
    readonly ring: Ring,
    readonly generators: readonly (Shift | Derivative)[],
    readonly order: TermOrder,
  ) {}

  sum(terms: readonly OreTerm[]): OrePolynomial {
    const collected = new Map<string, OreTerm>();
    for (const term of terms) {
      const key = `${term.position}:${term.exponents.join()}`;
      collected.set(key, {
        ...term,
        coefficient: collected.get(key)?.coefficient.add(term.coefficient) ?? term.coefficient,
      });
    }
    this.ring.budget.spend(terms.length);
    return [...collected.values()].filter(({ coefficient }) => !coefficient.isZero()).sort((a, b) => this.order(b, a));
  }

  scale(factor: RatFun, p: OrePolynomial): OrePolynomial {
    return p.map((term) => ({ ...term, coefficient: factor.mul(term.coefficient) }));
  }

  /** The product with one generator on the left. */
  raise(generator: number, p: OrePolynomial): OrePolynomial {
    const operator = this.generators[generator];
    return this.sum(
      p.flatMap((term) => {
        const [word, moved] = [raisedWord(term, generator), operator.apply(term.coefficient)];
        return operator.kind === "shift"
          ? [{ ...word, coefficient: moved }]
          : [
              { ...term, ...word },
              { ...term, coefficient: moved },
            ];
      }),
    );
  }

  /** The left multiple of `p` whose leading term is `leading`. The leading word of `p` must divide it. */
  multiple(p: OrePolynomial, leading: OreTerm): OrePolynomial {
    const generator = leading.exponents.findIndex((e, i) => e > p[0].exponents[i]);
    return generator < 0
      ? this.scale(leading.coefficient.div(p[0].coefficient), p)
      : this.multiple(this.raise(generator, p), leading);
  }

  /** The multiple whose coefficients are coprime polynomials. */
  primitive(p: OrePolynomial): OrePolynomial {
    const monic = this.scale(p[0].coefficient.inverse(), p);
    return this.scale(
      RatFun.of(
        commonDenominator(
          monic.map(({ coefficient }) => coefficient),
          this.ring,
        ).denominator,
      ),
      monic,
    );
  }

  /** What is left of `p` when no leading word of the basis divides any of its words. */
  reduce(p: OrePolynomial, basis: readonly OrePolynomial[]): OrePolynomial {
    const remainder: OreTerm[] = [];
    while (p.length > 0) {
      const [leading] = p;
      const divisor = basis.find((g) => divides(g[0], leading));
      if (!divisor) remainder.push(leading);
      p = divisor
        ? this.sum([...p, ...this.multiple(divisor, { ...leading, coefficient: leading.coefficient.neg() })])
        : p.slice(1);
    }
    return remainder;
  }
}
