import type { PrimeField } from "./field.js";

/**
 * The inner loops of modular linear algebra. Their steps do not wait on one another, which makes them several times
 * faster than Horner's rule, and they are few, so that they are compiled to machine code early in a run.
 */
export type Vector = readonly number[];

const zeros: number[] = [];

/** V8 gives `new Array(length)` another layout than other arrays, and a loop that meets both is compiled again. */
export function filled(length: number, value: number): number[] {
  while (zeros.length < length) zeros.push(0);
  return value === 0 ? zeros.slice(0, length) : zeros.slice(0, length).fill(value);
}

/** The sum of a[i]*b[offset + i] over the length of `a`. */
export function dot(a: Vector, b: Vector, offset: number, field: PrimeField): number {
  const { p } = field;
  const reciprocal = 1 / p;
  let total = a.length % 2 === 0 ? 0 : field.mul(a[0], b[offset]);
  for (let i = a.length % 2; i < a.length; i += 2) {
    const pair = a[i] * b[offset + i] + a[i + 1] * b[offset + i + 1];
    total += pair - Math.floor(pair * reciprocal) * p;
  }
  return field.reduce(total);
}

/** target[i] = target[i]*factors[i] + constant, in place. */
export function mulAdd(target: number[], factors: Vector, constant: number, field: PrimeField): number[] {
  for (let i = 0; i < target.length; i++) target[i] = field.reduce(target[i] * factors[i] + constant);
  return target;
}

/** target[offset + i] += factor*source[i] over the length of `source`, in place. */
export function addScaled(target: number[], source: Vector, factor: number, field: PrimeField, offset = 0): number[] {
  for (let i = 0; i < source.length; i++) target[offset + i] = field.reduce(target[offset + i] + factor * source[i]);
  return target;
}

export function scaled(source: Vector, factor: number, field: PrimeField): number[] {
  return addScaled(filled(source.length, 0), source, factor, field);
}

/** The values of a polynomial at all the nodes. */
export function valuesAt(coefficients: Vector, nodes: Vector, field: PrimeField): number[] {
  const values = filled(nodes.length, coefficients.length === 0 ? 0 : coefficients[coefficients.length - 1]);
  for (let i = coefficients.length - 2; i >= 0; i--) mulAdd(values, nodes, coefficients[i], field);
  return values;
}

/** The inverses of all entries at the price of one, unless an entry is zero. */
export function inverses(values: Vector, field: PrimeField): number[] | undefined {
  const result = filled(values.length, 0);
  let product = 1;
  for (let i = 0; i < values.length; i++) {
    result[i] = product;
    product = field.mul(product, values[i]);
  }
  if (product === 0) return undefined;
  for (let i = values.length - 1, rest = field.inverse(product); i >= 0; i--) {
    result[i] = field.mul(result[i], rest);
    rest = field.mul(rest, values[i]);
  }
  return result;
}
