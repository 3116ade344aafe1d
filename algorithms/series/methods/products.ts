import { fail } from "../../../core/errors.js";
import type { Factored } from "../../../core/factor/factored.js";
import { ordinaryShift } from "../../../core/operators/action.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { add, addAll, call, div, factorsOf, mul, mulAll, pow, splitPower, sub } from "../../../core/tree/build.js";
import { asInteger, type Expr, INF, isApp, isNum, ONE, PI, sym, ZERO } from "../../../core/tree/expr.js";
import { dependsOn, shifted } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { instantiate } from "../../../rules/engine/formula.js";
import { evaluate } from "../../../rules/evaluate.js";
import { Field, isZero } from "../../../rules/normal/field.js";
import { limitAtInfinity } from "../convergence.js";
import { powerGrowth, requireSummable } from "../growth.js";
import { isNonpositiveInteger, leadingCoefficient, negatedRoots } from "../hyper/form.js";
import { productValue, seriesValue } from "../index.js";
import type { SeriesMethod, TailMethod } from "../method.js";
import { halves, indexed, splitTail } from "../tail.js";
import { isPositive, limitOfPartial } from "./general.js";
import { residueClasses } from "./periodic.js";

/** Multiplies each half of the range by itself, after its irregular first factors. */
export function byProductTails(method: TailMethod): SeriesMethod {
  return (term, k, lower, upper, context) => {
    const values: Expr[] = [];
    for (const half of halves(term, k, lower, upper)) {
      const { head, tail } = splitTail("product", half, k, context);
      const value = method(tail, k, context);
      if (!value) return undefined;
      values.push(head(), value);
    }
    return mulAll(values);
  };
}

function diverges(why: string): never {
  return fail("domain", `the product diverges: ${why}`);
}

/**
 * Products of a rational function, perhaps times powers of positive ones and exp of a series' term. The product of
 * (k + a)/(k + b) for k < N behaves like N^(a - b)*gamma(b)/gamma(a), and the powers of N have to cancel.
 */
export function rationalProduct(term: Expr, k: string, context: Context): Expr | undefined {
  const moving = factorsOf(term).filter((factor) => dependsOn(factor, k));
  const exponentials = moving.filter((factor) => isApp(factor, "exp"));
  const powers = moving.filter((factor) => asInteger(splitPower(factor)[1]) === undefined);
  const rational = mulAll(factorsOf(term).filter((factor) => ![...exponentials, ...powers].includes(factor)));
  const parts = [[rational, ONE], ...powers.map(splitPower)].map(([base, exponent]) =>
    asymptoticProduct(base, exponent, k, context),
  );
  if (!parts.every((part) => part !== undefined)) return undefined;
  if (parts[0] === "zero") return ZERO;
  if (!parts.every((part) => typeof part !== "string"))
    return parts.length + exponentials.length === 1 ? diverges("its factors do not tend to 1") : undefined;
  const drift = addAll(parts.map((part) => part.drift));
  if (exponentials.length === 0 && !isZero(drift, context)) diverges("its factors approach 1 no faster than 1 + c/k");
  context.log.cite("Euler's product for gamma");
  const gammas = mulAll(parts.map((part) => part.constant));
  if (exponentials.length === 0) return gammas;
  const exponent = add(...exponentials.map((factor) => factor.args[0]), div(drift, add(sym(k), 1)));
  return mul(gammas, call("exp", sub(seriesValue(exponent, k, ZERO, INF, context), mul(drift, sym("eulergamma")))));
}

/** The product of base^exponent for k < N as constant*N^drift, unless a factor is zero or they stay away from 1. */
function asymptoticProduct(
  base: Expr,
  exponent: Expr,
  k: string,
  context: Context,
): { constant: Expr; drift: Expr } | "zero" | "away" | undefined {
  const field = new Field(context, [base]);
  const shift = ordinaryShift(context.ring, k);
  const f = field.factors(base).factored();
  if (dependsOn(exponent, k) || f.factors.some(([p]) => field.movedBy(p, k).some((v) => v !== shift.x)))
    return undefined;
  if (!isNum(exponent, 1) && !isPositive(base, k, context)) return undefined;
  const [zeros, poles] = [negatedRoots(f, shift, 1), negatedRoots(f, shift, -1)];
  if (f.isZero() || zeros.some(isNonpositiveInteger)) return "zero";
  if (zeros.length !== poles.length || !leadingCoefficient(f, shift).isOne()) return "away";
  return {
    constant: pow(div(gammaProduct(poles), gammaProduct(zeros)), exponent),
    drift: mul(exponent, driftOf(f, k)),
  };
}

/** The c for which f is a constant times k^d*(1 + c/k + ...). */
function driftOf(f: Factored, k: string): Expr {
  const x = f.ring.variable(sym(k));
  const parts = f.factors
    .filter(([p]) => p.has(x))
    .map(([p, exponent]) => {
      const [next, leading] = p.coefficients(x).slice(-2);
      return RatFun.of(next.scale(BigInt(exponent)), leading);
    });
  return parts.reduce((a, b) => a.add(b), f.ring.rational(0)).toExpr();
}

/** The product of gamma at the values, with the reflection formula for each two that add up to an integer. */
function gammaProduct([a, ...others]: readonly RatFun[]): Expr {
  if (!a) return ONE;
  const partner = a.integer() === undefined ? others.findIndex((b) => a.add(b).integer() !== undefined) : -1;
  if (partner < 0) return mul(call("gamma", a.toExpr()), gammaProduct(others));
  const steps = a.add(others[partner]).sub(a.ring.rational(1)).toExpr();
  const reflected = div(mul(PI, call("pochhammer", sub(1, a.toExpr()), steps)), call("sin", mul(PI, a.toExpr())));
  return mul(reflected, gammaProduct(others.toSpliced(partner, 1)));
}

/** The product of c^t(k) is c to the power of a series. */
export function exponentialProduct(term: Expr, k: string, context: Context): Expr | undefined {
  const [base, exponent] = splitPower(term);
  if (isApp(term, "exp")) return call("exp", seriesValue(term.args[0], k, ZERO, INF, context));
  return dependsOn(base, k) || !dependsOn(exponent, k)
    ? undefined
    : pow(base, seriesValue(exponent, k, ZERO, INF, context));
}

/** The products of cos(u/2^k) and of 1 + u^(2^k), which telescope by doubling. */
export function doublingProduct(term: Expr, k: string, context: Context): Expr | undefined {
  const range = indexed(k, context);
  const first = (e: Expr): Expr => evaluate(e, context, new Map([[k, ZERO]]));
  if (isApp(term, "cos") && isZero(sub(term.args[0], mul(2, shifted(term.args[0], k, 1))), range)) {
    context.log.cite("Euler's product of cosines");
    return instantiate("sin(2*u)/(2*u)", { u: first(term.args[0]) });
  }
  const [base, exponent] = splitPower(sub(term, 1));
  if (dependsOn(base, k) || !isZero(sub(shifted(exponent, k, 1), mul(2, exponent)), range)) return undefined;
  const u = first(sub(term, 1));
  requireSummable(powerGrowth(u, ZERO), k, context);
  return div(1, sub(1, u));
}

/** Groups the factors of each period, as long as they tend to 1. */
export function groupedProduct(term: Expr, k: string, context: Context): Expr | undefined {
  const classes = residueClasses(term, k, context);
  if (!classes) return undefined;
  if (!classes.every((part) => isNum(limitAtInfinity(part, k, context), 1))) return undefined;
  context.log.step(`The factors tend to 1, so they may be multiplied in groups of ${classes.length}:`, mulAll(classes));
  return productValue(mulAll(classes), k, ZERO, INF, context);
}

export function byPartialProducts(term: Expr, k: string, context: Context): Expr {
  const limit = limitOfPartial("product", term, k, context);
  return isNum(limit, 0) ? diverges("its partial products tend to 0") : limit;
}
