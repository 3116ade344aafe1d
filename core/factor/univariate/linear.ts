import type { PrimeField } from "../../modular/field.js";
import { abs, integerRoot } from "../../numbers/integers.js";
import { Poly } from "../../poly/poly.js";
import type { Var } from "../../poly/ring.js";
import { goodImages, rootsModulo } from "./finite.js";

/** The coefficients of a polynomial in one variable, lowest first. */
export function integerCoefficients(f: Poly, x: Var): bigint[] {
  return f.coefficients(x).map((c) => c.constant() ?? 0n);
}

/**
 * The linear factors of a primitive squarefree polynomial in one variable, and what is left. Roots modulo a prime are
 * lifted by Newton's iteration; small fractions are recognised early, so the size of the coefficients hardly matters.
 */
export function linearFactors(f: Poly, x: Var): { linear: Poly[]; rest: Poly } {
  if (f.degree(x) <= 1) return f.has(x) ? { linear: [f], rest: f.ring.one } : { linear: [], rest: f };
  const { image, field } = goodImages(f, x).next().value;
  const linear: Poly[] = [];
  let rest = f;
  for (const root of rootsModulo(image, field)) {
    const found = liftRoot(rest, x, root, field);
    if (!found) continue;
    linear.push(found.factor);
    rest = found.quotient;
  }
  return { linear, rest };
}

function liftRoot(f: Poly, x: Var, start: number, field: PrimeField): { factor: Poly; quotient: Poly } | undefined {
  const { ring } = f;
  const c = integerCoefficients(f, x);
  const [low, lead] = [c[0], c[c.length - 1]];
  const enough = 2n * (abs(low) + abs(lead)) ** 2n;
  let [root, modulus] = [BigInt(start), field.modulus];
  let inverseSlope = BigInt(field.inverse(field.of(valueAndSlope(c, root, modulus)[1])));
  for (;;) {
    const [num, den] = boundedFraction(root, modulus);
    if (lead % den === 0n && (num === 0n ? low === 0n : low % num === 0n)) {
      const factor = Poly.from(x, [ring.poly(-num), ring.poly(den)], ring).primitive();
      const quotient = f.divide(factor);
      if (quotient) return { factor, quotient };
    }
    if (modulus > enough) return undefined;
    ring.budget.spend(4 * c.length);
    const square = modulus * modulus;
    const [value, slope] = valueAndSlope(c, root, square);
    inverseSlope = (inverseSlope * (2n - slope * inverseSlope)) % modulus;
    [root, modulus] = [(((root - value * inverseSlope) % square) + square) % square, square];
  }
}

function valueAndSlope(c: readonly bigint[], x: bigint, modulus: bigint): [bigint, bigint] {
  let [value, slope] = [0n, 0n];
  for (let i = c.length - 1; i >= 0; i--)
    [value, slope] = [(value * x + c[i]) % modulus, (slope * x + value) % modulus];
  return [value, slope];
}

/** The fraction with this residue whose parts are below sqrt(modulus/2), if there is one; otherwise some other. */
function boundedFraction(residue: bigint, modulus: bigint): [bigint, bigint] {
  let [r, num, t, den] = [modulus, residue, 0n, 1n];
  for (const bound = integerRoot(modulus / 2n, 2); num > bound;) {
    const quotient = r / num;
    [r, num, t, den] = [num, r - quotient * num, den, t - quotient * den];
  }
  return [num, den];
}
