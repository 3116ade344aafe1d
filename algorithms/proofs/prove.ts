import { fail, hasCode, unless } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { add, call, mul, sub } from "../../core/tree/build.js";
import { equal, type Expr, num, sym } from "../../core/tree/expr.js";
import { applications, type Bindings, boundName, freeSymbols, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate, evaluateDirectly } from "../../rules/evaluate.js";
import { Facts } from "../../rules/facts.js";
import { isZero } from "../../rules/normal/field.js";
import { joined } from "../../rules/reasoning/relations.js";
import { show } from "../../rules/show.js";
import { periodIn } from "../boundary/edges.js";
import { assuming, fromOn, withBoundSymbols } from "../boundary/range.js";
import { equationOf, freeIndices } from "../boundary/recurrence.js";
import { provedByEquation } from "../holonomic/equations/prove.js";
import { agreeInEachCase } from "../sums/conditions/cases.js";
import { allHold, differ, samplePoints } from "../sums/conditions/guard.js";
import { essential } from "../sums/conditions/needed.js";
import { requirementsOf } from "../sums/conditions/requirements.js";
import { evaluateSums } from "../sums/evaluate.js";
import { integralReadings } from "../sums/reductions/rebound.js";
import { firstWay } from "../sums/ways.js";
import { annihilatorOf } from "./closure.js";
import { valuesOf } from "./induction.js";
import { genericContext } from "./stated.js";

export type Verdict =
  | { readonly verdict: "proved" }
  | { readonly verdict: "disproved"; readonly counterexample: Bindings }
  | { readonly verdict: "unknown"; readonly reason: string };

const PROVED: Verdict = { verdict: "proved" };
const FIRST_INDICES = 4;
const WORK_PER_POINT = 500_000;

/** Decides left = right for all integers n >= 0, and all values of the other symbols that meet the logged conditions. */
export function prove(left: Expr, right: Expr, n: string, outer: Context): Verdict {
  const sides = call("list", left, right);
  const context = withBoundSymbols(sides, fromOn(outer, n, 0));
  const generic = context.log.capture(() => decide(left, right, n, context));
  const bound = applications(sides).flatMap((part) => boundName(part) ?? []);
  const reading = generic.value.verdict === "proved" ? undefined : integralReadings(sides, bound, context).at(-1);
  if (!reading) {
    for (const condition of generic.conditions) context.log.require(condition);
    return generic.value;
  }
  // Identities in binomials are often meant for integers only, and to refute one at a fraction would miss the point.
  context.log.step("Now take the parameters to be integers:", joined("and", reading.conditions));
  const integral = decide(left, right, n, reading.context);
  if (integral.verdict === "proved") for (const condition of reading.conditions) context.log.require(condition);
  if (integral.verdict !== "unknown" || generic.value.verdict === "unknown") return integral;
  return {
    verdict: "unknown",
    reason: `it fails where its parameters are fractions, and for integers ${integral.reason}`,
  };
}

function decide(left: Expr, right: Expr, n: string, context: Context): Verdict {
  const sides = call("list", left, right);
  const claim = new Claim(left, right, context);
  const inBounds = [...withBoundSymbols(sides, { ...context, facts: Facts.NONE }).facts.integers];
  try {
    return firstWay<Verdict>(
      [
        () => claim.refuteAt(n, [...Array(FIRST_INDICES).keys()]),
        () => (inBounds.length <= 1 ? claim.byInduction(inBounds[0] ?? n) : undefined),
        () => claim.byClosedForms(n),
        () => (provedByEquation(left, right, n, context) ? PROVED : undefined),
      ],
      context,
    );
  } catch (error) {
    if (!hasCode(error, "unsupported", "limit")) throw error;
    return (
      claim.refuteAt(n, [...Array(12).keys()].slice(FIRST_INDICES)) ?? { verdict: "unknown", reason: error.message }
    );
  }
}

class Claim {
  private readonly difference: Expr;

  constructor(
    private readonly left: Expr,
    private readonly right: Expr,
    private readonly context: Context,
  ) {
    this.difference = sub(left, right);
  }

  /** The first of the indices at which both sides are defined and differ, for some small values of the other symbols. */
  refuteAt(n: string, indices: readonly number[]): Verdict | undefined {
    const { facts, budget, log } = this.context;
    const plain = { ...this.context, facts: Facts.NONE };
    const others = samplePoints([this.left, this.right, sym(n)], facts, { special: false });
    const rounds = [...facts.integers].some((name) => name !== n) ? others : others.slice(0, 1);
    for (const point of indices.flatMap((index) => rounds.map((other) => new Map(other).set(n, num(index))))) {
      if (!allHold(facts.relations, point, plain)) continue;
      const values = unless(["domain", "limit", "unsupported"], () =>
        budget.within(WORK_PER_POINT, () => {
          const [a, b] = [this.left, this.right].map((side) => evaluateDirectly(side, plain, point));
          return differ(a, b, plain) ? [a, b] : undefined;
        }),
      );
      if (!values) continue;
      log.step(
        `At ${[...point].map(([name, value]) => `${name} = ${show(value)}`).join(", ")} the sides differ:`,
        call("!=", ...values),
      );
      return { verdict: "disproved", counterexample: point };
    }
    return undefined;
  }

  /** The difference of the sides satisfies a recurrence, and is 0 at every index that this leaves free. */
  byInduction(n: string): Verdict {
    const { context, difference } = this;
    const generic = genericContext(n, context);
    const period = periodIn(difference, n);
    const indices = firstWay(
      [
        () => this.decisive(n, 1, 0),
        () => (period > 1 ? [...Array(period).keys()].flatMap((r) => this.decisive(n, period, r)) : undefined),
      ],
      context,
    );
    const values = [this.left, this.right].map((side) => valuesOf(side, n, generic));
    for (const index of [...new Set(indices)].sort((a, b) => a - b)) {
      if (context.facts.holds(call("=", sym(n), index)) === false) continue;
      const sides = unless(["domain"], () => values.map((side) => side(index)));
      if (!sides) context.log.require(call("!=", sym(n), index));
      else if (isZero(sub(sides[0], sides[1]), generic))
        context.log.step(`The sides agree at ${n} = ${index}:`, call("=", ...sides));
      else
        return this.refuteAt(n, [index]) ?? fail("unsupported", `the sides could not be compared at ${n} = ${index}`);
    }
    const needed = requirementsOf(call("list", this.left, this.right), [n], context)
      .map(({ condition }) => condition)
      .filter((condition) => [...freeSymbols(condition)].some((name) => name !== n));
    for (const condition of essential(needed, context)) context.log.require(condition);
    context.log.step(`By induction the sides agree for every ${n}.`);
    return PROVED;
  }

  /** The indices in one residue class at which the sides must be compared directly. */
  private decisive(n: string, period: number, residue: number): number[] {
    const { context } = this;
    const generic = genericContext(n, context);
    const member = (t: number): number => period * t + residue;
    const recurrence = annihilatorOf(
      evaluate(replace(this.difference, n, add(mul(period, sym(n)), residue)), generic),
      n,
      generic,
    );
    let { from } = recurrence;
    checkLimit("dispersion", from);
    while (context.facts.holds(call(">", sym(n), member(from)))) checkLimit("dispersion", ++from);
    const free = freeIndices(recurrence, from).map(member);
    const difference = valuesOf(this.difference, n, generic);
    const isUsable = (index: number): boolean =>
      context.facts.holds(call("=", sym(n), index)) !== false &&
      unless(["domain"], () => difference(index)) !== undefined;
    if (!free.every(isUsable))
      fail("unsupported", "the induction would need a value that is undefined or assumed away");
    const where = period === 1 ? "" : `, at ${period}*${n} + ${residue},`;
    context.log.step(`The difference S(${n}) of the sides${where} satisfies, for ${n} >= ${from},`, () =>
      equationOf(recurrence),
    );
    return [...[...Array(from).keys()].map(member), ...free];
  }

  /** Both sides are evaluated, and compared case by case. */
  byClosedForms(n: string): Verdict | undefined {
    const { context } = this;
    const sides = [this.left, this.right].map((side) => evaluateSums(side, context));
    const closed = new Claim(sides[0].value, sides[1].value, assuming(context, ...context.log.conditions()));
    if (agreeInEachCase(closed.left, closed.right, closed.context)) {
      context.log.step("The sides have the same normal form:", call("=", closed.left, closed.right));
      return PROVED;
    }
    const open = sides.find(({ reason }) => reason !== undefined)?.reason;
    if (open) fail("unsupported", open);
    return equal(closed.difference, this.difference) ? undefined : closed.byInduction(n);
  }
}
