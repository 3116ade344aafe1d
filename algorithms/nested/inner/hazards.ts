import { fail } from "../../../core/errors.js";
import { checkLimit } from "../../../core/limits.js";
import { rankAtRandomPoint } from "../../../core/linear/nullspace.js";
import { Rational } from "../../../core/numbers/rational.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { call, splitPower } from "../../../core/tree/build.js";
import { asInteger, type Expr, isApp } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { ExprMap } from "../../../core/tree/map.js";
import { dependsOn, freeSymbols, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { diff } from "../../../rules/diff.js";
import { edgesOf } from "../../../rules/functions/index.js";
import { toRational } from "../../../rules/normal/field.js";
import { show } from "../../../rules/show.js";
import { findEdges, ORDERING_HEADS, primitive } from "../../boundary/edges.js";
import { readBinder, type Sum } from "../../boundary/range.js";
import { zerosOf } from "../../boundary/zeros.js";

/**
 * What must hold at an integer point for a formula to be analytic there, and equal to its expansion in gamma: a line must
 * be >= 0, or a line or a curve must not be 0.
 */
export type Hazard =
  { readonly kind: ">=" | "!="; readonly line: Linear } | { readonly kind: "curve"; readonly curve: Expr };

/** The integer symbols around a sum, which the facts name, with a point far inside their range. */
export interface Scope {
  readonly context: Context;
  readonly centre: ReadonlyMap<string, Rational>;
}

/** Their only poles are those of the gamma function of the first argument. */
const REGULAR_PAST_FIRST_EDGE = ["binomial", "falling"];

/** The first and the last index of a sum. */
export function endsOf({ lower, upper }: Sum): [Linear, Linear] {
  const end = (bound: Expr): Linear => {
    const line = Linear.of(bound);
    const whole = line && [line.constant, ...line.slopes.values()].every((c) => c.isInteger());
    return whole ? line : fail("unsupported", `the bound ${show(bound)} of a multiple sum is not linear`);
  };
  return [end(lower), end(upper)];
}

/** The places from `start` up to but without `end`, which lies a constant further on. */
export function between(start: Linear, end: Linear): Linear[] {
  const count = end.sub(start).constant.num;
  checkLimit("dispersion", count);
  return Array.from({ length: Number(count) }, (_, i) => start.plus(i));
}

function atCentre(line: Linear, { centre }: Scope): Rational {
  return [...line.slopes].reduce(
    (total, [name, slope]) => total.add(slope.mul(centre.get(name) ?? Rational.ONE)),
    line.constant,
  );
}

export function inside(sum: Sum, scope: Scope): Scope {
  const [first, last] = endsOf(sum);
  return {
    context: { ...scope.context, facts: scope.context.facts.forget(sum.k).withInteger(sum.k) },
    centre: new Map(scope.centre).set(sum.k, atCentre(first.add(last), scope).div(Rational.of(2))),
  };
}

export function formOf(hazard: Hazard): Expr {
  return hazard.kind === "curve" ? hazard.curve : hazard.line.toExpr();
}

export function distinctHazards(hazards: readonly Hazard[]): Hazard[] {
  const seen = new ExprMap<Hazard>();
  for (const hazard of hazards) seen.set(call(hazard.kind, formOf(hazard)), hazard);
  return seen.entries().map(([, hazard]) => hazard);
}

export function hazardsOf(e: Expr, scope: Scope): Hazard[] {
  return distinctHazards(collectHazards(e, false, scope));
}

function collectHazards(e: Expr, inverted: boolean, scope: Scope): Hazard[] {
  const { context } = scope;
  const integers = [...context.facts.integers];
  if (!integers.some((name) => dependsOn(e, name))) return [];
  context.budget.spend();
  const sum = readBinder(e, "sum");
  if (sum && !inverted) return hazardsOfSum(sum, scope);
  const zeros = inverted ? zeroHazards(e, scope) : [];
  if (e.kind !== "app") return zeros;
  if (isApp(e, "^")) {
    const [base, exponent] = splitPower(e);
    const power = asInteger(exponent);
    return power === undefined
      ? collectHazards(base, true, scope)
      : collectHazards(base, power < 0n !== inverted, scope);
  }
  if (isApp(e, "+", "*"))
    return [...zeros, ...e.args.flatMap((arg) => collectHazards(arg, inverted && e.head === "*", scope))];
  if (isApp(e, "floor", "ceil", "mod", "sum", "product", "integrate", ...ORDERING_HEADS)) {
    fail("unsupported", `${show(e)} is not analytic, as the terms of a multiple sum must be`);
  }
  const needed = inverted
    ? isApp(e, "gamma", "factorial")
      ? 0
      : Infinity
    : isApp(e, ...REGULAR_PAST_FIRST_EDGE)
      ? 1
      : Infinity;
  const { lines, curves } = findEdges(
    call(
      "list",
      ...edgesOf(e)
        .slice(0, needed)
        .map((edge) => call("factorial", edge)),
    ),
    integers,
    context,
  );
  if (curves.length > 0) fail("unsupported", `the arguments of ${show(e)} are not linear`);
  return [...zeros, ...lines.map((line): Hazard => ({ kind: ">=", line }))];
}

function zeroHazards(e: Expr, { context }: Scope): Hazard[] {
  const { lines, curves } = zerosOf(e, [...context.facts.integers], context);
  return [
    ...lines
      .filter((line) => primitive(line).constant.isInteger())
      .map((line): Hazard => ({ kind: "!=", line: primitive(line) })),
    ...curves.map((curve): Hazard => ({ kind: "curve", curve })),
  ];
}

function hazardsOfSum(sum: Sum, scope: Scope): Hazard[] {
  const [first, last] = endsOf(sum);
  const inner = inside(sum, scope);
  const ofTerm = hazardsOf(sum.term, inner);
  if (last.sub(first).isConstant())
    return between(first, last.plus(1)).flatMap((place) => placed(ofTerm, sum.k, place, scope));
  const throughout = oriented(ofTerm, sum.k, inner);
  const atEnds = [...placed(throughout.lower, sum.k, first, scope), ...placed(throughout.upper, sum.k, last, scope)];
  return [{ kind: ">=", line: last.sub(first).plus(1) }, ...atEnds];
}

/** What must hold at each end of a range of `k` for the given hazards to hold on all of it. */
export function oriented(hazards: readonly Hazard[], k: string, scope: Scope): { lower: Hazard[]; upper: Hazard[] } {
  const monotone = hazards.map((hazard): Hazard => {
    if (hazard.kind === ">=" || !dependsOn(formOf(hazard), k)) return hazard;
    if (hazard.kind === "curve") return fail("unsupported", `the integer zeros of ${show(hazard.curve)} are not known`);
    return { kind: ">=", line: hazard.line.scale(Rational.of(atCentre(hazard.line, scope).sign() || 1)).plus(-1) };
  });
  const falls = (hazard: Hazard): boolean => hazard.kind !== "curve" && hazard.line.slope(k).sign() < 0;
  return { lower: monotone.filter((hazard) => !falls(hazard)), upper: monotone.filter(falls) };
}

/** The hazards at one value of `k`, without those that then hold for certain. */
export function placed(hazards: readonly Hazard[], k: string, place: Linear, scope: Scope): Hazard[] {
  return hazards
    .flatMap((hazard): Hazard[] => {
      if (hazard.kind !== "curve") return [{ ...hazard, line: hazard.line.substitute(k, place) }];
      const curve = toRational(replace(hazard.curve, k, place.toExpr()), scope.context);
      return curve.isZero() ? [{ kind: "!=", line: new Linear(Rational.ZERO) }] : zeroHazards(curve.toExpr(), scope);
    })
    .filter((hazard) => hazard.kind === "curve" || !hazard.line.isConstant() || isViolated(hazard));
}

/** Whether the hazard fails at every point. */
export function isViolated(hazard: Hazard): boolean {
  if (hazard.kind === "curve" || !hazard.line.isConstant()) return false;
  return hazard.kind === ">=" ? hazard.line.constant.sign() < 0 : hazard.line.constant.isZero();
}

/**
 * The hazards that no perturbation avoids. An identity between analytic functions of the symbols holds by continuity
 * wherever it holds nearby, and the symbols may move off the integers in any way that keeps the `held` lines fixed.
 */
export function unavoidable(hazards: readonly Hazard[], held: readonly Linear[], { context }: Scope): Hazard[] {
  const names = [...context.facts.integers];
  const gradient = (form: Expr): RatFun[] => names.map((name) => toRational(diff(form, name, context), context));
  const rank = (forms: readonly Expr[]): number => rankAtRandomPoint(forms.map(gradient), names.length, context.ring);
  const fixed = held.map((line) => line.toExpr());
  const constraints = rank(fixed);
  return distinctHazards(hazards).filter((hazard) => {
    if (rank([...fixed, formOf(hazard)]) > constraints) return false;
    // An irreducible polynomial of higher degree in a single line has no rational zero.
    return hazard.kind !== "curve" || constraints > 1 || !isPolynomial(hazard.curve, context);
  });
}

function isPolynomial(e: Expr, context: Context): boolean {
  return toRational(e, context).variables().length === freeSymbols(e).size;
}
