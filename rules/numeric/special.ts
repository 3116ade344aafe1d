import { fail } from "../../core/errors.js";
import { type Complex, Imprecise } from "./complex.js";
import { exp, log, pi, power, sqrt } from "./elementary.js";
import { bernoulliSeries, digamma, gamma, isPole, stepsToAsymptotic } from "./gamma.js";

/** By the Euler-Maclaurin formula. */
export function hurwitzZeta(s: Complex, a: Complex): Complex {
  if (s.asInteger() === 1) fail("domain", "zeta has a pole at 1");
  const steps = stepsToAsymptotic(a, s.re.gt(s.precision.digits * 4) ? 0 : 10 ** s.size);
  let head = s.precision.of(0);
  for (let j = 0; j < steps; j++) head = head.add(power(a.add(j), s.neg()));
  const w = a.add(steps);
  const last = power(w, s.neg());
  let weight = last.mul(s).div(w).div(2);
  return bernoulliSeries(head.add(last.mul(w).div(s.sub(1))).add(last.div(2)), (j) => {
    if (j > 1)
      weight = weight
        .mul(s.add(2 * j - 3))
        .mul(s.add(2 * j - 2))
        .div(w.mul(w).mul(2 * j * (2 * j - 1)));
    return weight;
  });
}

export function polygamma(m: Complex, x: Complex): Complex {
  const order = m.asInteger() ?? -1;
  if (order < 0) fail("domain", "the order of polygamma must be an integer >= 0");
  if (order === 0 || isPole(x)) return digamma(x);
  return hurwitzZeta(m.add(1), x)
    .mul(gamma(m.add(1)))
    .mul(order % 2 === 0 ? -1 : 1);
}

/** By its series for small z, by the series in log(z) near the unit circle, and by inversion beyond. */
export function polylog(s: Complex, z: Complex): Complex {
  const one = z.precision.of(1);
  if (z.asInteger() === 1) return s.re.gt(1) ? hurwitzZeta(s, one) : fail("domain", "polylog(s, 1) needs re(s) > 1");
  if (z.size < -0.1) return polylogSeries(s, z);
  const value = z.size > 0.15 && (s.asInteger() ?? 0) > 0 ? invertedPolylog(s, z) : polylogNearOne(s, z);
  return s.isReal() && z.isReal() && z.re.lt(1) ? value.realPart() : value;
}

function polylogSeries(s: Complex, z: Complex): Complex {
  let [total, zPower] = [z, z];
  for (let k = 2; ; k++) {
    const term = (zPower = zPower.mul(z)).mul(power(z.precision.of(k), s.neg()));
    total = total.add(term);
    if (term.isNegligibleIn(total) && k > -10 * s.re.toNumber()) return total.widen(term.size + 1);
  }
}

function invertedPolylog(s: Complex, z: Complex): Complex {
  const turn = pi(z.precision).mul(z.precision.exact(0, 2));
  const reflected = hurwitzZeta(s.neg().add(1), log(z.neg()).div(turn).add(0.5)).mul(power(turn, s)).div(gamma(s));
  return reflected.sub(polylogSeries(s, z.inverse()).mul(power(z.precision.of(-1), s)));
}

function polylogNearOne(s: Complex, z: Complex): Complex {
  const [mu, one] = [log(z), z.precision.of(1)];
  if (mu.size > 0.6)
    fail("unsupported", "no numerical method is known for polylog of this order so far from the unit circle");
  const order = s.asInteger() ?? 0;
  let total = order > 0 ? one.sub(1) : gamma(one.sub(s)).mul(power(mu.neg(), s.sub(1)));
  for (let [k, weight, small] = [0, one, 0]; small < 2; weight = weight.mul(mu).div(++k)) {
    const term = weight.mul(k === order - 1 ? digamma(s).sub(digamma(one)).sub(log(mu.neg())) : riemannZeta(s.sub(k)));
    total = total.add(term);
    small = term.isNegligibleIn(total) ? small + 1 : 0;
  }
  return total.widen(total.size - z.precision.digits + 2);
}

/** The functional equation avoids the cancellation to the left of 0. */
export function riemannZeta(s: Complex): Complex {
  const { precision } = s;
  if (s.re.gt(-0.5)) return hurwitzZeta(s, precision.of(1));
  if ((s.asInteger() ?? 1) % 2 === 0) return precision.of(0);
  const t = s.neg().add(1);
  return riemannZeta(t)
    .mul(gamma(t.div(2)))
    .div(gamma(s.div(2)))
    .mul(power(pi(precision), s.sub(0.5)));
}

/** By a series of positive terms. Far out along the real axis it is 1 or -1, to within abs(exp(-x^2)). */
export function erf(x: Complex): Complex {
  const { precision } = x;
  const square = x.mul(x);
  if (square.re.gt(3 * precision.digits) && square.error < 0)
    return precision.of(x.re.isNeg() ? -1 : 1).widen(-precision.digits);
  const series = hypergeometricSeries([precision.of(1)], [precision.of(1.5)], square);
  return series
    .mul(exp(square.neg()))
    .mul(x)
    .mul(2)
    .div(sqrt(pi(precision)));
}

/** The sum of a hypergeometric series that terminates, or whose argument is inside its disc of convergence. */
export function hypergeometricSeries(upper: readonly Complex[], lower: readonly Complex[], z: Complex): Complex {
  const { precision } = z;
  const limit = upper.length > lower.length + 1 ? Infinity : upper.length === lower.length + 1 ? z.size : -Infinity;
  if (!upper.some(isPole) && !z.isZero() && limit > -1e-4)
    fail("unsupported", "the hypergeometric series converges slowly or not at all");
  const settled = 2 + Math.max(0, ...[...upper, ...lower].map((parameter) => 2 * 10 ** parameter.size));
  let [total, term] = [precision.of(1), precision.of(1)];
  for (let k = 0; ; k++) {
    const above = upper.reduce((product, a) => product.mul(a.add(k)), z);
    if (above.isZero()) return total;
    const ratio = above.div(lower.reduce((product, b) => product.mul(b.add(k)), precision.of(k + 1)));
    total = total.add((term = term.mul(ratio)));
    const bound = Math.max(ratio.size, limit);
    if (k > settled && bound < 0 && term.isNegligibleIn(total))
      return total.widen(term.size + 1 - Math.log10(1 - 10 ** bound));
    if (total.error === Infinity) throw new Imprecise("a hypergeometric series");
  }
}
