import { Factored } from "../../core/factor/factored.js";
import type { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Connection, Vector } from "./systems/vectors.js";

/**
 * The poles of `term` that keep it from being holonomic in the two variables together. Under two derivatives there are
 * none; under two shifts, a pole must lie on a line of rational slope; otherwise it must be free of one variable.
 */
export function wildPoles(term: Vector, over: Connection, by: Connection): Poly[] {
  const [first, second] = [over.operator, by.operator];
  const isWild = (p: Poly): boolean => {
    if (!p.has(first.x) || !p.has(second.x)) return false;
    if (first.kind !== second.kind) return true;
    if (first.kind === "deriv" || first.q) return false;
    return RatFun.of(p.derivative(first.x), p.derivative(second.x)).constant() === undefined;
  };
  return term.flatMap((entry) => Factored.of(entry.den).factors.map(([p]) => p)).filter(isWild);
}

/**
 * Whether a wild pole proves that there is no telescoper, for a module of rank 1 with one shift and one derivative. If no
 * shift of the pole is another zero or pole of the term, then every combination of its images keeps a pole that is alone
 * among its shifts, which no difference has; or keeps a simple pole, which no derivative has.
 */
export function rulesOutTelescoper(pole: Poly, term: Vector, over: Connection, by: Connection): boolean {
  const [shifting, deriving] = over.operator.kind === "shift" ? [over, by] : [by, over];
  const { operator } = shifting;
  if (term.length !== 1 || operator.kind !== "shift" || deriving.operator.kind !== "deriv") return false;
  const [coefficient, ratio, slope] = [term[0], shifting.matrix[0][0], deriving.matrix[0][0]];
  if ([coefficient, ratio, slope].some((f) => f.isAlgebraic())) return false;
  const others = [coefficient.den.over(pole), ratio.num, ratio.den, slope.den].map((p) => Factored.of(p).factors);
  const repeats = (p: Poly, source: number): boolean => source === 0 && over === shifting && p.equals(pole);
  return others.every((factors, source) =>
    factors.every(([p]) => repeats(p, source) || operator.distance(pole, p) === undefined),
  );
}
