import type { BlackBox } from "../../core/linear/reconstruct.js";
import type { Probe } from "../../core/linear/sparse.js";
import type { PrimeField } from "../../core/modular/field.js";
import { kernel } from "../../core/modular/kernel.js";
import { Random } from "../../core/modular/random.js";
import { Vandermonde } from "../../core/modular/vandermonde.js";
import { addScaled, dot, filled, inverses, mulAdd, type Vector } from "../../core/modular/vectors.js";
import type { Shift } from "../../core/operators/action.js";
import { Image } from "../../core/poly/images/image.js";
import type { Point } from "../../core/poly/images/sampler.js";
import type { GosperEquation } from "./equation.js";
import { ProductImages } from "./products.js";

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
  matrix?: Vandermonde;
}

/** The values of y on the grid, for each c[j] = 1 alone with y starting at 0, and for c = 0 with y starting at 1. */
interface Solutions {
  readonly grid: Grid;
  readonly particular: readonly Vector[];
  readonly homogeneous: Vector;
}

/**
 * A basis of the c for which all the equations have solutions, its vectors one after another. With `certificates`, each
 * is followed by the coefficients of every y.
 */
export function solutionBox(equations: readonly GosperEquation[], shift: Shift, certificates: boolean): BlackBox {
  const { ring } = equations[0].a;
  const products = equations.flatMap(({ a, b, rights }) => [a, b, ...rights]);
  const variables = new Set([...products.flatMap(({ factors }) => factors.flatMap(([p]) => p.variables())), ...(shift.q?.variables() ?? [])]);
  variables.delete(shift.x);
  const probe = (field: PrimeField): Probe => {
    const images = equations.map((equation) => new EquationImage(equation, shift, field));
    return (point) => solveAt(images, point, certificates, field);
  };
  return { ring, variables: [...variables], probe };
}

/** The unknowns are the first value of each y, and then the c[j]. */
function solveAt(images: readonly EquationImage[], point: Point, certificates: boolean, field: PrimeField): Vector | undefined {
  const starts = images.length;
  const solutions: Solutions[] = [];
  const rows: number[][] = [];
  for (let i = 0; i < starts; i++) {
    const solution = images[i].solve(point);
    if (!solution) return undefined;
    solutions.push(solution);
    images[i].addConditions(rows, solution, i, starts);
  }
  let flat: number[] = [];
  for (const vector of kernel(rows, starts + solutions[0].particular.length, field)) {
    const c = vector.slice(starts);
    if (!c.includes(1)) return undefined;
    flat = flat.concat(c);
    for (let i = 0; certificates && i < starts; i++) {
      const y = images[i].coefficients(solutions[i], vector[i], c);
      if (!y) return undefined;
      flat = flat.concat(y);
    }
  }
  return flat;
}

class EquationImage {
  private readonly products: ProductImages;
  private readonly base?: readonly Image[];
  /** One more than the degree of the equation: it holds everywhere if it does at so many points. */
  private readonly size: number;
  private readonly start: number;
  private grid?: Grid;

  constructor(
    private readonly equation: GosperEquation,
    { x, q }: Shift,
    private readonly field: PrimeField,
  ) {
    const { a, b, rights, degree } = equation;
    this.products = new ProductImages([a, b, ...rights], x, field);
    this.base = q && [new Image(q.num, field), new Image(q.den, field)];
    this.size = 1 + Math.max(Math.max(degree, 0) + Math.max(a.degree(x), b.degree(x)), ...rights.map((right) => right.degree(x)));
    this.start = new Random(field.p).nonzero(field);
  }

  solve(point: Point): Solutions | undefined {
    const { field, size } = this;
    const grid = this.gridAt(point);
    const values = grid && this.products.at(point, grid.nodes);
    const reciprocals = values && inverses(values[0], field);
    if (!reciprocals) return undefined;
    const ratios = mulAdd(values[1], reciprocals, 0, field);
    const particular = values.slice(2).map((right) => iterate(0, ratios, right, reciprocals, field));
    return { grid, particular, homogeneous: iterate(1, ratios, filled(size, 0), reciprocals, field) };
  }

  /** Where the homogeneous solution is a polynomial, the first value is free, and is set to 0. */
  addConditions(rows: number[][], { grid, particular, homogeneous }: Solutions, index: number, starts: number): void {
    const { field, equation } = this;
    const windows = homogeneous.length - grid.difference.length + 1;
    field.budget?.spend((windows * particular.length * grid.difference.length) >> 5);
    for (let offset = 0; offset < windows; offset++) {
      const row = filled(starts, 0);
      row[index] = dot(grid.difference, homogeneous, offset, field);
      for (let j = 0; j < particular.length; j++) row.push(dot(grid.difference, particular[j], offset, field));
      rows.push(row);
    }
    if (equation.homogeneous !== undefined) rows.push(filled(starts + particular.length, 0).with(index, 1));
  }

  /** Of the solutions that differ by a homogeneous one, that with no term of its degree. */
  coefficients({ grid, particular, homogeneous }: Solutions, start: number, c: Vector): Vector | undefined {
    const { field, equation } = this;
    const matrix = (grid.matrix ??= Vandermonde.of(grid.nodes.slice(0, equation.degree + 1), field));
    if (!matrix) return undefined;
    const values = addScaled(filled(homogeneous.length, 0), homogeneous, start, field);
    for (let j = 0; j < c.length; j++) addScaled(values, particular[j], c[j], field);
    const y = matrix.interpolate(values);
    if (equation.homogeneous === undefined) return y;
    const free = matrix.interpolate(homogeneous);
    return addScaled(y, free, field.neg(field.mul(y[equation.homogeneous], field.inverse(free[equation.homogeneous]))), field);
  }

  private gridAt(point: Point): Grid | undefined {
    const { field, base } = this;
    const q = base ? field.mul(base[0].at(point), field.inverse(base[1].at(point))) : 1;
    if (this.grid?.q === q) return this.grid;
    const nodes = [this.start];
    for (let i = 0; i < this.size; i++) nodes.push(base ? field.mul(nodes[i], q) : field.add(nodes[i], 1));
    if (q === 0 || nodes.includes(this.start, 1)) return undefined;
    const difference = differenceWeights(nodes, this.equation.degree + 1, q, field);
    return (this.grid = { q, nodes: nodes.slice(0, -1), difference });
  }
}

/** The sequence with y[i + 1] = ratios[i]*y[i] + right[i]*scales[i]. */
function iterate(first: number, ratios: Vector, right: Vector, scales: Vector, field: PrimeField): Vector {
  const y = [first];
  for (let i = 0; i < ratios.length; i++) y.push(field.reduce(ratios[i] * y[i] + right[i] * scales[i]));
  return y;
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
