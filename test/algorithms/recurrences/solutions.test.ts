import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hypergeometricSolutions, ratioOf } from "../../../algorithms/recurrences/hyper/search.js";
import type { ShiftOperator } from "../../../algorithms/recurrences/solutions/operator.js";
import { polynomialSolutions } from "../../../algorithms/recurrences/solutions/polynomial.js";
import { particularSolution, rationalSolutions } from "../../../algorithms/recurrences/solutions/rational.js";
import { squareRoot } from "../../../core/factor/radicals.js";
import { ordinaryShift, qShift } from "../../../core/operators/action.js";
import { OreOperator } from "../../../core/operators/ore.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { createContext } from "../../../rules/context.js";

type Pair = readonly [number, number];

function setting(kind: string) {
  const context = createContext();
  const { ring } = context;
  const shift = kind === "q" ? qShift(ring, "n", ring.fresh("x"), ring.symbol("q")) : ordinaryShift(ring, "n");
  const x = RatFun.of(ring.gen(shift.x));
  const one = ring.rational(1);
  /** slope*x + offset, or its like for the q-shift. */
  const linear = ([slope, offset]: Pair) => x.mul(ring.rational(slope)).add(shift.at(offset));
  const product = (pairs: readonly Pair[]) => pairs.reduce((total, pair) => total.mul(linear(pair)), one);
  const firstOrder = (ratio: RatFun): ShiftOperator => new OreOperator(ring, shift, [ratio.neg(), one]).primitive();
  const withRatios = (ratios: readonly RatFun[]) => ratios.map(firstOrder).reduce((a, b) => a.lclm(b));
  const withSolutions = (solutions: readonly RatFun[]) => withRatios(solutions.map((f) => shift.apply(f).div(f)));
  const ratiosOf = (operator: ShiftOperator) =>
    hypergeometricSolutions(operator, context).flatMap(({ kernel, multipliers }) =>
      multipliers.map((m) => ratioOf(kernel).mul(shift.apply(m)).div(m)),
    );
  return { context, ring, shift, x, one, product, firstOrder, withRatios, withSolutions, ratiosOf };
}

const pairs = (maxLength: number) =>
  fc.array(fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: -3, max: 3 })), { maxLength });

describe.each(["ordinary", "q"])("solutions planted through an lclm, %s shift", (kind) => {
  const [numRuns, most] = kind === "q" ? [12, 2] : [25, 3];

  it("recovers every polynomial", () => {
    fc.assert(
      fc.property(fc.array(pairs(4), { minLength: 1, maxLength: most }), (planted) => {
        const { context, product, withSolutions } = setting(kind);
        const operator = withSolutions(planted.map(product));
        expect(withSolutions(polynomialSolutions(operator, [], context).map((s) => s.solution)).equals(operator)).toBe(
          true,
        );
      }),
      { numRuns },
    );
  });

  it("recovers every rational function, and a planted particular solution", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(pairs(2), pairs(2)), { minLength: 2, maxLength: most + 1 }), (planted) => {
        const { context, x, product, withSolutions } = setting(kind);
        const [particular, ...basis] = planted.map(([above, below], i) =>
          product(above)
            .div(product(below))
            .div(x.pow(i % 2)),
        );
        const operator = withSolutions(basis);
        expect(withSolutions(rationalSolutions(operator, [], context).map((s) => s.solution)).equals(operator)).toBe(
          true,
        );
        const right = operator.apply(particular);
        expect(operator.apply(particularSolution(rationalSolutions(operator, [right], context))!).equals(right)).toBe(
          true,
        );
      }),
      { numRuns },
    );
  });

  it("recovers every hypergeometric term", () => {
    const term = fc.tuple(fc.constantFrom(1, 1, -1, 2), pairs(2), pairs(2));
    fc.assert(
      fc.property(fc.array(term, { minLength: 1, maxLength: most }), (planted) => {
        const { ring, product, withRatios, ratiosOf } = setting(kind);
        const operator = withRatios(
          planted.map(([base, above, below]) => ring.rational(base).mul(product(above)).div(product(below))),
        );
        const found = ratiosOf(operator);
        expect(found).toHaveLength(operator.order);
        expect(withRatios(found).equals(operator)).toBe(true);
      }),
      { numRuns },
    );
  });
});

describe("hypergeometric solutions", () => {
  it("finds right factors among many singular classes", () => {
    const four = fc.array(fc.integer({ min: -20, max: 40 }), { minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(
        fc.constantFrom(5, 12, 17, 101),
        fc.array(fc.tuple(four, four), { minLength: 4, maxLength: 4 }),
        (slope, planted) => {
          const { product, firstOrder, withRatios, ratiosOf } = setting("ordinary");
          const [a, b, c, d] = planted
            .map((sides) => sides.map((side) => product(side.map((offset) => [slope, offset]))))
            .map(([p, r]) => p.div(r));
          const [right, operator] = [
            withRatios([c, d]),
            firstOrder(a)
              .mul(firstOrder(b))
              .mul(withRatios([c, d])),
          ];
          const found = withRatios(ratiosOf(operator));
          expect(found.rightDivide(right).remainder.isZero()).toBe(true);
          expect(operator.rightDivide(found).remainder.isZero()).toBe(true);
        },
      ),
      { numRuns: 6 },
    );
  });

  it("splits algebraic singularities that do not show at infinity", () => {
    const { ring, x, one, withRatios, ratiosOf } = setting("ordinary");
    const ratios = [1, -1]
      .map((sign) => squareRoot(ring.rational(2)).mul(ring.rational(sign)))
      .map((s) => x.add(s).mul(x.sub(s).add(one.div(ring.rational(2)))));
    const operator = withRatios(ratios);
    expect(operator.coefficients.some((c) => c.isAlgebraic())).toBe(false);
    expect(
      ratiosOf(operator)
        .map((r) => r.key())
        .sort(),
    ).toEqual(ratios.map((r) => r.key()).sort());
  });
});
