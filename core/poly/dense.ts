import type { Budget } from "../budget.js";
import { checkLimit } from "../limits.js";
import { abs, gcd } from "../numbers/integers.js";

/** A variable of a ring: its number in the order of creation. */
export type Var = number;

/**
 * The recursive dense form under `Poly`: an integer, or a polynomial of positive degree in its latest variable, whose
 * coefficients, lowest first, hold only earlier variables.
 */
export type Dense = bigint | Branch;

export interface Branch {
  readonly v: Var;
  readonly c: readonly Dense[];
}

export function mainVariable(a: Dense): Var {
  return typeof a === "bigint" ? -1 : a.v;
}

/** The polynomial in `v` with these coefficients, which hold only earlier variables. Takes the array over. */
export function branch(v: Var, c: Dense[]): Dense {
  while (c.length > 0 && c[c.length - 1] === 0n) c.pop();
  return c.length > 1 ? { v, c } : (c[0] ?? 0n);
}

export function zeros(length: number): Dense[] {
  checkLimit("degree", length - 1);
  return new Array<Dense>(length).fill(0n);
}

export function mapIntegers(a: Dense, change: (c: bigint) => bigint): Dense {
  return typeof a === "bigint" ? change(a) : { v: a.v, c: a.c.map((c) => (c === 0n ? c : mapIntegers(c, change))) };
}

export function scale(a: Dense, factor: bigint): Dense {
  return factor === 1n ? a : factor === 0n ? 0n : mapIntegers(a, (c) => c * factor);
}

export function add(a: Dense, b: Dense): Dense {
  if (typeof a === "bigint") return typeof b === "bigint" ? a + b : add(b, a);
  if (b === 0n) return a;
  if (typeof b === "bigint" || b.v < a.v) return { v: a.v, c: a.c.with(0, add(a.c[0], b)) };
  if (b.v > a.v || b.c.length > a.c.length) return add(b, a);
  const c = a.c.slice();
  for (let i = 0; i < b.c.length; i++) c[i] = add(c[i], b.c[i]);
  return branch(a.v, c);
}

export function same(a: Dense, b: Dense): boolean {
  if (a === b) return true;
  if (typeof a === "bigint" || typeof b === "bigint") return false;
  return a.v === b.v && a.c.length === b.c.length && a.c.every((c, i) => same(c, b.c[i]));
}

export function leadingInteger(a: Dense): bigint {
  while (typeof a !== "bigint") a = a.c[a.c.length - 1];
  return a;
}

/** The gcd of `known` and all integer coefficients. */
export function content(a: Dense, known: bigint): bigint {
  if (typeof a === "bigint") return gcd(a, known);
  for (let i = a.c.length - 1; i >= 0 && known !== 1n; i--) known = content(a.c[i], known);
  return known;
}

/** The largest size of a coefficient. */
export function height(a: Dense): bigint {
  return typeof a === "bigint" ? abs(a) : a.c.map(height).reduce((most, size) => (size > most ? size : most));
}

export function termCount(a: Dense): number {
  if (typeof a === "bigint") return a === 0n ? 0 : 1;
  let count = 0;
  for (let i = 0; i < a.c.length; i++) if (a.c[i] !== 0n) count += termCount(a.c[i]);
  return count;
}

/** Raises `degrees[v]` to the degree of `a` in `v`, for each of its variables. */
export function collectDegrees(a: Dense, degrees: Map<Var, number>): Map<Var, number> {
  if (typeof a === "bigint") return degrees;
  if ((degrees.get(a.v) ?? 0) < a.c.length - 1) degrees.set(a.v, a.c.length - 1);
  for (let i = 0; i < a.c.length; i++) if (typeof a.c[i] !== "bigint") collectDegrees(a.c[i], degrees);
  return degrees;
}

export function lowDegree(a: Dense, v: Var): number {
  if (typeof a === "bigint" || a.v < v) return a === 0n ? Infinity : 0;
  if (a.v === v) return a.c.findIndex((c) => c !== 0n);
  return a.c.reduce<number>((least, c) => (least === 0 ? 0 : Math.min(least, lowDegree(c, v))), Infinity);
}

/** The coefficients in any variable, lowest first; none for 0. */
export function coefficients(a: Dense, v: Var): readonly Dense[] {
  if (typeof a === "bigint" || a.v < v) return a === 0n ? [] : [a];
  if (a.v === v) return a.c;
  const rows = a.c.map((c) => coefficients(c, v));
  const length = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return Array.from({ length }, (_, j) =>
    branch(
      a.v,
      rows.map((row) => row[j] ?? 0n),
    ),
  );
}

/** The inverse of `coefficients`, for coefficients free of `v`. */
export function assemble(v: Var, list: readonly Dense[]): Dense {
  const top = list.reduce<Var>((latest, c) => Math.max(latest, mainVariable(c)), -1);
  if (top < v) return branch(v, list.slice());
  const rows = list.map((c) => coefficients(c, top));
  const length = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return branch(
    top,
    Array.from({ length }, (_, j) =>
      assemble(
        v,
        rows.map((row) => row[j] ?? 0n),
      ),
    ),
  );
}

/** `a` with `v + by` for `v`, by repeated synthetic division. */
export function taylorShift(a: Dense, v: Var, by: bigint, budget: Budget): Dense {
  if (typeof a === "bigint" || a.v < v) return a;
  if (a.v > v) return { v: a.v, c: a.c.map((c) => taylorShift(c, v, by, budget)) };
  const c = a.c.slice();
  for (let i = 0; i < c.length - 1; i++) {
    budget.spend(c.length - i);
    for (let j = c.length - 2; j >= i; j--) c[j] = add(c[j], scale(c[j + 1], by));
  }
  return { v, c };
}

/** `a` with an integer for `v`. */
export function evaluateAt(a: Dense, v: Var, value: bigint, budget: Budget): Dense {
  if (typeof a === "bigint" || a.v < v) return a;
  if (a.v > v)
    return branch(
      a.v,
      a.c.map((c) => evaluateAt(c, v, value, budget)),
    );
  budget.spend(a.c.length);
  return a.c.reduceRight((total, c) => add(scale(total, value), c));
}

export function differentiate(a: Dense, v: Var): Dense {
  if (typeof a === "bigint" || a.v < v) return 0n;
  return branch(
    a.v,
    a.v > v ? a.c.map((c) => differentiate(c, v)) : a.c.slice(1).map((c, i) => scale(c, BigInt(i + 1))),
  );
}
