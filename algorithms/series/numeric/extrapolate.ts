import { Imprecise, type Complex } from "../../../rules/numeric/complex.js";
import { log, power } from "../../../rules/numeric/elementary.js";

/** The remainder after N terms has parts base^N * N^(exponent - j/steps) * log(N)^m, for j = 0, 1, ... and m <= logs. */
export interface Family {
  readonly base: Complex;
  readonly exponent: Complex;
  readonly steps: number;
  readonly logs: number;
}

/** The sum of the first `count` terms. */
export interface PartialSum {
  readonly count: number;
  readonly value: Complex;
}

/** The unknowns that each order adds to the model. */
export function width(families: readonly Pick<Family, "steps" | "logs">[]): number {
  return families.reduce((total, { steps, logs }) => total + steps * (logs + 1), 0);
}

/** The limit of the model that fits the partial sums, which are consecutive. Its error is not bounded here. */
export function extrapolate(sums: readonly PartialSum[], families: readonly Family[]): Complex {
  return width(families) === 1 ? byDifferences(sums, families[0]) : byElimination(sums, families);
}

function size({ base, exponent }: Family, n: number): Complex {
  return base.pow(n).mul(power(base.precision.of(n), exponent));
}

/** Levin's transformation: a difference of high order removes the remainder, once that is scaled to a polynomial. */
function byDifferences(sums: readonly PartialSum[], family: Family): Complex {
  const order = sums.length - 1;
  const { precision } = family.base;
  let [above, below, binomial] = [precision.of(0), precision.of(0), 1n];
  for (const [j, { count, value }] of sums.entries()) {
    const weight = precision
      .of(count)
      .pow(order - 1)
      .mul(binomial)
      .div(size(family, count));
    [above, below] = [above.add(weight.mul(value)), below.add(weight)];
    binomial = (-binomial * BigInt(order - j)) / BigInt(j + 1);
  }
  return above.div(below);
}

/** Brezinski's E-algorithm: removes one part of the remainder at a time, from the sums and from the other parts. */
function byElimination(sums: readonly PartialSum[], families: readonly Family[]): Complex {
  const orders = Math.floor((sums.length - 1) / width(families));
  let rows = sums.map(({ count, value }) => [value, ...families.flatMap((family) => parts(family, count, orders))]);
  while (rows[0].length > 1) {
    rows = rows.slice(1).map((next, i, { length }) => {
      const [row, last] = [rows[i], next.length - 1];
      const gap = next[last].sub(row[last]).centre();
      if (gap.isZero()) throw new Imprecise(`extrapolating ${length} partial sums`);
      const weight = row[last].div(gap);
      return row.slice(0, last).map((entry, column) => entry.sub(weight.mul(next[column].sub(entry))).centre());
    });
  }
  return rows[rows.length - 1][0];
}

function parts(family: Family, n: number, orders: number): Complex[] {
  const { precision } = family.base;
  const step = power(precision.of(n), precision.of(-1).div(family.steps));
  const [leading, logarithm] = [size(family, n), family.logs > 0 ? log(precision.of(n)) : step];
  const powers = Array.from({ length: orders * family.steps }, (_, j) => leading.mul(step.pow(j)));
  return powers
    .flatMap((part) => Array.from({ length: family.logs + 1 }, (_, m) => part.mul(logarithm.pow(m))))
    .reverse();
}
