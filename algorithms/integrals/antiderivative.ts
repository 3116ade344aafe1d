import { unless } from "../../core/errors.js";
import { factor } from "../../core/factor/factor.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { radicand, squareRoot } from "../../core/factor/radicals.js";
import { conjugates } from "../../core/factor/roots.js";
import { commonDenominator, RatFun } from "../../core/poly/ratfun.js";
import { UPoly } from "../../core/poly/upoly.js";
import { add, addAll, call, div, mul, neg, pow, sqrt, sub } from "../../core/tree/build.js";
import { type Expr, isApp, sym } from "../../core/tree/expr.js";
import { distinct } from "../../core/tree/map.js";
import { applications } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { diff } from "../../rules/diff.js";
import { toRational } from "../../rules/normal/field.js";
import { confirmAntidifference } from "../check/telescoping.js";
import { summableCombinations } from "../holonomic/method.js";
import { spanOf } from "../holonomic/span.js";
import type { Action } from "../telescoping/method.js";

/**
 * Where new logarithms are to be analytic: on a real interval that is checked afterwards, in any disc round 0, or in any
 * right half-plane, that holds no root of their arguments.
 */
export type Region = "interval" | "disc" | "half-plane";

/** An antiderivative: a member of the module of the integrand, plus constant multiples of new functions. */
interface Antiderivative {
  readonly inModule: Expr;
  readonly added: readonly { readonly weight: Expr; readonly part: Expr }[];
}

export function totalOf({ inModule, added }: Antiderivative): Expr {
  return addAll([inModule, ...added.map(({ weight, part }) => mul(weight, part))]);
}

/** Tries the module of `f`, and then the logarithms, inverse functions and error functions that its shape suggests for a region. */
export function antiderivative(
  f: Expr,
  x: string,
  region: Region | undefined,
  context: Context,
): Antiderivative | undefined {
  return unless(
    ["unsupported"],
    () => withParts(f, [], x, context) ?? (region && withParts(f, newFunctions(f, x, region, context), x, context)),
  );
}

function withParts(f: Expr, parts: readonly Expr[], x: string, context: Context): Antiderivative | undefined {
  const over: Action = { kind: "deriv", variable: x };
  const combinations = summableCombinations([...parts.map((part) => diff(part, x, context)), f], over, context);
  const found = combinations.find(({ coefficients }) => !coefficients[parts.length].isZero());
  if (!found) return undefined;
  const scale = found.coefficients[parts.length];
  const added = parts.flatMap((part, i) =>
    found.coefficients[i].isZero() ? [] : [{ weight: factoredExpr(found.coefficients[i].div(scale).neg()), part }],
  );
  const result = { inModule: mul(factoredExpr(scale.inverse()), found.companion), added };
  confirmAntidifference(f, totalOf(result), over, context);
  return result;
}

function newFunctions(f: Expr, name: string, region: Region, context: Context): Expr[] {
  const { ring } = context;
  const {
    module,
    vectors: [vector],
  } = spanOf([f], [{ kind: "deriv", variable: name }], context);
  const [
    {
      matrix,
      operator: { x },
    },
  ] = module.connections;
  const poles = factor(commonDenominator([...vector, ...matrix.flat()], ring).denominator).factors.filter(([p]) =>
    p.has(x),
  );
  const logarithms = poles.flatMap(([p]) => logarithmsOf(UPoly.of(p, x), region, context));
  const atoms = [...new Set(module.basis.flatMap(({ powers }) => powers.map(([v]) => v)))];
  const trees = atoms.map((v) => ring.expr(v));
  const radicands = atoms
    .flatMap((v) => radicand(ring, v) ?? [])
    .filter((q) => !q.den.has(x))
    .map((q) => UPoly.of(q, x));
  const slopes = matrix
    .map((row, i) => row[i])
    .filter((slope) => !slope.den.has(x))
    .map((slope) => UPoly.of(slope, x));
  return distinct([
    ...logarithms,
    ...trees.flatMap((e) => (isApp(e, "log") ? logarithms.map((other) => mul(e, other)) : [])),
    ...(trees.some((e) => isApp(e, "log")) ? logarithms : []).flatMap((e) =>
      isApp(e, "log") ? [call("polylog", 2, sub(1, e.args[0]))] : [],
    ),
    ...trees.flatMap((e) => (isApp(e, "polylog") ? [call("polylog", add(e.args[0], 1), e.args[1])] : [])),
    ...(region === "interval" ? radicands.filter((q) => q.degree === 2).map((q) => inverseFunction(q, context)) : []),
    ...slopes.filter((slope) => slope.degree === 1).map(errorFunction),
  ]);
}

/** The multiple of `p` whose logarithm suits the region. */
function scaledFor(p: UPoly, region: Region): Expr {
  const atZero = p.coefficient(0);
  const unit =
    region === "half-plane" || atZero.isZero()
      ? p.leading()
      : region === "disc" || !atZero.constant()
        ? atZero
        : p.ring.rational(atZero.num.sign());
  return addAll(p.coefficients.map((c, j) => mul(factoredExpr(c.div(unit)), pow(p.ring.expr(p.x), j))));
}

/** Above degree 2 the principal logarithm of a polynomial need not be analytic in a region that holds none of its roots. */
export function isPrincipal(part: Expr, x: string, context: Context): boolean {
  const logarithms = applications(part).filter((e) => isApp(e, "log", "polylog"));
  return logarithms.every(
    ({ args }) => toRational(args[args.length - 1], context).num.degree(context.ring.variable(sym(x))) <= 2,
  );
}

/** The functions whose derivatives make up the fractions with the denominator `p`; above degree 2, only some of them. */
function logarithmsOf(p: UPoly, region: Region, { facts }: Context): Expr[] {
  const logarithm = (q: UPoly): Expr => call("log", scaledFor(q, region));
  if (p.degree !== 2) return [logarithm(p)];
  const {
    ring,
    x,
    coefficients: [c, b, a],
  } = p;
  const square = a.mul(c).mul(ring.rational(4)).sub(b.mul(b));
  if (facts.isReal(square.toExpr()) && facts.holds(call("<", square.toExpr(), 0))) {
    return conjugates(p.monic()).map((root) => logarithm(new UPoly(ring, x, [root.neg(), ring.rational(1)])));
  }
  const [root, t, slope] = [squareRoot(square), RatFun.of(ring.gen(x)), p.derivative().toRatFun()];
  const tangents = {
    interval: slope.div(root),
    disc: t.mul(root).div(c.add(c).add(b.mul(t))),
    "half-plane": root.div(slope),
  };
  return [logarithm(p), call("atan", factoredExpr(tangents[region]))];
}

/** An antiderivative of a multiple of 1/sqrt(q). */
function inverseFunction(q: UPoly, { facts }: Context): Expr {
  const [[c, b, a], slope] = [
    q.coefficients.map((coefficient) => coefficient.toExpr()),
    q.derivative().toRatFun().toExpr(),
  ];
  if (facts.holds(call("<", a, 0))) return call("asin", div(neg(slope), sqrt(sub(mul(b, b), mul(4, a, c)))));
  return call("log", add(div(slope, 2), mul(sqrt(a), sqrt(q.toRatFun().toExpr()))));
}

/** An antiderivative of a multiple of the Gaussian with this logarithmic derivative. */
function errorFunction(slope: UPoly): Expr {
  return call("erf", mul(sqrt(div(slope.leading().toExpr(), -2)), slope.monic().toRatFun().toExpr()));
}
