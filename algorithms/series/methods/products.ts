import { fail } from "../../../core/errors.js";
import type { Factored } from "../../../core/factor/factored.js";
import { ordinaryShift } from "../../../core/operators/action.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { add, call, div, factorsOf, mul, mulAll, pow, splitPower, sub } from "../../../core/tree/build.js";
import { type Expr, INF, isApp, isNum, ONE, PI, sym, ZERO } from "../../../core/tree/expr.js";
import { dependsOn } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { Field } from "../../../rules/normal/field.js";
import { limitAtInfinity } from "../convergence.js";
import { isNonpositiveInteger, leadingCoefficient, negatedRoots } from "../hyper/form.js";
import { productValue, seriesValue } from "../index.js";
import type { SeriesMethod, TailMethod } from "../method.js";
import { halves, splitTail } from "../tail.js";
import { limitOfPartial } from "./general.js";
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
 * Products of a rational function, perhaps times exp of another. The product of (k + a)/(k + b) for k < N behaves like
 * N^(a - b)*gamma(b)/gamma(a), and the exponential has to make up for the power of N.
 */
export function rationalProduct(term: Expr, k: string, context: Context): Expr | undefined {
  const exponentials = factorsOf(term).filter((factor) => isApp(factor, "exp") && dependsOn(factor, k));
  const rational = mulAll(factorsOf(term).filter((factor) => !exponentials.includes(factor)));
  const field = new Field(context, [rational]);
  const shift = ordinaryShift(context.ring, k);
  const f = field.factors(rational).factored();
  if (f.factors.some(([p]) => field.movedBy(p, k).some((v) => v !== shift.x))) return undefined;
  const [zeros, poles] = [negatedRoots(f, shift, 1), negatedRoots(f, shift, -1)];
  if (f.isZero() || zeros.some(isNonpositiveInteger)) return ZERO;
  const tendsToOne = zeros.length === poles.length && leadingCoefficient(f, shift).isOne();
  if (!tendsToOne) return exponentials.length === 0 ? diverges("its factors do not tend to 1") : undefined;
  const drift = driftOf(f, k);
  if (exponentials.length === 0 && !isNum(drift, 0)) diverges("its factors approach 1 no faster than 1 + c/k");
  context.log.cite("Euler's product for gamma");
  const gammas = div(gammaProduct(poles), gammaProduct(zeros));
  if (exponentials.length === 0) return gammas;
  const exponent = add(...exponentials.flatMap((factor) => (isApp(factor, "exp") ? factor.args : [])), div(drift, add(sym(k), 1)));
  return mul(gammas, call("exp", sub(seriesValue(exponent, k, ZERO, INF, context), mul(drift, sym("eulergamma")))));
}

/** The c for which f is a constant times k^d*(1 + c/k + ...). */
function driftOf(f: Factored, k: string): Expr {
  const x = f.ring.variable(sym(k));
  const parts = f.factors.filter(([p]) => p.has(x)).map(([p, exponent]) => {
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
  return dependsOn(base, k) || !dependsOn(exponent, k) ? undefined : pow(base, seriesValue(exponent, k, ZERO, INF, context));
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
