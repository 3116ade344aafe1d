/** The algorithms, on trees. They throw a `CasError` where a statement would give an error result. */
import { evaluateSums } from "../../algorithms/sums/evaluate.js";
import { Budget } from "../../core/budget.js";
import { fail } from "../../core/errors.js";
import { call } from "../../core/tree/build.js";
import { type Expr, sym } from "../../core/tree/expr.js";
import { type Context, createContext } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import type { Answer } from "../commands/answer.js";
import { findCommand } from "../commands/index.js";
import { checkedTimeout, type SessionOptions } from "./session.js";

export type Options = Pick<SessionOptions, "timeout" | "onProgress">;

/** The fields of the JSON result of that kind, with trees for formulas. */
export type Computed<Kind extends Answer["kind"]> = Extract<Answer, { kind: Kind }> & {
  readonly conditions: readonly Expr[];
};

/** `e` with its sums, products and integrals in closed form, as far as that is possible. */
export function closedForm(e: Expr, options?: Options): Computed<"expression"> {
  return compute((context) => ({ kind: "expression", ...evaluateSums(evaluate(e, context), context) }), options);
}

export function gosper(term: Expr, k: string, options?: Options): Computed<"antidifference" | "none"> {
  return command("gosper", [term, sym(k)], options);
}

export function zeilberger(term: Expr, k: string, n: string, options?: Options): Computed<"telescoper" | "none"> {
  return command("zeilberger", [term, sym(k), sym(n)], options);
}

export function recurrence(e: Expr, n: string, options?: Options): Computed<"recurrence"> {
  return command("recurrence", [e, sym(n)], options);
}

/** The hypergeometric solutions of a recurrence in `unknown`, such as f(n). */
export function hypersols(equation: Expr, unknown: Expr, options?: Options): Computed<"solutions"> {
  return command("hypersols", [equation, unknown], options);
}

export function prove(left: Expr, right: Expr, n: string, options?: Options): Computed<"proof"> {
  return compute(
    (context) => run("prove", [call("=", evaluate(left, context), evaluate(right, context)), sym(n)], context),
    options,
  );
}

function command<Kind extends Answer["kind"]>(name: string, args: readonly Expr[], options?: Options): Computed<Kind> {
  return compute(
    (context) =>
      run(
        name,
        args.map((arg) => evaluate(arg, context)),
        context,
      ),
    options,
  );
}

function run(name: string, args: readonly Expr[], context: Context): Answer {
  return findCommand(name)?.run(args, context, new Map()) ?? fail("usage", `there is no command ${name}`);
}

function compute<Kind extends Answer["kind"]>(
  work: (context: Context) => Answer,
  { timeout, onProgress }: Options = {},
): Computed<Kind> {
  const context = createContext(new Budget({ seconds: checkedTimeout(timeout), onProgress }));
  return { ...(work(context) as Extract<Answer, { kind: Kind }>), conditions: context.log.conditions() };
}
