import { type Decision, found } from "../../core/decision.js";
import { fail } from "../../core/errors.js";
import { Factored, factoredExpr } from "../../core/factor/factored.js";
import type { Shift } from "../../core/operators/action.js";
import { RatFun } from "../../core/poly/ratfun.js";
import { add, addAll, call, div, mul, sub } from "../../core/tree/build.js";
import { type Expr, sym, ZERO } from "../../core/tree/expr.js";
import { shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { hyperTerms } from "../../rules/hyper/terms.js";
import { type BivariateTerm, isTelescoper } from "../check/hypergeometric.js";
import { reject } from "../check/identity.js";
import type { Action, Telescoper, TelescopingMethod, TelescopingOptions } from "../telescoping/method.js";
import { gosper } from "./antidifference.js";
import { CertificateFormula } from "./certificate.js";
import { zeilberger } from "./zeilberger.js";

/** Gosper's and Zeilberger's algorithms, for sums of hypergeometric or q-hypergeometric terms. */
export const hypergeometricMethod: TelescopingMethod = {
  name: "Gosper and Zeilberger",
  antidifference: (term, over, context) => gosper(term, shifting(over), context),
  telescoper: (term, over, by, context, options) => telescoper(term, shifting(over), shifting(by), context, options),
};

/** The coefficients of a telescoper, with no certificate. They agree with a fresh image modulo a prime, which is no proof. */
export function uncheckedTelescoper(
  term: Expr,
  k: string,
  n: string,
  context: Context,
  options: TelescopingOptions,
): Decision<RatFun[]> {
  const { shifts, terms } = bivariateTerms(term, k, n, context);
  if (terms.length === 0) return found([context.ring.rational(1)]);
  const outcome = zeilberger(terms, shifts[0], shifts[1], { ...options, certificate: false });
  return outcome.found ? found(outcome.value.coefficients.map((c) => RatFun.of(c))) : outcome;
}

function shifting({ kind, variable }: Action): string {
  return kind === "shift" ? variable : fail("unsupported", "Gosper's and Zeilberger's algorithms take no derivatives");
}

function bivariateTerms(
  term: Expr,
  k: string,
  n: string,
  context: Context,
): { shifts: readonly Shift[]; terms: (BivariateTerm & { kernel: Expr })[] } {
  const { shifts, terms } = hyperTerms(term, [k, n], context);
  return {
    shifts,
    terms: terms.map(({ coefficient, kernel, ratios: [ratioInK, ratioInN] }) => ({
      coefficient: Factored.of(coefficient),
      kernel,
      ratioInK,
      ratioInN,
    })),
  };
}

function telescoper(
  term: Expr,
  k: string,
  n: string,
  context: Context,
  { order }: TelescopingOptions,
): Decision<Telescoper> {
  const {
    shifts: [inK, inN],
    terms,
  } = bivariateTerms(term, k, n, context);
  if (terms.length === 0) return found({ coefficients: [context.ring.rational(1)], companion: ZERO });
  const outcome = zeilberger(terms, inK, inN, { order });
  if (!outcome.found) return outcome;
  const { coefficients, certificates } = outcome.value;
  context.budget.report("checking the certificate", coefficients.length - 1);
  if (!terms.every((part, i) => isTelescoper(coefficients, certificates[i], part, inK, inN)))
    reject("the certificate", context);
  const formulas = certificates.map((certificate) => new CertificateFormula(certificate, inK.x));
  const result = {
    coefficients: coefficients.map((c) => RatFun.of(c)),
    companion: addAll(formulas.map((formula, i) => formula.times(terms[i].kernel))),
    certificate: terms.length === 1 ? formulas[0].over(terms[0].coefficient) : undefined,
  };
  explain(term, terms, [inK, inN], result, context);
  return found(result);
}

function explain(
  term: Expr,
  terms: readonly BivariateTerm[],
  shifts: readonly Shift[],
  result: Telescoper,
  { log }: Context,
): void {
  const [k, n] = shifts.map(({ name }) => sym(name));
  const [F, G] = [call("F", n, k), call("G", n, k)];
  log.step("Take the term", call("=", F, term));
  if (terms.length === 1) {
    const [{ coefficient, ratioInK, ratioInN }] = terms;
    [ratioInK, ratioInN].forEach((ratio, i) =>
      log.step(`Its ratio in ${shifts[i].name} is rational:`, () =>
        call(
          "=",
          div(shifted(F, shifts[i].name, 1), F),
          ratio.mul(shifts[i].applyFactored(coefficient)).div(coefficient).toExpr(),
        ),
      ),
    );
  }
  log.step("Zeilberger's algorithm finds", () =>
    call(
      "=",
      addAll(result.coefficients.map((c, j) => mul(factoredExpr(c), shifted(F, n.name, j)))),
      sub(call("G", n, add(k, 1)), G),
    ),
  );
  log.step("This is checked exactly, with", () =>
    call("=", G, result.certificate ? mul(result.certificate, F) : result.companion),
  );
}
