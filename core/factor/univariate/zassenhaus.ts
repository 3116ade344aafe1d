import { fail } from "../../errors.js";
import type { PrimeField } from "../../modular/field.js";
import * as mod from "../../modular/polynomials.js";
import type { ModPoly } from "../../modular/polynomials.js";
import { abs } from "../../numbers/integers.js";
import { mapIntegers } from "../../poly/dense.js";
import { Image } from "../../poly/images/image.js";
import { Poly } from "../../poly/poly.js";
import type { Var } from "../../poly/ring.js";
import { cyclotomicFactors } from "./cyclotomic.js";
import { distinctDegrees, type EqualDegree, goodImages, splitEqualDegree } from "./finite.js";
import { integerCoefficients } from "./linear.js";

const PRIMES_TO_TRY = 7;
const HIGHEST_DEGREE = 4_000;

/** A factorisation modulo a prime. Bit d of `degrees` is set where a true factor of degree d is still possible. */
interface Pattern {
  readonly field: PrimeField;
  readonly parts: readonly EqualDegree[];
  readonly degrees: bigint;
}

/** The irreducible factors of a primitive squarefree polynomial in one variable that has no linear factor. */
export function zassenhaus(f: Poly, x: Var): Poly[] {
  if (f.degree(x) > HIGHEST_DEGREE)
    fail("limit", `a polynomial of degree above ${HIGHEST_DEGREE} is too large to factor`);
  const { cyclotomic, rest } = cyclotomicFactors(f, x);
  return rest.has(x) ? [...cyclotomic, ...liftAndRecombine(rest, x)] : cyclotomic;
}

function liftAndRecombine(f: Poly, x: Var): Poly[] {
  const pattern = f.degree(x) < 4 ? undefined : bestPattern(f, x);
  if (!pattern) return [f];
  const { field, parts, degrees } = pattern;
  const c = integerCoefficients(f, x);
  // Mignotte's bound on a factor, scaled to the leading coefficient of f.
  const bound = c.reduce((total, a) => total + abs(a), 0n) << BigInt(c.length);
  let modulus = field.modulus;
  while (modulus <= bound) modulus *= field.modulus;
  const lifted = parts.flatMap((part) => splitEqualDegree(part, field)).map((g) => liftFactor(f, x, g, field, modulus));
  return recombine(f, x, lifted, modulus, degrees);
}

/** The pattern with the fewest factors among a few primes, or undefined where their degrees prove `f` irreducible. */
function bestPattern(f: Poly, x: Var): Pattern | undefined {
  const count = (parts: readonly EqualDegree[]): number =>
    parts.reduce((n, part) => n + (part.product.length - 1) / part.degree, 0);
  const images = goodImages(f, x);
  let degrees = (1n << BigInt(f.degree(x) - 1)) - 4n;
  let best: Omit<Pattern, "degrees"> | undefined;
  for (let tried = 0; tried < PRIMES_TO_TRY; tried++) {
    const { image, field } = images.next().value;
    const parts = distinctDegrees(image, field);
    let sums = 1n;
    for (const part of parts) for (let i = count([part]); i > 0; i--) sums |= sums << BigInt(part.degree);
    degrees &= sums;
    if (degrees === 0n) return undefined;
    if (!best || count(parts) < count(best.parts)) best = { field, parts };
    if (count(best.parts) <= tried + 2) break;
  }
  return best && { ...best, degrees };
}

/** Hensel's lemma, one digit at a time: the monic factor of `f` modulo `target` that is `g0` modulo the prime. */
function liftFactor(f: Poly, x: Var, g0: ModPoly, field: PrimeField, target: bigint): Poly {
  const { ring } = f;
  const up = (a: ModPoly): Poly =>
    Poly.from(
      x,
      a.map((c) => ring.poly(c)),
      ring,
    );
  const down = (a: Poly): ModPoly => new Image(a, field).along(x, []);
  const [h0] = mod.divmod(down(f), g0, field);
  const correct = henselStep(g0, h0, field);
  let [g, h] = [up(g0), up(h0)];
  let error = f.sub(g.mul(h));
  for (let modulus = field.modulus; modulus < target; modulus *= field.modulus) {
    error = error.over(ring.poly(field.modulus));
    const [dg, dh] = correct(down(error)).map(up);
    g = g.add(dg.scale(modulus));
    error = error.sub(dg.mul(h)).sub(dh.mul(g));
    h = h.add(dh.scale(modulus));
  }
  return g;
}

/** For coprime g and h, the solver of dg*h + dh*g = error with dg of lower degree than g. */
export function henselStep(g: ModPoly, h: ModPoly, field: PrimeField): (error: ModPoly) => [ModPoly, ModPoly] {
  const inverse = mod.extendedGcd(h, g, field).s;
  return (error) => {
    const [, dg] = mod.divmod(mod.mul(mod.divmod(error, g, field)[1], inverse, field), g, field);
    return [dg, mod.divmod(mod.sub(error, mod.mul(dg, h, field), field), g, field)[0]];
  };
}

/** Tries the products of ever more lifted factors. Most fail on their degree or their constant term. */
function recombine(f: Poly, x: Var, lifted: readonly Poly[], modulus: bigint, degrees: bigint, fewest = 1): Poly[] {
  const symmetric = (a: bigint): bigint =>
    2n * abs((a %= modulus)) <= modulus ? a : a < 0n ? a + modulus : a - modulus;
  const c = integerCoefficients(f, x);
  const [lead, constants] = [c[c.length - 1], lifted.map((g) => integerCoefficients(g, x)[0])];
  const search = (chosen: readonly number[], missing: number, constant: bigint, degree: number): Poly[] | undefined => {
    f.ring.budget.spend(4);
    for (let i = (chosen.at(-1) ?? -1) + 1; missing > 0 && i + missing <= lifted.length; i++) {
      const found = search(
        [...chosen, i],
        missing - 1,
        symmetric(constant * constants[i]),
        degree + lifted[i].degree(x),
      );
      if (found) return found;
    }
    if (missing > 0 || ((degrees >> BigInt(degree)) & 1n) === 0n || constant === 0n || (lead * c[0]) % constant !== 0n)
      return undefined;
    const times = (product: Poly, i: number): Poly =>
      new Poly(f.ring, mapIntegers(product.mul(lifted[i]).dense, symmetric));
    const factor = chosen.reduce(times, f.ring.poly(lead)).primitive();
    const rest = f.divide(factor);
    return (
      rest && [
        factor,
        ...recombine(
          rest,
          x,
          lifted.filter((_, i) => !chosen.includes(i)),
          modulus,
          degrees,
          chosen.length,
        ),
      ]
    );
  };
  for (let size = fewest; 2 * size <= lifted.length; size++) {
    const found = search([], size, lead, 0);
    if (found) return found;
  }
  return [f];
}
