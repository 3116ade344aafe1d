import type { Factored } from "../../core/factor/factored.js";
import { roots } from "../../core/factor/roots.js";
import { LIMITS } from "../../core/limits.js";
import type { Shift } from "../../core/operators/action.js";
import type { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import { UPoly } from "../../core/poly/upoly.js";
import { add, call, div, mul, mulAll, pow, sub } from "../../core/tree/build.js";
import { asInteger, type Expr, sym } from "../../core/tree/expr.js";
import { freshName, replace } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { evaluate } from "../evaluate.js";
import { asBinomials } from "../q/binomials.js";
import { telescopeRatio } from "./orbits.js";

/** The product of ratio(j) for first <= j < end, in powers and Pochhammer symbols as far as its factors split. */
export function productOfRatio(ratio: Factored, shift: Shift, first: Expr, end: Expr, context: Context): Expr {
  const length = sub(end, first);
  const isHuge = (asInteger(length) ?? 0n) > LIMITS.dispersion;
  const { r, rest } = telescopeRatio(
    ratio,
    shift,
    (p) => isHuge || (shift.q ? p.termCount() > 2 : p.degree(shift.x) > 1),
  );
  const at = (index: Expr): Expr => replace(r.toExpr(), shift.name, index);
  let constant = rest
    .filter((p) => !p.has(shift.x))
    .expand()
    .mul(ratio.ring.rational(rest.unit));
  const parts = rest.factors
    .filter(([p]) => p.has(shift.x))
    .map(([p, exponent]) => {
      const { scale, product } =
        (shift.q ? qProduct : ordinaryProduct)(p, shift, first, length) ?? openProduct(p, shift, first, end);
      constant = constant.mul(RatFun.of(scale).pow(exponent));
      return pow(product, exponent);
    });
  return evaluate(mulAll([div(at(end), at(first)), pow(constant.toExpr(), length), ...parts]), context);
}

/** A product over one factor: scale^length*product. */
interface Piece {
  readonly scale: Poly;
  readonly product: Expr;
}

function ordinaryProduct(p: Poly, { x }: Shift, first: Expr, length: Expr): Piece | undefined {
  if (p.degree(x) > 2) return undefined;
  const symbols = roots(UPoly.of(p, x)).map(({ root, multiplicity }) =>
    pow(call("pochhammer", sub(first, root.toExpr()), length), multiplicity),
  );
  return { scale: p.leading(x), product: mulAll(symbols) };
}

/** For x itself, for a + b*x^d, and for a quotient of two such binomials. */
function qProduct(p: Poly, shift: Shift, first: Expr, length: Expr): Piece | undefined {
  const { x, q } = shift;
  const [low, ...higher] = p.coefficients(x);
  if (!q) return undefined;
  if (higher.slice(0, -1).some((c) => !c.isZero())) {
    const parts = asBinomials(p, shift, first);
    const [above, below] = [parts?.above, parts?.below].map(
      (binomial) => binomial && qProduct(binomial, shift, first, length),
    );
    return above && below && { scale: low, product: div(above.product, below.product) };
  }
  const base = q.pow(higher.length).toExpr();
  if (low.isZero())
    return { scale: p.ring.one, product: pow(base, div(mul(length, add(mul(2, first), length, -1)), 2)) };
  const a = mul(RatFun.of(p.leading(x).neg(), low).toExpr(), pow(base, first));
  return { scale: low, product: call("qpochhammer", a, base, length) };
}

function openProduct(p: Poly, { name }: Shift, first: Expr, end: Expr): Piece {
  const index = sym(freshName("j", [p.toExpr(), first, end]));
  return { scale: p.ring.one, product: call("product", replace(p.toExpr(), name, index), index, first, sub(end, 1)) };
}
