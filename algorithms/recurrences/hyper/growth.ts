import { conjugates, firstRoot, rootTrees } from "../../../core/factor/roots.js";
import { factorOver, towerOf } from "../../../core/factor/trager.js";
import { Rational } from "../../../core/numbers/rational.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import type { Var } from "../../../core/poly/ring.js";
import { UPoly } from "../../../core/poly/upoly.js";
import type { Expr } from "../../../core/tree/expr.js";
import { indicialAtInfinity } from "../solutions/indicial.js";
import { numerators, type ShiftOperator, twisted } from "../solutions/operator.js";
import { fieldOf, shiftClasses } from "../solutions/singular.js";

/** A `rootof` in a tower that stands for all its conjugates. It is the first of them. */
export interface Orbit {
  readonly root: Var;
  readonly conjugates: readonly Expr[];
}

/** An algebraic extension of the operator's field. */
export interface Extension {
  readonly tower: readonly Var[];
  readonly orbits: readonly Orbit[];
}

/**
 * A local type at infinity: the ratio of a solution is base*x^slope*(1 + (exponent + j)/x + ...) for an integer j. Under
 * the q-shift it is base*q^j*x^slope*(1 + ...), and the exponent is 0.
 */
export interface Growth extends Extension {
  readonly base: RatFun;
  readonly slope: number;
  /** The largest that a solution can have. */
  readonly exponent: RatFun;
  /** No more solutions than this grow so. */
  readonly dimension: number;
}

/** A side of the Newton polygon: where ratios are about c*x^slope, the terms in `polynomial` dominate, and c is its root. */
export interface Edge {
  readonly slope: Rational;
  readonly polynomial: UPoly;
}

export function newtonEdges(operator: ShiftOperator): Edge[] {
  const { ring } = operator;
  const { x } = operator.action;
  const points = numerators(operator).flatMap((c, j) =>
    c.isZero() ? [] : [{ j, degree: c.degree(x), lead: RatFun.of(c.leading(x)) }],
  );
  const edges: Edge[] = [];
  for (let [start, ...rest] = points; rest.length > 0;) {
    const slopes = rest.map(({ j, degree }) => Rational.of(start.degree - degree, j - start.j));
    const slope = slopes.reduce((least, other) => (other.compare(least) < 0 ? other : least));
    const side = [start, ...rest.filter((_, i) => slopes[i].equals(slope))];
    const end = side[side.length - 1];
    const leads = Array.from(
      { length: end.j - start.j + 1 },
      (_, i) => side.find(({ j }) => j === start.j + i)?.lead ?? ring.rational(0),
    );
    edges.push({ slope, polynomial: new UPoly(ring, x, leads) });
    [start, rest] = [end, rest.filter(({ j }) => j > end.j)];
  }
  return edges;
}

/** Every way in which a hypergeometric solution can grow. */
export function growths(operator: ShiftOperator): Growth[] {
  const { ring, action } = operator;
  const ground: Extension = { tower: towerOf(fieldOf(operator), ring), orbits: [] };
  return newtonEdges(operator)
    .filter((edge) => edge.slope.isInteger())
    .flatMap((edge) => {
      const slope = Number(edge.slope.num);
      const power = RatFun.of(ring.gen(action.x)).pow(slope);
      if (action.q) {
        return exponents(twisted(operator, power), ground).map(({ root, ...rest }) => ({
          ...rest,
          base: root,
          slope,
          exponent: ring.rational(0),
        }));
      }
      const bases = factorOver(edge.polynomial, ground.tower).flatMap(([factor]) => rootsOver(factor, ground));
      return bases.flatMap(({ root: base, ...field }) =>
        exponents(twisted(operator, base.mul(power)), field).map(({ root, ...rest }) => ({
          ...rest,
          base,
          slope,
          exponent: root,
        })),
      );
    });
}

/** The roots of the indicial polynomial, one for each class of them, with the size of the class. */
function exponents(operator: ShiftOperator, field: Extension): (Extension & { root: RatFun; dimension: number })[] {
  const { action } = operator;
  const indicial = UPoly.of(indicialAtInfinity(operator).polynomial, action.x);
  return shiftClasses([indicial], action, field.tower).flatMap(({ base, positions: [positions] }) =>
    rootsOver(base, field).map(({ root, ...extension }) => ({
      ...extension,
      root: action.q ? root : root.sub(action.at(positions[0])),
      dimension: new Set(positions).size,
    })),
  );
}

function rootsOver(irreducible: UPoly, { tower, orbits }: Extension): (Extension & { root: RatFun })[] {
  const extended = (root: RatFun): Var[] => towerOf([...tower, ...root.variables()], root.ring);
  if (irreducible.degree <= 2) return conjugates(irreducible).map((root) => ({ root, tower: extended(root), orbits }));
  const root = firstRoot(irreducible);
  const orbit = { root: root.variables()[0], conjugates: rootTrees(irreducible) };
  return [{ root, tower: extended(root), orbits: [...orbits, orbit] }];
}
