import type { Decision } from "../../core/decision.js";
import { type CasError, fail, hasCode } from "../../core/errors.js";
import { call } from "../../core/tree/build.js";
import { type Expr, isApp, sym } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import { toRational } from "../../rules/normal/field.js";
import { reject } from "../check/identity.js";
import { confirmAntidifference, confirmTelescoper } from "../check/telescoping.js";
import { searchOnce } from "../check/witness.js";
import type { Action, Telescoper, TelescopingMethod, TelescopingOptions } from "./method.js";
import { methods } from "./methods.js";

/** A term whose difference, or derivative, is `term`, by the first method that accepts it. */
export function antidifference(term: Expr, over: Action, context: Context): Decision<Expr> {
  return searchOnce(
    {
      kind: "antidifference",
      problem: call("list", term, actionTree(over)),
      run: () => firstMethod((method) => method.antidifference(term, over, context), [over], context),
      encode: (companion) => companion,
      replay: (companion) => {
        confirmAntidifference(term, companion, over, context);
        return companion;
      },
    },
    context,
  );
}

/** Creative telescoping, by the first method that accepts the term. */
export function telescoper(
  term: Expr,
  over: Action,
  by: Action,
  context: Context,
  options: TelescopingOptions = {},
): Decision<Telescoper> {
  return searchOnce<Telescoper>(
    {
      kind: "telescoper",
      problem: call("list", term, actionTree(over), actionTree(by)),
      run: () => firstMethod((method) => method.telescoper(term, over, by, context, options), [over, by], context),
      encode: ({ coefficients, companion }) => call("list", companion, ...coefficients.map((c) => c.toExpr())),
      replay: (saved) => {
        if (!isApp(saved, "list") || saved.args.length < 2) return reject("the telescoper", context);
        const [companion, ...coefficients] = saved.args;
        confirmTelescoper(term, { coefficients, companion }, over, by, context);
        return { coefficients: coefficients.map((c) => toRational(c, context)), companion };
      },
    },
    context,
  );
}

function actionTree({ kind, variable }: Action): Expr {
  return call(kind, sym(variable));
}

/** Where every method declines, the complaint is that of the first that takes such actions: it names the factor at fault. */
function firstMethod<T>(
  use: (method: TelescopingMethod) => Decision<T>,
  actions: readonly Action[],
  context: Context,
): Decision<T> {
  let complaint: CasError | undefined;
  for (const method of methods()) {
    try {
      return context.log.attempt(() => use(method));
    } catch (error) {
      if (!hasCode(error, "unsupported")) throw error;
      if (!complaint || actions.some(({ kind }) => kind === "deriv")) complaint = error;
    }
  }
  throw complaint ?? fail("unsupported", "no method applies to this term");
}
