import type { Budget } from "../../../core/budget.js";
import { integerCoefficients } from "../../../core/factor/univariate/linear.js";
import { checkLimit } from "../../../core/limits.js";
import { bitLength, lcm } from "../../../core/numbers/integers.js";
import { Rational } from "../../../core/numbers/rational.js";
import { commonDenominator, type RatFun } from "../../../core/poly/ratfun.js";
import type { ShiftOperator } from "../solutions/operator.js";

/** matrix/scale takes the values in one window of the sequence, followed by a 1, to those in a later window. */
interface Leap {
  readonly matrix: readonly (readonly bigint[])[];
  readonly scale: bigint;
}

/**
 * The value at `index` of the sequence that has the values `window` from `from` on, where no singular index is left.
 * Binary splitting multiplies the steps' matrices in a balanced tree, so that large numbers meet only large ones. Undefined
 * unless all is made of rational numbers.
 */
export function farTerm(
  operator: ShiftOperator,
  rhs: RatFun,
  from: number,
  window: readonly Rational[],
  index: number,
): Rational | undefined {
  const { ring, order, action } = operator;
  const { numerators } = commonDenominator([...operator.coefficients, rhs], ring);
  if (action.q || order === 0 || numerators.some((p) => p.variables().some((v) => v !== action.x))) return undefined;
  const polys = numerators.map((p) => integerCoefficients(p, action.x));
  const step = (n: number): Leap => {
    const x = BigInt(n);
    const values = polys.map((c) => c.reduceRight((total, a) => total * x + a, 0n));
    const [scale, right] = values.slice(order);
    const unit = (i: number): bigint[] => values.slice(1).map((_, j) => (i === j ? scale : 0n));
    const next = [...values.slice(0, order).map((c) => -c), right];
    return { matrix: next.map((_, i) => (i === order - 1 ? next : unit(Math.min(i + 1, order)))), scale };
  };
  const steps = index - from - order + 1;
  checkLimit("numberBits", steps * Math.max(1, ...step(index).matrix.flat().map(bitLength)));
  const leap = (low: number, high: number): Leap => {
    const middle = Math.floor((low + high) / 2);
    return middle === low ? step(low) : then(leap(low, middle), leap(middle, high), ring.budget);
  };
  const { matrix, scale } = leap(from, from + steps);
  const common = window.reduce((den, value) => lcm(den, value.den), 1n);
  const start = [...window.map(({ num, den }) => num * (common / den)), common];
  return Rational.of(
    start.reduce((total, value, j) => total + value * matrix[order - 1][j], 0n),
    scale * common,
  );
}

function then(first: Leap, second: Leap, budget: Budget): Leap {
  const size = first.matrix.length;
  budget.spend(size * size * (first.scale > 1n << 4096n ? 2_000 : 1));
  const matrix = second.matrix.map((row) =>
    row.map((_, j) => row.reduce((total, c, k) => total + c * first.matrix[k][j], 0n)),
  );
  return { matrix, scale: matrix[size - 1][size - 1] };
}
