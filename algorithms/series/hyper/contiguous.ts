import { Factored } from "../../../core/factor/factored.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { add, call, div, mul, mulAll, neg, pow } from "../../../core/tree/build.js";
import { type Expr, INF, sym, ZERO } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import { isDifference } from "../../check/hypergeometric.js";
import { reject } from "../../check/identity.js";
import { type Combination, summableCombinations } from "../../hypergeometric/gosper.js";
import { exponentOf, leadingCoefficient, type StandardForm } from "./form.js";
import { type Instance, instances } from "./instances.js";

/**
 * The sum of a convergent form through known series. Gosper's algorithm with parameters finds the contiguous relation:
 * a combination of the term and of known terms that telescopes. Known series are added until there is one.
 */
export function sumByKnownSeries(form: StandardForm, context: Context): Expr | undefined {
  const basis: Instance[] = [];
  const relationWith = (multiple: Factored): Combination | undefined => {
    const multiples = [...basis.map((instance) => instance.multiple), multiple];
    return summableCombinations([{ ratio: form.ratio, multiples }], form.shift).at(0);
  };
  let relation = relationWith(form.multiple);
  for (const instance of relation ? [] : instances(form, context)) {
    if (relationWith(instance.multiple)) continue;
    basis.push(instance);
    relation = relationWith(form.multiple);
    if (relation) break;
  }
  return relation && mul(form.constant, solve(relation, basis, form, context));
}

function solve(relation: Combination, basis: readonly Instance[], form: StandardForm, context: Context): Expr {
  const {
    coefficients,
    certificates: [certificate],
  } = relation;
  const multiples = [...basis.map(({ multiple }) => multiple), form.multiple];
  if (!isDifference(coefficients, multiples, certificate, form.ratio, form.shift))
    reject("the contiguous relation", context);
  const own = coefficients[basis.length];
  const y = certificate.factor.expand().mul(RatFun.of(certificate.polynomial, own));
  const weights = basis.map((_, j) => RatFun.of(coefficients[j].neg(), own));
  explain(
    basis.filter((_, j) => !weights[j].isZero()),
    weights.filter((weight) => !weight.isZero()),
    y,
    form,
    context,
  );
  const known = basis.map(({ value }, j) => mul(Factored.of(weights[j]).toExpr(), value));
  const first = Factored.of(y.substitute(form.shift.x, form.shift.at(0))).toExpr();
  return add(...known, atInfinity(Factored.of(y), form), neg(first));
}

/** The constant term in the expansion of y(k)*H(k). */
function atInfinity(y: Factored, form: StandardForm): Expr {
  const { z, upper, lower, shift } = form;
  if (y.isZero() || !z.isOne() || upper.length !== lower.length || !exponentOf(form, y).isZero()) return ZERO;
  const gammas = (parameters: readonly RatFun[]): Expr => mulAll(parameters.map((a) => call("gamma", a.toExpr())));
  return mul(leadingCoefficient(y, shift).toExpr(), div(gammas(lower), gammas(upper)));
}

function explain(
  used: readonly Instance[],
  weights: readonly RatFun[],
  y: RatFun,
  form: StandardForm,
  { log }: Context,
): void {
  const k = sym(form.shift.name);
  const rising = (parameters: readonly RatFun[]): Expr =>
    mulAll(parameters.map((a) => call("pochhammer", a.toExpr(), k)));
  const timesH = (multiple: Factored): Expr =>
    mul(multiple.toExpr(), pow(form.z.toExpr(), k), div(rising(form.upper), rising(form.lower)));
  const series = (multiple: Factored): Expr => call("sum", timesH(multiple), k, 0, INF);
  for (const { names, multiple, value } of used) {
    names.forEach((name) => log.cite(name));
    log.step(`By ${names.join(" and ")}:`, () => call("=", series(multiple), value));
  }
  if (y.isZero()) return;
  const difference = (): Expr =>
    add(timesH(form.multiple), ...used.map(({ multiple }, j) => timesH(multiple.mul(Factored.of(weights[j].neg())))));
  log.step(
    used.length > 0 ? "By a contiguous relation, this combination of terms telescopes:" : "The term telescopes:",
    difference,
  );
  log.step("Its antidifference is", () => timesH(Factored.of(y)));
}
