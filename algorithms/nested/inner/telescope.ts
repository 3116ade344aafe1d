import { fail } from "../../../core/errors.js";
import { addAll, mul, neg } from "../../../core/tree/build.js";
import type { Expr } from "../../../core/tree/expr.js";
import type { Linear } from "../../../core/tree/linear.js";
import { shifted } from "../../../core/tree/walk.js";
import { evaluate } from "../../../rules/evaluate.js";
import { show } from "../../../rules/show.js";
import type { Sum } from "../../boundary/range.js";
import {
  between,
  distinctHazards,
  endsOf,
  type Hazard,
  hazardsOf,
  inside,
  isViolated,
  oriented,
  placed,
  type Scope,
  unavoidable,
} from "./hazards.js";

/** Where an identity that involves sums is true: the `held` lines take integer values, and no hazard fails. */
export interface Proviso {
  readonly held: readonly Linear[];
  readonly hazards: readonly Hazard[];
}

/** The terms of the sums, times the coefficients, add up to the difference of the companion under the proviso. */
export interface Certified {
  /** They share their variable, and their bounds differ by constants. */
  readonly parts: readonly (Sum & { readonly coefficient: Expr })[];
  readonly companion: Expr;
  readonly proviso: Proviso;
}

/** How many terms may be taken off an end of the range to reach regular ones. */
const DEEPEST_CUT = 40;

/**
 * The total of the parts of a certified identity. The common range is cut back until the companion is regular at both
 * ends and the terms are regular between them; there it telescopes, and the terms beyond are added one by one.
 * A pole of the companion inside the range does no harm if a perturbation avoids it.
 */
export function telescope({ parts, companion, proviso }: Certified, scope: Scope): { value: Expr; proviso: Proviso } {
  const { k } = parts[0];
  const inner = inside(parts[0], scope);
  const ofCompanion = hazardsOf(companion, inner);
  const interior = unavoidable(
    [...proviso.hazards, ...ofCompanion, ...hazardsOf(shifted(companion, k, 1), inner)],
    proviso.held,
    inner,
  );
  const throughout = oriented([...interior, ...parts.flatMap(({ term }) => hazardsOf(term, inner))], k, inner);
  const ends = parts.map(endsOf);
  const atFirst = (place: Linear): Hazard[] => placed([...throughout.lower, ...ofCompanion], k, place, scope);
  const atLast = (place: Linear): Hazard[] => [
    ...placed(throughout.upper, k, place, scope),
    ...placed(ofCompanion, k, place.plus(1), scope),
  ];
  const first = cutBack(
    ends.map(([lower]) => lower),
    1,
    atFirst,
  );
  const last = cutBack(
    ends.map(([, upper]) => upper),
    -1,
    atLast,
  );
  const at = (e: Expr, place: Linear): Expr => evaluate(e, scope.context, new Map([[k, place.toExpr()]]));
  const beyond = parts.flatMap(({ coefficient, term }, i) =>
    [...between(ends[i][0], first), ...between(last.plus(1), ends[i][1].plus(1))].map((place) =>
      mul(coefficient, at(term, place)),
    ),
  );
  const length = last.sub(first).plus(1);
  return {
    value: addAll([at(companion, last.plus(1)), neg(at(companion, first)), ...beyond]),
    proviso: {
      held: [length, ...proviso.held.map((line) => line.substitute(k, first))],
      hazards: distinctHazards([{ kind: ">=", line: length }, ...atFirst(first), ...atLast(last)]),
    },
  };
}

/** The first place, from the innermost of the bounds inward, at which no hazard fails outright. */
function cutBack(bounds: readonly Linear[], inward: number, hazardsAt: (place: Linear) => Hazard[]): Linear {
  const start = bounds.reduce((a, b) => (b.sub(a).constant.sign() === inward ? b : a));
  for (let depth = 0; ; depth++) {
    const place = start.plus(depth * inward);
    const violated = hazardsAt(place).find(isViolated);
    if (!violated) return place;
    if (depth === DEEPEST_CUT) fail("unsupported", `the terms are not regular near the bound ${show(start.toExpr())}`);
  }
}
