import { type Decision, found, impossible } from "../../core/decision.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { fail, unless } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { call } from "../../core/tree/build.js";
import { type Expr, isApp } from "../../core/tree/expr.js";
import { applications } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { show } from "../../rules/show.js";
import { confirmAntidifference, confirmTelescoper } from "../check/telescoping.js";
import type { Action, Telescoper, TelescopingMethod, TelescopingOptions } from "../telescoping/method.js";
import { chyzak, indefinite } from "./chyzak.js";
import { takayama } from "./ideals/elimination.js";
import type { FunctionModule } from "./module.js";
import { rulesOutTelescoper, wildPoles } from "./obstruction.js";
import { quotientAntidifference } from "./quotients.js";
import { integrandSpanOf, type Span } from "./span.js";
import { CoupledSystem, type SystemSolution } from "./systems/coupled.js";
import { dependency, type Vector } from "./systems/vectors.js";
import { formulaOf } from "./write.js";

/** A term that is not holonomic may have no telescoper, so the search for one stops at this order. */
const ORDER_WITH_WILD_POLES = 4;

/** Sums and integrals of whatever spans a space of finite dimension with its shifts and derivatives. */
export const holonomicMethod: TelescopingMethod = { name: "Chyzak's algorithm", antidifference, telescoper };

/** A basis of the constant combinations of the terms that are differences, or derivatives, in their module. Unconfirmed. */
export function summableCombinations(
  terms: readonly Expr[],
  over: Action,
  context: Context,
): { coefficients: readonly RatFun[]; companion: Expr }[] {
  const { module, vectors } = integrandSpanOf(terms, [over], context);
  const basis: SystemSolution[] = [];
  for (const next of new CoupledSystem(module.connections[0], context).solve(vectors)) {
    if (
      !dependency(
        [...basis, next].map(({ weights }) => weights),
        context.ring,
      )
    )
      basis.push(next);
  }
  return basis.map(({ weights, solution }) => ({ coefficients: weights, companion: formulaOf(solution, module) }));
}

function antidifference(term: Expr, over: Action, context: Context): Decision<Expr> {
  const quotient =
    over.kind === "shift"
      ? unless(["unsupported"], () => quotientAntidifference(term, over.variable, context))
      : undefined;
  if (quotient) {
    confirmAntidifference(term, quotient, over, context);
    return found(quotient);
  }
  const { module, vectors } = integrandSpanOf([term], [over], context);
  describe(module, context);
  const solved = indefinite(vectors[0], module.connections[0], context);
  if (!solved) {
    const what = over.kind === "shift" ? "difference" : "derivative";
    return impossible(
      `the term is not the ${what} of a combination of ${show(basisOf(module))} with rational coefficients`,
    );
  }
  const companion = formulaOf(solved, module);
  confirmAntidifference(term, companion, over, context);
  context.log.step("A rational solution of the coupled system gives", companion);
  return found(companion);
}

function telescoper(
  term: Expr,
  over: Action,
  by: Action,
  context: Context,
  { order }: TelescopingOptions,
): Decision<Telescoper> {
  const span = integrandSpanOf([term], [over, by], context);
  const [[vector], [inner, outer]] = [span.vectors, span.module.connections];
  describe(span.module, context);
  const poles = wildPoles(vector, inner, outer);
  const fatal = poles.find((pole) => rulesOutTelescoper(pole, vector, inner, outer));
  if (fatal)
    return impossible(`no telescoper exists: the pole at ${show(fatal.toExpr())} = 0 is left in every combination`);
  const search = (most: number): SystemSolution => chyzak(vector, inner, outer, [order ?? 0, order ?? most], context);
  const solved =
    poles.length === 0 || order !== undefined
      ? search(LIMITS.order)
      : unless(["limit"], () => search(ORDER_WITH_WILD_POLES));
  if (!solved) fail("unsupported", `the denominator ${show(poles[0].toExpr())} keeps the term from being holonomic`);
  return found(confirmed(solved, span, over, by, context));
}

/** A telescoper, not always of the least order, by elimination of the variable that is summed or integrated over. */
export function telescoperByElimination(term: Expr, over: Action, by: Action, context: Context): Telescoper {
  const span = integrandSpanOf([term], [over, by], context);
  const [inner, outer] = span.module.connections;
  describe(span.module, context);
  return confirmed(takayama(span.vectors[0], inner, outer, context), span, over, by, context);
}

/** The telescoper of the first formula of a span, from a solution in its module. */
function confirmed(
  { weights, solution }: SystemSolution,
  span: Span,
  over: Action,
  by: Action,
  context: Context,
): Telescoper {
  const companion = formulaOf(solution, span.module);
  confirmTelescoper(
    span.module.field.exprs[0],
    { coefficients: weights.map((c) => c.toExpr()), companion },
    over,
    by,
    context,
  );
  context.log.step(
    `A rational solution of the coupled system gives a telescoper of order ${weights.length - 1}, with the companion`,
    companion,
  );
  return { coefficients: weights, companion, certificate: certificateOf(solution, span) };
}

/** The quotient of the companion by the term, where it is a rational function of symbols. */
function certificateOf(companion: Vector, { module, vectors: [term] }: Span): Expr | undefined {
  const { operator } = module.axes[0];
  const place = term.findIndex((entry) => !entry.isZero());
  if (place < 0 || (operator.kind === "deriv" && module.field.ring.expr(operator.x).kind !== "sym")) return undefined;
  const quotient = companion[place].div(term[place]);
  if (!term.every((entry, i) => entry.mul(quotient).equals(companion[i]))) return undefined;
  const certificate = factoredExpr(quotient);
  return applications(certificate).every((part) => isApp(part, "+", "*", "^")) ? certificate : undefined;
}

function basisOf({ basis }: FunctionModule): Expr {
  return call("list", ...basis.map(({ value }) => value.toExpr()));
}

function describe(module: FunctionModule, { log }: Context): void {
  log.step("All shifts and derivatives of the term are combinations, with rational coefficients, of", () =>
    basisOf(module),
  );
}
