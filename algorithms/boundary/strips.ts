import { fail, unless } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { lcm } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import { add, addAll, call, mul, neg, sub } from "../../core/tree/build.js";
import { equal, type Expr, isNum, sym, ZERO } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { hasHead, replace, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { regularize } from "../../rules/regularize.js";
import { show } from "../../rules/show.js";
import { confirm } from "../check/identity.js";
import { findEdges, periodIn } from "./edges.js";
import { byResidue, collect, type Eventual, eventually, keepsSignFrom, settlesAt, tidy } from "./eventual.js";
import { fromOn, inRange, mapSum } from "./range.js";

/** coefficient * sum(term, k, lower, upper). */
export interface Part {
  readonly coefficient: Expr;
  readonly term: Expr;
  readonly lower: Expr;
  readonly upper: Expr;
}

/** The integers k with start <= k < end, for two lines in n. */
interface Strip {
  readonly start: Linear;
  readonly end: Linear;
}

type Placed = Part & Strip;

/** A strip of at most this constant width is added up term by term. */
const NARROW = 2n;

/**
 * The true value of the total of the parts, for integers n from some index on, given the formal identity that their
 * weighted terms add up to companion(k + 1) - companion(k). The edges of the terms and of the companion cut the range into
 * strips. Inside a strip the identity holds for true values and telescopes; the terms on the cuts are added one by one.
 */
export function sumIdentity(parts: readonly Part[], companion: Expr, k: string, n: string, context: Context): Eventual {
  const whole = call(
    "list",
    companion,
    ...parts.flatMap(({ coefficient, term, lower, upper }) => [coefficient, term, lower, upper]),
  );
  const period = [periodIn(whole, n), slantPeriod(parts, companion, k, n, context)].reduce((a, b) =>
    Number(lcm(BigInt(a), BigInt(b))),
  );
  return byResidue(period, n, [whole, sym(k)], context, (t, put) => {
    const members = parts.map((part) => ({ ...mapSum({ ...part, k }, put), coefficient: put(part.coefficient) }));
    const inner = { ...context, facts: context.facts.withInteger(t) };
    return collect(addStrips(members, put(companion), k, t, inner), t, inner);
  });
}

function formulasOf(parts: readonly Part[], companion: Expr, k: string): Expr {
  return call(
    "list",
    companion,
    shifted(companion, k, 1),
    ...parts.flatMap(({ coefficient, term }) => [coefficient, term]),
  );
}

/** The step of n by which every line moves by an integer in k. */
function slantPeriod(parts: readonly Part[], companion: Expr, k: string, n: string, context: Context): number {
  const slanted = findEdges(call("list", companion, ...parts.map(({ term }) => term)), [k, n], context).lines.filter(
    (l) => l.slopes.has(k),
  );
  return Number(slanted.reduce((period, line) => lcm(period, line.slope(n).div(line.slope(k)).den), 1n));
}

function addStrips(parts: readonly Part[], given: Expr, k: string, n: string, context: Context): Eventual {
  let from = 0;
  const linear = (bound: Expr): Linear => {
    const regular = eventually(bound, n, from, context);
    const line = Linear.of(regular.value);
    from = regular.from;
    const fits =
      line?.constant.isInteger() && [...line.slopes].every(([name, slope]) => name === n && slope.isInteger());
    return line && fits ? line : fail("unsupported", `the bound ${show(bound)} is not linear in ${n}`);
  };
  const integral = inRange({ k, lower: neg(sym("inf")), upper: sym("inf") }, fromOn(context, n, 0));
  const placed = parts.map((part) => ({
    ...part,
    term: evaluate(part.term, integral),
    start: linear(part.lower),
    end: linear(part.upper).plus(1),
  }));
  const companion = evaluate(given, integral);
  const formulas = formulasOf(placed, companion, k);
  // A fraction of k in the companion alone, as in harmonic(k/2), moves its edges but does not change its formula.
  if (periodIn(hasHead(companion, "floor", "ceil", "mod") ? formulas : formulasOf(placed, ZERO, k), k) > 1)
    fail("unsupported", `the term changes with a residue of ${k}`);
  const { lines, curves } = findEdges(formulas, [k, n], context);
  const cuts = inOrder(
    [...placed.flatMap(({ start, end }) => [start, end]), ...lines.flatMap((line) => cutOf(line, k) ?? [])],
    n,
  );
  const strips = cuts.slice(1).map((end, i) => ({ start: cuts[i], end }));
  from = Math.max(
    from,
    ...lines.filter((line) => !line.slopes.has(k)).map((line) => settlesAt(line, n)),
    ...orderedFrom(placed, cuts, n),
  );
  const terms = strips.flatMap((strip) => {
    const active = placed.filter(
      ({ start, end }) => compare(start, strip.start, n) <= 0 && compare(strip.end, end, n) <= 0,
    );
    const width = strip.end.sub(strip.start);
    if (active.length === 0) return [];
    if (width.isConstant() && (active.length < placed.length || width.constant.num <= NARROW))
      return writeOut(active, strip, k, context);
    if (active.length < placed.length) fail("unsupported", "the ranges of the sums drift apart");
    for (const curve of curves) from = avoids(curve, strip, k, n, from, context);
    return telescope(placed, companion, strip, k, n, fromOn(context, n, from));
  });
  return { value: addAll(terms), from };
}

/** The first k that lies past the line. */
function cutOf(line: Linear, k: string): Linear | undefined {
  const slope = line.slope(k);
  if (slope.isZero()) return undefined;
  const { constant, slopes } = Linear.symbol(k).sub(line.scale(slope.inverse()));
  return new Linear(Rational.of(slope.sign() > 0 ? constant.ceil() : constant.floor() + 1n), slopes);
}

/** The order of two lines for large n. */
function compare(a: Linear, b: Linear, n: string): number {
  return a.slope(n).compare(b.slope(n)) || a.constant.compare(b.constant);
}

function inOrder(cuts: readonly Linear[], n: string): Linear[] {
  return [...cuts]
    .sort((a, b) => compare(a, b, n))
    .filter((cut, i, sorted) => i === 0 || compare(sorted[i - 1], cut, n) !== 0);
}

/** Indices from which the cuts inside the range keep their order, and those outside stay there. */
function orderedFrom(placed: readonly Placed[], cuts: readonly Linear[], n: string): number[] {
  const ends = inOrder(
    placed.flatMap(({ start, end }) => [start, end]),
    n,
  );
  const [first, last] = [ends[0], ends[ends.length - 1]];
  return cuts.map((cut, i) => {
    if (compare(cut, first, n) <= 0) return settlesAt(first.sub(cut), n);
    return settlesAt(cut.sub(compare(cut, last, n) > 0 ? last : cuts[i - 1]), n);
  });
}

function at(e: Expr, k: string, place: Linear, context: Context): Expr {
  return evaluate(e, context, new Map([[k, place.toExpr()]]));
}

function writeOut(parts: readonly Part[], { start, end }: Strip, k: string, context: Context): Expr[] {
  const width = end.sub(start).constant.num;
  checkLimit("dispersion", width);
  return parts.flatMap(({ coefficient, term }) =>
    Array.from({ length: Number(width) }, (_, i) => mul(coefficient, at(term, k, start.plus(i), context))),
  );
}

function avoids(curve: Expr, { start, end }: Strip, k: string, n: string, from: number, context: Context): number {
  const fromEitherEnd = [add(start.toExpr(), sym(k)), sub(end.plus(-1).toExpr(), sym(k))];
  for (const place of fromEitherEnd) {
    const index = keepsSignFrom(replace(curve, k, place), n, from, fromOn(context, k, 0));
    if (index !== undefined) return index;
  }
  return fail("unsupported", `the integer zeros of ${show(curve)} are not known`);
}

function telescope(
  parts: readonly Part[],
  companion: Expr,
  strip: Strip,
  k: string,
  n: string,
  context: Context,
): Expr[] {
  const range = { k, lower: strip.start.toExpr(), upper: strip.end.plus(-1).toExpr() };
  const inside = inRange(range, context);
  const formal = [companion, shifted(companion, k, 1), ...parts.map(({ term }) => term)];
  const terms = parts.map(({ term }) => regularize(term, inside));
  if (terms.every((term) => isNum(term, 0))) return [];
  const [here, next] = formal.slice(0, 2).map((e) => regularize(e, inside));
  if ([here, next, ...terms].some((e, i) => !equal(e, formal[i]))) {
    confirm(
      addAll(terms.map((term, i) => mul(parts[i].coefficient, term))),
      sub(next, here),
      inside,
      "the certificate inside the range",
    );
  }
  const ends = [at(companion, k, strip.end, context), neg(at(companion, k, strip.start, context))];
  context.log.step(
    `From ${k} = ${show(range.lower)} to ${show(range.upper)} there is no pole, and the sum telescopes to`,
    () =>
      unless(["domain", "unsupported"], () => tidy({ value: addAll(ends), from: 0 }, n, context).value) ?? addAll(ends),
  );
  return ends;
}
