import { factoredExpr } from "../../core/factor/factored.js";
import { nullspace } from "../../core/linear/nullspace.js";
import { commonDenominator, RatFun } from "../../core/poly/ratfun.js";
import { addAll, div, factorsOf, mul, mulAll, pow, splitPower } from "../../core/tree/build.js";
import { asInteger, equal, type Expr, sym } from "../../core/tree/expr.js";
import { distinct } from "../../core/tree/map.js";
import { dependsOn, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { relationOf } from "../../rules/functions/index.js";
import { addends } from "./monomials.js";
import { spanOf } from "./span.js";

/** The most steps between two shifts of one sequence in a denominator. */
const WIDEST_GAP = 6;

/**
 * An ansatz for a term such as 1/(fibonacci(k)*fibonacci(k + 2)), which is not holonomic: an antidifference whose
 * denominator is made of the shifts between those in the term's. Unconfirmed; undefined proves nothing.
 */
export function quotientAntidifference(term: Expr, k: string, context: Context): Expr | undefined {
  const { ring } = context;
  const runs = runsOf(term, k);
  if (runs.length === 0) return undefined;
  const [lowest, highest] = [0, -1].map((place) => mulAll(runs.flatMap((run) => run.at(place) ?? [])));
  const denominator = mulAll(runs.flatMap((run) => run.slice(0, -1)));
  const { module, vectors } = spanOf(
    [mul(term, denominator, highest), lowest, highest],
    [{ kind: "shift", variable: k }],
    context,
  );
  const [target, low, high] = vectors.map((vector) => module.element(vector));
  const divisors = addends(low, (v) => module.isAtom(v)) ?? [];
  const shapes = distinct(
    module.basis.flatMap(({ value }) => divisors.map(({ monomial }) => value.div(monomial.value).toExpr())),
  );
  const degree = Math.max(0, target.num.degree(module.axes[0].operator.x)) + 1;
  const candidates = shapes.flatMap((shape) =>
    Array.from({ length: degree + 1 }, (_, j) => mul(shape, pow(sym(k), j))),
  );
  const columns = candidates.map((e) => module.field.of(e)).map((p) => module.axes[0].act(p).mul(low).sub(p.mul(high)));
  const split = commonDenominator([...columns, target.neg()], ring).numerators.map(
    (p) =>
      new Map(
        addends(RatFun.of(p), (v) => dependsOn(ring.expr(v), k))?.map(({ monomial, coefficient }) => [
          monomial.value.key(),
          coefficient,
        ]),
      ),
  );
  const rows = [...new Set(split.flatMap((column) => [...column.keys()]))].map((key) =>
    split.map((column) => column.get(key) ?? ring.rational(0)),
  );
  const weights = nullspace(rows, split.length, ring).at(-1);
  if (!weights || weights[candidates.length].isZero()) return undefined;
  return div(addAll(candidates.map((candidate, i) => mul(factoredExpr(weights[i]), candidate))), denominator);
}

/** For each sequence with a three-term recurrence in the denominator: all its shifts from the first there to the last. */
function runsOf(term: Expr, k: string): Expr[][] {
  const below = factorsOf(term)
    .map(splitPower)
    .filter(
      ([base, exponent]) =>
        (asInteger(exponent) ?? 0n) < 0n &&
        base.kind === "app" &&
        dependsOn(base, k) &&
        relationOf(base, "recurrences", 0)?.coefficients.length === 3,
    );
  const occurs = (e: Expr): boolean => below.some(([base]) => equal(base, e));
  const steps = Array.from({ length: WIDEST_GAP + 1 }, (_, j) => j);
  return below
    .filter(([base]) => steps.slice(1).every((j) => !occurs(shifted(base, k, -j))))
    .map(([base, exponent]) => {
      const run = steps.map((j) => shifted(base, k, j));
      return run.slice(0, run.findLastIndex(occurs) + 1).map((member) => pow(member, mul(-1, exponent)));
    });
}
