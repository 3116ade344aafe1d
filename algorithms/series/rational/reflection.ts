import type { RatFun } from "../../../core/poly/ratfun.js";
import { add, addAll, call, div, factorsOf, mul, pow, splitPower } from "../../../core/tree/build.js";
import { asInteger, type Expr, I, isApp, isNum, PI, ZERO } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import { formula, instantiate } from "../../../rules/engine/formula.js";
import { evaluate } from "../../../rules/evaluate.js";
import { type Lerch, moved } from "./lerch.js";

/** The sum of z^k/(k + a) over all integers k, for z = exp(I*t) with 0 < t < 2*pi, and for z = 1. */
const TWO_SIDED = "pi*exp(I*(pi - t)*a)/sin(pi*a)";
const TWO_SIDED_AT_ONE = "pi*cot(pi*a)";

/** Joins the pairs of series that are the two halves of a sum over all integers, which is trigonometric. */
export function joinHalves(all: readonly Lerch[], context: Context): { joined: Expr; parts: Lerch[] } {
  const values: Expr[] = [];
  const parts: Lerch[] = [];
  const isBackward = ({ z }: Lerch): number => Number(z.num.constant() !== undefined);
  for (
    let open = all.toSorted((a, b) => isBackward(a) - isBackward(b)), first = open.shift();
    first;
    first = open.shift()
  ) {
    const part = first;
    const pair = open.map((other) => twoSided(part, other, context));
    const index = pair.findIndex((value) => value !== undefined);
    const value = pair[index];
    if (value) values.push(value);
    else parts.push(part);
    open = open.filter((_, i) => i !== index);
  }
  return { joined: addAll(values), parts };
}

function twoSided(part: Lerch, other: Lerch, context: Context): Expr | undefined {
  const { coefficient, z, order, a } = part;
  const mirror = a.ring.rational(1).sub(a);
  const t =
    order === other.order && z.mul(other.z).isOne() && mirror.sub(other.a).integer() !== undefined && angleOf(z);
  if (!t) return undefined;
  const sign = a.ring.rational(order % 2 === 0 ? 1 : -1);
  if (a.integer() !== undefined) {
    if (!a.isOne() || !other.a.isOne()) return undefined;
    // Both are polylogarithms, whose combination is a Bernoulli polynomial or, with the other sign, a real logarithm.
    const [weight, otherWeight] = [coefficient.div(z), other.coefficient.mul(z)];
    if (weight.mul(sign).equals(otherWeight)) return mul(weight.toExpr(), bernoulliSum(order, t));
    return order === 1 && weight.equals(otherWeight)
      ? mul(weight.toExpr(), instantiate("-log(2 - 2*cos(t))", { t }))
      : undefined;
  }
  const { part: half, difference } = moved(other, mirror);
  if (!half.coefficient.equals(coefficient.mul(sign).div(z))) return undefined;
  context.log.cite("the partial fractions of cot and 1/sin");
  const derivative = call("diff", formula(z.isOne() ? TWO_SIDED_AT_ONE : TWO_SIDED), formula("a"), order - 1);
  const atAngle = evaluate(
    derivative,
    context,
    new Map([
      ["t", evaluate(instantiate("t - 2*pi*floor(t/(2*pi))", { t }), context)],
      ["a", a.toExpr()],
    ]),
  );
  return add(
    difference.toExpr(),
    mul(coefficient.mul(sign).neg().toExpr(), div(atAngle, call("factorial", order - 1))),
  );
}

/** polylog(s, exp(I*t)) + (-1)^s*polylog(s, exp(-I*t)), for real t. */
function bernoulliSum(s: number, t: Expr): Expr {
  const turn = mul(2, PI);
  return div(mul(pow(mul(turn, I), s), call("zeta", 1 - s, div(call("mod", t, turn), turn))), call("factorial", s - 1));
}

/** The t with z = exp(I*t), where z is visibly so. If the series of z and of 1/z both converge, it is real. */
function angleOf(z: RatFun): Expr | undefined {
  const angles = factorsOf(z.toExpr()).map((factor) => {
    const [base, exponent] = splitPower(factor);
    if (isNum(factor, 1) || isNum(factor, -1)) return isNum(factor, 1) ? ZERO : PI;
    return isApp(base, "exp") && asInteger(exponent) !== undefined ? div(mul(base.args[0], exponent), I) : undefined;
  });
  return angles.every((angle) => angle !== undefined) ? addAll(angles) : undefined;
}
