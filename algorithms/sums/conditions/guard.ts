import { fail, unless } from "../../../core/errors.js";
import { call, sub } from "../../../core/tree/build.js";
import { equal, type Expr, isNum, num } from "../../../core/tree/expr.js";
import { type Bindings, freeSymbols, hasHead } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate, evaluateDirectly } from "../../../rules/evaluate.js";
import { Facts } from "../../../rules/facts.js";
import { isZero } from "../../../rules/normal/field.js";
import { isNonzeroConstant } from "../../../rules/numeric/constants.js";
import { TRUE } from "../../../rules/reasoning/relations.js";
import { show } from "../../../rules/show.js";

const SMALL_INTEGERS = [3, 0, 1, 4, 2, 5, 7];
const SPECIAL_PARAMETERS = [0, 1, -1, 2, -2];
const PRIMES = [23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71];
const WORK_PER_POINT = 300_000;

/** The i-th unrelated fraction. */
export function genericValue(i: number): Expr {
  return num(5 + 2 * i, PRIMES[i % PRIMES.length]);
}

/** Small values for the integer symbols, and fractions, or on the last rounds small integers, for the others. */
export function samplePoints(exprs: readonly Expr[], facts: Facts, { special }: { special: boolean }): Bindings[] {
  const names = [...freeSymbols(call("list", ...exprs, ...facts.relations))].sort();
  const integers = names.filter((name) => facts.integers.has(name));
  const rounds = SMALL_INTEGERS.length * Math.min(integers.length, 3) || 1;
  const total = rounds + (special && integers.length < names.length ? SPECIAL_PARAMETERS.length : 0);
  return Array.from(
    { length: total },
    (_, round) =>
      new Map(
        names.map((name, i) => {
          const place = integers.indexOf(name);
          const turn = round * (place + 1) + place * (1 + Math.floor(round / SMALL_INTEGERS.length));
          if (place >= 0) return [name, num(SMALL_INTEGERS[turn % SMALL_INTEGERS.length])];
          return [
            name,
            round < rounds
              ? genericValue(i)
              : num(SPECIAL_PARAMETERS[(round * (i + 1) + i) % SPECIAL_PARAMETERS.length]),
          ];
        }),
      ),
  );
}

/** Whether two numbers are provably different. */
export function differ(a: Expr, b: Expr, context: Context): boolean {
  const gap = sub(a, b);
  if (gap.kind === "num") return !gap.value.isZero();
  return !hasHead(gap, "sum", "product", "integrate") && !isZero(gap, context) && isNonzeroConstant(gap);
}

export function allHold(relations: readonly Expr[], point: Bindings, context: Context): boolean {
  return relations.every((relation) => unless(["domain"], () => equal(evaluate(relation, context, point), TRUE)));
}

/**
 * A guard, and no part of the proof. Gives up on an answer that direct summation contradicts at some small point, and on
 * one whose conditions leave out nearly all of them.
 */
export function spotCheck(sum: Expr, answer: Expr, conditions: readonly Expr[], context: Context): void {
  const plain = { ...context, facts: Facts.NONE };
  const valueAt = (e: Expr, point: Bindings): Expr | undefined =>
    unless(["domain"], () => evaluateDirectly(e, plain, point));
  const covered: boolean[] = [];
  for (const point of samplePoints([sum, answer, ...conditions], context.facts, { special: true })) {
    const contradicts = unless(["limit", "unsupported"], () =>
      context.budget.within(WORK_PER_POINT, () => {
        const truth = allHold(context.facts.relations, point, plain) ? valueAt(sum, point) : undefined;
        if (!truth) return false;
        const applies = allHold(conditions, point, plain);
        if (!isNum(truth, 0)) covered.push(applies);
        const claimed = applies ? valueAt(answer, point) : truth;
        return claimed === undefined || differ(truth, claimed, plain);
      }),
    );
    const place = (): string => [...point].map(([name, value]) => `${name} = ${show(value)}`).join(", ");
    if (contradicts) fail("unsupported", `the formula that was found does not hold at ${place()}`);
  }
  if (covered.length >= 4 && 4 * covered.filter(Boolean).length < covered.length) {
    fail("unsupported", "the formula that was found holds for too few values of the symbols");
  }
}
