import { Factored } from "../../core/factor/factored.js";
import type { Shift } from "../../core/operators/action.js";
import type { Poly } from "../../core/poly/poly.js";
import type { Var } from "../../core/poly/ring.js";

/** How far each variable is shifted: the recurrence's variable first, then the summation variables. */
export type Offset = readonly number[];

/** The quotients F(shifted)/F of one (q-)hypergeometric term F = coefficient*kernel. */
export class Quotients {
  private readonly ofKernel = new Map<string, Factored>();

  constructor(
    private readonly coefficient: Factored,
    private readonly ratios: readonly Factored[],
    private readonly shifts: readonly Shift[],
  ) {}

  /** F at the offset, over the kernel. */
  at(offset: Offset): Factored {
    return this.moved(this.coefficient, offset).mul(this.kernelAt(offset));
  }

  private kernelAt(offset: Offset): Factored {
    const axis = offset.findIndex((steps) => steps !== 0);
    if (axis < 0) return Factored.constant(this.coefficient.ring);
    const known = this.ofKernel.get(offset.join());
    if (known) return known;
    const forward = offset[axis] > 0;
    const nearer = offset.map((steps, i) => (i === axis ? steps - Math.sign(steps) : steps));
    const step = this.moved(this.ratios[axis], forward ? nearer : offset);
    const quotient = this.kernelAt(nearer).mul(forward ? step : step.inverse());
    this.ofKernel.set(offset.join(), quotient);
    return quotient;
  }

  private moved(f: Factored, offset: Offset): Factored {
    return this.shifts.reduce((image, shift, i) => shift.applyFactored(image, offset[i]), f);
  }
}

/** All offsets with each entry in its range, in lexicographic order. */
export function box(ranges: readonly (readonly [number, number])[]): Offset[] {
  return ranges.reduce<Offset[]>(
    (offsets, [low, high]) =>
      offsets.flatMap((offset) => Array.from({ length: high - low + 1 }, (_, i) => [...offset, low + i])),
    [[]],
  );
}

/** The greatest common divisor of fractions: each of them is a polynomial multiple of it. */
export function commonFactor(fractions: readonly Factored[]): Factored {
  return fractions.reduce((common, f) => common.mul(f.div(common).filter((_, exponent) => exponent < 0)));
}

/**
 * Wegschaider's completion of a set of offsets: the candidates that add an unknown to the ansatz but no equation,
 * because they raise neither the common denominator nor the degree in the summation variables.
 */
export function completion(
  core: readonly Offset[],
  candidates: readonly Offset[],
  term: Quotients,
  summed: readonly Var[],
): Offset[] {
  const common = commonFactor(core.map((offset) => term.at(offset)));
  const cleared = (offset: Offset): Factored =>
    term
      .at(offset)
      .div(common)
      .filter((p) => summed.some((v) => p.has(v)));
  const degree = (f: Factored): number =>
    f.factors.reduce((total, [p, exponent]) => total + exponent * totalDegree(p, summed), 0);
  const highest = Math.max(...core.map((offset) => degree(cleared(offset))));
  return candidates.filter((offset) => {
    const f = cleared(offset);
    return f.factors.every(([, exponent]) => exponent > 0) && degree(f) <= highest;
  });
}

function totalDegree(p: Poly, variables: readonly Var[]): number {
  return Math.max(
    ...p.terms().map(({ powers }) => powers.reduce((total, [v, e]) => (variables.includes(v) ? total + e : total), 0)),
  );
}
