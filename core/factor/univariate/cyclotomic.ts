import { factorInteger } from "../../numbers/primes.js";
import type { Poly } from "../../poly/poly.js";
import type { Ring, Var } from "../../poly/ring.js";
import { integerCoefficients } from "./linear.js";

/** Euler's phi(m) exceeds m/6 for every m below 2*10^8. */
const ORDER_PER_DEGREE = 6;

/**
 * Cyclotomic factors of a squarefree polynomial in one variable, and what is left. They split into many factors modulo
 * every prime, which is the worst case for recombination. Floating point picks the candidates and division confirms them,
 * so rounding can only leave a factor in the rest.
 */
export function cyclotomicFactors(f: Poly, x: Var): { cyclotomic: Poly[]; rest: Poly } {
  const { ring } = f;
  const coefficients = integerCoefficients(f, x).map(Number);
  const cyclotomic: Poly[] = [];
  let rest = f;
  for (let order = 3; order <= ORDER_PER_DEGREE * rest.degree(x); order++) {
    ring.budget.spend(1 + (coefficients.length >> 4));
    if (!nearlyVanishes(coefficients, (2 * Math.PI) / order)) continue;
    const candidate = cyclotomicPolynomial(order, x, ring);
    const quotient = rest.divide(candidate);
    if (!quotient) continue;
    cyclotomic.push(candidate);
    rest = quotient;
  }
  return { cyclotomic, rest };
}

function nearlyVanishes(coefficients: readonly number[], angle: number): boolean {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  let [re, im, size] = [0, 0, 0];
  for (let i = coefficients.length - 1; i >= 0; i--) {
    const turned = re * cos - im * sin;
    im = re * sin + im * cos;
    re = turned + coefficients[i];
    size += Math.abs(coefficients[i]);
  }
  return Math.hypot(re, im) < 1e-11 * size;
}

/** For a prime p that does not divide m, the polynomial of order m*p^e is that of m at x^(p^e), over that at x^(p^(e-1)). */
function cyclotomicPolynomial(order: number, x: Var, ring: Ring): Poly {
  const atPower = (p: Poly, exponent: bigint): Poly => p.substitute(x, ring.gen(x).pow(Number(exponent)));
  return factorInteger(BigInt(order), ring.budget).reduce(
    (p, [prime, power]) => atPower(atPower(p, prime).over(p), prime ** BigInt(power - 1)),
    ring.gen(x).sub(ring.one),
  );
}
