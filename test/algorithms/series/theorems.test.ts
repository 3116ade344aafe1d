import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { asSeries } from "../../../algorithms/series/hyper/closed.js";
import { KNOWN_SERIES } from "../../../algorithms/series/hyper/known.js";
import { infiniteSum } from "../../../algorithms/series/index.js";
import { numericValue } from "../../../algorithms/series/numeric/value.js";
import { add, call, mul } from "../../../core/tree/build.js";
import { type App, type Expr, INF, num, ONE, ZERO } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { hasHead, substitute } from "../../../core/tree/walk.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { seriesArguments } from "../../../rules/functions/hypergeom.js";

const DIGITS = 8;
const PRIMES = { a: 7, b: 11, c: 13, d: 17, e: 19, w: 23 };

/** Fractions with unrelated denominators, so that only the theorem at hand applies. */
const parameters = fc
  .tuple(
    ...Object.entries(PRIMES).map(([name, p]) =>
      fc
        .integer({ min: name === "w" ? 1 : -2 * p, max: name === "w" ? 15 : 3 * p })
        .filter((n) => n % p !== 0)
        .map((n) => [name, num(n, p)] as const),
    ),
  )
  .map((entries) => new Map<string, Expr>(entries));
const shifts = fc.array(fc.integer({ min: -1, max: 2 }), { minLength: 8, maxLength: 8 });

function excess(upper: readonly Expr[], lower: readonly Expr[]): number {
  const total = (list: readonly Expr[]): number => Linear.of(add(...list))!.constant.toNumber();
  return total(lower) - total(upper);
}

describe.each(KNOWN_SERIES)("$theorem: $series", ({ theorem, series, weight }) => {
  it("gives the summed series, also with parameters shifted by integers", () => {
    fc.assert(
      fc.property(parameters, shifts, (values, steps) => {
        const { upper, lower, z } = seriesArguments((substitute(parseExpr(series), values) as App).args);
        // Those with a weight, a double pole or a single parameter cover only some of the contiguous series.
        const isPartial = weight !== undefined || /limit|derivative|sum at/.test(theorem);
        const moved = (list: readonly Expr[], offset: number): Expr[] =>
          list.map((x, i) => (isPartial || (x.kind === "num" && x.value.den <= 2n) ? x : add(x, steps[offset + i])));
        const [above, below] = [moved(upper, 0), moved(lower, 4)];
        fc.pre(above.length <= below.length || !/, -?1\)$/.test(series) || excess(above, below) > (weight ? 1.2 : 0.2));
        const [term, k] = asSeries(call("hypergeom", call("list", ...above), call("list", ...below), z)).args;
        const weighted = mul(term, weight ? substitute(parseExpr(weight), values) : ONE);
        const context = createContext();
        const closed = infiniteSum(weighted, "k", ZERO, INF, context);
        expect(hasHead(closed, "hypergeom")).toBe(false);
        const summed = numericValue(call("sum", weighted, k, 0, INF), DIGITS, context);
        expect(numericValue(closed, DIGITS, context).sub(summed).size - summed.size).toBeLessThan(1 - DIGITS);
      }),
      { numRuns: 2 },
    );
  });
});
