import { found, impossible } from "../../../core/decision.js";
import { unless } from "../../../core/errors.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import type { Poly } from "../../../core/poly/poly.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { addAll, call } from "../../../core/tree/build.js";
import { type Expr, isApp, sym } from "../../../core/tree/expr.js";
import { dependsOn } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { shiftField } from "../../../rules/hyper/shifts.js";
import { reject } from "../../check/identity.js";
import { searchOnce } from "../../check/witness.js";
import { summableCombinations } from "../../holonomic/method.js";
import { parametrisedGosper } from "../../hypergeometric/antidifference.js";
import { Combinations } from "../karr/combinations.js";
import { Tower } from "../karr/tower.js";

/** The terms, times the coefficients, add up to the difference of the companion. */
interface Relation {
  readonly coefficients: readonly Expr[];
  readonly companion: Expr;
}

/** A relation in which the last term takes part, by the narrowest algorithm that applies. The caller must confirm it. */
export function relationAmong(terms: readonly Expr[], k: string, context: Context): Relation | undefined {
  const outcome = searchOnce<Relation>(
    {
      kind: "relation",
      problem: call("list", sym(k), ...terms),
      run: () => {
        const [relation] =
          unless(["unsupported"], () => byGosper(terms, k, context)) ??
          unless(["unsupported"], () => byKarr(terms, k, context)) ??
          byChyzak(terms, k, context);
        return relation ? found(relation) : impossible("no combination with the last term telescopes");
      },
      encode: ({ coefficients, companion }) => call("list", companion, ...coefficients),
      replay: (saved) => {
        const [companion, ...coefficients] = isApp(saved, "list") ? saved.args : [];
        const fits = coefficients.length === terms.length && !coefficients.some((c) => dependsOn(c, k));
        return fits ? { coefficients, companion } : reject("a relation between inner sums", context);
      },
    },
    context,
  );
  return outcome.found ? outcome.value : undefined;
}

function involvingLast(weights: readonly (Poly | RatFun)[], companion: Expr): Relation[] {
  return weights[weights.length - 1].isZero()
    ? []
    : [{ coefficients: weights.map((weight) => factoredExpr(weight)), companion }];
}

function byGosper(terms: readonly Expr[], k: string, context: Context): Relation[] {
  return parametrisedGosper(terms, k, context).flatMap(({ coefficients, term }) => involvingLast(coefficients, term));
}

function byKarr(terms: readonly Expr[], k: string, context: Context): Relation[] {
  const field = shiftField(terms, [k], context);
  const combinations = new Combinations(Tower.holding(field.of(addAll(terms)), k, field));
  for (const term of terms) combinations.add(field.of(term));
  const weights = combinations.weights();
  return weights ? involvingLast(weights, combinations.companion(weights)) : [];
}

function byChyzak(terms: readonly Expr[], k: string, context: Context): Relation[] {
  const solutions = summableCombinations(terms, { kind: "shift", variable: k }, context);
  return solutions.flatMap(({ coefficients, companion }) => involvingLast(coefficients, companion));
}
