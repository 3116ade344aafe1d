import { fail, unless } from "../../core/errors.js";
import type { Factored } from "../../core/factor/factored.js";
import { roots } from "../../core/factor/roots.js";
import { checkLimit } from "../../core/limits.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";
import { UPoly } from "../../core/poly/upoly.js";
import { add, addAll, call, mul, sub } from "../../core/tree/build.js";
import { type Expr, num, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { hyperTerms } from "../../rules/hyper/terms.js";
import { termRatio } from "../../rules/hyper/ratio.js";
import { isZero } from "../../rules/normal/field.js";
import { divisors, edgeForms } from "../../rules/readable/edges.js";
import { show } from "../../rules/show.js";

/** head + factor*hypergeom(upper, lower, argument), term by term: `head` is the sum of the first `skipped` terms. */
export interface HypergeometricSeries {
  readonly head: Expr;
  readonly skipped: number;
  readonly factor: Expr;
  readonly upper: readonly Expr[];
  readonly lower: readonly Expr[];
  readonly argument: Expr;
}

/**
 * The series of one hypergeometric term over k = first, first + 1, ..., for generic values of the other symbols. It says
 * nothing about convergence. Fails with `unsupported` on any other term, and with `domain` at a pole.
 */
export function toHypergeometric(term: Expr, k: string, first: Expr, context: Context): HypergeometricSeries {
  const moved = replace(term, k, add(sym(k), first));
  const {
    shifts: [shift],
    terms,
  } = hyperTerms(moved, [k], context);
  if (terms.length !== 1 || shift.q) fail("unsupported", `${show(term)} is not one hypergeometric term in ${k}`);
  const ratio = termRatio(terms[0], shift);
  const { upper, lower, argument } = parameters(ratio, shift.x);
  const at = (j: number): Expr => evaluate(moved, context, new Map([[k, num(j)]]));
  const poles = lower.flatMap((b) => b.integer() ?? []).map((b) => Number(-b));
  const follows = (j: number): boolean =>
    unless(["domain"], () =>
      isZero(sub(at(j + 1), mul(at(j), evaluate(ratio.toExpr(), context, new Map([[k, num(j)]])))), context),
    ) ?? false;
  const skipped = Math.max(0, ...[...poles, ...edgeIndices(moved, k).filter((j) => !follows(j))].map((j) => j + 1));
  checkLimit("dispersion", skipped);
  const offset = (values: readonly RatFun[]): RatFun[] =>
    values.map((value) => value.add(context.ring.rational(skipped)));
  const [above, below] = cancelled([...offset(upper), context.ring.rational(1)], offset(lower));
  const trees = (values: readonly RatFun[]): Expr[] => values.map((value) => add(value.toExpr(), 0));
  const head = addAll(Array.from({ length: skipped }, (_, j) => at(j)));
  return { head, skipped, factor: at(skipped), upper: trees(above), lower: trees(below), argument: argument.toExpr() };
}

/** ratio = argument*(x + upper[0])*.../((x + lower[0])*...). */
function parameters(ratio: Factored, x: Var): { upper: RatFun[]; lower: RatFun[]; argument: RatFun } {
  const side = (sign: number): RatFun[] =>
    ratio.factors
      .filter(([p, n]) => p.has(x) && n * sign > 0)
      .flatMap(([p, n]) =>
        roots(UPoly.of(p, x)).flatMap(({ root, multiplicity }) =>
          Array<RatFun>(multiplicity * n * sign).fill(root.neg()),
        ),
      );
  const leading = ratio.factors.map(([p, n]) => UPoly.of(p, x).leading().pow(n));
  return {
    upper: side(1),
    lower: side(-1),
    argument: leading.reduce((a, b) => a.mul(b), ratio.ring.rational(ratio.unit)),
  };
}

function cancelled(upper: readonly RatFun[], lower: readonly RatFun[]): [RatFun[], RatFun[]] {
  const below = [...lower];
  const above = upper.filter((a) => {
    const place = below.findIndex((b) => b.equals(a));
    return place < 0 || below.splice(place, 1).length === 0;
  });
  return [above, below];
}

/** The indices >= 0 near which a function in the term changes its formula, or a divisor is 0, whatever the parameters. */
function edgeIndices(term: Expr, k: string): number[] {
  const lines = [...edgeForms(term), ...divisors(term)].flatMap((edge) => Linear.of(edge) ?? []);
  const crossings = lines
    .filter((line) => line.slopes.size === 1 && line.slopes.has(k))
    .map((line) => line.constant.div(line.slope(k)).neg());
  return [...new Set(crossings.flatMap((x) => [-2, -1, 0, 1].map((offset) => Number(x.floor()) + offset)))].filter(
    (j) => j >= 0,
  );
}

export function seriesExpr({ head, factor, upper, lower, argument }: HypergeometricSeries): Expr {
  return add(head, mul(factor, call("hypergeom", call("list", ...upper), call("list", ...lower), argument)));
}
