import type { PrimeField } from "./field.js";
import { addScaled, filled, scaled } from "./vectors.js";

/** A polynomial over a prime field: its coefficients from degree 0 upward, the last of them not zero. */
export type ModPoly = readonly number[];

/** Drops zeros from the end, in place. */
export function trim(a: number[]): number[] {
  while (a.length > 0 && a[a.length - 1] === 0) a.pop();
  return a;
}

export function add(a: ModPoly, b: ModPoly, field: PrimeField): number[] {
  return combination(a, b, 1, field);
}

export function sub(a: ModPoly, b: ModPoly, field: PrimeField): number[] {
  return combination(a, b, field.p - 1, field);
}

/** a + factor*b. */
function combination(a: ModPoly, b: ModPoly, factor: number, field: PrimeField): number[] {
  const padded = a.concat(filled(Math.max(0, b.length - a.length), 0));
  return trim(addScaled(padded, b, factor, field));
}

export function scale(a: ModPoly, factor: number, field: PrimeField): number[] {
  return factor === 0 ? [] : scaled(a, factor, field);
}

export function monic(a: ModPoly, field: PrimeField): number[] {
  return a.length === 0 ? [] : scale(a, field.inverse(a[a.length - 1]), field);
}

/** target[offset + i] += factor * a[i], in place. */
function addMultiple(target: number[], offset: number, a: ModPoly, factor: number, field: PrimeField): void {
  field.budget?.spend(1 + (a.length >> 4));
  addScaled(target, a, factor, field, offset);
}

export function mul(a: ModPoly, b: ModPoly, field: PrimeField): number[] {
  if (a.length === 0 || b.length === 0) return [];
  if (a.length > b.length) return mul(b, a, field);
  const product = filled(a.length + b.length - 1, 0);
  for (let i = 0; i < a.length; i++) if (a[i] !== 0) addMultiple(product, i, b, a[i], field);
  return product;
}

/** Quotient and remainder, for b other than zero. */
export function divmod(a: ModPoly, b: ModPoly, field: PrimeField): [number[], number[]] {
  const rest = a.slice();
  const quotient = filled(Math.max(0, a.length - b.length + 1), 0);
  const inverse = field.inverse(b[b.length - 1]);
  for (let i = quotient.length - 1; i >= 0; i--) {
    quotient[i] = field.mul(rest[i + b.length - 1], inverse);
    if (quotient[i] !== 0) addMultiple(rest, i, b, field.p - quotient[i], field);
  }
  return [quotient, trim(rest)];
}

/** The monic greatest common divisor. */
export function gcd(a: ModPoly, b: ModPoly, field: PrimeField): number[] {
  while (b.length > 0) [a, b] = [b, divmod(a, b, field)[1]];
  return monic(a, field);
}

/** The monic greatest common divisor g, with s and t for which s*a + t*b = g. Not both of a and b are zero. */
export function extendedGcd(a: ModPoly, b: ModPoly, field: PrimeField): { g: number[]; s: number[]; t: number[] } {
  let previous: ModPoly[] = [a, [1], []];
  let current: ModPoly[] = [b, [], [1]];
  while (current[0].length > 0) {
    const [quotient] = divmod(previous[0], current[0], field);
    const next = current.map((part, i) => sub(previous[i], mul(quotient, part, field), field));
    [previous, current] = [current, next];
  }
  const inverse = field.inverse(previous[0][previous[0].length - 1]);
  const [g, s, t] = previous.map((part) => scale(part, inverse, field));
  return { g, s, t };
}

/** base^exponent modulo a polynomial of positive degree. */
export function powMod(base: ModPoly, exponent: bigint | number, modulus: ModPoly, field: PrimeField): number[] {
  let result = [1];
  for (const bit of exponent.toString(2)) {
    result = divmod(mul(result, result, field), modulus, field)[1];
    if (bit === "1") result = divmod(mul(result, base, field), modulus, field)[1];
  }
  return result;
}

export function derivative(a: ModPoly, field: PrimeField): number[] {
  return trim(a.slice(1).map((c, i) => field.mul(c, i + 1)));
}

export function evaluate(a: ModPoly, x: number, field: PrimeField): number {
  let value = 0;
  for (let i = a.length - 1; i >= 0; i--) value = field.reduce(value * x + a[i]);
  return value;
}
