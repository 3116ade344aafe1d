import { parametrisedGosper, rationalQuotient } from "../../algorithms/hypergeometric/antidifference.js";
import { uncheckedTelescoper } from "../../algorithms/hypergeometric/method.js";
import type { Action } from "../../algorithms/telescoping/method.js";
import { antidifference, telescoper } from "../../algorithms/telescoping/search.js";
import { furtherIdentities } from "../../algorithms/wz/identities.js";
import { wzPair } from "../../algorithms/wz/pair.js";
import { fail, unless } from "../../core/errors.js";
import { factoredExpr, factoredUpTo } from "../../core/factor/factored.js";
import { checkLimit } from "../../core/limits.js";
import type { Poly } from "../../core/poly/poly.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { type Expr, isApp, MINUS_ONE, ONE } from "../../core/tree/expr.js";
import { dependsOn, some } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { readable } from "../../rules/readable/readable.js";
import { cancelPowers } from "../evaluator/tidy.js";
import type { Answer } from "./answer.js";
import { type Command, countArgument, listArgument, variableArgument } from "./command.js";

const UNCHECKED =
  "not proved: without the certificate, the recurrence was only tested at a random point modulo a further prime";

export const commands: Command[] = [
  {
    name: "gosper",
    usage: ["gosper(t, k)"],
    summary: "An antidifference T of t, with T(k + 1) - T(k) = t, or a proof that there is none of the same kind.",
    examples: ["gosper(k*k!, k)", "gosper(1/k!, k)"],
    arity: [2, 2],
    run([term, variable], context) {
      const k = variableArgument(variable, "the second argument of gosper");
      const outcome = antidifference(term, shift(k), context);
      if (!outcome.found) return { kind: "none", reason: outcome.reason };
      const certificate = rationalQuotient(outcome.value, term, [k], context);
      return {
        kind: "antidifference",
        term: tidied(outcome.value, k, context),
        certificate: certificate && joined(certificate),
      };
    },
  },
  {
    name: "pgosper",
    usage: ["pgosper([t0, ..., tm], k)"],
    summary: "A basis of the combinations of the terms that have a hypergeometric antidifference.",
    examples: ["pgosper([k!, k*k!, k^2*k!], k)"],
    arity: [2, 2],
    run([list, variable], context) {
      const terms = listArgument(list, "the first argument of pgosper");
      const k = variableArgument(variable, "the second argument of pgosper");
      if (terms.length === 0) fail("usage", "pgosper needs at least one term");
      const basis = parametrisedGosper(terms, k, context);
      return {
        kind: "combinations",
        basis: basis.map(({ coefficients, term }) => ({
          coefficients: coefficients.map(written),
          term: tidied(term, k, context),
        })),
      };
    },
  },
  {
    name: "zeilberger",
    usage: ["zeilberger(F, k, n)", "zeilberger(F, k, n, order = J)", "zeilberger(F, k, n, certificate = false)"],
    summary:
      "The recurrence in n of least order, or of order J, that takes F to a difference in k, with its certificate.",
    examples: [
      "zeilberger(binomial(n, k)^2*binomial(n + k, k)^2, k, n)",
      "zeilberger(binomial(n, k)^5, k, n, certificate = false)",
    ],
    arity: [3, 3],
    options: ["order", "certificate"],
    run: ([term, ...variables], context, options) =>
      zeilberger(term, actions(variables, "zeilberger"), context, options),
  },
  {
    name: "wz",
    usage: ["wz(F, rhs, k, n)"],
    summary:
      "The Wilf-Zeilberger certificate of the identity that F summed over k is rhs, with its companion and dual identities.",
    examples: ["wz(binomial(n, k)^2, binomial(2*n, n), k, n)"],
    arity: [4, 4],
    run([term, rhs, ...variables], context) {
      const { over, by } = actions(variables, "wz");
      if (dependsOn(rhs, over.variable)) fail("usage", `the right side must be free of ${over.variable}`);
      const outcome = wzPair(term, rhs, over.variable, by.variable, context);
      if (!outcome.found) return { kind: "none", reason: outcome.reason };
      const { G: companion, certificate } = outcome.value;
      const identities = furtherIdentities(outcome.value, context);
      return {
        kind: "telescoper",
        over,
        by,
        coefficients: [MINUS_ONE, ONE],
        companion,
        certificate: certificate && joined(certificate),
        identities,
      };
    },
  },
];

function shift(variable: string): Action {
  return { kind: "shift", variable };
}

/** The last two arguments: the variable summed over, and that of the recurrence. */
function actions(variables: readonly Expr[], command: string): { over: Action; by: Action } {
  const [k, n] = variables.map((e, i) =>
    variableArgument(e, `the ${i === 0 ? "summation" : "recurrence"} variable of ${command}`),
  );
  return k === n ? fail("usage", `${command} needs two different variables`) : { over: shift(k), by: shift(n) };
}

function tidied(e: Expr, k: string, context: Context): Expr {
  return readable(e, { ...context, facts: context.facts.withInteger(k) });
}

function zeilberger(
  term: Expr,
  { over, by }: { over: Action; by: Action },
  context: Context,
  options: ReadonlyMap<string, Expr>,
): Answer {
  const wanted = options.get("order");
  const order = wanted && countArgument(wanted, "the order");
  checkLimit("order", order ?? 0);
  const isCertified = switchOption(options, "certificate");
  const quick = isCertified
    ? undefined
    : unless(["unsupported"], () => uncheckedTelescoper(term, over.variable, by.variable, context, { order }));
  if (quick?.found) return { kind: "telescoper", over, by, coefficients: quick.value.map(written), note: UNCHECKED };
  const outcome = quick ?? telescoper(term, over, by, context, { order });
  if (!outcome.found) return { kind: "none", reason: outcome.reason };
  const { coefficients, companion, certificate } = outcome.value;
  const grounds = isCertified
    ? { companion, certificate: certificate && joined(certificate) }
    : { note: "the certificate was checked exactly, and is left out" };
  return { kind: "telescoper", over, by, coefficients: coefficients.map(written), ...grounds };
}

/** Past this, a coefficient in n alone is nearly always linear factors times one other, which is slow to prove. */
const DEGREE_WORTH_FACTORING = 8;

function written(coefficient: Poly | RatFun): Expr {
  const hasParameters = coefficient.variables().length > 1;
  return joined(hasParameters ? factoredExpr(coefficient) : factoredUpTo(coefficient, DEGREE_WORTH_FACTORING));
}

/** A rational function of q and q^n, with q^(n + 1) for q*q^n. */
function joined(e: Expr): Expr {
  return some(e, (part) => isApp(part, "^") && part.args[1].kind !== "num") ? cancelPowers(e) : e;
}

function switchOption(options: ReadonlyMap<string, Expr>, name: string): boolean {
  const value = options.get(name);
  if (!value) return true;
  return value.kind === "sym" && ["true", "false"].includes(value.name)
    ? value.name === "true"
    : fail("usage", `${name} must be true or false`);
}
