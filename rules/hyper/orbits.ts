import { type Factor, Factored } from "../../core/factor/factored.js";
import { checkLimit } from "../../core/limits.js";
import type { Shift } from "../../core/operators/action.js";
import type { Poly } from "../../core/poly/poly.js";

/**
 * ratio = rest*shift(r)/r for a rational function r, where no factor of the numerator of `rest` is a shift of one of its
 * denominator. Factors are paired with their nearest partner, so r has no zero or pole beyond those of the ratio.
 */
export function telescopeRatio(
  ratio: Factored,
  shift: Shift,
  eligible: (p: Poly) => boolean = () => true,
): { r: Factored; rest: Factored } {
  const { ring } = ratio;
  let [r, rest] = [Factored.constant(ring), ratio];
  for (let pair = nearestPair(rest, shift, eligible); pair; pair = nearestPair(rest, shift, eligible)) {
    const { below, distance, exponent } = pair;
    checkLimit("dispersion", Math.abs(distance));
    const p = Factored.from(ring, [[below, 1]]);
    const between = Array.from({ length: Math.abs(distance) }, (_, j) =>
      shift.applyFactored(p, distance > 0 ? j : -j - 1),
    );
    r = r.mul(Factored.product(between, ring).pow(exponent * Math.sign(distance)));
    rest = rest.mul(p.div(shift.applyFactored(p, distance)).pow(exponent));
  }
  return { r, rest };
}

function nearestPair(
  f: Factored,
  shift: Shift,
  eligible: (p: Poly) => boolean,
): { below: Poly; distance: number; exponent: number } | undefined {
  const side = (sign: number): Factor[] =>
    f.factors.filter(([p, exponent]) => exponent * sign > 0 && p.has(shift.x) && eligible(p));
  const pairs = side(1).flatMap(([above, up]) =>
    side(-1).flatMap(([below, down]) => {
      const distance = shift.distance(below, above);
      return distance === undefined ? [] : [{ below, distance, exponent: Math.min(up, -down) }];
    }),
  );
  return pairs.sort((a, b) => Math.abs(a.distance) - Math.abs(b.distance)).at(0);
}
