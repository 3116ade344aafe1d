import { checkLimit } from "../../../core/limits.js";
import { abs } from "../../../core/numbers/integers.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { toRational } from "../../../rules/normal/field.js";
import type { Context } from "../../../rules/context.js";
import { negatedRoots, type StandardForm } from "../hyper/form.js";

/** coefficient times the sum over k >= 0 of z^k/(k + a)^order. At z = 1 and order 1, its finite part -polygamma(0, a). */
export interface Lerch {
  readonly coefficient: RatFun;
  readonly z: RatFun;
  readonly order: number;
  readonly a: RatFun;
}

/** A series is not moved this far: that would write out as many terms. */
const FARTHEST = 2_000n;

/** A rational part, and series that are no shifts of each other. */
export interface LerchSum {
  readonly rest: RatFun;
  readonly parts: readonly Lerch[];
}

/** The sum of forms that are rational functions times z^k, by partial fractions. */
export function decompose(forms: readonly StandardForm[], context: Context): LerchSum {
  let rest = context.ring.rational(0);
  const parts: Lerch[] = [];
  for (const form of forms) {
    const constant = toRational(form.constant, context);
    const f = form.multiple.expand();
    const [polynomial] = UPoly.of(f.num, form.shift.x).divmod(UPoly.of(f.den, form.shift.x));
    rest = rest.add(constant.mul(polynomialSeries(polynomial, form.z)));
    const fractions = partialFractions(form).map((part) => ({ ...part, coefficient: part.coefficient.mul(constant) }));
    for (const fraction of fractions) {
      const { part, difference } = moved(fraction, representative(fraction.a, fractions));
      rest = rest.add(difference);
      parts.push(part);
    }
  }
  const alike = (a: Lerch, b: Lerch): boolean => a.order === b.order && a.z.equals(b.z) && a.a.equals(b.a);
  const gathered = parts
    .filter((part, i) => parts.findIndex((other) => alike(part, other)) === i)
    .map((part) => ({
      ...part,
      coefficient: parts
        .filter((other) => alike(part, other))
        .map((other) => other.coefficient)
        .reduce((a, b) => a.add(b)),
    }));
  return { rest, parts: gathered.filter(({ coefficient }) => !coefficient.isZero()) };
}

/** The sum of p(k)*z^k, by Newton's forward differences. */
function polynomialSeries(p: UPoly, z: RatFun): RatFun {
  const [zero, one] = [p.ring.rational(0), p.ring.rational(1)];
  if (p.isZero()) return zero;
  const f = p.toRatFun();
  return p
    .coefficient(0)
    .add(z.mul(polynomialSeries(UPoly.of(f.shift(p.x, 1).sub(f), p.x), z)))
    .div(one.sub(z));
}

/** The principal parts at each pole, by dividing Taylor series. */
function partialFractions({ multiple, shift, z }: StandardForm): Lerch[] {
  const { x } = shift;
  const poles = negatedRoots(multiple, shift, -1);
  const [num, den] = [UPoly.of(multiple.numerator(), x), UPoly.of(multiple.denominator(), x)];
  return poles
    .filter((a, i) => poles.findIndex((other) => other.equals(a)) === i)
    .flatMap((a) => {
      const multiplicity = poles.filter((other) => other.equals(a)).length;
      const above = taylor(num, a.neg(), multiplicity);
      const below = taylor(den, a.neg(), 2 * multiplicity).slice(multiplicity);
      const quotient: RatFun[] = [];
      for (const c of above)
        quotient.push(quotient.reduce((left, q, i) => left.sub(q.mul(below[quotient.length - i])), c).div(below[0]));
      return quotient.map((coefficient, j) => ({ coefficient, z, order: multiplicity - j, a }));
    });
}

function taylor(p: UPoly, point: RatFun, count: number, j = 1): RatFun[] {
  return count === 0
    ? []
    : [p.evaluate(point), ...taylor(p.derivative().scale(p.ring.rational(j).inverse()), point, count - 1, j + 1)];
}

/** For a number, its shift into (0, 1]; otherwise the least of its shifts that occur, which brings in no new pole. */
function representative(a: RatFun, parts: readonly Lerch[]): RatFun {
  const value = a.constant();
  const shifts = value ? [a.sub(a.ring.rational(value.ceil() - 1n))] : parts.map((part) => part.a);
  const near = shifts.filter((other) => abs(other.sub(a).integer() ?? FARTHEST) < FARTHEST);
  return value
    ? (near[0] ?? a)
    : near.reduce((least, other) => ((other.sub(least).integer() ?? 0n) < 0n ? other : least));
}

/** `from` as `part` + `difference`, where `part` starts at `target`, an integer away. */
export function moved(from: Lerch, target: RatFun): { part: Lerch; difference: RatFun } {
  const { z, order } = from;
  const { ring } = z;
  const steps = target.sub(from.a).integer() ?? 0n;
  checkLimit("dispersion", abs(steps));
  let [{ coefficient, a }, difference] = [from, ring.rational(0)];
  for (let j = 0n; j < steps; j++) {
    difference = difference.add(coefficient.div(a.pow(order)));
    [coefficient, a] = [coefficient.mul(z), a.add(ring.rational(1))];
  }
  for (let j = 0n; j > steps; j--) {
    [coefficient, a] = [coefficient.div(z), a.sub(ring.rational(1))];
    difference = difference.sub(coefficient.div(a.pow(order)));
  }
  return { part: { coefficient, z, order, a }, difference };
}
