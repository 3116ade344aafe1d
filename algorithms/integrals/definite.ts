import { fail, unless } from "../../core/errors.js";
import { addAll, call, factorsOf, mul, mulAll, neg, sub } from "../../core/tree/build.js";
import { equal, type Expr, INF, isApp, num, ONE, sym, ZERO } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { applications, dependsOn, freeSymbols, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { orthogonalFunctions } from "../../rules/functions/orthogonal.js";
import { leavesOf } from "../../rules/normal/field.js";
import { readable } from "../../rules/readable/readable.js";
import { show } from "../../rules/show.js";
import { assuming, fromOn, isInfinite } from "../boundary/range.js";
import { solveRecurrence } from "../recurrences/solve.js";
import { withExceptions } from "../series/exceptions.js";
import { closedHypergeom } from "../series/hyper/closed.js";
import { antiderivative, type Region, totalOf } from "./antiderivative.js";
import { across, requireDenominators, requireIntegrable } from "./ends.js";
import { eulerIntegral } from "./euler.js";
import { byEquation, byLaplace } from "./parametric.js";
import { along, breakpoints, oriented, type Path, requireRegular } from "./regular.js";
import { integralRecurrence } from "./relations.js";
import { firstWay } from "../sums/ways.js";

/** What one method may spend on one integral. */
const WORK_PER_METHOD = 4_000_000;

/**
 * The closed form of an integral along the straight line between its bounds, under conditions that go to the log.
 * Divergence is a `domain` error; where no method applies it fails with `unsupported`. The degrees of orthogonal
 * polynomials are taken to be integers >= 0, and so is a symbol in an exponent where nothing else gives a result.
 */
export function definiteIntegral(integrand: Expr, given: Path, outer: Context): Expr {
  if (equal(given.lower, given.upper) || equal(integrand, ZERO)) return ZERO;
  const { f, path } = oriented(integrand, given, outer);
  const context = { ...outer, facts: outer.facts.forget(path.x) };
  const moving = applications(f).filter((part) => dependsOn(part, path.x));
  const symbolsOf = (parts: readonly Expr[]): string[] =>
    [...freeSymbols(call("list", ...parts))].filter((name) => name !== path.x && !context.facts.isInteger(sym(name)));
  const degrees = symbolsOf(
    moving.filter(({ head }) => orthogonalFunctions.some(({ name }) => name === head)).map(({ args }) => args[0]),
  );
  const exponents = symbolsOf(moving.filter((part) => isApp(part, "^")).map(({ args }) => args[1])).filter(
    (name) => !degrees.includes(name),
  );
  const readings = [degrees, ...(exponents.length === 1 ? [[...degrees, ...exponents]] : [])];
  return firstWay(
    readings.map((names) => () => {
      for (const name of names)
        for (const relation of [call("=", call("mod", sym(name), 1), 0), call(">=", sym(name), 0)])
          context.log.require(relation);
      return withSpecialCases(
        f,
        path,
        names.reduce((inner, name) => fromOn(inner, name, 0), context),
      );
    }),
    context,
  );
}

/** Where the general formula needs an integer symbol to differ from something, as m != n, that case is done by itself. */
function withSpecialCases(f: Expr, path: Path, context: Context): Expr {
  const { value, conditions } = context.log.capture(() => piecewiseIntegral(f, path, context));
  const valueAt = (name: string, special: Expr): Expr => {
    const [g, lower, upper] = [f, path.lower, path.upper].map((e) => evaluate(e, context, new Map([[name, special]])));
    return context.log.quietly(() => definiteIntegral(g, { x: path.x, lower, upper }, context));
  };
  const cases: Expr[] = [];
  let otherwise = context;
  for (const condition of conditions) {
    const [name, ...others] = freeSymbols(condition);
    const isDiscrete = [name, ...others].every((symbol) => symbol === "n" || context.facts.isInteger(sym(symbol)));
    if (!isApp(condition, "!=") || !isDiscrete || otherwise.facts.holds(condition)) continue;
    const root = solvedFor(name, sub(condition.args[0], condition.args[1]));
    const special = root && unless(["unsupported", "domain"], () => context.log.attempt(() => valueAt(name, root)));
    if (!special) continue;
    cases.push(call("=", sym(name), root), special);
    otherwise = assuming(otherwise, condition);
  }
  const known = assuming(context, ...conditions);
  const general = withExceptions(
    readable(closedHypergeom(evaluate(value, known), known), known),
    conditions,
    valueAt,
    otherwise,
  );
  return cases.length === 0 ? general : call("piecewise", ...cases, general);
}

/** The value of the symbol at which a linear form with the slope 1 or -1 in it is 0. */
function solvedFor(name: string, form: Expr): Expr | undefined {
  const line = Linear.of(form);
  return line?.slope(name).abs().isOne()
    ? Linear.symbol(name)
        .sub(line.scale(line.slope(name)))
        .toExpr()
    : undefined;
}

/** Cuts the path where the integrand may be singular. Each piece must converge. */
function piecewiseIntegral(f: Expr, path: Path, context: Context): Expr {
  const points = breakpoints(f, path, context).map((point) => num(point));
  const ends = [path.lower, ...points, path.upper];
  const pieces = ends.slice(1).map((upper, i) => ({ x: path.x, lower: ends[i], upper }));
  for (const piece of pieces) requireIntegrable(f, piece, context);
  return addAll(pieces.map((piece) => regularIntegral(f, piece, context)));
}

function regularIntegral(f: Expr, path: Path, context: Context): Expr {
  const { x, lower, upper } = path;
  const [moving, constant] = [true, false].map((moves) =>
    mulAll(factorsOf(f).filter((factor) => dependsOn(factor, x) === moves)),
  );
  if (!equal(constant, ONE)) return mul(constant, regularIntegral(moving, path, context));
  if (isInfinite(lower) && !isInfinite(upper)) {
    return regularIntegral(
      evaluate(replace(f, x, neg(sym(x))), context),
      { x, lower: neg(upper), upper: INF },
      context,
    );
  }
  const methods = [
    () => byAntiderivative(f, path, undefined, context),
    () => (isInfinite(upper) ? eulerIntegral(f, path, context) : undefined),
    () => byAntiderivative(f, path, "interval", context),
    () => (isInfinite(upper) ? undefined : eulerIntegral(f, path, context)),
    ...integerParameters(f, x, context).map((n) => () => byRecurrence(f, path, n, context)),
    () => byLaplace(f, path, context),
    () => byEquation(f, path, context),
  ];
  for (const method of methods) {
    const value = unless(["unsupported", "limit"], () =>
      context.log.attempt(() => context.budget.within(WORK_PER_METHOD, method)),
    );
    if (value) return value;
  }
  return fail("unsupported", `no closed form was found for the integral of ${show(f)}`);
}

function byAntiderivative(f: Expr, path: Path, region: Region | undefined, context: Context): Expr | undefined {
  const parts = antiderivative(f, path.x, region, along(path, context));
  if (!parts) return undefined;
  const total = totalOf(parts);
  context.log.step("An antiderivative is", total);
  for (const { part } of parts.added) requireRegular(part, path, context);
  requireDenominators(total, [path.x], context);
  return across(total, path, context);
}

function integerParameters(f: Expr, x: string, { facts }: Context): string[] {
  const names = [...freeSymbols(call("list", ...leavesOf(f).filter((leaf) => dependsOn(leaf, x))))];
  return names.filter((name) => facts.isInteger(sym(name)) && facts.holds(call(">=", sym(name), 0)));
}

function byRecurrence(f: Expr, path: Path, n: string, context: Context): Expr | undefined {
  const valueAt = (index: number): Expr =>
    definiteIntegral(evaluate(f, context, new Map([[n, num(index)]])), path, context);
  const solved = solveRecurrence(integralRecurrence(f, path, n, context), valueAt, context);
  if (!solved.found) return undefined;
  const early = Array.from({ length: solved.value.from }, (_, index) => [call("=", sym(n), index), valueAt(index)]);
  return call("piecewise", ...early.flat(), solved.value.value);
}
