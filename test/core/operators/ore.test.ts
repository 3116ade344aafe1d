import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { derivative, ordinaryShift, qShift } from "../../../core/operators/action.js";
import { vanishingIndices } from "../../../core/operators/indices.js";
import { OreOperator } from "../../../core/operators/ore.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import type { Ring } from "../../../core/poly/ring.js";
import { polyOf, terms, testRing } from "../../support/polynomials.js";

const shifts = {
  shift: (ring: Ring) => ordinaryShift(ring, "x"),
  "q-shift": (ring: Ring) => qShift(ring, "n", 0, ring.symbol("y")),
  "q-shift by 2/3": (ring: Ring) => qShift(ring, "n", 0, ring.rational(2).div(ring.rational(3))),
};
const operator = fc.array(terms(1, 1, 2), { minLength: 2, maxLength: 3 });

describe.each(Object.entries({ ...shifts, derivative: (ring: Ring) => derivative(ring, "x") }))(
  "operators in the %s",
  (_, actionOf) => {
    it("compose, divide, and have a gcrd and an lclm whose orders add up", () => {
      fc.assert(
        fc.property(operator, operator, operator, (...given) => {
          const ring = testRing();
          const [a, b, c] = given.map(
            (list) =>
              new OreOperator(
                ring,
                actionOf(ring),
                list.map((t) => RatFun.of(polyOf(ring, t))),
              ),
          );
          fc.pre([a, b, c].every((o) => !o.isZero()));
          const f = RatFun.of(ring.one, ring.gen(0).pow(2).add(ring.gen(2)));
          expect(
            a
              .mul(b)
              .apply(f)
              .equals(a.apply(b.apply(f))),
          ).toBe(true);
          const { quotient, remainder } = a.mul(c).rightDivide(b);
          expect(remainder.order < b.order && quotient.mul(b).add(remainder).equals(a.mul(c))).toBe(true);
          const [left, right] = [a.mul(c), b.mul(c)];
          const [divisor, multiple] = [left.gcrd(right), left.lclm(right)];
          const divisions = [
            divisor.rightDivide(c),
            left.rightDivide(divisor),
            multiple.rightDivide(left),
            multiple.rightDivide(right),
          ];
          expect(divisions.every((division) => division.remainder.isZero())).toBe(true);
          expect(divisor.order + multiple.order).toBe(left.order + right.order);
        }),
        { numRuns: 12 },
      );
    });
  },
);

describe.each(Object.entries(shifts))("the %s", (_, shiftOf) => {
  it("finds planted distances and vanishing indices", () => {
    fc.assert(
      fc.property(fc.integer({ min: -12, max: 12 }), fc.integer({ min: 1, max: 5 }), (j, gap) => {
        const ring = testRing();
        const [shift, x] = [shiftOf(ring), ring.symbol("x")];
        const p = x.pow(2).add(x).add(ring.symbol("z"));
        expect(shift.distance(p.num, shift.apply(p, j).num)).toBe(j);
        expect(shift.distance(p.num, shift.apply(p.add(ring.rational(gap)), j).num)).toBeUndefined();
        expect(vanishingIndices(p.mul(x.sub(shift.at(j))).mul(x.sub(shift.at(j + gap))).num, shift)).toEqual([
          j,
          j + gap,
        ]);
      }),
      { numRuns: 40 },
    );
  });
});
