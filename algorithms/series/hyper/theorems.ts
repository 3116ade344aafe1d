import { add, div, mul, pow, sub } from "../../../core/tree/build.js";
import { type Expr, isApp, isNum, ONE } from "../../../core/tree/expr.js";
import { formula } from "../../../rules/engine/formula.js";
import { seriesArguments } from "../../../rules/functions/hypergeom.js";
import { KNOWN_SERIES, type KnownSeries } from "./known.js";

/** A known series, parsed. */
export interface Theorem {
  /** The theorems that it rests on. */
  readonly names: readonly string[];
  readonly upper: readonly Expr[];
  /** Without the 1 of k!. */
  readonly lower: readonly Expr[];
  readonly z: Expr;
  readonly value: Expr;
  readonly weight: Expr;
}

/** The known series with so many parameters, followed by their images under the transformations of Euler and Pfaff. */
export function theoremsFor(uppers: number, lowers: number): Theorem[] {
  const direct = KNOWN_SERIES.filter(({ series }) => hasShape(series, uppers, lowers)).map(parsed);
  return uppers === 2 && lowers === 1 ? [...direct, ...direct.flatMap(transformations)] : direct;
}

function argumentsOf(series: string): ReturnType<typeof seriesArguments> {
  const tree = formula(series);
  return seriesArguments(isApp(tree, "hypergeom") ? tree.args : []);
}

function hasShape(series: string, uppers: number, lowers: number): boolean {
  const { upper, lower } = argumentsOf(series);
  return upper.length === uppers && lower.length === lowers;
}

function parsed({ theorem, series, value, weight }: KnownSeries): Theorem {
  return { names: [theorem], ...argumentsOf(series), value: formula(value), weight: weight ? formula(weight) : ONE };
}

function transformations(theorem: Theorem): Theorem[] {
  const {
    names,
    upper: [a, b],
    lower: [c],
    z,
    value,
  } = theorem;
  if (isNum(z, 1)) return [];
  const euler = { ...theorem, names: [...names, "Euler's transformation"], upper: [sub(c, a), sub(c, b)] };
  const pfaff = (kept: Expr, other: Expr): Theorem => ({
    ...theorem,
    names: [...names, "Pfaff's transformation"],
    upper: [kept, sub(c, other)],
    z: div(z, sub(z, 1)),
    value: mul(pow(sub(1, z), kept), value),
  });
  // With a free argument, the table is closed under Pfaff's transformation already.
  return [
    { ...euler, value: mul(pow(sub(1, z), sub(add(a, b), c)), value) },
    ...(z.kind === "num" ? [pfaff(a, b), pfaff(b, a)] : []),
  ];
}
