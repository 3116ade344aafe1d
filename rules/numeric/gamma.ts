import { fail } from "../../core/errors.js";
import { type Complex, Imprecise } from "./complex.js";
import { cos, exp, log, pi, sin, sqrt } from "./elementary.js";

export function isPole(z: Complex): boolean {
  return (z.asInteger() ?? 1) <= 0;
}

/** The steps that take z so far to the right that an Euler-Maclaurin series reaches the working precision. */
export function stepsToAsymptotic(z: Complex, margin = 0): number {
  return Math.max(0, Math.ceil(z.precision.digits * 0.7 + 5 + margin - z.re.toNumber()));
}

/** `start` plus the sum over j >= 1 of B_2j * weight(j), stopped, as an asymptotic series is, at a negligible term. */
export function bernoulliSeries(start: Complex, weight: (j: number) => Complex): Complex {
  let total = start;
  for (let j = 1; j < 4 * start.precision.digits; j++) {
    const term = weight(j).mul(start.precision.bernoulli(j));
    total = total.add(term);
    if (term.isNegligibleIn(total)) return total.widen(term.size + 1);
  }
  throw new Imprecise("an asymptotic series");
}

/** By Stirling's series, far enough to the right. */
export function gamma(z: Complex): Complex {
  if (isPole(z)) fail("domain", `gamma has a pole at ${z.re.toString()}`);
  const circle = pi(z.precision);
  if (z.re.lt(0)) return circle.div(sin(circle.mul(z)).mul(gamma(z.neg().add(1))));
  const steps = stepsToAsymptotic(z);
  const w = z.add(steps);
  const square = w.mul(w);
  let power = w;
  const logarithm = bernoulliSeries(w.sub(0.5).mul(log(w)).sub(w), (j) =>
    (power = power.div(square)).div(2 * j * (2 * j - 1)),
  );
  return exp(logarithm)
    .mul(sqrt(circle.mul(2)))
    .div(risingProduct(z, steps));
}

export function reciprocalGamma(z: Complex): Complex {
  return isPole(z) ? z.precision.of(0) : gamma(z).inverse();
}

export function digamma(z: Complex): Complex {
  if (isPole(z)) fail("domain", `polygamma has a pole at ${z.re.toString()}`);
  if (z.re.lt(0)) {
    const angle = pi(z.precision).mul(z);
    return digamma(z.neg().add(1)).sub(pi(z.precision).mul(cos(angle)).div(sin(angle)));
  }
  const steps = stepsToAsymptotic(z);
  const w = z.add(steps);
  const square = w.mul(w);
  let power = z.precision.of(1);
  let total = bernoulliSeries(log(w).sub(w.mul(2).inverse()), (j) => (power = power.div(square)).div(-2 * j));
  for (let j = 0; j < steps; j++) total = total.sub(z.add(j).inverse());
  return total;
}

function risingProduct(a: Complex, count: number): Complex {
  let product = a.precision.of(1);
  for (let j = 0; j < count; j++) product = product.mul(a.add(j));
  return product;
}

export function pochhammer(a: Complex, k: Complex): Complex {
  const count = k.asInteger();
  if (count === undefined || (Math.abs(count) > 1000 && !isPole(a))) return gamma(a.add(k)).mul(reciprocalGamma(a));
  return count >= 0 ? risingProduct(a, count) : risingProduct(a.add(count), -count).inverse();
}
