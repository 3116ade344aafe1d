import { call } from "../../core/tree/build.js";
import { type App, asInteger, type Expr, isApp, isNum, num } from "../../core/tree/expr.js";
import { freeSymbols, replace } from "../../core/tree/walk.js";
import type { Facts } from "../facts.js";
import { atArguments, definitionOf } from "../functions/index.js";

// What the shape of a tree shows about its value, given facts about its parts.

export interface Sign {
  readonly direction: 1 | -1;
  /** The value is not 0. */
  readonly strict: boolean;
}

const POSITIVE: Sign = { direction: 1, strict: true };
const MOST_GRID_POINTS = 500;

function proves(facts: Facts, head: string, e: Expr): boolean {
  return facts.holds(call(head, e, 0)) === true;
}

function hasProperty(e: App, property: "realIf" | "positiveIf" | "integerIf", facts: Facts): boolean {
  const relation = definitionOf(e)?.[property];
  if (relation === undefined) return false;
  const ofReals = (): boolean => e.args.every((arg) => facts.isReal(arg));
  return (
    isApp(e, "abs", "re", "im") ||
    (ofReals() && (relation === "true" || facts.holds(atArguments(relation, e)) === true))
  );
}

export function isVisiblyReal(e: App, facts: Facts): boolean {
  if (isApp(e, "+", "*")) return e.args.every((arg) => facts.isReal(arg));
  if (!isApp(e, "^")) return hasProperty(e, "realIf", facts);
  const [base, exponent] = e.args;
  return facts.isReal(base) && facts.isReal(exponent) && (facts.isInteger(exponent) || proves(facts, ">=", base));
}

export function isVisiblyInteger(e: Expr, facts: Facts): boolean {
  if (e.kind !== "app") return e.kind === "num" ? e.value.isInteger() : facts.integers.has(e.name);
  if (isApp(e, "floor", "ceil")) return true;
  if (isApp(e, "+")) return e.args.every((arg) => isVisiblyInteger(arg, facts));
  if (isApp(e, "*", "min", "max", "abs")) return e.args.every((arg) => facts.isInteger(arg));
  if (!isApp(e, "^")) return hasProperty(e, "integerIf", facts);
  const [base, exponent] = e.args;
  return facts.isInteger(base) && facts.isInteger(exponent) && (isNum(base, -1) || proves(facts, ">=", exponent));
}

/** A polynomial of degree d that is an integer at 0, ..., d in each variable is one at all integers. */
export function isIntegerValued(e: Expr, facts: Facts): boolean {
  const names = [...freeSymbols(e)];
  const degree = totalDegree(e);
  if (degree < 2 || (degree + 1) ** names.length > MOST_GRID_POINTS || !names.every((name) => facts.integers.has(name)))
    return false;
  const onGrid = (part: Expr, [name, ...others]: readonly string[]): boolean =>
    name === undefined
      ? asInteger(part) !== undefined
      : Array.from({ length: degree + 1 }).every((_, j) => onGrid(replace(part, name, num(j)), others));
  return onGrid(e, names);
}

/** Infinity for what is not a polynomial. */
function totalDegree(e: Expr): number {
  if (e.kind !== "app") return e.kind === "sym" ? 1 : 0;
  if (isApp(e, "+", "*")) return e.args.map(totalDegree).reduce((a, b) => (e.head === "+" ? Math.max(a, b) : a + b));
  const exponent = isApp(e, "^") ? asInteger(e.args[1]) : undefined;
  return exponent !== undefined && exponent > 0n ? totalDegree(e.args[0]) * Number(exponent) : Infinity;
}

/** The sign of a product, a power or a call, where it is real. */
export function signOf(e: App, facts: Facts): Sign | undefined {
  const ofPart = (part: Expr): Sign | undefined => {
    const direction = !facts.isReal(part)
      ? undefined
      : proves(facts, ">=", part)
        ? 1
        : proves(facts, "<=", part)
          ? -1
          : undefined;
    return direction && { direction, strict: proves(facts, "!=", part) };
  };
  if (isApp(e, "*")) {
    const times = (a?: Sign, b?: Sign): Sign | undefined =>
      a && b && { direction: a.direction === b.direction ? 1 : -1, strict: a.strict && b.strict };
    return e.args.map(ofPart).reduce(times);
  }
  if (isApp(e, "abs")) return { direction: 1, strict: proves(facts, "!=", e.args[0]) };
  if (!isApp(e, "^")) return hasProperty(e, "positiveIf", facts) ? POSITIVE : undefined;
  if (!facts.isReal(e)) return undefined;
  const [base, exponent] = e.args;
  const whole = asInteger(exponent);
  if (whole !== undefined && whole % 2n === 0n) return { direction: 1, strict: proves(facts, "!=", base) };
  const sign = ofPart(base);
  return whole !== undefined || sign?.direction === 1 ? sign : undefined;
}

/** Whether a product, a power or a call is nonzero wherever it is defined. */
export function isVisiblyNonzero(e: App, facts: Facts): boolean {
  if (isApp(e, "*")) return e.args.every((arg) => proves(facts, "!=", arg));
  return isApp(e, "exp", "gamma", "factorial") || (isApp(e, "^", "abs") && proves(facts, "!=", e.args[0]));
}
