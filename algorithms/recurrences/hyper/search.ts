import { firstRoot } from "../../../core/factor/roots.js";
import { factorOver, towerOf } from "../../../core/factor/trager.js";
import { vanishingIndices } from "../../../core/operators/indices.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import type { Var } from "../../../core/poly/ring.js";
import { UPoly } from "../../../core/poly/upoly.js";
import type { Context } from "../../../rules/context.js";
import { indicialAtZero } from "../solutions/indicial.js";
import { cleared, type ShiftOperator, twisted } from "../solutions/operator.js";
import { rationalSolutions } from "../solutions/rational.js";
import type { ShiftClass } from "../solutions/singular.js";
import { type Growth, growths, type Orbit } from "./growth.js";
import { availableFactors, degreeOf, drift, LocalTypes } from "./types.js";

/** A term whose ratio is the constant `base` times a quotient of monic polynomials. */
export interface Kernel {
  readonly base: RatFun;
  readonly above: readonly UPoly[];
  readonly below: readonly UPoly[];
}

/** The solutions that are rational multiples of one kernel. With orbits, it stands for its conjugates too. */
export interface Family {
  readonly kernel: Kernel;
  /** Linearly independent. */
  readonly multipliers: readonly RatFun[];
  readonly orbits: readonly Orbit[];
}

type TypeTest = (types: readonly number[]) => boolean;

export function ratioOf({ base, above, below }: Kernel): RatFun {
  const product = (factors: readonly UPoly[]): RatFun =>
    factors.reduce((total, p) => total.mul(p.toRatFun()), base.ring.rational(1));
  return base.mul(product(above)).div(product(below));
}

/**
 * A basis of all (q-)hypergeometric solutions over the algebraic closure: Petkovšek's problem, by van Hoeij's method.
 * A kernel is fixed by its local types at infinity and at the singular classes, and its multipliers are rational solutions.
 */
export function hypergeometricSolutions(given: ShiftOperator, context: Context): Family[] {
  const operator = cleared(given, []).operator.primitive();
  if (operator.order === 1) return [firstOrderFamily(operator)];
  const all = growths(operator);
  const known = new Map<string, LocalTypes>();
  const typesOver = (tower: readonly Var[]): LocalTypes => {
    const types = known.get(tower.join()) ?? new LocalTypes(operator, tower, all);
    known.set(tower.join(), types);
    return types;
  };
  return all.flatMap((growth) => {
    let [tower, families] = [growth.tower, familiesOf(operator, growth, typesOver(growth.tower), context)];
    // A solution over a larger field has a conjugate that grows as it does, so there must be room for two.
    const inField = dimension(families);
    while (
      growth.dimension - inField >= 2 &&
      dimension(families) < growth.dimension &&
      typesOver(tower).unsplit.length > 0
    ) {
      tower = towerOf([...tower, ...firstRoot(typesOver(tower).unsplit[0].base).variables()], context.ring);
      const more = familiesOf(operator, growth, typesOver(tower), context);
      if (dimension(more) > dimension(families)) families = more;
    }
    return families;
  });
}

function firstOrderFamily(operator: ShiftOperator): Family {
  const [lowest, leading] = operator.coefficients.map((c) => UPoly.of(c, operator.action.x));
  const common = lowest.gcd(leading);
  const [above, below] = [lowest, leading].map((p) =>
    factorOver(p.divmod(common)[0]).flatMap(([g, power]) => new Array<UPoly>(power).fill(g)),
  );
  return {
    kernel: { base: lowest.leading().div(leading.leading()).neg(), above, below },
    multipliers: [operator.ring.rational(1)],
    orbits: [],
  };
}

/** The number of solutions in the families, their conjugates aside. */
function dimension(families: readonly Family[]): number {
  return families.reduce((total, { multipliers }) => total + multipliers.length, 0);
}

function familiesOf(operator: ShiftOperator, growth: Growth, local: LocalTypes, context: Context): Family[] {
  const { q } = operator.action;
  const fits = q ? fitsAtZero(operator, growth, local.classes) : fitsExponent(growth, local.classes);
  const families: Family[] = [];
  for (const types of local.choices(q ? undefined : growth.slope)) {
    context.budget.spend(types.length);
    if (!fits(types)) continue;
    const kernel = kernelOf(operator, growth, local.classes, types);
    const multipliers = rationalSolutions(twisted(operator, ratioOf(kernel)).primitive(), [], context).map(
      ({ solution }) => solution,
    );
    if (multipliers.length > 0) families.push({ kernel, multipliers, orbits: growth.orbits });
    if (dimension(families) === growth.dimension) break;
  }
  return families;
}

/** Fuchs's relation: the drifts of the factors add up to the exponent, but for an integer. */
function fitsExponent({ exponent }: Growth, classes: readonly ShiftClass[]): TypeTest {
  return (types) => {
    const rest = classes.reduce(
      (total, { base }, i) => total.sub(drift(base).mul(base.ring.rational(types[i]))),
      exponent,
    );
    return rest.integer() !== undefined;
  };
}

/** Its q-analogue: the lowest term of the ratio is one that solutions can have at x = 0. */
function fitsAtZero(operator: ShiftOperator, growth: Growth, classes: readonly ShiftClass[]): TypeTest {
  const { ring, action } = operator;
  const x = RatFun.of(ring.gen(action.x));
  const indicials = new Map<number, RatFun>();
  return (types) => {
    const power = growth.slope - degreeOf(classes, types);
    const indicial = indicials.get(power) ?? RatFun.of(indicialAtZero(twisted(operator, x.pow(power))).polynomial);
    indicials.set(power, indicial);
    if (indicial.num.lowDegree(action.x) === indicial.num.degree(action.x)) return false;
    const lowest = classes.reduce((term, { base }, i) => term.mul(base.coefficient(0).pow(types[i])), growth.base);
    return vanishingIndices(indicial.substitute(action.x, lowest.mul(x)).num, action).length > 0;
  };
}

function kernelOf(
  operator: ShiftOperator,
  growth: Growth,
  classes: readonly ShiftClass[],
  types: readonly number[],
): Kernel {
  const available = classes.map((singular) => availableFactors(operator, singular));
  const above = available.flatMap(([factors], i) => factors.slice(0, Math.max(0, types[i])));
  const below = available.flatMap(([, factors], i) => (types[i] < 0 ? factors.slice(types[i]) : []));
  const missing = growth.slope - degreeOf(classes, types);
  const powerOfX = new Array<UPoly>(Math.abs(missing)).fill(
    UPoly.of(operator.ring.gen(operator.action.x), operator.action.x),
  );
  (missing > 0 ? above : below).push(...powerOfX);
  return { base: growth.base, above, below };
}
