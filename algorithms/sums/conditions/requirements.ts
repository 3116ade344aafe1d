import { unless } from "../../../core/errors.js";
import { Factored } from "../../../core/factor/factored.js";
import { add, call, factorsOf, neg, splitPower, sub } from "../../../core/tree/build.js";
import { type App, asInteger, type Expr, isApp } from "../../../core/tree/expr.js";
import { freeSymbols, hasHead, isArithmetic } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { expansionOf } from "../../../rules/functions/index.js";
import { leavesOf, toRational } from "../../../rules/normal/field.js";
import { joined, negation } from "../../../rules/reasoning/relations.js";
import { assuming, inRange, readBinder } from "../../boundary/range.js";
import { throughout } from "./throughout.js";

/**
 * A formula proved for generic parameters carries over to special ones by continuity. `defined` requirements keep a
 * formula off its poles; `continuous` ones keep it off the points where it has a value that is not its limit.
 */
export interface Requirement {
  readonly kind: "defined" | "continuous";
  readonly condition: Expr;
}

const FINITE_PRODUCTS = ["binomial", "pochhammer", "falling"];

/** What makes `e` defined, and continuous in every symbol but the `discrete` ones. The facts may prove some of it. */
export function requirementsOf(e: Expr, discrete: readonly string[], context: Context): Requirement[] {
  const { facts } = context;
  const defined = (conditions: Expr[]): Requirement[] =>
    conditions.map((condition) => ({ kind: "defined", condition }));
  const isDiscrete = (part: Expr): boolean => [...freeSymbols(part)].every((name) => discrete.includes(name));

  const ofPower = ([base, exponent]: readonly Expr[], below: boolean): Requirement[] => {
    const count = asInteger(exponent);
    if (count !== undefined)
      return count > 0n ? visit(base, below) : [...defined(nonzero(base, context)), ...visit(base, !below)];
    const harmless = call(facts.isInteger(exponent) ? ">=" : ">", exponent, 0);
    return [
      ...defined(nonzero(base, context).map((c) => joined("or", [c, harmless]))),
      ...visit(base, false),
      ...visit(exponent, false),
    ];
  };

  const ofFiniteProduct = (product: App, below: boolean): Requirement[] => {
    const [x, count] = product.args;
    const top = isApp(product, "pochhammer") ? add(x, count) : add(x, 1);
    const isPolynomial =
      facts.isInteger(count) && (isDiscrete(count) || [...freeSymbols(x)].some((name) => !facts.integers.has(name)));
    if (!isPolynomial) return [{ kind: "continuous", condition: offPoles(top) }];
    return isApp(product, "binomial") || below ? [] : defined([joined("or", [call(">=", count, 0), offPoles(top)])]);
  };

  const ofCall = (f: App, below: boolean): Requirement[] => {
    if (FINITE_PRODUCTS.includes(f.head)) return ofFiniteProduct(f, below);
    if (isApp(f, "gamma", "polygamma", "harmonic")) {
      return below && isApp(f, "gamma")
        ? []
        : defined([offPoles(isApp(f, "harmonic") ? add(f.args[0], 1) : f.args[f.args.length - 1])]);
    }
    if (isApp(f, "log")) return defined(nonzero(f.args[0], context));
    if (isApp(f, "tan", "cot", "tanh", "coth")) return defined([call("!=", call(RECIPROCALS[f.head], ...f.args), 0)]);
    if (isApp(f, "qbinomial"))
      return isDiscrete(f.args[1]) ? [] : [{ kind: "continuous", condition: offPoles(add(f.args[0], 1)) }];
    const expansion = expansionOf(f);
    return expansion && hasHead(expansion, "gamma")
      ? visit(expansion, below).filter(({ condition }) => isApp(condition, "or"))
      : [];
  };

  const visit = (part: Expr, below: boolean): Requirement[] => {
    if (part.kind !== "app" || freeSymbols(part).size === 0) return [];
    if (isApp(part, "^")) return ofPower(part.args, below);
    if (isApp(part, "piecewise")) return ofCases(part.args, discrete, context);
    const binder = readBinder(part, "sum", "product");
    if (binder) {
      return requirementsOf(binder.term, [...discrete, binder.k], inRange(binder, context))
        .flatMap(({ kind, condition }) => throughout(condition, binder, context).map((part) => ({ ...part, kind })))
        .filter(({ kind, exact }) => exact || kind === "continuous");
    }
    return [...ofCall(part, below), ...part.args.flatMap((arg) => visit(arg, below && isApp(part, "*")))];
  };

  return visit(e, false).filter(({ condition }) => facts.holds(condition) !== true);
}

const RECIPROCALS: Readonly<Record<string, string>> = { tan: "cos", cot: "sin", tanh: "cosh", coth: "sinh" };

function ofCases(
  [guard, value, ...rest]: readonly Expr[],
  discrete: readonly string[],
  context: Context,
): Requirement[] {
  if (!value) return requirementsOf(guard, discrete, context);
  const branch = (when: Expr, requirements: Requirement[]): Requirement[] =>
    requirements.map(({ kind, condition }) => ({ kind, condition: joined("or", [condition, negation(when)]) }));
  return [
    ...branch(guard, requirementsOf(value, discrete, assuming(context, guard))),
    ...branch(negation(guard), ofCases(rest, discrete, assuming(context, negation(guard)))),
  ];
}

/** x is none of 0, -1, -2, ... */
function offPoles(x: Expr): Expr {
  return call("or", call(">", x, 0), call("!=", call("mod", x, 1), 0));
}

/** Conditions that together say that `e` is not 0, one for each of its factors. */
function nonzero(e: Expr, context: Context): Expr[] {
  if (e.kind === "num") return e.value.isZero() ? [call("!=", e, 0)] : [];
  if (freeSymbols(e).size === 0 || isApp(e, "gamma", "factorial", "factorial2", "exp")) return [];
  if (isApp(e, "*")) return factorsOf(e).flatMap((factor) => nonzero(factor, context));
  if (isApp(e, "^")) return context.facts.holds(call("<", e.args[1], 0)) ? [] : nonzero(splitPower(e)[0], context);
  const integral = e.kind === "app" && e.args.every((arg) => context.facts.isInteger(arg));
  if (isApp(e, "binomial") && integral)
    return [call(">=", e.args[1], 0), call("or", call(">=", ...e.args), call("<", e.args[0], 0))];
  if (isApp(e, "pochhammer") && integral)
    return [call("or", call(">", e.args[0], 0), call("<=", e.args[0], neg(sub(e.args[1], 1))))];
  if (!isArithmetic(e) || leavesOf(e).length > 0) return [call("!=", e, 0)];
  const factors = unless(["domain"], () => Factored.of(toRational(e, context).num).factors) ?? [];
  return factors.map(([p]) => call("!=", p.toExpr(), 0));
}
