import { type Decision, found, impossible } from "../../core/decision.js";
import { fail, unless } from "../../core/errors.js";
import { Factored } from "../../core/factor/factored.js";
import type { Shift } from "../../core/operators/action.js";
import type { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";
import { addAll, call, div, mul } from "../../core/tree/build.js";
import { type Expr, isApp, sym } from "../../core/tree/expr.js";
import { applications, dependsOn, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { isRational } from "../../rules/hyper/shifts.js";
import { type HyperTerm, hyperTerms } from "../../rules/hyper/terms.js";
import { show } from "../../rules/show.js";
import { isDifference } from "../check/hypergeometric.js";
import { reject } from "../check/identity.js";
import { CertificateFormula } from "./certificate.js";
import type { Family } from "./equation.js";
import { type Combination, summable, summableCombinations } from "./gosper.js";

/** Gosper's algorithm. A sum of dissimilar terms has an antidifference of that kind exactly when each of them has. */
export function gosper(term: Expr, k: string, context: Context): Decision<Expr> {
  const {
    shifts: [shift],
    terms,
  } = hyperTerms(term, [k], context);
  const parts: Expr[] = [];
  for (const {
    coefficient,
    kernel,
    ratios: [ratio],
  } of terms) {
    const multiple = Factored.of(coefficient);
    const part = mul(multiple.toExpr(), kernel);
    const family = { ratio, multiples: [multiple] };
    const combination = summable(family, shift);
    if (!combination) {
      declineHiddenSums(term, k);
      return impossible(
        `${show(part)} has no ${shift.q ? "q-" : ""}hypergeometric antidifference in ${k}, by Gosper's algorithm`,
      );
    }
    const [certificate] = confirmed(combination, [family], shift, context);
    const t = call("t", sym(k));
    context.log.step("Take the term", call("=", t, part));
    context.log.step("Its ratio is rational:", () =>
      call("=", div(shifted(t, k, 1), t), ratio.mul(shift.applyFactored(multiple)).div(multiple).toExpr()),
    );
    context.log.step(
      `Gosper's algorithm finds the R for which R*t has the difference t, which is checked exactly:`,
      () => call("=", call("R", sym(k)), certificate.over(multiple)),
    );
    parts.push(certificate.times(kernel));
  }
  return found(addAll(parts));
}

/** A basis of the combinations of the terms, with coefficients free of k, that have an antidifference of their own kind. */
export function parametrisedGosper(
  summands: readonly Expr[],
  k: string,
  context: Context,
): { coefficients: readonly Poly[]; term: Expr }[] {
  const { ring } = context;
  const weights = summands.map(() => ring.fresh("weight"));
  const {
    shifts: [shift],
    terms,
  } = hyperTerms(addAll(summands.map((t, j) => mul(ring.expr(weights[j]), t))), [k], context);
  const families = terms.map((term): Family => ({
    ratio: term.ratios[0],
    multiples: weights.map((weight) => shareOf(weight, term)),
  }));
  const trivial: Family = { ratio: Factored.constant(ring), multiples: weights.map(() => Factored.of(ring.zero)) };
  const all = families.length > 0 ? families : [trivial];
  return summableCombinations(all, shift).map((combination) => {
    const certificates = confirmed(combination, all, shift, context);
    return {
      coefficients: combination.coefficients,
      term: addAll(terms.map(({ kernel }, i) => certificates[i].times(kernel))),
    };
  });
}

/** The quotient of two formulas, where they are similar hypergeometric terms. */
export function rationalQuotient(
  above: Expr,
  below: Expr,
  variables: readonly string[],
  context: Context,
): Expr | undefined {
  return unless(["unsupported"], () => {
    const { shifts, terms, field } = hyperTerms(below, variables, context);
    if (terms.length !== 1) return undefined;
    const quotient = field.factors(above).div(field.factors(below)).settled();
    return quotient.factors().every(([p]) => isRational(p, shifts))
      ? Factored.from(context.ring, quotient.factors(), quotient.unit).toExpr()
      : undefined;
  });
}

/** In harmonic(k + 1) - harmonic(k) the sums cancel, but an antidifference of the term's kind may hold them. */
function declineHiddenSums(term: Expr, k: string): void {
  const sum = applications(term).find((part) => isApp(part, "harmonic", "polygamma", "sum") && dependsOn(part, k));
  if (sum) fail("unsupported", `${show(sum)} is not hypergeometric in ${k}`);
}

function shareOf(weight: Var, { coefficient }: HyperTerm): Factored {
  return Factored.of(RatFun.of(coefficient.num.derivative(weight), coefficient.den));
}

function confirmed(
  { coefficients, certificates }: Combination,
  families: readonly Family[],
  shift: Shift,
  context: Context,
): CertificateFormula[] {
  const holds = families.every(({ ratio, multiples }, i) =>
    isDifference(coefficients, multiples, certificates[i], ratio, shift),
  );
  return holds
    ? certificates.map((certificate) => new CertificateFormula(certificate, shift.x))
    : reject("the certificate", context);
}
