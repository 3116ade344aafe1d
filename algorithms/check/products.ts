import { commonFactor } from "../../core/factor/common.js";
import type { Factored } from "../../core/factor/factored.js";
import { abs, bitLength } from "../../core/numbers/integers.js";
import { add, branch, type Dense, mapIntegers } from "../../core/poly/dense.js";
import { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";

/** The rational function factor*polynomial. The polynomial may be very large, and is not factored. */
export interface PartlyFactored {
  readonly factor: Factored;
  readonly polynomial: Poly;
}

/** Arithmetic on integers up to this size costs little more than on small ones. */
const CHEAP_BITS = 3_000;
const MOST_BITS = 2 ** 22;

/** Whether the sum is zero, exactly. Only the factors that two summands do not share are multiplied out. */
export function isZeroSum(all: readonly PartlyFactored[]): boolean {
  const summands = all.filter(({ factor, polynomial }) => !factor.isZero() && !polynomial.isZero());
  if (summands.length === 0) return true;
  const places = kroneckerPlaces(summands);
  const packed = (p: Poly): Poly => new Poly(p.ring, pack(p.dense, places));
  const times = (polynomial: Poly, { unit, factors }: Factored): Poly =>
    factors.reduce((product, [p, exponent]) => {
      for (let i = 0, image = packed(p); i < exponent; i++) product = product.mul(image);
      return product;
    }, polynomial.scale(unit.num));
  const sum = summands
    .map(({ factor, polynomial }) => ({ factor, polynomial: packed(polynomial) }))
    .reduce((left, right) => {
      const factor = commonFactor(left.factor, right.factor);
      return {
        factor,
        polynomial: times(left.polynomial, left.factor.div(factor)).add(
          times(right.polynomial, right.factor.div(factor)),
        ),
      };
    });
  return RatFun.of(sum.polynomial).isZero();
}

/**
 * Kronecker's substitution of powers of 2 for some variables, those of highest degree first. The exponents are so far
 * apart that the terms of the sum's numerator cannot overlap: its image is zero only if it is.
 */
function kroneckerPlaces(summands: readonly PartlyFactored[]): Map<Var, bigint> {
  const places = new Map<Var, bigint>();
  const common = summands.map(({ factor }) => factor).reduce(commonFactor);
  const parts = summands.map(({ factor, polynomial }) => ({ factor: factor.div(common), polynomial }));
  const polys = parts.flatMap(({ factor, polynomial }) => [polynomial, ...factor.factors.map(([p]) => p)]);
  if (polys.some((p) => p.ring.algebraicVariables(p).length > 0)) return places;
  const bound = ({ factor, polynomial }: PartlyFactored): bigint =>
    factor.factors.reduce(
      (product, [p, exponent]) => product * norm(p.dense) ** BigInt(exponent),
      abs(factor.unit.num) * norm(polynomial.dense),
    );
  const degree = (v: Var): number =>
    Math.max(...parts.map(({ factor, polynomial }) => factor.degree(v) + polynomial.degree(v)));
  const variables = [...new Set(polys.flatMap((p) => p.variables()))].map((v) => ({ v, slots: degree(v) + 1 }));
  let bits = bitLength(parts.reduce((total, part) => total + bound(part), 0n)) + 1;
  for (const { v, slots } of variables.sort((a, b) => b.slots - a.slots)) {
    if (bits * slots > (places.size === 0 ? MOST_BITS : CHEAP_BITS)) break;
    places.set(v, BigInt(bits));
    bits *= slots;
  }
  return places;
}

/** The sum of the sizes of the coefficients. That of a product is at most the product of those of its factors. */
function norm(p: Dense): bigint {
  return typeof p === "bigint" ? abs(p) : p.c.reduce<bigint>((total, c) => total + norm(c), 0n);
}

function pack(p: Dense, places: ReadonlyMap<Var, bigint>): Dense {
  if (typeof p === "bigint") return p;
  const [parts, place] = [p.c.map((c) => pack(c, places)), places.get(p.v)];
  if (place === undefined) return branch(p.v, parts);
  const join = (from: number, to: number): Dense => {
    const middle = (from + to) >> 1;
    const shift = place * BigInt(middle - from);
    return middle === from
      ? parts[from]
      : add(
          join(from, middle),
          mapIntegers(join(middle, to), (c) => c << shift),
        );
  };
  return join(0, parts.length);
}
