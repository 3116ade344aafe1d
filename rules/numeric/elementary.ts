import { fail } from "../../core/errors.js";
import { Complex, Imprecise, logSum, magnitude, type Precision } from "./complex.js";

// decimal.js stores pi and log(10) to 1,025 digits, which bounds its own logarithm and sine. These have no such bound.

/** Sums terms, each made from the one before, that shrink at least by half from one to the next. */
function fastSeries(first: Complex, next: (term: Complex, k: number) => Complex): Complex {
  let [total, term] = [first, first];
  for (let k = 1; !term.isNegligibleIn(total); k++) total = total.add((term = next(term, k)));
  return total.widen(term.size);
}

/** By Chudnovsky's series. */
export function pi(precision: Precision): Complex {
  return precision.constant("pi", () => {
    const linear = (k: bigint): bigint => 13591409n + 545140134n * k;
    const series = fastSeries(precision.of(linear(0n)), (term, index) => {
      const k = BigInt(index);
      return term
        .mul(-24n * (6n * k - 5n) * (2n * k - 1n) * (6n * k - 1n) * linear(k))
        .div((640320n * k) ** 3n * linear(k - 1n));
    });
    return sqrt(precision.of(10005)).mul(426880).div(series);
  });
}

/** Taylor's series gives exp(z/2^m) - 1. Doublings of that difference, which lose no digits, and then squarings undo the halving. */
export function exp(z: Complex): Complex {
  if (z.isZero()) return z.precision.of(1);
  if (magnitude(z.re) > 15) fail("limit", "an exponent is too large for floating point");
  if (z.error > -1 || z.size > z.precision.digits - 5) throw new Imprecise("an exponential");
  const squarings = Math.max(0, Math.ceil(z.size * Math.log2(10)) + 1);
  const doublings = Math.ceil(Math.sqrt(z.precision.digits));
  const small = z.centre().div(2n ** BigInt(squarings + doublings));
  let excess = fastSeries(small, (term, k) => term.mul(small).div(k + 1));
  for (let i = 0; i < doublings; i++) excess = excess.mul(excess.add(2));
  const value = excess.add(1).pow(2n ** BigInt(squarings));
  return value.widen(value.size + z.error + 0.1);
}

function checkBranch(z: Complex, what: string): void {
  if (!z.isNonzero()) throw new Imprecise(`${what} of a number close to 0`);
  if (z.re.isNeg() && !z.isReal() && magnitude(z.im) <= z.error) throw new Imprecise(`${what} on its branch cut`);
}

/** The principal logarithm: a double-precision value w, corrected by log(z/exp(w)) = 2*atanh((z - exp(w))/(z + exp(w))). */
export function log(z: Complex): Complex {
  const { precision } = z;
  if (z.isZero()) fail("domain", "log(0) is undefined");
  checkBranch(z, "the logarithm");
  if (z.isReal() && z.re.isNeg()) return log(z.neg()).add(pi(precision).mul(precision.i));
  const scale = z.abs().re;
  const angle = z.isReal() ? 0 : Math.atan2(z.im.div(scale).toNumber(), z.re.div(scale).toNumber());
  const rough = precision.exact(z.size * Math.LN10, angle);
  const power = exp(rough);
  const t = z.sub(power).div(z.add(power));
  const square = t.mul(t);
  return rough.add(
    fastSeries(t, (term, k) =>
      term
        .mul(square)
        .mul(2 * k - 1)
        .div(2 * k + 1),
    ).mul(2),
  );
}

/** The principal square root. */
export function sqrt(z: Complex): Complex {
  if (z.size === -Infinity || z.size < z.error) return z.precision.of(0).widen(logSum(z.size, z.error) / 2);
  checkBranch(z, "the square root");
  const major = z.abs().re.add(z.re.abs()).div(2).sqrt();
  const minor = z.im.abs().div(major).div(2);
  const [re, im] = z.re.isNeg() ? [minor, major] : [major, minor];
  const error = logSum(z.error - z.size / 2, z.size / 2 - z.precision.digits + 2);
  return new Complex(z.precision, re, z.im.lt(0) ? im.neg() : im, error);
}

/** The principal power, with 0^0 = 1. */
export function power(base: Complex, exponent: Complex): Complex {
  const whole = exponent.asInteger();
  if (whole !== undefined) return base.pow(whole);
  if (base.isZero()) return exponent.re.gt(0) ? base : fail("domain", "division by zero");
  const halves = exponent.mul(2).asInteger();
  return halves === undefined ? exp(exponent.mul(log(base))) : sqrt(base).pow(halves);
}

export function sin(z: Complex): Complex {
  const turn = exp(z.mul(z.precision.i));
  return z.isReal() ? turn.imaginaryPart() : turn.sub(turn.inverse()).div(z.precision.exact(0, 2));
}

export function cos(z: Complex): Complex {
  const turn = exp(z.mul(z.precision.i));
  return z.isReal() ? turn.realPart() : turn.add(turn.inverse()).div(2);
}
