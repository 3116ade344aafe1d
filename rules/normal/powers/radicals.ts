import { imaginaryUnit } from "../../../core/factor/radicals.js";
import { checkLimit } from "../../../core/limits.js";
import { factorInteger } from "../../../core/numbers/primes.js";
import { Rational } from "../../../core/numbers/rational.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import type { Ring } from "../../../core/poly/ring.js";
import { div, pow } from "../../../core/tree/build.js";
import { type Expr, MINUS_ONE, num, ONE } from "../../../core/tree/expr.js";
import { Product } from "../product.js";

/** numerator/prime^height, with 0 < numerator < prime^height. */
interface PrimePart {
  readonly prime: number;
  readonly height: number;
  readonly numerator: number;
}

/** The partial fractions of a number. Roots of coprime orders are independent, so each part gets its own tower. */
function primeParts(value: Rational, ring: Ring): { whole: number; parts: PrimePart[] } {
  checkLimit("degree", value.den);
  let rest = value;
  const parts = factorInteger(value.den, ring.budget).map(([prime, height]) => {
    const step = Rational.of(1n, prime ** BigInt(height));
    let numerator = 0;
    for (; rest.den % prime === 0n; numerator++) rest = rest.sub(step);
    return { prime: Number(prime), height, numerator };
  });
  return { whole: Number(rest.num), parts };
}

/** The variable for `e`, a root of x^degree = value. */
function root(e: Expr, degree: number, value: RatFun): RatFun {
  return adjoin(
    e,
    Array.from({ length: degree + 1 }, (_, i) => (i === 0 ? value.neg() : value.ring.rational(i === degree ? 1 : 0))),
  );
}

function adjoin(e: Expr, minimal: readonly RatFun[]): RatFun {
  const { ring } = minimal[0];
  return RatFun.of(ring.gen(ring.algebraic(e, minimal)));
}

/** base^(exponent*monomial), where `value` is base^monomial. */
export function radical(base: Expr, monomial: Expr, value: RatFun, exponent: Rational): Product {
  const { whole, parts } = primeParts(exponent, value.ring);
  const roots = parts.map(({ prime, height, numerator }) => {
    let top = value;
    for (let level = 1; level <= height; level++) top = root(pow(base, div(monomial, prime ** level)), prime, top);
    return Product.of(top).pow(numerator);
  });
  return Product.product([Product.of(value).pow(whole), ...roots], value.ring);
}

/** (-1)^exponent. */
export function rootOfUnity(exponent: Rational, ring: Ring): Product {
  const { parts } = primeParts(exponent.div(Rational.of(2)), ring);
  const roots = parts.map(({ prime, height, numerator }) => primitiveRoot(prime, height, ring).pow(numerator));
  return Product.of(roots.reduce((total, f) => total.mul(f), ring.rational(1)));
}

/** exp(2*pi*I/prime^height), over the square roots that its field contains where they are simple. */
function primitiveRoot(prime: number, height: number, ring: Ring): RatFun {
  const order = prime ** height;
  const [one, half] = [ring.rational(1), ring.rational(Rational.of(1, 2))];
  const sqrt = (n: number): RatFun => radical(num(n), ONE, ring.rational(n), Rational.of(1, 2)).expand();
  const tree = pow(MINUS_ONE, num(2, order));
  if (order === 2) return one.neg();
  if (order === 3) return sqrt(3).mul(imaginaryUnit(ring)).sub(one).mul(half);
  if (order === 4) return imaginaryUnit(ring);
  if (order === 5) return adjoin(tree, [one, one.sub(sqrt(5)).mul(half), one]);
  if (order === 8) return one.add(imaginaryUnit(ring)).div(sqrt(2));
  return height === 1
    ? adjoin(tree, Array<RatFun>(prime).fill(one))
    : root(tree, prime, primitiveRoot(prime, height - 1, ring));
}
