import { checkLimit } from "../../core/limits.js";
import { lcm } from "../../core/numbers/integers.js";
import { Poly } from "../../core/poly/poly.js";
import { Ring } from "../../core/poly/ring.js";
import { add, addAll, div, factorsOf, mul, mulAll, pow, splitPower, sub, termsOf } from "../../core/tree/build.js";
import { type App, asInteger, type Expr, isApp, num, RELATIONS } from "../../core/tree/expr.js";
import { mapArgs } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { Product } from "../normal/product.js";

/**
 * Multiplies out products and powers of sums, everywhere in `e`, and writes out products of a fixed length such as
 * binomial(x, 3). It cancels nothing, so the result is defined exactly where `e` is.
 */
export function expand(e: Expr, context: Context): Expr {
  if (e.kind !== "app") return e;
  const ring = new Ring(context.budget);
  const variable = (tree: Expr): Poly => ring.gen(ring.variable(tree));
  const fraction = (part: Expr): [Poly, bigint] => {
    if (part.kind === "num") return [ring.poly(part.value.num), part.value.den];
    if (part.kind === "sym") return [variable(part), 1n];
    if (isApp(part, "+")) {
      const terms = part.args.map(fraction);
      const common = terms.map(([, den]) => den).reduce(lcm);
      return [Poly.sum(terms.map(([p, den]) => p.scale(common / den)), ring), common];
    }
    if (isApp(part, "*")) return part.args.map(fraction).reduce(([p, d], [r, c]) => [p.mul(r), d * c]);
    const n = isApp(part, "^") ? asInteger(part.args[1]) : undefined;
    if (n !== undefined && n > 0n && isApp(part.args[0], "+", "binomial", "pochhammer", "falling")) {
      checkLimit("degree", n);
      const [p, den] = fraction(part.args[0]);
      return [p.pow(Number(n)), den ** n];
    }
    const product = writtenOut(part);
    if (product) return fraction(product);
    return [variable(n !== undefined && n < 0n ? div(1, expand(pow(part.args[0], -n), context)) : mapArgs(part, (arg) => expand(arg, context))), 1n];
  };
  const [p, den] = fraction(e);
  const terms = termsOf(p.toExpr()).map((term) => mulAll([num(1, den), ...factorsOf(term).map(properSurd)]));
  // Powers of roots may have turned into sums, as sqrt(x + 1)^2 does.
  return addAll(terms.map((term) => (factorsOf(term).some(isPowerOfSum) && isApp(term, "*", "^") ? expand(term, context) : term)));
}

/** 2^(5/2) as 4*sqrt(2). */
function properSurd(e: Expr): Expr {
  const [base, exponent] = splitPower(e);
  if (base.kind !== "num" || exponent.kind !== "num") return e;
  return mul(pow(base, exponent.value.floor()), pow(base, sub(exponent, exponent.value.floor())));
}

function isPowerOfSum(e: Expr): boolean {
  const [base, exponent] = splitPower(e);
  return isApp(base, "+") && (asInteger(exponent) ?? 0n) > 0n;
}

function writtenOut({ head, args }: App): Expr | undefined {
  const length = ["binomial", "pochhammer", "falling"].includes(head) && args.length === 2 ? asInteger(args[1]) : undefined;
  if (length === undefined || length < 0n) return undefined;
  checkLimit("degree", length);
  const factors = Array.from({ length: Number(length) }, (_, j) => add(args[0], head === "pochhammer" ? j : -j));
  return mulAll(head === "binomial" ? factors.map((factor, j) => div(factor, j + 1)) : factors);
}

/** `e` as a product of irreducible polynomials over the integers, in its symbols and in its function calls and powers. */
export function factorise(e: Expr, context: Context): Expr {
  if (isApp(e, "list", ...RELATIONS)) return mapArgs(e, (arg) => factorise(arg, context));
  const ring = new Ring(context.budget);
  const convert = (part: Expr): Product => {
    if (part.kind === "num") return Product.constant(ring, part.value);
    if (isApp(part, "+")) return Product.sum(part.args.map(convert), ring);
    if (isApp(part, "*")) return Product.product(part.args.map(convert), ring);
    const n = isApp(part, "^") ? asInteger(part.args[1]) : undefined;
    if (part.kind === "app" && n !== undefined) return convert(part.args[0]).pow(Number(n));
    const product = part.kind === "app" ? writtenOut(part) : undefined;
    return product ? convert(product) : Product.of(ring.gen(ring.variable(part)));
  };
  return convert(e).factored().toExpr();
}
