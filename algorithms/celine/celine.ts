import { fail } from "../../core/errors.js";
import { Factored } from "../../core/factor/factored.js";
import { nullspace, rankAtRandomPoint } from "../../core/linear/nullspace.js";
import type { Shift } from "../../core/operators/action.js";
import { OreOperator } from "../../core/operators/ore.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Ring } from "../../core/poly/ring.js";
import { addAll, call, mul } from "../../core/tree/build.js";
import { type Expr, ZERO } from "../../core/tree/expr.js";
import { dependsOn, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { hyperTerms } from "../../rules/hyper/terms.js";
import { collect } from "../../rules/normal/substitution.js";
import { show } from "../../rules/show.js";
import { confirm } from "../check/identity.js";
import { box, commonFactor, completion, type Offset, Quotients } from "./structure.js";

/** The sum of coefficient*F(shifted by offset) over `terms` is 0, and no coefficient holds a summation variable. */
interface FreeRecurrence {
  readonly terms: readonly { readonly offset: Offset; readonly coefficient: RatFun }[];
  /** What summing over natural boundaries leaves, from order 0 upward. It is not zero. */
  readonly coefficients: readonly RatFun[];
}

/** The ansatz grows until its order and width add up to the one, and never has more unknowns than the other. */
const LARGEST_SIZE = 16;
const MOST_UNKNOWNS = 400;

/**
 * Sister Celine's method for a (q-)hypergeometric term in `n` and the summation variables. The set of shifts grows until
 * some recurrence among them stays non-trivial when it is summed, as one does for every proper term.
 */
export function celine(term: Expr, over: readonly string[], n: string, context: Context): FreeRecurrence {
  const { shifts, terms } = hyperTerms(term, [n, ...over], context);
  const coefficients = terms.map(({ coefficient }) => Factored.of(coefficient));
  for (const coefficient of coefficients) requireProper(coefficient, shifts);
  const parts = terms.map(({ ratios }, i) => new Quotients(coefficients[i], ratios, shifts));
  for (const offsets of structureSets(
    parts,
    shifts,
    over.map((name) => dependsOn(term, name)),
  )) {
    context.budget.report("Sister Celine's method", offsets[offsets.length - 1][0]);
    const recurrence = solveAnsatz(offsets, parts, shifts, context.ring);
    if (!recurrence) continue;
    const total = freeRecurrenceSum(
      recurrence.terms.map(({ offset, coefficient }) => [offset, coefficient.toExpr()]),
      term,
      [n, ...over],
    );
    const facts = [n, ...over].reduce((known, name) => known.withInteger(name), context.facts);
    confirm(total, ZERO, { ...context, facts }, "the recurrence");
    context.log.step(
      `Divide an ansatz of ${offsets.length} shifts by the term, and compare coefficients in ${over.join(", ")}.`,
    );
    context.log.step("The linear system has a solution, which is checked exactly:", call("=", total, 0));
    return recurrence;
  }
  return fail(
    "limit",
    `Sister Celine's method found no recurrence among up to ${MOST_UNKNOWNS} shifts of order up to ${LARGEST_SIZE}`,
  );
}

/** A pole that no shift leaves in its place cannot cancel in any combination. */
function requireProper(coefficient: Factored, shifts: readonly Shift[]): void {
  const { ring } = coefficient;
  for (const [p, exponent] of shifts.some(({ q }) => q) ? [] : coefficient.factors) {
    if (exponent > 0 || !shifts.every(({ x }) => p.has(x))) continue;
    const slopes = equations(
      shifts.map(({ x }) => Factored.of(p.derivative(x))),
      shifts,
      ring,
    );
    if (rankAtRandomPoint(slopes, shifts.length, ring) === shifts.length) {
      fail("unsupported", `the denominator ${show(p.toExpr())} keeps the term from being proper`);
    }
  }
}

function freeRecurrenceSum(terms: readonly (readonly [Offset, Expr])[], term: Expr, names: readonly string[]): Expr {
  return addAll(
    terms.map(([offset, coefficient]) =>
      mul(
        coefficient,
        names.reduce((e, name, i) => shifted(e, name, offset[i]), term),
      ),
    ),
  );
}

/** Completed boxes of growing size; for each size, the lower orders first. */
function* structureSets(
  parts: readonly Quotients[],
  shifts: readonly Shift[],
  occurs: readonly boolean[],
): Generator<Offset[]> {
  const summed = shifts.slice(1).map(({ x }) => x);
  for (let size = 0; size <= LARGEST_SIZE; size++) {
    for (let order = 0; order <= size; order++) {
      const width = size - order;
      const widened = (margin: number): Offset[] =>
        box([[0, order], ...occurs.map((moves): [number, number] => (moves ? [-margin, width + margin] : [0, 0]))]);
      const core = widened(0);
      if (core.length > MOST_UNKNOWNS) continue;
      const completed = parts.reduce(
        (candidates, part) => completion(core, candidates, part, summed),
        widened(2 * order),
      );
      yield completed.length > MOST_UNKNOWNS ? core : completed;
    }
  }
}

function solveAnsatz(
  offsets: readonly Offset[],
  parts: readonly Quotients[],
  shifts: readonly Shift[],
  ring: Ring,
): FreeRecurrence | undefined {
  const rows = parts.flatMap((part) =>
    equations(
      offsets.map((offset) => part.at(offset)),
      shifts.slice(1),
      ring,
    ),
  );
  const order = offsets[offsets.length - 1][0];
  const totals = Array.from({ length: order + 1 }, (_, j) =>
    offsets.map(([steps]) => ring.rational(Number(steps === j))),
  );
  const isUseful = (columns: readonly number[]): boolean => {
    const rank = (matrix: readonly RatFun[][]): number =>
      rankAtRandomPoint(restricted(matrix, columns), columns.length, ring);
    const plain = rank(rows);
    return plain < columns.length && rank([...rows, ...totals]) > plain;
  };
  const all = offsets.map((_, i) => i);
  if (!isUseful(all)) return undefined;
  const shortest = all.slice(
    0,
    leastCount(all.length, (count) => isUseful(all.slice(0, count))),
  );
  const needed = shortest.slice(-leastCount(shortest.length, (count) => isUseful(shortest.slice(-count))));
  const solution = nullspace(restricted(rows, needed), needed.length, ring).at(-1) ?? [];
  const support = solution.flatMap((coefficient, i) =>
    coefficient.isZero() ? [] : [{ offset: offsets[needed[i]], coefficient }],
  );
  return support.length === 0 ? undefined : normalised(support, shifts, ring);
}

/** The least count from 1 to `most` that suffices, given that `most` does and that more never hurts. */
function leastCount(most: number, suffices: (count: number) => boolean): number {
  let [low, high] = [0, most];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (suffices(middle)) high = middle;
    else low = middle;
  }
  return high;
}

function restricted(rows: readonly RatFun[][], columns: readonly number[]): RatFun[][] {
  return rows.map((row) => columns.map((i) => row[i]));
}

/** One equation for each monomial in the summation variables, once the quotients are made polynomials. */
function equations(quotients: readonly Factored[], summed: readonly Shift[], ring: Ring): RatFun[][] {
  const common = commonFactor(quotients);
  const rows = new Map<string, RatFun[]>();
  for (const [column, quotient] of quotients.entries()) {
    const { num, den } = quotient.div(common).expand();
    for (const { coefficient, monomial } of collect(num, (v) => summed.some(({ x }) => x === v))) {
      const row = rows.get(monomial.key()) ?? quotients.map(() => ring.rational(0));
      row[column] = RatFun.of(coefficient, den);
      rows.set(monomial.key(), row);
    }
  }
  return [...rows.values()];
}

/** With coprime polynomial coefficients, and the least shift of each variable 0. */
function normalised(
  solution: FreeRecurrence["terms"],
  shifts: readonly Shift[],
  ring: Ring,
): FreeRecurrence | undefined {
  const [[shift], offsets] = [shifts, solution.map(({ offset }) => offset)];
  const least = shifts.map((_, axis) => Math.min(...offsets.map((offset) => offset[axis])));
  const terms = new OreOperator(
    ring,
    shift,
    solution.map(({ coefficient }) => shift.apply(coefficient, -least[0])),
  )
    .primitive()
    .coefficients.map((coefficient, i) => ({
      offset: offsets[i].map((steps, axis) => steps - least[axis]),
      coefficient,
    }));
  const totals: RatFun[] = Array.from({ length: terms[terms.length - 1].offset[0] + 1 }, () => ring.rational(0));
  for (const { offset, coefficient } of terms) totals[offset[0]] = totals[offset[0]].add(coefficient);
  const { coefficients } = new OreOperator(ring, shift, totals);
  return coefficients.length > 0 ? { terms, coefficients } : undefined;
}
