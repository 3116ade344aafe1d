import { gcd, lcm } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import { add, div, neg, sub, termsOf } from "../../core/tree/build.js";
import { type App, asInteger, type Expr, isApp, isNum, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { applications, dependsOn, freeSymbols, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { edgesOf } from "../../rules/functions/index.js";
import { toRational } from "../../rules/normal/field.js";
import { isInfinite, readBinder, type Sum } from "./range.js";
import { zerosOf } from "./zeros.js";

/** The functions whose formula depends on an order relation, at fractions too. */
export const ORDERING_HEADS = ["piecewise", "abs", "sign", "min", "max"];

/**
 * Where a formula in some integer symbols may change its nature. On a set of integer points where each line stays >= 0 or
 * stays < 0, and each curve keeps a strict sign, it is regular, zero or undefined throughout. Other symbols are generic.
 */
export interface Edges {
  readonly lines: Linear[];
  readonly curves: Expr[];
}

export function findEdges(e: Expr, integers: readonly string[], context: Context): Edges {
  const edges: Edges = { lines: [], curves: [] };
  const moves = (part: Expr): boolean => integers.some((name) => dependsOn(part, name));

  const addZeros = (form: Expr): void => {
    const { lines, curves } = zerosOf(form, integers, context);
    for (const line of lines.filter((l) => reachesIntegers(primitive(l))))
      edges.lines.push(line, line.scale(Rational.of(-1)));
    edges.curves.push(...curves);
  };

  const addEdge = (form: Expr, atFractions: boolean): void => {
    if (!moves(form)) return;
    const line = Linear.of(form) ?? Linear.of(toRational(form, context).toExpr());
    const generic = [...freeSymbols(form)].some((name) => !integers.includes(name));
    if (line) {
      if (!generic && (atFractions || reachesIntegers(line))) edges.lines.push(line);
    } else if (generic)
      addZeros(add(...termsOf(form).filter((term) => [...freeSymbols(term)].some((s) => !integers.includes(s)))));
    else if (!isIrrationalShift(form, moves)) edges.curves.push(form);
  };

  const addBinder = ({ term, k, lower, upper }: Sum): void => {
    const ends = [lower, upper].filter((end) => !isInfinite(end));
    if (ends.length === 2) addEdge(add(sub(upper, lower), 1), false);
    for (const line of findEdges(term, [...integers, k], context).lines) {
      for (const end of line.slopes.has(k) ? ends : [sym(k)]) addEdge(replace(line.toExpr(), k, end), false);
    }
  };

  const visit = (part: Expr): void => {
    if (part.kind !== "app" || !moves(part)) return;
    context.budget.spend();
    const binder = readBinder(part, "sum", "product");
    if (binder) return addBinder(binder);
    if (isApp(part, "^") && (asInteger(part.args[1]) ?? -1n) < 0n) {
      if (isNum(part.args[0], 0)) for (const form of [part.args[1], neg(part.args[1])]) addEdge(form, true);
      else addZeros(part.args[0]);
    }
    if (isApp(part, "log")) addZeros(part.args[0]);
    for (const form of edgesOf(part)) addEdge(form, ORDERING_HEADS.includes(part.head));
    part.args.forEach(visit);
  };

  visit(e);
  return { ...edges, lines: [...new Map(edges.lines.map((line) => [keyOf(line), line])).values()] };
}

function keyOf({ constant, slopes }: Linear): string {
  return `${constant} ${[...slopes].sort().join()}`;
}

/** The multiple of a line whose slopes are coprime integers. */
export function primitive(line: Linear): Linear {
  const slopes = [...line.slopes.values()];
  const content = Rational.of(
    slopes.reduce((g, s) => gcd(g, s.num), 0n),
    slopes.reduce((m, s) => lcm(m, s.den), 1n),
  );
  return content.isZero() ? line : line.scale(content.inverse());
}

/** Whether the line takes an integer value at some integer point. */
function reachesIntegers({ constant, slopes }: Linear): boolean {
  return [...slopes.values()].reduce((m, slope) => lcm(m, slope.den), 1n) % constant.den === 0n;
}

/** Whether `form` is a line plus a constant such as sqrt(2) or pi. */
function isIrrationalShift(form: Expr, moves: (e: Expr) => boolean): boolean {
  return termsOf(form).every((term) => !moves(term) || Linear.of(term) !== undefined);
}

/** The least step of `name` by which every floor, remainder and edge in `e` moves by integers. */
export function periodIn(e: Expr, name: string): number {
  const stepped = (call: App): readonly Expr[] =>
    isApp(call, "floor", "ceil") ? call.args : isApp(call, "mod") ? [div(call.args[0], call.args[1])] : edgesOf(call);
  const slopes = applications(e)
    .filter((call) => dependsOn(call, name))
    .flatMap(stepped)
    .flatMap((form) => termsOf(add(form, 0)).flatMap((term) => Linear.of(term)?.slope(name) ?? []));
  return Number(slopes.reduce((period, slope) => lcm(period, slope.den), 1n));
}
