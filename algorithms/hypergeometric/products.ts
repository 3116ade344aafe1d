import type { Factored } from "../../core/factor/factored.js";
import type { PrimeField } from "../../core/modular/field.js";
import { filled, mulAdd, type Vector } from "../../core/modular/vectors.js";
import type { Point } from "../../core/poly/images/sampler.js";
import type { Poly } from "../../core/poly/poly.js";
import type { Var } from "../../core/poly/ring.js";

/** A power of a factor. Its coefficients in x have the places from `first` to `first + degree` in one list. */
interface Power {
  readonly first: number;
  readonly degree: number;
  readonly exponent: number;
}

/** A term of a factor: the place of the coefficient that it adds to, and its other variables, each as often as it occurs. */
interface Term {
  readonly place: number;
  readonly variables: readonly Var[];
  readonly integer: bigint;
}

/** The values of all the products where x runs through the nodes. The next call overwrites them. */
export type Evaluation = (point: Point, nodes: Vector) => readonly number[][];

/**
 * Polynomials in factored form, laid out for evaluation modulo primes. They are never multiplied out, and a power that
 * several share is computed once. Most of a search is spent here, so an evaluation allocates nothing.
 */
export class Products {
  private readonly terms: Term[] = [];
  private readonly powers: Power[] = [];
  private readonly products: readonly { readonly unit: bigint; readonly constant: Vector; readonly varying: Vector }[];
  private places = 0;

  constructor(polynomials: readonly Factored[], x: Var) {
    const known = new Map<string, number>();
    const indexOf = ([p, exponent]: readonly [Poly, number]): number => {
      const key = `${p.key()}^${exponent}`;
      const index = known.get(key) ?? this.addPower(p, exponent, x);
      known.set(key, index);
      return index;
    };
    this.products = polynomials.map(({ unit, factors }) => {
      const indices = factors.map(indexOf);
      const varies = (index: number): boolean => this.powers[index].degree > 0;
      return { unit: unit.num, constant: indices.filter((index) => !varies(index)), varying: indices.filter(varies) };
    });
  }

  modulo(field: PrimeField, size: number): Evaluation {
    const { terms, powers, products } = this;
    const residues = terms.map(({ integer }) => field.of(integer));
    const units = products.map(({ unit }) => field.of(unit));
    const [coefficients, scratch] = [filled(this.places, 0), filled(size, 0)];
    const powerValues = powers.map(({ degree }) => filled(degree > 0 ? size : 1, 0));
    const values = products.map(() => filled(size, 0));
    const cost = 1 + ((size * products.reduce((total, { varying }) => total + varying.length, powers.length)) >> 4);
    return (point, nodes) => {
      field.budget?.spend(cost);
      addUpTerms(coefficients, terms, residues, point, field);
      for (let i = 0; i < powers.length; i++)
        evaluatePower(powerValues[i], powers[i], coefficients, nodes, scratch, field);
      for (let j = 0; j < products.length; j++)
        multiplyOut(values[j], units[j], products[j].constant, products[j].varying, powerValues, field);
      return values;
    };
  }

  private addPower(p: Poly, exponent: number, x: Var): number {
    const first = this.places;
    for (const { coefficient, powers } of p.terms()) {
      const variables = powers.flatMap(([v, power]) => (v === x ? [] : filled(power, v)));
      this.terms.push({ place: first + (powers.find(([v]) => v === x)?.[1] ?? 0), variables, integer: coefficient });
    }
    this.places += p.degree(x) + 1;
    return this.powers.push({ first, degree: p.degree(x), exponent }) - 1;
  }
}

function addUpTerms(
  coefficients: number[],
  terms: readonly Term[],
  residues: Vector,
  point: Point,
  field: PrimeField,
): void {
  for (let i = 0; i < coefficients.length; i++) coefficients[i] = 0;
  for (let i = 0; i < terms.length; i++) {
    const { place, variables } = terms[i];
    let value = residues[i];
    for (let j = 0; j < variables.length; j++) value = field.mul(value, point[variables[j]]);
    coefficients[place] = field.add(coefficients[place], value);
  }
}

function evaluatePower(
  target: number[],
  power: Power,
  coefficients: Vector,
  nodes: Vector,
  base: number[],
  field: PrimeField,
): void {
  const { first, degree, exponent } = power;
  for (let i = 0; i < target.length; i++) target[i] = coefficients[first + degree];
  for (let d = degree - 1; d >= 0; d--) mulAdd(target, nodes, coefficients[first + d], field);
  if (exponent === 1) return;
  for (let i = 0; i < target.length; i++) base[i] = target[i];
  for (let bit = 30 - Math.clz32(exponent); bit >= 0; bit--) {
    mulAdd(target, target, 0, field);
    if ((exponent >> bit) & 1) mulAdd(target, base, 0, field);
  }
}

function multiplyOut(
  target: number[],
  unit: number,
  constant: Vector,
  varying: Vector,
  values: readonly Vector[],
  field: PrimeField,
): void {
  for (let i = 0; i < constant.length; i++) unit = field.mul(unit, values[constant[i]][0]);
  for (let i = 0; i < target.length; i++) target[i] = unit;
  for (let i = 0; i < varying.length; i++) mulAdd(target, values[varying[i]], 0, field);
}
