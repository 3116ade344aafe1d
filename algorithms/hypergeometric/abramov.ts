import { Factored } from "../../core/factor/factored.js";
import { checkLimit } from "../../core/limits.js";
import type { Shift } from "../../core/operators/action.js";
import type { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import { UPoly } from "../../core/poly/upoly.js";
import type { BivariateTerm } from "../check/hypergeometric.js";
import { splitOverExtension } from "./extension.js";
import { type Orbit, orbitsOf } from "./form.js";

/**
 * Abramov's criterion, with its q-analogue by Chen, Hou and Mu: a term has a telescoper exactly when subtracting a
 * difference in k removes each denominator that is not integer-linear. This finds one that stays.
 */
export function obstacle({ coefficient, ratioInK }: BivariateTerm, k: Shift, n: Shift): Poly | undefined {
  const whole = ratioInK.mul(k.applyFactored(coefficient)).div(coefficient);
  if (whole.factors.every(([p]) => isIntegerLinear(p, k, n))) return undefined;
  const [ratio] = splitOverExtension([whole], k.x);
  const orbits = orbitsOf(
    ratio.filter((p) => !isIntegerLinear(p, k, n)),
    k,
  );
  return orbits.map((orbit) => lastingPole(orbit, ratio, k)).find((pole) => pole !== undefined);
}

/**
 * Whether `p` is a polynomial in one integer combination of n and k; in the q-case, in one monomial, up to a monomial
 * factor. Where the criterion says nothing, as for shifts of two kinds, every polynomial counts as one.
 */
function isIntegerLinear(p: Poly, k: Shift, n: Shift): boolean {
  if (!p.has(k.x) || !p.has(n.x) || !k.q !== !n.q) return true;
  if (!k.q) return RatFun.of(p.derivative(n.x), p.derivative(k.x)).constant() !== undefined;
  const points = p
    .coefficients(k.x)
    .flatMap((c, i) => c.coefficients(n.x).flatMap((d, j) => (d.isZero() ? [] : [[i, j]])));
  const [[i0, j0], [i1, j1]] = points;
  return points.every(([i, j]) => (i - i0) * (j1 - j0) === (j - j0) * (i1 - i0));
}

/** The term differs from its shifts by differences. So all its poles in the orbit can be moved to the first, where they may cancel. */
function lastingPole(orbit: Orbit, ratio: Factored, k: Shift): Poly | undefined {
  const poles = polesIn(orbit);
  if (poles.length === 0) return undefined;
  const [first, last] = [poles[0], poles[poles.length - 1]];
  const factor = k.apply(RatFun.of(orbit.first), first.place).num;
  let [gathered, quotient] = [ratio.ring.rational(0), Factored.constant(ratio.ring)];
  for (let place = first.place; place <= last.place; place++) {
    if (poles.some((pole) => pole.place === place)) gathered = gathered.add(quotient.expand());
    quotient = quotient.div(k.applyFactored(ratio, first.place - place - 1));
  }
  const divisor = UPoly.of(factor, k.x);
  const remains =
    !gathered.isZero() &&
    multiplicity(divisor, UPoly.of(gathered.num, k.x)) - multiplicity(divisor, UPoly.of(gathered.den, k.x)) <
      first.order;
  return remains ? factor : undefined;
}

/** The gamma factors of a term in two variables are integer-linear, so this orbit lies in its rational factor. */
function polesIn({ members }: Orbit): { place: number; order: number }[] {
  const poles: { place: number; order: number }[] = [];
  checkLimit("dispersion", members[members.length - 1].place - members[0].place);
  for (let i = 0, order = 0; i + 1 < members.length; i++) {
    order += members[i].exponent;
    for (let place = members[i].place; order > 0 && place < members[i + 1].place; place++) poles.push({ place, order });
  }
  return poles;
}

function multiplicity(divisor: UPoly, f: UPoly): number {
  const [quotient, remainder] = f.divmod(divisor);
  return remainder.isZero() ? 1 + multiplicity(divisor, quotient) : 0;
}
