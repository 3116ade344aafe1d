import { Factored } from "../../../core/factor/factored.js";
import { checkLimit } from "../../../core/limits.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { add, addAll, call, div, factorsOf, mul, mulAll, neg, pow, splitPower, sub } from "../../../core/tree/build.js";
import { asInteger, type Expr, isNum, sym, ZERO } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { dependsOn, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { requireRelation } from "../../../rules/engine/rule.js";
import { evaluate } from "../../../rules/evaluate.js";
import { toRational } from "../../../rules/normal/field.js";
import { powerGrowth, requireSummable } from "../growth.js";
import { type StandardForm, standardForms } from "../hyper/form.js";
import { indexed } from "../tail.js";

/** factor*(k + a)^(-s), where s is not an integer. */
interface Power {
  readonly factor: Expr;
  readonly a: Expr;
  readonly s: Expr;
}

/** Series of z^k/(k + a)^s for any s, times polynomials: values of zeta and polylog. */
export function dirichletSeries(term: Expr, k: string, context: Context): Expr | undefined {
  const isPower = (factor: Expr): boolean => {
    const [base, exponent] = splitPower(factor);
    return dependsOn(base, k) && !dependsOn(exponent, k) && asInteger(exponent) === undefined;
  };
  const [first, ...others] = factorsOf(term).filter(isPower);
  const power = first && others.length === 0 ? linearPower(first, k, context) : undefined;
  const forms =
    power && standardForms(mulAll(factorsOf(term).filter((factor) => factor !== first)), k, indexed(k, context));
  if (!power || !forms) return undefined;
  const values = forms.map((form) => sumWithPower(form, power, context));
  return values.every((value) => value !== undefined) ? addAll(values) : undefined;
}

/** A power of c*k + d with a positive c. */
function linearPower(e: Expr, k: string, context: Context): Power | undefined {
  const [base, exponent] = splitPower(e);
  const slope = Linear.of(add(ZERO, base))?.slope(k);
  if (!slope || slope.sign() <= 0) return undefined;
  const c = evaluate(call("diff", base, sym(k)), context);
  const a = add(ZERO, div(replace(base, k, ZERO), c));
  return requireRelation(evaluate(call(">", call("re", a), 0), context), context)
    ? { factor: pow(c, exponent), a, s: add(ZERO, neg(exponent)) }
    : undefined;
}

function sumWithPower(form: StandardForm, { factor, a, s }: Power, context: Context): Expr | undefined {
  const { x } = form.shift;
  const centred = form.multiple.expand().substitute(x, RatFun.of(context.ring.gen(x)).sub(toRational(a, context)));
  const lowest = centred.den.degree(x);
  if (
    form.upper.length + form.lower.length > 0 ||
    centred.den
      .coefficients(x)
      .slice(0, -1)
      .some((c) => !c.isZero())
  )
    return undefined;
  const z = Factored.of(form.z).toExpr();
  requireSummable(powerGrowth(z, sub(form.multiple.degree(x), s)), form.shift.name, context);
  const { coefficients } = UPoly.of(RatFun.of(centred.num, centred.den.leading(x)), x);
  const values = coefficients.map((c, j) => {
    const value = c.isZero() ? ZERO : lerch(z, add(s, lowest - j), a, context);
    return value && mul(c.toExpr(), value);
  });
  context.log.cite("the series of zeta and polylog");
  return values.every((value) => value !== undefined) ? mul(form.constant, factor, addAll(values)) : undefined;
}

/** The sum of z^k/(k + a)^s. */
function lerch(z: Expr, s: Expr, a: Expr, context: Context): Expr | undefined {
  if (isNum(z, 1)) return call("zeta", s, a);
  const start = asInteger(a);
  if (start !== undefined) {
    checkLimit("dispersion", start);
    const early = Array.from({ length: Number(start) - 1 }, (_, i) => mul(pow(z, i + 1), pow(i + 1, neg(s))));
    return div(sub(call("polylog", s, z), addAll(early)), pow(z, a));
  }
  if (!isNum(z, -1) || !requireRelation(call("!=", s, 1), context)) return undefined;
  return div(sub(call("zeta", s, add(ZERO, div(a, 2))), call("zeta", s, add(ZERO, div(add(a, 1), 2)))), pow(2, s));
}
