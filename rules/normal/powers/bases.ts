import { unless } from "../../../core/errors.js";
import { Rational } from "../../../core/numbers/rational.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { div, mul, mulAll, pow } from "../../../core/tree/build.js";
import { type Expr, isApp, MINUS_ONE, num } from "../../../core/tree/expr.js";
import type { Field } from "../field.js";
import type { Product } from "../product.js";
import { rootOfUnity } from "./radicals.js";

const HIGHEST_ORDER = 12;
/** How far exponents are searched, by the number of known bases that they are tried on together. */
const SEARCH_RADIUS = [0, 8, 2, 1];

/**
 * base^exponent through other powers, for an integer exponent and an algebraic base that is a root of a rational number,
 * or a small product of powers of earlier bases. Any other base is remembered as independent.
 */
export function dependentBase(base: RatFun, exponent: Expr, field: Field): Product | undefined {
  if (field.bases.some((known) => known.equals(base))) return undefined;
  const tree = unless(["unsupported"], () => polarPower(base, exponent, field) ?? relatedPower(base, exponent, field));
  if (tree) return field.factors(tree);
  field.bases.push(base);
  return undefined;
}

/** As a power of a positive number times a root of unity. */
function polarPower(base: RatFun, exponent: Expr, field: Field): Expr | undefined {
  if (base.variables().some((v) => !field.ring.minimalPolynomial(v))) return undefined;
  for (let order = 2, value = base.mul(base); order <= HIGHEST_ORDER; order++, value = value.mul(base)) {
    const size = value.constant()?.abs();
    if (!size) continue;
    const direction = base.div(field.of(pow(num(size), num(1, order))));
    const angles = Array.from({ length: 2 * order }, (_, j) => Rational.of(j, order));
    const angle = angles.find((a) => rootOfUnity(a, field.ring).expand().equals(direction));
    return angle && mul(pow(num(size), div(exponent, order)), pow(MINUS_ONE, mul(num(angle), exponent)));
  }
  return undefined;
}

function relatedPower(base: RatFun, exponent: Expr, field: Field): Expr | undefined {
  const alike = field.bases.filter((known) =>
    known.variables().some((v) => base.has(v) && field.ring.minimalPolynomial(v)),
  );
  const groups =
    alike.length > 1 && alike.length < SEARCH_RADIUS.length ? [...alike.map((b) => [b]), alike] : alike.map((b) => [b]);
  for (const group of groups) {
    for (const { rest, exponents } of quotients(base, group, SEARCH_RADIUS[group.length])) {
      if (!hasPlainPowers(rest)) continue;
      return mulAll([
        pow(rest.toExpr(), exponent),
        ...group.map((known, i) => pow(known.toExpr(), mul(exponents[i], exponent))),
      ]);
    }
  }
  return undefined;
}

/** Whether `f` is free of algebraic variables, or a monomial in radicals, whose powers need no search in turn. */
function hasPlainPowers(f: RatFun): boolean {
  const trees = f.ring.algebraicVariables(f.num).map((v) => f.ring.expr(v));
  return trees.length === 0 || (f.num.termCount() === 1 && !trees.some((tree) => isApp(tree, "rootof")));
}

/** `f` divided by each product of powers of the bases, with exponents up to the radius. */
function* quotients(
  f: RatFun,
  [first, ...others]: readonly RatFun[],
  radius: number,
): Generator<{ rest: RatFun; exponents: number[] }> {
  if (!first) return yield { rest: f, exponents: [] };
  const inverse = first.inverse();
  for (let n = 0, above = f, below = f; n <= radius; n++, above = above.mul(inverse), below = below.mul(first)) {
    for (const [rest, sign] of n === 0 ? [[f, 0] as const] : [[above, 1] as const, [below, -1] as const]) {
      for (const inner of quotients(rest, others, radius))
        yield { rest: inner.rest, exponents: [sign * n, ...inner.exponents] };
    }
  }
}
