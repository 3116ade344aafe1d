import type { Budget } from "../budget.js";
import { checkLimit } from "../limits.js";
import { add, type Branch, branch, type Dense, mainVariable, scale, termCount, zeros } from "./dense.js";
import { kroneckerProduct } from "./kronecker.js";

/** A dense form under construction, which sums of products are added into without copying. */
type Sum = bigint | { readonly v: number; readonly c: Sum[] };

export function multiply(a: Dense, b: Dense, budget: Budget): Dense {
  if (typeof a === "bigint" || typeof b === "bigint") {
    budget.spend(termCount(a) + termCount(b));
    return typeof a === "bigint" ? scale(b, a) : scale(a, b as bigint);
  }
  if (a.v === b.v) checkLimit("degree", a.c.length + b.c.length - 2);
  return kroneckerProduct(a, b, budget) ?? finish(addProduct(0n, a, b, budget));
}

/** Adds a*b into `sum`, and returns it. */
function addProduct(sum: Sum, a: Dense, b: Dense, budget: Budget): Sum {
  if (typeof sum === "bigint" && typeof a === "bigint" && typeof b === "bigint") return sum + a * b;
  if (mainVariable(a) < mainVariable(b)) return addProduct(sum, b, a, budget);
  if (typeof sum !== "bigint" && sum.v > mainVariable(a)) {
    sum.c[0] = addProduct(sum.c[0], a, b, budget);
    return sum;
  }
  const { v, c: left } = a as Branch;
  const right = typeof b !== "bigint" && b.v === v ? b.c : [b];
  const target = typeof sum !== "bigint" && sum.v === v ? sum : { v, c: [sum] };
  const c = target.c;
  while (c.length < left.length + right.length - 1) c.push(0n);
  for (let j = 0; j < right.length; j++) {
    const factor = right[j];
    if (factor === 0n) continue;
    budget.spend(left.length);
    for (let i = 0; i < left.length; i++) if (left[i] !== 0n) c[i + j] = addProduct(c[i + j], left[i], factor, budget);
  }
  return target;
}

function finish(sum: Sum): Dense {
  return typeof sum === "bigint" ? sum : branch(sum.v, sum.c.map(finish));
}

/** a/b where that is a polynomial. */
export function divideExactly(a: Dense, b: Dense, budget: Budget): Dense | undefined {
  if (a === 0n || b === 1n) return a;
  if (typeof a === "bigint") {
    if (typeof b !== "bigint") return undefined;
    const quotient = a / b;
    return quotient * b === a ? quotient : undefined;
  }
  if (typeof b !== "bigint" && b.v >= a.v) return b.v === a.v ? longDivision(a, b, budget) : undefined;
  const c: Dense[] = [];
  budget.spend(a.c.length);
  for (const coefficient of a.c) {
    const quotient = divideExactly(coefficient, b, budget);
    if (quotient === undefined) return undefined;
    c.push(quotient);
  }
  return { v: a.v, c };
}

function longDivision(a: Branch, b: Branch, budget: Budget): Dense | undefined {
  const degree = b.c.length - 1;
  if (a.c.length <= degree) return undefined;
  const quotient = zeros(a.c.length - degree);
  const lower = b.c.slice(0, degree).flatMap((c, j) => (c === 0n ? [] : [{ j, negated: scale(c, -1n) }]));
  for (let i = a.c.length - 1; i >= 0; i--) {
    budget.spend(lower.length + 1);
    let sum: Sum = 0n;
    for (const { j, negated } of lower) {
      if (j <= i && i - j < quotient.length && quotient[i - j] !== 0n)
        sum = addProduct(sum, quotient[i - j], negated, budget);
    }
    const left = add(a.c[i], finish(sum));
    if (left === 0n) continue;
    const next = i < degree ? undefined : divideExactly(left, b.c[degree], budget);
    if (next === undefined) return undefined;
    quotient[i - degree] = next;
  }
  return branch(a.v, quotient);
}
