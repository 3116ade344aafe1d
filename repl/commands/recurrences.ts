import { pastSingularities, valueOf } from "../../algorithms/recurrences/closed/problem.js";
import { Constants } from "../../algorithms/recurrences/constants.js";
import { type Equation, readRecurrence } from "../../algorithms/recurrences/read.js";
import { type Condition, numbered, rsolve } from "../../algorithms/recurrences/rsolve.js";
import { guess } from "../../algorithms/recurrences/sequences/guess.js";
import { InitialValues } from "../../algorithms/recurrences/sequences/initial.js";
import { termAt } from "../../algorithms/recurrences/sequences/values.js";
import { polynomialSolutions } from "../../algorithms/recurrences/solutions/polynomial.js";
import { rationalSolutions } from "../../algorithms/recurrences/solutions/rational.js";
import {
  hypergeometricSpace,
  type RationalSolver,
  rationalSpace,
  withUnknowns,
} from "../../algorithms/recurrences/spaces.js";
import { evaluateSums } from "../../algorithms/sums/evaluate.js";
import { fail } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { checkLimit } from "../../core/limits.js";
import { abs } from "../../core/numbers/integers.js";
import { call, sub } from "../../core/tree/build.js";
import { asInteger, equal, type Expr, isApp, rawApp, ZERO } from "../../core/tree/expr.js";
import { dependsOn, hasHead } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { overloads } from "../../rules/functions/index.js";
import { isZero } from "../../rules/normal/field.js";
import { show } from "../../rules/show.js";
import type { Answer } from "./answer.js";
import { type Command, countArgument, listArgument, variableArgument } from "./command.js";

function equationArgument([eq, unknown]: readonly Expr[], command: string, context: Context): Equation {
  if (unknown.kind !== "app" || unknown.args.length !== 1 || overloads(unknown.head).length > 0) {
    fail("usage", `the second argument of ${command} must be the unknown sequence, such as f(n)`);
  }
  return readRecurrence(eq, unknown.head, variableArgument(unknown.args[0], `the index of ${unknown.head}`), context);
}

function indexArgument(e: Expr, what: string): number {
  const index = asInteger(e) ?? fail("usage", `${what} must be an integer`);
  return abs(index) <= Number.MAX_SAFE_INTEGER ? Number(index) : fail("limit", `${what} is too large`);
}

function conditionsArgument(e: Expr | undefined, { f, n }: Equation, context: Context): Condition[] {
  const items = !e ? [] : isApp(e, "=") ? [e] : listArgument(e, "the initial values");
  const conditions = items.map((item): Condition => {
    const [left, right] = isApp(item, "=") ? item.args : [item, item];
    if (!isApp(left, f) || left.args.length !== 1 || hasHead(right, f) || dependsOn(item, n)) {
      fail("usage", `an initial value is written like ${f}(0) = 1, without ${n}: ${show(item)}`);
    }
    if (left.args[0].kind === "num") indexArgument(left.args[0], `the index in ${show(left)}`);
    return { index: left.args[0], value: evaluateSums(right, context).value };
  });
  for (const [i, { index, value }] of conditions.entries()) {
    const other = conditions
      .slice(0, i)
      .find((earlier) => equal(earlier.index, index) && !isZero(sub(earlier.value, value), context));
    if (other)
      fail(
        "domain",
        `the initial values contradict each other: ${show(call(f, index))} is ${show(other.value)} and ${show(value)}`,
      );
  }
  return conditions;
}

/** Initial values that a sequence can be run from. */
function valuesArgument(e: Expr, equation: Equation, context: Context): Map<number, Expr> {
  const conditions = conditionsArgument(e, equation, context);
  const usable = conditions.length > 0 && conditions.every(({ index }) => index.kind === "num");
  return usable
    ? numbered(conditions)
    : fail("usage", "there must be initial values, each at an index that is a number");
}

function solutionsCommand(name: string, type: string, solver: RationalSolver, examples: readonly string[]): Command {
  const run = (args: readonly Expr[], context: Context): Answer => {
    const equation = equationArgument(args, name, context);
    if (args.length === 2) return { kind: "solutions", ...rationalSpace(equation, solver, context) };
    const [constants, unknowns] = [new Constants(), listArgument(args[2], `the third argument of ${name}`)];
    const values = withUnknowns(
      equation,
      unknowns.map((e) => variableArgument(e, "an undetermined constant")),
      solver,
      constants,
      context,
    );
    if (!values) return { kind: "none", reason: `no values of the constants allow a ${type} solution` };
    const value = rawApp(
      "list",
      [args[1], ...unknowns].map((unknown, i) => call("=", unknown, values[i])),
    );
    return { kind: "expression", value: constants.named(value, args) };
  };
  const usage = [`${name}(eq, f(n))`, `${name}(eq, f(n), [c1, c2, ...])`];
  const summary = `All ${type} solutions of a linear recurrence. Listed constants in its right side are determined too.`;
  return { name, usage, summary, examples, arity: [2, 3], run };
}

function runRsolve(args: readonly Expr[], context: Context): Answer {
  const [equation, constants] = [equationArgument(args, "rsolve", context), new Constants()];
  const conditions = conditionsArgument(args.at(2), equation, context);
  const solved = rsolve(equation, conditions, constants, context);
  if (!solved.found) return { kind: "expression", value: rawApp("rsolve", args), reason: solved.reason };
  const { value, from } = solved.value;
  return {
    kind: "expression",
    value: constants.named(value, args),
    note: from > 0 ? `for ${equation.n} >= ${from}` : undefined,
  };
}

function runGuess([list, variable]: readonly Expr[], context: Context): Answer {
  const n = variableArgument(variable, "the second argument of guess");
  const values = listArgument(list, "the first argument of guess").map((e) => evaluateSums(e, context).value);
  if (values.some((e) => dependsOn(e, n))) fail("usage", `the terms must not depend on ${n}`);
  const result = guess(values, n, context);
  if (!result.found) return { kind: "none", reason: result.reason };
  const { operator, spare } = result.value;
  const determining = values.slice(0, pastSingularities({ operator, rhs: ZERO, from: 0 }) + operator.order);
  return {
    kind: "recurrence",
    variable: n,
    coefficients: operator.coefficients.map(factoredExpr),
    rhs: ZERO,
    from: 0,
    initial: determining.map((value, index) => ({ n: index, value })),
    guessed: true,
    note: `it fits all ${values.length} terms, with ${spare} to spare`,
  };
}

function runTerms(args: readonly Expr[], context: Context): Answer {
  const count = countArgument(args[args.length - 1], "the number of terms");
  checkLimit("terms", count);
  if (args.length === 3) {
    const n = variableArgument(args[1], "the second argument of terms");
    const values = Array.from(
      { length: count },
      (_, i) => evaluateSums(valueOf(args[0], n, i, context), context).value,
    );
    return { kind: "expression", value: rawApp("list", values) };
  }
  const [equation, constants] = [equationArgument(args, "terms", context), new Constants()];
  const initial = new InitialValues(equation, valuesArgument(args[2], equation, context), constants, context);
  return {
    kind: "expression",
    value: constants.named(rawApp("list", initial.upTo(initial.first + count - 1).slice(0, count)), args),
  };
}

function runNthTerm(args: readonly Expr[], context: Context): Answer {
  const [equation, constants] = [equationArgument(args, "nthterm", context), new Constants()];
  const index = indexArgument(args[3], "the last argument of nthterm");
  const value = termAt(equation, valuesArgument(args[2], equation, context), index, constants, context);
  return { kind: "expression", value: constants.named(value, args) };
}

// The solvers are wrapped so that the command line loads them only when they are called.
export const commands: Command[] = [
  solutionsCommand("polysols", "polynomial", (...problem) => polynomialSolutions(...problem), [
    "polysols(f(n + 2) - 2*f(n + 1) + f(n) = 6*n + 6, f(n))",
  ]),
  solutionsCommand("ratsols", "rational", (...problem) => rationalSolutions(...problem), [
    "ratsols((n + 3)*f(n + 1) = n*f(n), f(n))",
    "ratsols(f(n + 1) - f(n) = 1/n + c/(n + 2), f(n), [c])",
  ]),
  {
    name: "hypersols",
    usage: ["hypersols(eq, f(n))"],
    summary:
      "All hypergeometric solutions of a linear recurrence, over the algebraic closure. An empty basis is a proof.",
    examples: ["hypersols(f(n + 2) - (2*n + 1)*f(n + 1) + (n^2 - 2)*f(n) = 0, f(n))"],
    arity: [2, 2],
    run: (args, context) => ({
      kind: "solutions",
      ...hypergeometricSpace(equationArgument(args, "hypersols", context), context),
    }),
  },
  {
    name: "rsolve",
    usage: ["rsolve(eq, f(n))", "rsolve(eq, f(n), [f(0) = a, ...])"],
    summary:
      "The solution of a linear recurrence in closed form, with constants C1, C2, ... for what the initial values leave open.",
    examples: ["rsolve(f(n + 2) = f(n + 1) + f(n), f(n), [f(0) = 0, f(1) = 1])", "rsolve(f(n + 1) = 2*f(n) + n, f(n))"],
    arity: [2, 3],
    run: runRsolve,
  },
  {
    name: "guess",
    usage: ["guess([v0, v1, ...], n)"],
    summary: "A recurrence that the terms, from index 0 on, satisfy with some to spare. It is a guess, not a proof.",
    examples: ["guess([1, 1, 2, 5, 14, 42, 132, 429], n)"],
    arity: [2, 2],
    run: runGuess,
  },
  {
    name: "terms",
    usage: ["terms(e, n, count)", "terms(eq, f(n), [f(0) = a, ...], count)"],
    summary: "The first values of a formula, from n = 0 on, or of the sequence that a recurrence defines.",
    examples: [
      "terms(sum(binomial(n, k)^3, k, 0, n), n, 6)",
      "terms(f(n) = f(n - 1) + (n - 1)*f(n - 2), f(n), [f(0) = 1, f(1) = 1], 8)",
    ],
    arity: [3, 4],
    run: runTerms,
  },
  {
    name: "nthterm",
    usage: ["nthterm(eq, f(n), [f(0) = a, ...], index)"],
    summary: "One far value of the sequence that a recurrence defines, by binary splitting.",
    examples: ["nthterm(f(n) = f(n - 1) + (n - 1)*f(n - 2), f(n), [f(0) = 1, f(1) = 1], 100)"],
    arity: [4, 4],
    run: runNthTerm,
  },
];
