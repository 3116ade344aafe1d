import type { BlackBox } from "../../core/linear/reconstruct.js";
import type { Probe } from "../../core/linear/sparse.js";
import type { PrimeField } from "../../core/modular/field.js";
import { kernel } from "../../core/modular/kernel.js";
import { Random } from "../../core/modular/random.js";
import { Vandermonde } from "../../core/modular/vandermonde.js";
import { addScaled, dot, filled, inverses, mulAdd, scaled, type Vector } from "../../core/modular/vectors.js";
import type { Shift } from "../../core/operators/action.js";
import { Image } from "../../core/poly/images/image.js";
import type { Point } from "../../core/poly/images/sampler.js";
import type { GosperEquation } from "./equation.js";
import { type Evaluation, Products } from "./products.js";

/**
 * Gosper's equations modulo a prime, with numbers for all variables but k. They are solved for values, not coefficients:
 * at successive points k the equation gives y(k + 1) from y(k), as a linear form in the first value and the c[j]. These are
 * the values of a polynomial of the right degree where their higher differences vanish, which leaves a small system.
 */

/** Successive values of the shift's variable. */
interface Grid {
  readonly q: number;
  readonly nodes: Vector;
  /** The weights that take degree + 2 successive values to 0, exactly where a polynomial of that degree has them. */
  readonly difference: Vector;
  matrix: Vandermonde | undefined;
}

/**
 * A basis of the c for which all the equations have solutions, its vectors one after another. With `certificates`, each
 * is followed by the coefficients of every y.
 */
export function solutionBox(equations: readonly GosperEquation[], shift: Shift, certificates: boolean): BlackBox {
  const { ring } = equations[0].a;
  const products = equations.flatMap(({ a, b, rights }) => [a, b, ...rights]);
  const variables = new Set([
    ...products.flatMap(({ factors }) => factors.flatMap(([p]) => p.variables())),
    ...(shift.q?.variables() ?? []),
  ]);
  variables.delete(shift.x);
  const layouts = equations.map(({ a, b, rights }) => new Products([a, b, ...rights], shift.x));
  const probe = (field: PrimeField): Probe => {
    const images = equations.map((equation, i) => new EquationImage(equation, layouts[i], shift, field));
    return (point) => solveAt(images, point, certificates, field);
  };
  return { ring, variables: [...variables], probe };
}

/** The unknowns are the first value of each y, and then the c[j]. */
function solveAt(
  images: readonly EquationImage[],
  point: Point,
  certificates: boolean,
  field: PrimeField,
): Vector | undefined {
  const starts = images.length;
  const rows: number[][] = [];
  for (let i = 0; i < starts; i++) {
    if (!images[i].moveTo(point)) return undefined;
    images[i].addConditions(rows, i, starts);
  }
  const basis = kernel(rows, rows[0].length, field);
  const flat: number[] = [];
  for (let b = 0; b < basis.length; b++) {
    if (!basis[b].includes(1, starts)) return undefined;
    for (let j = starts; j < basis[b].length; j++) flat.push(basis[b][j]);
    for (let i = 0; certificates && i < starts; i++) images[i].addCoefficients(flat, basis[b], i, starts);
  }
  return flat;
}

class EquationImage {
  private readonly evaluate: Evaluation;
  /** The values of y on the grid: from 0 for each c[j] = 1 alone, and from 1 for c = 0. */
  private readonly particular: number[][];
  private readonly homogeneous: number[];
  private readonly zeros: Vector;
  private readonly base?: readonly Image[];
  /** One more than the degree of the equation: it holds everywhere if it does at so many points. */
  private readonly size: number;
  private readonly start: number;
  private grid: Grid = { q: -1, nodes: [], difference: [], matrix: undefined };

  constructor(
    private readonly equation: GosperEquation,
    products: Products,
    { x, q }: Shift,
    private readonly field: PrimeField,
  ) {
    const { a, b, rights, degree } = equation;
    this.base = q && [new Image(q.num, field), new Image(q.den, field)];
    this.size =
      1 + Math.max(Math.max(degree, 0) + Math.max(a.degree(x), b.degree(x)), ...rights.map((right) => right.degree(x)));
    this.evaluate = products.modulo(field, this.size);
    this.particular = rights.map(() => filled(this.size + 1, 0));
    this.homogeneous = filled(this.size + 1, 1);
    this.zeros = filled(this.size, 0);
    this.start = new Random(field.p).nonzero(field);
  }

  /** Computes the values of y for this point, unless it is unlucky. */
  moveTo(point: Point): boolean {
    const { field, base, particular } = this;
    const q = base ? field.mul(base[0].at(point), field.inverse(base[1].at(point))) : 1;
    if (q !== this.grid.q && !this.layGrid(q)) return false;
    const values = this.evaluate(point, this.grid.nodes);
    const reciprocals = inverses(values[0], field);
    if (!reciprocals) return false;
    const ratios = mulAdd(values[1], reciprocals, 0, field);
    iterate(this.homogeneous, ratios, this.zeros, reciprocals, field);
    for (let j = 0; j < particular.length; j++) iterate(particular[j], ratios, values[j + 2], reciprocals, field);
    return true;
  }

  /** Where the homogeneous solution is a polynomial, the first value is free, and is set to 0. */
  addConditions(rows: number[][], index: number, starts: number): void {
    const { field, particular, homogeneous } = this;
    const { difference } = this.grid;
    const windows = homogeneous.length - difference.length + 1;
    field.budget?.spend((windows * particular.length * difference.length) >> 5);
    for (let offset = 0; offset < windows; offset++) {
      const row = filled(starts + particular.length, 0);
      row[index] = dot(difference, homogeneous, offset, field);
      for (let j = 0; j < particular.length; j++) row[starts + j] = dot(difference, particular[j], offset, field);
      rows.push(row);
    }
    if (this.equation.homogeneous !== undefined) rows.push(filled(starts + particular.length, 0).with(index, 1));
  }

  /** Of the solutions that differ by a homogeneous one, it takes that with no term of its degree. */
  addCoefficients(flat: number[], unknowns: Vector, index: number, starts: number): void {
    const { field, particular, homogeneous, grid } = this;
    const { degree, homogeneous: freeDegree } = this.equation;
    const matrix = (grid.matrix ??= new Vandermonde(grid.nodes.slice(0, degree + 1), field));
    const values = scaled(homogeneous, unknowns[index], field);
    for (let j = 0; j < particular.length; j++) addScaled(values, particular[j], unknowns[starts + j], field);
    const y = matrix.interpolate(values);
    if (freeDegree !== undefined) {
      const free = matrix.interpolate(homogeneous);
      addScaled(y, free, field.neg(field.mul(y[freeDegree], field.inverse(free[freeDegree]))), field);
    }
    for (let i = 0; i < y.length; i++) flat.push(y[i]);
  }

  private layGrid(q: number): boolean {
    const { field } = this;
    const nodes = [this.start];
    for (let i = 0; i < this.size; i++) nodes.push(this.base ? field.mul(nodes[i], q) : field.add(nodes[i], 1));
    if (q === 0 || nodes.includes(this.start, 1)) return false;
    this.grid = {
      q,
      nodes,
      difference: differenceWeights(nodes, this.equation.degree + 1, q, field),
      matrix: undefined,
    };
    return true;
  }
}

/** Continues y from its first value by y[i + 1] = ratios[i]*y[i] + right[i]*scales[i]. */
function iterate(y: number[], ratios: Vector, right: Vector, scales: Vector, field: PrimeField): void {
  for (let i = 0; i < ratios.length; i++) y[i + 1] = field.reduce(ratios[i] * y[i] + right[i] * scales[i]);
}

/** The signed binomial coefficients of this order, or their q-analogues; q is 1 for nodes in arithmetic progression. */
function differenceWeights(nodes: Vector, order: number, q: number, field: PrimeField): Vector {
  const skew = field.inverse(field.pow(q, order - 1));
  const weights = [1];
  for (let i = 0; i < order; i++) {
    const quotient = field.mul(field.sub(nodes[i], nodes[order]), field.inverse(field.sub(nodes[i + 1], nodes[0])));
    weights.push(field.mul(weights[i], field.mul(quotient, skew)));
  }
  return weights;
}
