import type { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Ring, Var } from "../../core/poly/ring.js";

type Powers = readonly (readonly [Var, number])[];

/** A product of powers of atoms, with non-zero exponents of either sign. */
export interface Monomial {
  readonly value: RatFun;
  readonly powers: Powers;
}

export interface Addend {
  readonly coefficient: RatFun;
  readonly monomial: Monomial;
}

export function monomial(powers: Powers, ring: Ring): Monomial {
  return {
    powers,
    value: powers.reduce(
      (product, [v, exponent]) => product.mul(RatFun.of(ring.gen(v)).pow(exponent)),
      ring.rational(1),
    ),
  };
}

/** `f` as a sum of distinct monomials with coefficients free of atoms. Undefined where its denominator is a sum of several. */
export function addends(f: RatFun, isAtom: (v: Var) => boolean): Addend[] | undefined {
  if (f.isZero()) return [];
  const [below, ...more] = split(f.den, isAtom);
  if (more.length > 0) return undefined;
  return split(f.num, isAtom).map(({ rest, powers }) => {
    const exponents = new Map(powers);
    for (const [v, exponent] of below.powers) exponents.set(v, (exponents.get(v) ?? 0) - exponent);
    return {
      coefficient: RatFun.of(rest, below.rest),
      monomial: monomial(
        [...exponents].filter(([, e]) => e !== 0),
        f.ring,
      ),
    };
  });
}

function split(p: Poly, isAtom: (v: Var) => boolean): { rest: Poly; powers: Powers }[] {
  let parts: { rest: Poly; powers: Powers }[] = [{ rest: p, powers: [] }];
  for (const v of p.variables().filter(isAtom)) {
    parts = parts.flatMap(({ rest, powers }) =>
      rest
        .coefficients(v)
        .flatMap((c, exponent) => (c.isZero() ? [] : [{ rest: c, powers: [...powers, [v, exponent] as const] }])),
    );
  }
  return parts;
}
