import type { Budget } from "../../budget.js";
import { invMod, mod } from "./prime.js";

/** Residues, lowest degree first, with no leading zero. */
export type ModPoly = readonly number[];

export function trim(a: number[]): number[] {
  while (a.length > 0 && a[a.length - 1] === 0) a.pop();
  return a;
}

/** How many operations on doubles make one unit of the budget. */
const OPERATIONS_PER_UNIT = 16;

/** The polynomials in one variable modulo a prime below 2^26. */
export class ModPolys {
  constructor(
    readonly p: number,
    readonly budget: Budget,
  ) {}

  /** a + factor*b. */
  add(a: ModPoly, b: ModPoly, factor = 1): ModPoly {
    const sum = a.slice();
    while (sum.length < b.length) sum.push(0);
    for (let i = 0; i < b.length; i++) sum[i] = mod(sum[i] + factor * b[i], this.p);
    return trim(sum);
  }

  scale(a: ModPoly, factor: number): ModPoly {
    return this.add([], a, factor);
  }

  monic(a: ModPoly): ModPoly {
    return a.length === 0 ? a : this.scale(a, invMod(a[a.length - 1], this.p));
  }

  mul(a: ModPoly, b: ModPoly): ModPoly {
    if (a.length === 0 || b.length === 0) return [];
    const product = new Array<number>(a.length + b.length - 1).fill(0);
    for (let i = 0; i < a.length; i++) this.addRow(product, b, b.length, a[i], i);
    return product;
  }

  divmod(a: ModPoly, b: ModPoly): [ModPoly, ModPoly] {
    const degree = b.length - 1;
    if (a.length <= degree) return [[], a];
    const [rest, inverse] = [a.slice(), invMod(b[degree], this.p)];
    for (let i = a.length - 1; i >= degree; i--) {
      rest[i] = mod(rest[i] * inverse, this.p);
      this.addRow(rest, b, degree, -rest[i], i - degree);
    }
    return [rest.splice(degree), trim(rest)];
  }

  rem(a: ModPoly, b: ModPoly): ModPoly {
    return this.divmod(a, b)[1];
  }

  /** The monic gcd. */
  gcd(a: ModPoly, b: ModPoly): ModPoly {
    while (b.length > 0) [a, b] = [b, this.rem(a, b)];
    return this.monic(a);
  }

  /** The inverse of `a` modulo `modulus`, where they are coprime. */
  inverse(a: ModPoly, modulus: ModPoly): ModPoly | undefined {
    let [r, nextR, s, nextS]: ModPoly[] = [modulus, this.rem(a, modulus), [], [1]];
    while (nextR.length > 0) {
      const [quotient, remainder] = this.divmod(r, nextR);
      [r, nextR, s, nextS] = [nextR, remainder, nextS, this.add(s, this.mul(quotient, nextS), -1)];
    }
    return r.length === 1 ? this.scale(s, invMod(r[0], this.p)) : undefined;
  }

  power(base: ModPoly, exponent: bigint, modulus: ModPoly): ModPoly {
    let result: ModPoly = [1];
    for (const bit of exponent.toString(2)) {
      result = this.rem(this.mul(result, result), modulus);
      if (bit === "1") result = this.rem(this.mul(result, base), modulus);
    }
    return result;
  }

  derivative(a: ModPoly): ModPoly {
    return trim(a.slice(1).map((c, i) => mod(c * (i + 1), this.p)));
  }

  evaluate(a: ModPoly, x: number): number {
    let value = 0;
    for (let i = a.length - 1; i >= 0; i--) value = mod(value * x + a[i], this.p);
    return value;
  }

  /** Adds factor times the first `length` entries of `row` into `target`, from `offset` on. */
  private addRow(target: number[], row: ModPoly, length: number, factor: number, offset: number): void {
    if (factor === 0) return;
    this.budget.spend(length / OPERATIONS_PER_UNIT);
    const p = this.p;
    for (let j = 0; j < length; j++) target[offset + j] = mod(target[offset + j] + factor * row[j], p);
  }
}
