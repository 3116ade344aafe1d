import { evaluateSums } from "../../../algorithms/sums/evaluate.js";
import { fail, unless } from "../../../core/errors.js";
import { asInteger, type Expr, isApp, num } from "../../../core/tree/expr.js";
import { freeSymbols } from "../../../core/tree/walk.js";
import type { Application } from "../../../grammar/syntax.js";
import type { Context } from "../../../rules/context.js";
import { approximate } from "../../../rules/numeric/approximate.js";
import { show } from "../../../rules/show.js";
import { drawPlot } from "../../output/plot.js";
import type { Interpreter } from "../formulas/interpreter.js";
import { variableIn, wrongArity } from "../names.js";
import { usageError } from "../place.js";
import type { Scope } from "../formulas/scope.js";

const MOST_POINTS = 10_000;
const DIGITS = 8;

interface Sequence {
  readonly variable: string;
  readonly first: bigint;
  readonly last: bigint;
  at(n: bigint): Expr;
}

/** The picture for `plot(e, n, a, b)` or `plot([values])`. */
export function plot(syntax: Application, interpreter: Interpreter, scope: Scope): string[] {
  const { variable, first, last, at } = sequenceOf(syntax, interpreter, scope);
  if (last - first >= MOST_POINTS) fail("limit", `a plot has at most ${MOST_POINTS} points`);
  const xs = Array.from({ length: Math.max(0, Number(last - first) + 1) }, (_, i) => first + BigInt(i));
  const ys = xs.map((x) => unless(["domain"], () => height(at(x), interpreter.context)));
  const points = ys.flatMap((y, i) => (y === undefined ? [] : [{ x: xs[i], y }]));
  if (points.length === 0) fail("domain", "there is no real value to plot");
  const gaps = xs.filter((_, i) => ys[i] === undefined);
  const note = `no real value at ${variable} = ${gaps.slice(0, 8).join(", ")}${gaps.length > 8 ? ", ..." : ""}`;
  return [...drawPlot(points, variable), ...(gaps.length > 0 ? [note] : [])];
}

function sequenceOf(syntax: Application, interpreter: Interpreter, scope: Scope): Sequence {
  const [subject, index, ...bounds] = syntax.args;
  if (syntax.args.length === 4) {
    const variable = variableIn(index, "the second argument of plot");
    const [first, last] = bounds.map(
      (bound) =>
        asInteger(interpreter.formula(bound, scope)) ?? usageError("the bounds of a plot must be integers", bound.at),
    );
    return { variable, first, last, at: (n) => interpreter.formula(subject, scope.with(variable, num(n))) };
  }
  const list = syntax.args.length === 1 ? interpreter.formula(subject, scope) : wrongArity(syntax);
  if (!isApp(list, "list"))
    return usageError("plot takes a list, or a formula with its variable and bounds", subject.at);
  return { variable: "n", first: 0n, last: BigInt(list.args.length - 1), at: (n) => list.args[Number(n)] };
}

function height(e: Expr, context: Context): number | undefined {
  const { value } = evaluateSums(e, context);
  if (freeSymbols(value).size > 0 || isApp(value, "list"))
    fail("usage", `plot needs numbers, and ${show(value)} is none`);
  const z = approximate(value, DIGITS, context);
  if (z.im.abs().gt(z.re.abs().div(10 ** (DIGITS - 1)))) return undefined;
  const y = z.re.toNumber();
  return Number.isFinite(y) ? y : fail("limit", "a value is too large to plot: try its log");
}
