import { sumToHypergeometric } from "../../algorithms/products/tohyper.js";
import { closedHypergeom } from "../../algorithms/series/hyper/closed.js";
import { evaluateSums } from "../../algorithms/sums/evaluate.js";
import { fail } from "../../core/errors.js";
import { type Expr, isApp } from "../../core/tree/expr.js";
import { boundName, hasHead, mapArgs } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { ratioOf } from "../../rules/hyper/ratio.js";
import { expand, factorise } from "../../rules/readable/polynomial.js";
import { simplify } from "../../rules/readable/simplify.js";
import type { Answer } from "./answer.js";
import { type Command, variableArgument } from "./command.js";

/** `change` applied to `e` with its sums evaluated. */
function transformed(e: Expr, change: (value: Expr, context: Context) => Expr, context: Context): Answer {
  const { value, reason } = evaluateSums(e, context);
  return { kind: "expression", value: change(value, context), reason };
}

function bindings(equations: readonly Expr[]): Map<string, Expr> {
  const values = new Map<string, Expr>();
  for (const equation of equations.flatMap((e) => (isApp(e, "list") ? e.args : [e]))) {
    if (!isApp(equation, "=")) fail("usage", "subs takes equations such as x = 1 after its first argument");
    const name = variableArgument(equation.args[0], "the left side of an equation in subs");
    if (values.has(name)) fail("usage", `subs is given two values for ${name}`);
    values.set(name, equation.args[1]);
  }
  return values;
}

function seriesForSums(e: Expr, context: Context): Expr {
  const k = boundName(e);
  return isApp(e, "sum") && k !== undefined
    ? sumToHypergeometric(e, k, context)
    : mapArgs(e, (arg) => seriesForSums(arg, context));
}

export const commands: Command[] = [
  {
    name: "simplify",
    usage: ["simplify(e)"],
    summary: "The shortest form found of a formula, with the conditions under which it is equal.",
    examples: ["simplify(binomial(n + 1, k + 1)/binomial(n, k))", "simplify(gamma(x)*gamma(1 - x))"],
    arity: [1, 1],
    run: ([e], context) => transformed(e, (value) => simplify(closedHypergeom(value, context), context), context),
  },
  {
    name: "expand",
    usage: ["expand(e)"],
    summary: "Multiplies out products and powers of sums.",
    examples: ["expand((x + y)^3)", "expand(binomial(x, 3))"],
    arity: [1, 1],
    run: ([e], context) => transformed(e, expand, context),
  },
  {
    name: "factor",
    usage: ["factor(e)"],
    summary: "Factors a polynomial or a rational function over the integers.",
    examples: ["factor(x^6 - y^6)", "factor(1/k - 1/(k + 2))"],
    arity: [1, 1],
    run: ([e], context) => transformed(e, factorise, context),
  },
  {
    name: "subs",
    usage: ["subs(e, x = v, ...)"],
    summary: "Puts in values for symbols, all at once, and evaluates.",
    examples: ["subs(binomial(n, k), n = 5, k = 2)"],
    arity: [2, Infinity],
    run: ([e, ...equations], context) => ({
      kind: "expression",
      ...evaluateSums(evaluate(e, context, bindings(equations)), context),
    }),
  },
  {
    name: "ratio",
    usage: ["ratio(t, k)"],
    summary: "The quotient t(k + 1)/t(k) of a hypergeometric or q-hypergeometric term, factored.",
    examples: ["ratio(binomial(n, k)^2, k)"],
    arity: [2, 2],
    run: ([t, k], context) => ({
      kind: "expression",
      value: ratioOf(t, variableArgument(k, "the second argument of ratio"), context).toExpr(),
    }),
  },
  {
    name: "tohyper",
    usage: ["tohyper(sum(t, k, a, b))"],
    summary: "Writes a sum as a generalised hypergeometric series.",
    examples: ["tohyper(sum(x^k/k!^2, k, 0, inf))", "tohyper(sum(binomial(n, k)^3, k, 0, n))"],
    arity: [1, 1],
    run([e], context) {
      if (!hasHead(e, "sum")) fail("usage", "the argument of tohyper must hold a sum, such as sum(x^k/k!, k, 0, inf)");
      return { kind: "expression", value: seriesForSums(e, context) };
    },
  },
];
