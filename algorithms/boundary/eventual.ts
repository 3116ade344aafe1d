import { fail, unless } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { checkLimit } from "../../core/limits.js";
import { add, addAll, call, div, mul, sub } from "../../core/tree/build.js";
import { equal, type Expr, isApp, sym, ZERO } from "../../core/tree/expr.js";
import type { Linear } from "../../core/tree/linear.js";
import { freshName, hasHead, replace, size } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { hyperTerms } from "../../rules/hyper/terms.js";
import { isZero, toRational } from "../../rules/normal/field.js";
import { readable } from "../../rules/readable/readable.js";
import { regularize } from "../../rules/regularize.js";
import { show } from "../../rules/show.js";
import { findEdges, ORDERING_HEADS, periodIn } from "./edges.js";
import { fromOn } from "./range.js";

/** A formula that is the true value of some sequence at every integer from `from` on. */
export interface Eventual {
  readonly value: Expr;
  readonly from: number;
  /** It is already as `tidy` would leave it. */
  readonly isReadable?: boolean;
}

const LONGEST_PERIOD = 60;
const LARGEST_TIDIED = 400;
/** How far past `from` the sign of a curve is looked for. */
const SIGN_OFFSETS = [0, 1, 2, 4, 8, 16, 32, 64];

/** The least n >= 0 from which a line in n alone stays >= 0, or stays < 0. */
export function settlesAt(line: Linear, n: string): number {
  const slope = line.slope(n);
  if (slope.isZero()) return 0;
  const root = line.constant.div(slope).neg();
  const index = slope.sign() > 0 ? root.ceil() : root.floor() + 1n;
  if (index > Number.MAX_SAFE_INTEGER) checkLimit("dispersion", index);
  return index > 0n ? Number(index) : 0;
}

/** An index from which the curve visibly keeps a strict sign, whatever values >= 0 its other symbols take. */
export function keepsSignFrom(curve: Expr, n: string, from: number, context: Context): number | undefined {
  const { ring } = context;
  const isPositive = (e: Expr): boolean => isApp(e, "^") && e.args[0].kind === "num" && e.args[0].value.sign() > 0;
  return SIGN_OFFSETS.map((offset) => from + offset).find((start) => {
    const { facts } = fromOn(context, n, start);
    if (facts.holds(call(">", curve, 0)) || facts.holds(call("<", curve, 0))) return true;
    const f = toRational(replace(curve, n, add(sym(n), start)), context);
    return [f.num, f.den].every((p) => {
      const terms = p
        .terms()
        .map(({ coefficient, powers }) => ({ up: coefficient > 0n, parts: powers.map(([v]) => ring.expr(v)) }));
      const oneSign = terms.every(
        ({ up, parts }) => up === terms[0].up && parts.every((e) => e.kind === "sym" || isPositive(e)),
      );
      return oneSign && terms.some(({ parts }) => parts.every(isPositive));
    });
  });
}

/** An index, at least `from`, after which `e` crosses no edge. */
export function threshold(e: Expr, n: string, from: number, context: Context): number {
  const { lines, curves } = findEdges(e, [n], context);
  return curves.reduce(
    (start, curve) =>
      keepsSignFrom(curve, n, start, context) ?? fail("unsupported", `the sign of ${show(curve)} is not known`),
    lines.reduce((start, line) => Math.max(start, settlesAt(line, n)), from),
  );
}

/** `e` in functions that are regular from some index on, so that formal identities hold for their true values. */
export function eventually(e: Expr, n: string, from: number, context: Context): Eventual {
  const plain = hasHead(e, "floor", "ceil", "mod") ? evaluate(e, fromOn(context, n, from)) : e;
  const start = threshold(plain, n, from, context);
  const value = regularize(plain, fromOn(context, n, start));
  return !equal(value, e) && hasHead(e, ...ORDERING_HEADS)
    ? eventually(value, n, start, context)
    : { value, from: start };
}

/** An index from which `e` is proved to be 0. */
export function vanishesFrom(e: Expr, n: string, from: number, context: Context): number | undefined {
  const period = periodIn(e, n);
  let latest = from;
  for (let residue = 0; residue < period; residue++) {
    const member = replace(e, n, add(mul(period, sym(n)), residue));
    const regular = unless(["domain"], () =>
      eventually(member, n, Math.max(0, Math.ceil((from - residue) / period)), context),
    );
    if (!regular || !isZero(regular.value, fromOn(context, n, regular.from))) return undefined;
    latest = Math.max(latest, period * (regular.from - 1) + residue + 1);
  }
  return latest;
}

/** The same sequence as a person would write it. */
export function tidy(sequence: Eventual, n: string, context: Context): Eventual {
  // A form that suits all n >= 0 has the best chance to cover the first indices too.
  const writers = (from: number): Writer[] =>
    [...new Set([0, from])].map((start) => (e) => readable(e, fromOn(context, n, start)));
  return rewritten(sequence, writers, n, context);
}

/** The same sequence with its similar terms collected, which is much cheaper than `tidy`. */
export function collect(sequence: Eventual, n: string, context: Context): Eventual {
  const byKernel: Writer = (e) =>
    addAll(hyperTerms(e, [n], context).terms.map(({ coefficient, kernel }) => mul(factoredExpr(coefficient), kernel)));
  const byAtoms: Writer = (e) => (size(e) < LARGEST_TIDIED ? readable(e, fromOn(context, n, 0)) : e);
  return rewritten(sequence, () => [byKernel, byAtoms], n, context);
}

type Writer = (e: Expr) => Expr;

/** The first form that is proved equal from as early an index, or else the last that is from any. Writers need not be right. */
function rewritten(sequence: Eventual, writers: (from: number) => Writer[], n: string, context: Context): Eventual {
  const regular = periodIn(sequence.value, n) > 1 ? sequence : eventually(sequence.value, n, sequence.from, context);
  if (regular !== sequence && isZero(regular.value, fromOn(context, n, regular.from)))
    return { value: ZERO, from: regular.from };
  let best = regular;
  for (const write of writers(regular.from)) {
    best =
      unless(["domain", "unsupported"], () => {
        const value = write(regular.value);
        const from = vanishesFrom(sub(value, regular.value), n, regular.from, context);
        return from === undefined ? undefined : { value, from };
      }) ?? best;
    if (best !== regular && best.from === regular.from) break;
  }
  return best;
}

/**
 * Joins a result for each residue class of n. `solve` gets the index t of the class, and the substitution of
 * period*t + residue for n, and answers in t.
 */
export function byResidue(
  period: number,
  n: string,
  avoid: readonly Expr[],
  context: Context,
  solve: (t: string, put: (e: Expr) => Expr) => Eventual,
): Eventual {
  if (period === 1) return solve(n, (e) => e);
  if (period > LONGEST_PERIOD)
    fail("unsupported", `the formula changes with ${n} modulo ${period}, which is more than ${LONGEST_PERIOD}`);
  const t = freshName("t", [...avoid, sym(n)]);
  const inner = { ...context, facts: context.facts.forget(n).withInteger(t) };
  const member = (residue: number): Expr => add(mul(period, sym(t)), residue);
  const classes = Array.from({ length: period }, (_, residue) => {
    context.log.step(`Take the residue class ${residue} of ${n} modulo ${period}.`, call("=", sym(n), member(residue)));
    return solve(t, (e) => replace(e, n, member(residue)));
  });
  const formulas = classes.map(({ value }, residue) => replace(value, t, div(sub(sym(n), residue), period)));
  const start = (from: number, residue: number): number => period * (from - 1) + residue + 1;
  for (const formula of formulas) {
    const starts: number[] = [];
    const fitsAll = classes.every(({ value, from }, residue) => {
      const difference = sub(replace(formula, n, member(residue)), value);
      const agrees = unless(["unsupported"], () => vanishesFrom(difference, t, from, inner));
      return agrees !== undefined && starts.push(start(agrees, residue));
    });
    if (fitsAll) return { value: formula, from: Math.max(0, ...starts) };
  }
  const otherwise = formulas[period - 1];
  const cases = formulas.flatMap((formula, r) =>
    equal(formula, otherwise) ? [] : [call("=", call("mod", sym(n), period), r), formula],
  );
  return {
    value: call("piecewise", ...cases, otherwise),
    from: Math.max(0, ...classes.map(({ from }, r) => start(from, r))),
  };
}
