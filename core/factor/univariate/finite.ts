import type { PrimeField } from "../../modular/field.js";
import * as mod from "../../modular/polynomials.js";
import type { ModPoly } from "../../modular/polynomials.js";
import { primeFields } from "../../modular/primes.js";
import { Random } from "../../modular/random.js";
import { Image } from "../../poly/images/image.js";
import type { Poly } from "../../poly/poly.js";
import type { Var } from "../../poly/ring.js";

/** Below this bound, 2^13 products of residues add up exactly in a double. */
const PRIME_BOUND = 2 ** 20;
const X: ModPoly = [0, 1];

/** The product of all monic irreducible factors of one degree. */
export interface EqualDegree {
  readonly product: ModPoly;
  readonly degree: number;
}

/** The monic images of a squarefree polynomial in one variable that are squarefree and keep its degree. */
export function* goodImages(f: Poly, x: Var): Generator<{ image: ModPoly; field: PrimeField }, never> {
  for (const fields = primeFields(f.ring.budget, PRIME_BOUND); ;) {
    const field = fields.next().value;
    const image = mod.monic(new Image(f, field).along(x, []), field);
    if (image.length > f.degree(x) && mod.gcd(image, mod.derivative(image, field), field).length === 1)
      yield { image, field };
  }
}

export function rootsModulo(f: ModPoly, field: PrimeField): number[] {
  const product = mod.gcd(f, mod.sub(mod.powMod(X, field.p, f, field), X, field), field);
  return splitEqualDegree({ product, degree: 1 }, field).map((linear) => field.neg(linear[0]));
}

/** The distinct-degree factorisation of a monic squarefree polynomial: gcds with x^(p^d) - x. */
export function distinctDegrees(f: ModPoly, field: PrimeField): EqualDegree[] {
  const parts: EqualDegree[] = [];
  const raise = frobenius(f, field);
  let rest = f;
  for (let degree = 1, power = X; 2 * degree < rest.length; degree++) {
    power = raise(power);
    const product = mod.gcd(rest, mod.sub(power, X, field), field);
    if (product.length === 1) continue;
    parts.push({ product, degree });
    rest = mod.divmod(rest, product, field)[0];
  }
  return rest.length > 1 ? [...parts, { product: rest, degree: rest.length - 1 }] : parts;
}

/** The p-th power modulo `f`, as a linear map. */
function frobenius(f: ModPoly, field: PrimeField): (a: ModPoly) => ModPoly {
  const step = mod.powMod(X, field.p, f, field);
  const rows: ModPoly[] = [[1]];
  return (a) => {
    while (rows.length < a.length) rows.push(mod.divmod(mod.mul(rows[rows.length - 1], step, field), f, field)[1]);
    const sum = new Float64Array(f.length - 1);
    for (let i = 0; i < a.length; i++) {
      const [row, factor] = [rows[i], a[i]];
      for (let j = 0; j < row.length; j++) sum[j] += factor * row[j];
    }
    return mod.trim(Array.from(sum, (c) => field.reduce(c)));
  };
}

/** Cantor and Zassenhaus: a random polynomial is a square modulo about half of the factors. */
export function splitEqualDegree(
  { product, degree }: EqualDegree,
  field: PrimeField,
  random = new Random(),
): ModPoly[] {
  if (product.length <= degree + 1) return product.length === 1 ? [] : [product];
  const exponent = (field.modulus ** BigInt(degree) - 1n) / 2n;
  for (;;) {
    const trial = Array.from({ length: 2 * degree }, () => random.nonzero(field));
    const part = mod.gcd(product, mod.sub(mod.powMod(trial, exponent, product, field), [1], field), field);
    if (part.length === 1 || part.length === product.length) continue;
    return [part, mod.divmod(product, part, field)[0]].flatMap((half) =>
      splitEqualDegree({ product: half, degree }, field, random),
    );
  }
}
