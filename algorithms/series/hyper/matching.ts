import type { Budget } from "../../../core/budget.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import type { Linear } from "../../../core/tree/linear.js";

/** A parameter of a theorem, above (side 1) or below (side -1). */
export interface Slot {
  readonly form: Linear;
  readonly side: 1 | -1;
}

/** A parameter of the series at hand. */
export interface Parameter {
  readonly value: RatFun;
  readonly side: 1 | -1;
}

export interface Assignment {
  readonly values: ReadonlyMap<string, RatFun>;
  /** Each parameter of the series, with the integer by which the theorem's exceeds it. */
  readonly offsets: readonly (Parameter & { readonly offset: number })[];
}

/** Neighbours are needed where a theorem has halves or thirds, and give it independent cases. */
const NEARBY = [0, 1, -1];
const FARTHEST = 200n;

/**
 * Values for a theorem's variables at which its parameters, in some order, differ from the given ones by integers.
 * The variables are solved for one at a time.
 */
export function* assignments(
  slots: readonly Slot[],
  parameters: readonly Parameter[],
  budget: Budget,
  partial: Assignment = { values: new Map(), offsets: [] },
): Generator<Assignment> {
  if (slots.length === 0) return yield partial;
  budget.spend(slots.length);
  const unknowns = ({ form }: Slot): string[] => [...form.slopes.keys()].filter((name) => !partial.values.has(name));
  const [slot, ...others] = slots.toSorted((a, b) => unknowns(a).length - unknowns(b).length);
  const [unknown, another] = unknowns(slot);
  if (another) return;
  for (const [i, parameter] of parameters.entries()) {
    const first = parameters.findIndex(({ value, side }) => side === slot.side && value.equals(parameter.value));
    if (first !== i) continue;
    const { ring } = parameter.value;
    const gap = [...partial.values].reduce(
      (total, [name, value]) => total.add(value.mul(ring.rational(slot.form.slope(name)))),
      ring.rational(slot.form.constant).sub(parameter.value),
    );
    const forced = gap.integer();
    const choices = unknown
      ? NEARBY
      : forced !== undefined && forced * forced <= FARTHEST * FARTHEST
        ? [Number(forced)]
        : [];
    for (const offset of choices) {
      const values = new Map(partial.values);
      if (unknown)
        values.set(
          unknown,
          ring
            .rational(offset)
            .sub(gap)
            .div(ring.rational(slot.form.slope(unknown))),
        );
      yield* assignments(others, parameters.toSpliced(i, 1), budget, {
        values,
        offsets: [...partial.offsets, { ...parameter, offset }],
      });
    }
  }
}
