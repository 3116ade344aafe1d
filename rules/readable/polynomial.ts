import { checkLimit } from "../../core/limits.js";
import { abs, lcm } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import { Poly } from "../../core/poly/poly.js";
import { Ring } from "../../core/poly/ring.js";
import { add, addAll, div, factorsOf, mul, mulAll, pow, splitPower, sub, termsOf } from "../../core/tree/build.js";
import { type App, asInteger, type Expr, isApp, num, RELATIONS } from "../../core/tree/expr.js";
import { ExprMap } from "../../core/tree/map.js";
import { mapArgs } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { Product } from "../normal/product.js";

/** A polynomial over a positive integer. */
type Scaled = readonly [Poly, bigint];

/** A higher power of one symbol stays a variable of its own, since polynomials are dense. */
const DENSE_DEGREE = 1_000n;

/** Multiplies out products and powers of sums, everywhere in `e`, and products of a fixed length such as binomial(x, 3). */
export function expand(e: Expr, context: Context): Expr {
  if (e.kind !== "app") return e;
  const [p, den] = multipliedOut(e, new Ring(context.budget), context);
  const terms = termsOf(p.toExpr()).map((term) => mul(num(1, den), withOnePowerPerBase(term)));
  // Powers of roots may have turned into sums, as sqrt(x + 1)^2 does.
  return addAll(
    terms.map((term) => (isApp(term, "*", "^") && factorsOf(term).some(isPowerOfSum) ? expand(term, context) : term)),
  );
}

function multipliedOut(e: Expr, ring: Ring, context: Context): Scaled {
  const variable = (tree: Expr): Scaled => [ring.gen(ring.variable(tree)), 1n];
  const inner = (part: Expr): Scaled => multipliedOut(part, ring, context);
  if (e.kind !== "app") return e.kind === "num" ? [ring.poly(e.value.num), e.value.den] : variable(e);
  if (e.head === "*") return e.args.map(inner).reduce(([p, d], [r, c]) => [p.mul(r), d * c]);
  if (e.head === "+") {
    const terms = e.args.map(inner);
    const common = terms.map(([, den]) => den).reduce(lcm);
    return [
      Poly.sum(
        terms.map(([p, den]) => p.scale(common / den)),
        ring,
      ),
      common,
    ];
  }
  const [base, n] = [e.args[0], e.head === "^" ? asInteger(e.args[1]) : undefined];
  if (n === undefined) {
    const product = writtenOut(e);
    return product ? inner(product) : variable(mapArgs(e, (arg) => expand(arg, context)));
  }
  if (base.kind === "sym" && abs(n) > DENSE_DEGREE) return variable(e);
  if (n < 0n && base.kind === "app") return variable(div(1, expand(pow(base, -n), context)));
  checkLimit("degree", n);
  const [p, den] = n < 0n ? variable(div(1, base)) : inner(base);
  return [p.pow(Number(abs(n))), den ** abs(n)];
}

/** x^2/x as x, and 2^(5/2) as 4*sqrt(2). */
function withOnePowerPerBase(term: Expr): Expr {
  const exponents = new ExprMap<Rational>();
  for (const factor of factorsOf(term)) {
    const [base, exponent] = splitPower(factor);
    const [key, value] = exponent.kind === "num" ? [base, exponent.value] : [factor, Rational.ONE];
    exponents.set(key, value.add(exponents.get(key) ?? Rational.ZERO));
  }
  return mulAll(
    exponents.entries().map(([base, exponent]) => {
      const whole = base.kind === "num" ? exponent.floor() : 0n;
      return mul(pow(base, whole), pow(base, sub(num(exponent), whole)));
    }),
  );
}

function isPowerOfSum(e: Expr): boolean {
  const [base, exponent] = splitPower(e);
  return isApp(base, "+") && (asInteger(exponent) ?? 0n) > 0n;
}

function writtenOut({ head, args }: App): Expr | undefined {
  const length =
    ["binomial", "pochhammer", "falling"].includes(head) && args.length === 2 ? asInteger(args[1]) : undefined;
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
