import { Rational } from "../../../core/numbers/rational.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { type Element, monomialKey, type Piece, raised, scaled, sumOf, type Tower } from "./tower.js";

/** weight*basis, with a constant weight. */
export interface Coordinate {
  readonly basis: Piece;
  readonly weight: RatFun;
}

/** An element as difference(part) + rest. The rest is linear in the element, and empty exactly where that is summable. */
export interface Division {
  readonly part: Element;
  readonly rest: ReadonlyMap<string, Coordinate>;
}

function coordinates(items: readonly Coordinate[]): Division["rest"] {
  const collected = new Map<string, Coordinate>();
  for (const { basis, weight } of items) {
    const key = `${monomialKey(basis)}:${basis.coefficient.key()}`;
    const total = collected.get(key)?.weight.add(weight) ?? weight;
    if (total.isZero()) collected.delete(key);
    else collected.set(key, { basis, weight: total });
  }
  return collected;
}

/** a + factor*b. */
function combine(a: Division, factor: RatFun, b: Division): Division {
  const added = [...b.rest.values()].map(({ basis, weight }) => ({ basis, weight: weight.mul(factor) }));
  return { part: sumOf([...a.part, ...scaled(b.part, factor)]), rest: coordinates([...a.rest.values(), ...added]) };
}

/** Orders basis elements so that remainders keep the simple ones: few sums, no products, small rational functions. */
function compareComplexity(a: Piece, b: Piece): number {
  const degree = ({ powers }: Piece): number => powers.reduce((total, power) => total + power, 0);
  const growth = ({ kernel: { ratio } }: Piece): number => (ratio.isOne() ? 0 : ratio.neg().isOne() ? 1 : 2);
  const height = ({ coefficient: { num, den } }: Piece): number =>
    [...num.terms(), ...den.terms()].reduce(
      (total, { coefficient, powers }) => total + (powers.length > 0 ? Math.abs(Number(coefficient)) : 0),
      0,
    );
  return degree(a) - degree(b) || growth(a) - growth(b) || height(a) - height(b);
}

/**
 * Karr's algorithm as a reduction. For the top sum t with shift(t) = t + a, an antidifference of a polynomial of degree d
 * in t has degree at most d + 1 and a constant coefficient there. So the coefficient of t^d is reduced one level down,
 * modulo differences and multiples of a; what the shift adds to lower degrees is subtracted; and so on down to t^0.
 */
export class TowerReduction {
  private readonly increments = new Map<number, Division>();

  constructor(readonly tower: Tower) {}

  /** Remainders can be compared only while the tower has not grown. */
  reduce(element: Element, height = this.tower.sums.length): Division {
    if (height === 0) return reduceGround(element);
    const level = height - 1;
    const degreeOf = ({ powers }: Piece): number => powers[level] ?? 0;
    const [parts, rest]: [Piece[], Coordinate[]] = [[], []];
    let left = element;
    while (left.length > 0) {
      const degree = Math.max(...left.map(degreeOf));
      const leading = left.filter((piece) => degreeOf(piece) === degree).map((piece) => raised(piece, level, -degree));
      const { division, weight } = this.moduloIncrement(this.reduce(leading, level), level);
      const top = scaled([this.tower.constant(weight)], weight.ring.rational(Rational.of(1, degree + 1)));
      const spill = [
        ...this.spill(division.part, level, degree, degree),
        ...this.spill(top, level, degree + 1, degree),
      ];
      left = sumOf([...left.filter((piece) => degreeOf(piece) < degree), ...scaled(spill, weight.ring.rational(-1))]);
      parts.push(
        ...division.part.map((piece) => raised(piece, level, degree)),
        ...top.map((piece) => raised(piece, level, degree + 1)),
      );
      for (const item of division.rest.values()) rest.push({ ...item, basis: raised(item.basis, level, degree) });
    }
    return { part: sumOf(parts), rest: coordinates(rest) };
  }

  /** A sum that telescopes in what lies below it. With one, an element that has a remainder may yet be summable. */
  redundantSum(): number | undefined {
    const level = this.tower.sums.findIndex((_, i) => this.increment(i).rest.size === 0);
    return level < 0 ? undefined : level;
  }

  private increment(level: number): Division {
    const division = this.increments.get(level) ?? this.reduce(this.tower.sums[level].increment, level);
    this.increments.set(level, division);
    return division;
  }

  /** Subtracts the multiple of the increment that clears the most complex coordinate of the increment's remainder. */
  private moduloIncrement(division: Division, level: number): { division: Division; weight: RatFun } {
    const unchanged = { division, weight: this.tower.field.ring.rational(0) };
    if (division.rest.size === 0) return unchanged;
    const increment = this.increment(level);
    const pivot = [...increment.rest].sort(([, a], [, b]) => compareComplexity(a.basis, b.basis)).at(-1);
    const weight = pivot && division.rest.get(pivot[0])?.weight.div(pivot[1].weight);
    return weight ? { division: combine(division, weight.neg(), increment), weight } : unchanged;
  }

  /** The terms of shift(coefficient*t^exponent) of a degree in t below `below`. */
  private spill(coefficient: Element, level: number, exponent: number, below: number): Element {
    const lower = this.tower.shiftedPower(level, exponent).filter(({ powers }) => (powers[level] ?? 0) < below);
    return lower.length === 0 ? [] : this.tower.multiply(this.tower.shifted(coefficient), lower);
  }
}

function reduceGround(element: Element): Division {
  const divisions = element.map(({ coefficient, kernel }) => ({ kernel, ...kernel.reduction.reduce(coefficient) }));
  return {
    part: sumOf(divisions.map(({ kernel, part }) => ({ kernel, coefficient: part, powers: [] }))),
    rest: coordinates(
      divisions.flatMap(({ kernel, rest }) =>
        rest.map(({ basis, weight }) => ({ weight, basis: { kernel, coefficient: basis, powers: [] } })),
      ),
    ),
  };
}
