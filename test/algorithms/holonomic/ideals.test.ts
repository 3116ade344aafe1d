import fc from "fast-check";
import { expect, test } from "vitest";
import {
  moduleOrder,
  MONOMIAL_ORDERS,
  OreAlgebra,
  type OrePolynomial,
} from "../../../algorithms/holonomic/ideals/algebra.js";
import { annihilatingIdeal } from "../../../algorithms/holonomic/ideals/annihilator.js";
import { groebnerBasis, sPolynomial } from "../../../algorithms/holonomic/ideals/groebner.js";
import { spanOf } from "../../../algorithms/holonomic/span.js";
import { derivative, ordinaryShift } from "../../../core/operators/action.js";
import { mul } from "../../../core/tree/build.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { toRational } from "../../../rules/normal/field.js";
import { acted, defect, elementaryFactors, specialFunctions } from "../../support/numerically.js";
import { errorOf, resultOf } from "../../support/run.js";

const orders = fc.constantFrom(...Object.values(MONOMIAL_ORDERS));

function expectGroebner(basis: readonly OrePolynomial[], algebra: OreAlgebra): void {
  for (const [i, f] of basis.entries()) {
    for (const g of basis.slice(0, i).filter((other) => other[0].position === f[0].position)) {
      expect(algebra.reduce(sPolynomial(f, g, algebra), basis)).toEqual([]);
    }
  }
}

test("every S-polynomial of a basis reduces to zero, and so does every generator", () => {
  const term = fc.record({
    position: fc.nat(1),
    exponents: fc.array(fc.nat(1), { minLength: 2, maxLength: 2 }),
    coefficient: fc.constantFrom("1", "-2", "k", "x", "k + x", "1/x"),
  });
  const operators = fc.array(fc.array(term, { minLength: 1, maxLength: 3 }), { minLength: 2, maxLength: 3 });
  fc.assert(
    fc.property(operators, orders, fc.constantFrom("first", "last"), (given, order, position) => {
      const context = createContext();
      const { ring } = context;
      const algebra = new OreAlgebra(
        ring,
        [ordinaryShift(ring, "k"), derivative(ring, "x")],
        moduleOrder(order, position),
      );
      const generators = given.map((terms) =>
        algebra.sum(terms.map((t) => ({ ...t, coefficient: toRational(parseExpr(t.coefficient), context) }))),
      );
      const basis = groebnerBasis(generators, algebra);
      expectGroebner(basis, algebra);
      for (const generator of generators) expect(algebra.reduce(generator, basis)).toEqual([]);
    }),
    { numRuns: 60 },
  );
});

test("annihilators of random sums and products hold numerically, and are Gröbner bases", () => {
  const formula = fc.tuple(specialFunctions, fc.constantFrom("+", "*"), fc.oneof(specialFunctions, elementaryFactors));
  fc.assert(
    fc.property(formula, (parts) => {
      const [e, context] = [parseExpr(parts.join(" ")), createContext()];
      const { module, vectors } = spanOf(
        [e],
        [
          { kind: "deriv", variable: "x" },
          { kind: "shift", variable: "k" },
        ],
        context,
      );
      const algebra = new OreAlgebra(
        context.ring,
        module.axes.map(({ operator }) => operator),
        MONOMIAL_ORDERS.degrevlex,
      );
      const basis = annihilatingIdeal(vectors[0], module.connections, algebra);
      expectGroebner(basis, algebra);
      for (const operator of basis.filter((p) => p.length > 1)) {
        const terms = operator.map(({ coefficient, exponents: [d, s] }) =>
          mul(coefficient.toExpr(), acted(acted(e, "shift", "k", s), "deriv", "x", d)),
        );
        expect(defect(terms, { k: 3, x: "2/7" }, 40)).toBeLessThan(1e-8);
      }
    }),
    { numRuns: 8 },
  );
});

test("Buchberger's algorithm takes an annihilator to another order", () => {
  const actions = "[shift(n), deriv(x)]";
  const lex = resultOf(`annihilator(hermite(n, x), ${actions}, order = lex)`, "ideal");
  const converted = resultOf(
    `groebner(annihilator(hermite(n, x), [shift(n), deriv(x)], order = deglex), ${actions}, order = lex)`,
    "ideal",
  );
  expect(converted).toMatchObject({ basis: lex.basis, dimension: 0, finite: true, rank: 2 });
});

test("the dimension tells whether an ideal is finite", () => {
  const stirling = resultOf("groebner([f(n, k) = k*f(n - 1, k) + f(n - 1, k - 1)], [shift(n), shift(k)])", "ideal");
  expect(stirling).toMatchObject({ dimension: 1, finite: false });
  expect(resultOf("groebner([f(n + 1) = f(n), f(n + 1) = 2*f(n)], [shift(n)])", "ideal")).toMatchObject({
    basis: ["f(n)"],
    rank: 0,
  });
});

test.each([
  ["groebner([f(n)^2], [shift(n)])", "usage"],
  ["groebner([f(n + 1) = 1], [shift(n)])", "usage"],
  ["groebner([f(2*n) = f(n)], [shift(n)])", "usage"],
  ["groebner([diff(f(n), n)], [shift(n)])", "usage"],
  ["groebner([f(n + 1) = n!*f(n)], [shift(n)])", "unsupported"],
  ["annihilator(tan(x), [deriv(x)])", "unsupported"],
])("%s is refused", (input, code) => expect(errorOf(input)).toBe(code));
