import { Budget } from "../../core/budget.js";
import { unless } from "../../core/errors.js";
import { Rational } from "../../core/numbers/rational.js";
import type { Expr } from "../../core/tree/expr.js";
import { freeSymbols } from "../../core/tree/walk.js";
import { enclose } from "./enclose.js";
import { type Complex, magnitude, Precision } from "./complex.js";

// Cheap questions about formulas without symbols. Each gives up after a fixed amount of work.

const PRECISIONS = [24, 100];
const WORK = 300_000;
const enclosures = PRECISIONS.map(() => new WeakMap<Expr, Complex | undefined>());

/** What `read` makes of the first enclosure of `e` that is tight enough for it. */
function decide<T>(e: Expr, read: (value: Complex) => T | undefined): T | undefined {
  if (freeSymbols(e).size > 0) return undefined;
  for (const [i, known] of enclosures.entries()) {
    if (!known.has(e)) {
      const budget = new Budget();
      const work = (): Complex => enclose(e, new Precision(PRECISIONS[i], budget));
      known.set(
        e,
        unless(["domain", "unsupported", "limit", "usage"], () => budget.within(WORK, work)),
      );
    }
    const value = known.get(e);
    const result = value && read(value);
    if (result !== undefined) return result;
  }
  return undefined;
}

/** The sign of the real part, where it is clearly not 0. */
export function signOfConstant(e: Expr): 1 | -1 | undefined {
  return decide(e, ({ re, error }) => (magnitude(re) > error + 1 ? (re.isNeg() ? -1 : 1) : undefined));
}

export function isNonzeroConstant(e: Expr): boolean {
  return decide(e, (value) => value.isNonzero() || undefined) ?? false;
}

export function isRealConstant(e: Expr): boolean {
  return decide(e, (value) => value.isReal()) ?? false;
}

/** Close bounds on the real part. */
export function realBounds(e: Expr): [Rational, Rational] | undefined {
  const places = 12;
  return decide(e, ({ re, error, size }) => {
    if (error > -places - 1 || size > 100) return undefined;
    const scaled = BigInt(re.toFixed(places).replace(".", ""));
    return [Rational.of(scaled - 1n, 10 ** places), Rational.of(scaled + 1n, 10 ** places)];
  });
}
