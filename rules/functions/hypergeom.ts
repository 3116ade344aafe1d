import { fail } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { add, addAll, call, div, mul, mulAll } from "../../core/tree/build.js";
import { asInteger, equal, type Expr, isApp, isNum, ONE } from "../../core/tree/expr.js";
import type { Context } from "../context.js";
import type { Complex } from "../numeric/complex.js";
import { power } from "../numeric/elementary.js";
import { hypergeometricSeries } from "../numeric/special.js";
import { type FunctionDefinition, POLE } from "./definition.js";

/** The arguments of hypergeom([upper...], [lower...], z). */
interface SeriesArguments {
  readonly upper: readonly Expr[];
  readonly lower: readonly Expr[];
  readonly z: Expr;
}

export function seriesArguments([upper, lower, z]: readonly Expr[]): SeriesArguments {
  if (!isApp(upper, "list") || !isApp(lower, "list"))
    return fail("usage", "the first two arguments of hypergeom must be lists");
  return { upper: upper.args, lower: lower.args, z };
}

export function hypergeom({ upper, lower, z }: SeriesArguments): Expr {
  return call("hypergeom", call("list", ...upper), call("list", ...lower), z);
}

/** The least m for which -m is one of the parameters. */
function firstZero(parameters: readonly Expr[]): number {
  return Math.min(...parameters.map((parameter) => -Number(asInteger(parameter) ?? 1n)).filter((m) => m >= 0));
}

function writtenOut({ upper, lower, z }: SeriesArguments, last: number, { budget }: Context): Expr {
  checkLimit("terms", last);
  const terms: Expr[] = [ONE];
  for (let k = 0; k < last; k++) {
    budget.spend(k + 1);
    const product = (parameters: readonly Expr[]): Expr => mulAll(parameters.map((parameter) => add(parameter, k)));
    terms.push(div(mul(terms[k], product(upper), z), mul(product(lower), k + 1)));
  }
  return addAll(terms);
}

function value(args: readonly Expr[], context: Context): Expr | undefined {
  const { upper, lower, z } = seriesArguments(args);
  const last = firstZero(upper);
  if (firstZero(lower) < last) return POLE;
  if (last < Infinity) return writtenOut({ upper, lower, z }, last, context);
  if (isNum(z, 0)) return ONE;
  // A parameter that may be a negative integer ends the series, so it cannot be cancelled.
  const common = upper.find((a) => lower.some((b) => equal(a, b)) && (a.kind === "num" || !context.facts.isInteger(a)));
  if (!common) return undefined;
  const without = (parameters: readonly Expr[]): Expr[] =>
    parameters.toSpliced(
      parameters.findIndex((p) => equal(p, common)),
      1,
    );
  return hypergeom({ upper: without(upper), lower: without(lower), z });
}

function derivative(args: readonly Expr[]): Expr {
  const { upper, lower, z } = seriesArguments(args);
  const raised = hypergeom({ upper: upper.map((a) => add(a, 1)), lower: lower.map((b) => add(b, 1)), z });
  return mul(div(mulAll(upper), mulAll(lower)), raised);
}

/** The binomial series and Pfaff's transformation reach beyond the unit disc. */
function numeric(values: readonly Complex[], exact: readonly Expr[]): Complex {
  const p = seriesArguments(exact).upper.length;
  const [upper, lower, z] = [values.slice(0, p), values.slice(p, -1), values[values.length - 1]];
  const rest = z.neg().add(1);
  const hasCut = p === lower.length + 1 && upper.every((a) => (a.asInteger() ?? 1) > 0);
  if (!hasCut || p > 2 || (p === 2 && (rest.size <= 0 || z.size >= rest.size)))
    return hypergeometricSeries(upper, lower, z);
  const binomial = power(rest, upper[0].neg());
  return p === 1
    ? binomial
    : binomial.mul(hypergeometricSeries([upper[0], lower[0].sub(upper[1])], lower, z.neg().div(rest)));
}

export const hypergeometricFunctions: readonly FunctionDefinition[] = [
  {
    name: "hypergeom",
    parameters: ["a", "b", "z"],
    lists: ["a", "b"],
    help: "The generalised hypergeometric series: the sum over k of (a1)_k...(ap)_k/((b1)_k...(bq)_k) * z^k/k!.",
    value,
    numeric,
    derivatives: { z: derivative },
    edges: (args) => [...seriesArguments(args).upper, ...seriesArguments(args).lower],
  },
];
