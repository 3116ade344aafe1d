import { gcdAll } from "../poly/gcd.js";
import type { Poly } from "../poly/poly.js";
import { RatFun } from "../poly/ratfun.js";
import type { Var } from "../poly/ring.js";
import { UPoly } from "../poly/upoly.js";
import { addAll, call, mul, pow } from "../tree/build.js";
import { type Expr, sym } from "../tree/expr.js";
import { freshName } from "../tree/walk.js";
import { factor } from "./factor.js";
import { squareRoot } from "./radicals.js";
import { factorOver } from "./trager.js";

export { factorOver, squareRoot };

/** The integers at which a non-zero `p` vanishes whatever the other variables are, in increasing order. */
export function integerRoots(p: Poly, v: Var): bigint[] {
  const others = p.variables().filter((w) => w !== v);
  const common = others.reduce((rest, w) => (rest.has(v) ? gcdAll(rest.coefficients(w), p.ring) : p.ring.one), p);
  const monic = factor(common, 1).factors.filter(([g]) => g.degree(v) === 1 && g.leading(v).isOne());
  return monic.map(([g]) => -(g.coefficients(v)[0].constant() ?? 0n)).sort((a, b) => (a < b ? -1 : 1));
}

/** All roots of `f` in an algebraic closure, which adjoins square roots and `rootof`s to the ring. */
export function roots(f: UPoly): { root: RatFun; multiplicity: number }[] {
  return factorOver(f).flatMap(([g, multiplicity]) => conjugates(g).map((root) => ({ root, multiplicity })));
}

/** The relations among d conjugates span d! monomials, so they are kept only up to this degree. */
const HIGHEST_RELATED_DEGREE = 5;

/**
 * The roots of a monic irreducible polynomial. From degree 3 on they are `rootof`s, each a root of what the earlier ones
 * leave of the polynomial, so that symmetric formulas in them reduce. Relations beyond those are not known.
 */
export function conjugates(f: UPoly): RatFun[] {
  const { ring, coefficients } = f;
  if (f.degree === 1) return [coefficients[0].neg()];
  if (f.degree === 2) {
    const middle = coefficients[1].div(ring.rational(-2));
    const offset = squareRoot(middle.pow(2).sub(coefficients[0]));
    return [middle.add(offset), middle.sub(offset)];
  }
  let rest = f;
  return rootTrees(f).map((tree) => {
    const root = adjoin(tree, rest);
    if (f.degree <= HIGHEST_RELATED_DEGREE) [rest] = rest.divmod(new UPoly(ring, f.x, [root.neg(), ring.rational(1)]));
    return root;
  });
}

/** The first of the conjugates, without the others. */
export function firstRoot(f: UPoly): RatFun {
  return f.degree <= 2 ? conjugates(f)[0] : adjoin(rootTrees(f)[0], f);
}

function adjoin(tree: Expr, { ring, degree, coefficients }: UPoly): RatFun {
  return degree === 1 ? coefficients[0].neg() : RatFun.of(ring.gen(ring.algebraic(tree, coefficients)));
}

/** rootof(f, x, j) for each j. */
export function rootTrees(f: UPoly): Expr[] {
  const integral = f.numerator();
  const coefficients = integral.coefficients(f.x).map((c) => c.toExpr());
  const x = sym(freshName("x", coefficients));
  const polynomial = addAll(coefficients.map((c, i) => mul(c, pow(x, i))));
  return Array.from({ length: f.degree }, (_, j) => call("rootof", polynomial, x, j + 1));
}
