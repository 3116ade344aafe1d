import { Factored, factoredExpr } from "../../core/factor/factored.js";
import { conjugates, factorOver } from "../../core/factor/roots.js";
import { Rational } from "../../core/numbers/rational.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";
import { UPoly } from "../../core/poly/upoly.js";
import { add, addAll, call, div, mul, pow, sub } from "../../core/tree/build.js";
import { type Expr, HALF, num, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import type { Facts } from "../../rules/facts.js";
import { harmonicCall } from "../../rules/functions/harmonic.js";
import type { Coordinate } from "./karr/reduction.js";
import type { Tower } from "./karr/tower.js";

/** weight/(k + offset)^order. */
interface Pole {
  readonly weight: RatFun;
  readonly offset: RatFun;
  readonly order: number;
}

/** How far a pole at a half-integer may lie inside the range and still be written with harmonic numbers. */
const FARTHEST_STEP = 8;
/** Poles of a higher degree stay in a sum. */
const HIGHEST_DEGREE = 6;

/**
 * An antidifference, in harmonic numbers or polygamma, of a coordinate that is a rational function or (-1)^k times one.
 * It is defined on the range of k that the facts of the tower's field give, and one step beyond it.
 */
export function namedAntidifference({ basis, weight }: Coordinate, { shift, field }: Tower): Expr | undefined {
  const { kernel, powers, coefficient } = basis;
  const sign = kernel.ratio.integer();
  if (shift.q || powers.some((power) => power > 0) || (sign !== 1n && sign !== -1n)) return undefined;
  const poles = linearPoles(coefficient.mul(weight), shift.x);
  const { facts } = field.context;
  const parts = poles?.map((pole) => {
    const offset = pole.offset.toExpr();
    const x = add(sym(shift.name), offset);
    const reflects = leansNegative(x, offset, facts);
    const factor = (sign === 1n ? ofPower : ofAlternatingPower)(reflects ? sub(1, x) : x, pole.order, facts);
    // Under x -> 1 - x a difference changes its sign, and an alternating one keeps it.
    const orientation = reflects ? mul(-sign, pow(-1, pole.order)) : 1;
    return mul(orientation, factoredExpr(pole.weight), kernel.tree, factor);
  });
  return parts && addAll(parts);
}

/** The partial fractions over the algebraic closure of a proper fraction with one irreducible factor in its denominator. */
function linearPoles(f: RatFun, x: Var): Pole[] | undefined {
  const [[base, multiplicity]] = Factored.of(f.den).factors.filter(([p]) => p.has(x));
  const [minimal, variable] = [UPoly.of(base, x).monic(), RatFun.of(f.ring.gen(x))];
  return splitCompletely(minimal)?.flatMap((root) => {
    const linear = UPoly.of(variable.sub(root), x);
    const below = minimal.divmod(linear)[0].pow(multiplicity);
    const poles: Pole[] = [];
    let rest = UPoly.of(f.mul(minimal.toRatFun().pow(multiplicity)), x);
    for (let order = multiplicity; order > 0; order--) {
      const weight = rest.evaluate(root).div(below.evaluate(root));
      if (!weight.isZero()) poles.push({ weight, offset: root.neg(), order });
      [rest] = rest.sub(below.scale(weight)).divmod(linear);
    }
    return poles;
  });
}

/** All roots of an irreducible polynomial, where one of them and square roots give the others. */
function splitCompletely(minimal: UPoly): RatFun[] | undefined {
  if (minimal.degree <= 2) return conjugates(minimal);
  if (minimal.degree > HIGHEST_DEGREE || minimal.coefficients.some((c) => c.constant() === undefined)) return undefined;
  const [root] = conjugates(minimal);
  const factors = factorOver(minimal, root.variables()).map(([factor]) => factor.monic());
  return factors.every(({ degree }) => degree <= 2) ? factors.flatMap(conjugates) : undefined;
}

/** Whether x = k + offset is negative on the range or, where the facts leave that open, for large parameters. */
function leansNegative(x: Expr, offset: Expr, facts: Facts): boolean {
  if (facts.isReal(x) && facts.holds(call("<", x, 0)) === true) return true;
  const slopes = [...(Linear.of(offset)?.slopes.values() ?? [])];
  return facts.holds(call(">", x, 0)) !== true && slopes.length > 0 && slopes.every((slope) => slope.sign() < 0);
}

/** A function of x whose difference is 1/x^order, with no pole at x > 0. */
function ofPower(x: Expr, order: number, facts: Facts): Expr {
  if (facts.isInteger(x)) return harmonicCall(sub(x, 1), num(order));
  const whole = sub(x, HALF);
  const steps = Array.from({ length: FARTHEST_STEP }, (_, i) => i);
  const known = facts.isInteger(whole)
    ? steps.find((i) => facts.holds(call(">=", add(whole, i), 0)) === true)
    : undefined;
  const step = known ?? (facts.isInteger(whole) && facts.relations.length === 0 ? 0 : undefined);
  if (step === undefined) return polygammaPart(x, order);
  const [once, twice] = [1, 2].map((slope) => harmonicCall(add(mul(slope, whole), slope * step), num(order)));
  return sub(sub(mul(pow(2, order), twice), once), addAll(steps.slice(0, step).map((i) => pow(add(x, i), -order))));
}

function polygammaPart(x: Expr, order: number): Expr {
  let weight = Rational.ONE;
  for (let i = 1; i < order; i++) weight = weight.div(Rational.of(-i));
  return mul(num(weight), call("polygamma", order - 1, x));
}

/** The g for which (-1)^k*g is an antidifference of (-1)^k/x^order: -1/x^order + 1/(x + 1)^order - ..., summed by parity. */
function ofAlternatingPower(x: Expr, order: number, facts: Facts): Expr {
  const half = (offset: number): Expr => add(mul(HALF, x), num(offset, 2));
  if (!facts.isInteger(x)) return div(sub(polygammaPart(half(0), order), polygammaPart(half(1), order)), pow(2, order));
  const weight = pow(2, 1 - order);
  const fromOne = order === 1 ? call("log", 2) : mul(sub(1, weight), call("zeta", order));
  return sub(harmonicCall(sub(x, 1), num(order)), add(fromOne, mul(weight, harmonicCall(half(-1), num(order)))));
}
