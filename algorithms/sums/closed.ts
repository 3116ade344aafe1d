import { found } from "../../core/decision.js";
import { CasError, fail, hasCode, unless } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { Rational } from "../../core/numbers/rational.js";
import { add, addAll, call, div, mul, sub, termsOf } from "../../core/tree/build.js";
import { asInteger, type Expr, isApp, isNum, ONE, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { applications, dependsOn, hasHead, mapArgs, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate, evaluateDirectly } from "../../rules/evaluate.js";
import { periodIn } from "../boundary/edges.js";
import { byResidue, collect, type Eventual, eventually } from "../boundary/eventual.js";
import { fromOn, inRange, mapSum, readBinder, type Sum, writeSum } from "../boundary/range.js";
import { coefficientsOf, type Recurrence } from "../boundary/recurrence.js";
import { sumIdentity } from "../boundary/strips.js";
import { isFactorialLike } from "../boundary/zeros.js";
import { reject } from "../check/identity.js";
import { searchOnce } from "../check/witness.js";
import { familySolution } from "../holonomic/families.js";
import { antidifferenceWithNewSums } from "../nested/extend.js";
import { binderRecurrence } from "../proofs/closure.js";
import { confirmSolution, valuesOf } from "../proofs/induction.js";
import { solveRecurrence } from "../recurrences/solve.js";
import { antidifference } from "../telescoping/search.js";
import { untangle } from "./reductions/untangle.js";

/** Giving up on a sum, with its recurrence where one was found. */
export class NoClosedForm extends CasError {
  constructor(
    message: string,
    readonly known?: { readonly sum: Expr; readonly recurrence: Recurrence; readonly restore: () => void },
  ) {
    super("unsupported", message);
  }
}

/** The value of a sum from some index on. Its bounds depend on n alone, and its other symbols are generic. */
export function closedForm(sum: Sum, n: string, context: Context): Eventual {
  const obstacles: CasError[] = [];
  // New sums rarely help with a term such as binomial(n, k), whose recurrence is the quicker way.
  const isProper =
    depth(sum.term) === 0 &&
    applications(sum.term).some((f) => isFactorialLike(f) && dependsOn(f, n) && dependsOn(f, sum.k));
  const harder = isProper ? [byRecurrence, byNewSums] : [byNewSums, byRecurrence];
  for (const strategy of [byCases, byWritingOut, byAntidifference, byLinearity, ...harder, byResidueOfIndex]) {
    try {
      const outcome = context.log.attempt(() => strategy(sum, n, context));
      if (outcome) return outcome;
    } catch (error) {
      if (!hasCode(error, "unsupported", "limit", "domain")) throw error;
      if (strategy !== byLinearity)
        obstacles.push(error.code === "domain" ? new NoClosedForm(`a pole stands in the way for large ${n}`) : error);
    }
  }
  const withRecurrence = obstacles.find((error) => error instanceof NoClosedForm && error.known) as
    NoClosedForm | undefined;
  const limit = obstacles.find(({ code }) => code === "limit");
  if (limit) throw limit;
  // Where the term is free of n, the antidifference decides; otherwise the recurrence does.
  const decisive = dependsOn(sum.term, n) ? (withRecurrence ?? obstacles.at(-1)) : obstacles[0];
  throw new NoClosedForm(decisive?.message ?? "no method applies to this sum", withRecurrence?.known);
}

/** `e` with a closed form for each sum in it that depends on n. Unless `all` are needed, those that have none stay. */
function closeSums(e: Expr, n: string, context: Context, { all }: { all: boolean } = { all: true }): Eventual {
  let from = 0;
  const close = (part: Expr): Expr => {
    const sum = readBinder(part, "sum");
    if (!sum) return mapArgs(part, close);
    if (!dependsOn(sum.lower, n) && !dependsOn(sum.upper, n)) return evaluateDirectly(part, context);
    const closed = all ? closedForm(sum, n, context) : unless(["unsupported"], () => closedForm(sum, n, context));
    if (!closed) return part;
    from = Math.max(from, closed.from);
    return closed.value;
  };
  const value = close(e);
  return byResidue(periodIn(value, n), n, [value], context, (t, put) =>
    collect({ value: put(value), from: Math.ceil(from / periodIn(value, n)) }, t, fromOn(context, t, 0)),
  );
}

function byCases(sum: Sum, n: string, context: Context): Eventual | undefined {
  const pieces = untangle(sum, fromOn(context, n, 0));
  return pieces && closeSums(pieces, n, context);
}

/** For a range that does not grow with n. */
function byWritingOut(sum: Sum, n: string, context: Context): Eventual | undefined {
  const span = sub(sum.upper, sum.lower);
  const period = periodIn(span, n);
  const regular = eventually(replace(span, n, mul(period, sym(n))), n, 0, context);
  const line = Linear.of(regular.value);
  if (!line || line.slope(n).sign() > 0) return undefined;
  if (period > 1) return byResidueOfIndex(sum, n, context);
  const count = line.isConstant() ? line.constant.num + 1n : 0n;
  checkLimit("dispersion", count);
  const terms = Array.from({ length: Number(count) }, (_, i) =>
    evaluate(sum.term, context, new Map([[sum.k, add(sum.lower, i)]])),
  );
  const emptyFrom = line.isConstant() ? 0 : Number(line.constant.div(line.slope(n)).neg().add(Rational.ONE).floor());
  return collect({ value: addAll(terms), from: Math.max(regular.from, emptyFrom) }, n, context);
}

function byAntidifference(sum: Sum, n: string, context: Context): Eventual {
  const outcome = antidifference(sum.term, { kind: "shift", variable: sum.k }, context);
  return outcome.found ? telescoped(sum, outcome.value, n, context) : fail("unsupported", outcome.reason);
}

function telescoped(sum: Sum, companion: Expr, n: string, context: Context): Eventual {
  return closeWherePossible(sumIdentity([{ ...sum, coefficient: ONE }], companion, sum.k, n, context), n, context);
}

/** Boundary terms may hold inner sums, now at a bound where they have a closed form. */
function closeWherePossible(sequence: Eventual, n: string, context: Context): Eventual {
  const closed =
    hasHead(sequence.value, "sum") &&
    unless(["unsupported"], () => closeSums(sequence.value, n, context, { all: false }));
  return closed ? { value: closed.value, from: Math.max(closed.from, sequence.from) } : sequence;
}

function byLinearity(sum: Sum, n: string, context: Context): Eventual | undefined {
  if (!isApp(sum.term, "+") || !dependsOn(sum.term, n)) return undefined;
  return closeSums(addAll(termsOf(sum.term).map((term) => writeSum({ ...sum, term }))), n, context);
}

/** How deeply sums are nested, with harmonic numbers counting as less than a sum. */
function depth(e: Expr): number {
  if (e.kind !== "app") return 0;
  return (isApp(e, "sum") ? 1 : isApp(e, "harmonic", "polygamma") ? 0.75 : 0) + Math.max(0, ...e.args.map(depth));
}

function byNewSums(sum: Sum, n: string, context: Context): Eventual | undefined {
  const companion = antidifferenceWithNewSums(sum.term, sum.k, inRange(sum, fromOn(context, n, 0)));
  return companion && depth(companion) < depth(writeSum(sum)) ? telescoped(sum, companion, n, context) : undefined;
}

function byRecurrence(sum: Sum, n: string, context: Context): Eventual {
  const e = writeSum(sum);
  const { value: recurrence, restore } = context.log.keep(() => {
    const derived = binderRecurrence(e, n, context);
    const { value: rhs, from } = closeWherePossible({ value: derived.rhs, from: derived.from }, n, context);
    return { ...derived, rhs, from };
  });
  const { operator, rhs, from } = recurrence;
  try {
    if (!dependsOn(sum.term, n) && !hasHead(sum.term, "sum") && !isNum(rhs, 0))
      fail("unsupported", "its term has no antidifference");
    if (periodIn(rhs, n) > (periodIn(e, n) > 1 ? 1 : 2))
      fail("unsupported", "no closed form was found on the residue classes of its recurrence");
    return operator.order === 0
      ? collect({ value: div(rhs, coefficientsOf(recurrence)[0]), from }, n, context)
      : solve(e, recurrence, context);
  } catch (error) {
    throw hasCode(error, "unsupported", "limit")
      ? new NoClosedForm(error.message, { sum: e, recurrence, restore })
      : error;
  }
}

function solve(e: Expr, recurrence: Recurrence, context: Context): Eventual {
  const n = recurrence.operator.action.name;
  const values = valuesOf(e, n, context);
  const outcome = searchOnce<Eventual>(
    {
      kind: "solution",
      problem: call("list", sym(n), recurrence.rhs, ...coefficientsOf(recurrence)),
      run: () => {
        const member = familySolution(e, recurrence, values, context);
        if (member) return found(member);
        const solution = solveRecurrence(recurrence, values, context, { allowSums: depth(e) > 1 });
        if (!solution.found) return solution;
        if (depth(solution.value.value) >= depth(e))
          fail(
            "unsupported",
            "no combination of hypergeometric terms fits its recurrence: its solution needs another sum",
          );
        return found(confirmSolution(recurrence, values, solution.value, context));
      },
      encode: ({ value, from }) => call("list", value, from),
      replay: (saved) => {
        const from = isApp(saved, "list") && saved.args.length === 2 ? asInteger(saved.args[1]) : undefined;
        if (from === undefined || saved.kind !== "app") return reject("the closed form", context);
        return confirmSolution(recurrence, values, { value: saved.args[0], from: Number(from) }, context);
      },
    },
    context,
  );
  if (!outcome.found) return fail("unsupported", outcome.reason);
  const { value, from } = outcome.value;
  return { value, from, isReadable: from === 0 && !isApp(value, "+", "*", "piecewise") };
}

function byResidueOfIndex(sum: Sum, n: string, context: Context): Eventual | undefined {
  const e = writeSum(sum);
  const period = periodIn(e, n);
  if (period === 1) return undefined;
  return byResidue(period, n, [e], context, (t, put) => {
    const inner = { ...context, facts: context.facts.withInteger(t) };
    return closedForm(
      mapSum(sum, (part) => evaluate(put(part), inner)),
      t,
      inner,
    );
  });
}
