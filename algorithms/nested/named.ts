import { Factored, factoredExpr } from "../../core/factor/factored.js";
import { conjugates, factorOver } from "../../core/factor/roots.js";
import { Rational } from "../../core/numbers/rational.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";
import { UPoly } from "../../core/poly/upoly.js";
import { add, addAll, call, div, mul, neg, pow, sub } from "../../core/tree/build.js";
import { type Expr, HALF, num, sym } from "../../core/tree/expr.js";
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
    const x = add(sym(shift.name), pole.offset.toExpr());
    return mul(factoredExpr(pole.weight), kernel.tree, (sign === 1n ? ofPower : ofAlternatingPower)(x, pole.order, facts));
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

function isNegative(x: Expr, facts: Facts): boolean {
  return facts.isReal(x) && facts.holds(call("<", x, 0)) === true;
}

/** An antidifference of 1/x^order, for x = k + offset. */
function ofPower(x: Expr, order: number, facts: Facts): Expr {
  if (isNegative(x, facts)) return mul(pow(-1, order + 1), ofPositivePower(sub(1, x), order, facts));
  return ofPositivePower(x, order, facts);
}

/** A function of x whose difference is 1/x^order, with no pole at x > 0. */
function ofPositivePower(x: Expr, order: number, facts: Facts): Expr {
  if (facts.isInteger(x)) return harmonicCall(sub(x, 1), num(order));
  const whole = sub(x, HALF);
  const steps = Array.from({ length: FARTHEST_STEP }, (_, i) => i);
  const known = facts.isInteger(whole) ? steps.find((i) => facts.holds(call(">=", add(whole, i), 0)) === true) : undefined;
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

/** The g for which (-1)^k*g is an antidifference of (-1)^k/x^order. */
function ofAlternatingPower(x: Expr, order: number, facts: Facts): Expr {
  return isNegative(x, facts) ? mul(pow(-1, order + 1), alternatingTail(sub(1, x), order, facts)) : neg(alternatingTail(x, order, facts));
}

/** The series 1/x^order - 1/(x + 1)^order + ..., with the terms of each parity summed apart. */
function alternatingTail(x: Expr, order: number, facts: Facts): Expr {
  const half = (offset: number): Expr => add(mul(HALF, x), num(offset, 2));
  if (!facts.isInteger(x)) return div(sub(polygammaPart(half(1), order), polygammaPart(half(0), order)), pow(2, order));
  const weight = pow(2, 1 - order);
  const fromOne = order === 1 ? call("log", 2) : mul(sub(1, weight), call("zeta", order));
  return add(fromOne, mul(weight, harmonicCall(half(-1), num(order))), neg(harmonicCall(sub(x, 1), num(order))));
}
