import { type Factor, Factored } from "../../core/factor/factored.js";
import { checkLimit } from "../../core/limits.js";
import type { Shift } from "../../core/operators/action.js";
import type { Poly } from "../../core/poly/poly.js";

/** The irreducible factors of a function that are shifts of one another. */
export interface Orbit {
  readonly first: Poly;
  /** By increasing place: the factor is `first` shifted so many times. */
  readonly members: readonly { readonly factor: Poly; readonly place: number; readonly exponent: number }[];
}

/** The orbits of the factors that depend on the shift's variable. */
export function orbitsOf(f: Factored, shift: Shift): Orbit[] {
  const orbits: { first: Poly; members: Orbit["members"][number][] }[] = [];
  const join = ([factor, exponent]: Factor): boolean =>
    orbits.some(({ first, members }) => {
      const place = shift.distance(first, factor);
      return place !== undefined && members.push({ factor, place, exponent }) > 0;
    });
  for (const [factor, exponent] of f.factors) {
    if (factor.has(shift.x) && !join([factor, exponent]))
      orbits.push({ first: factor, members: [{ factor, place: 0, exponent }] });
  }
  for (const { members } of orbits) members.sort((a, b) => a.place - b.place);
  return orbits;
}

/** Whether the ratio is a constant times y(k + 1)/y(k) for a polynomial y. */
export function isRatioOfPolynomial(ratio: Factored, shift: Shift): boolean {
  return orbitsOf(ratio, shift).every(({ members }) => {
    let multiplicity = 0;
    return members.every(({ exponent }) => (multiplicity -= exponent) >= 0) && multiplicity === 0;
  });
}

/** Polynomials with ratio = a(k)/b(k) * c(k + 1)/c(k), where a(k) is coprime to b(k + h) for all integers h from 0 to `reach`. */
export function gosperForm(ratio: Factored, shift: Shift, reach: number): { a: Factored; b: Factored; c: Factored } {
  const c = Factored.product(
    orbitsOf(ratio, shift).flatMap((orbit) => bridges(orbit, shift, reach)),
    ratio.ring,
  );
  const rest = ratio.mul(c).div(shift.applyFactored(c));
  const b = rest.filter((p, exponent) => exponent < 0 && p.has(shift.x)).inverse();
  return { a: rest.mul(b), b, c };
}

/** The factors of c in one orbit: they join each factor of the numerator to the nearest open one of the denominator before it. */
function bridges({ members }: Orbit, shift: Shift, reach: number): Factored[] {
  const open: { factor: Poly; place: number; count: number }[] = [];
  const parts: Factored[] = [];
  for (const { factor, place, exponent } of members) {
    if (exponent < 0) open.push({ factor, place, count: -exponent });
    for (let left = exponent; left > 0 && open.length > 0;) {
      const below = open[open.length - 1];
      if (place - below.place > reach) break;
      const count = Math.min(left, below.count);
      checkLimit("dispersion", place - below.place);
      const power = Factored.from(factor.ring, [[below.factor, count]]);
      for (let steps = 0; steps < place - below.place; steps++)
        parts.push(shift.applyFactored(power, steps).filter((p) => p.has(shift.x)));
      left -= count;
      below.count -= count;
      if (below.count === 0) open.pop();
    }
  }
  return parts;
}
