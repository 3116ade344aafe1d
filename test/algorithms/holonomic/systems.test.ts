import fc from "fast-check";
import { expect, test } from "vitest";
import { solveByAnsatz } from "../../../algorithms/holonomic/systems/ansatz.js";
import { CoupledSystem } from "../../../algorithms/holonomic/systems/coupled.js";
import { rationalDifferentialSolutions } from "../../../algorithms/holonomic/systems/differential.js";
import { type Connection, image, type Vector } from "../../../algorithms/holonomic/systems/vectors.js";
import { derivative, ordinaryShift } from "../../../core/operators/action.js";
import { OreOperator } from "../../../core/operators/ore.js";
import { parseExpr } from "../../../grammar/parse.js";
import { type Context, createContext } from "../../../rules/context.js";
import { toRational } from "../../../rules/normal/field.js";

const small = fc.integer({ min: -3, max: 3 });
const polynomial = fc
  .tuple(small, small, fc.constantFrom("1", "-2", "a", "x^2"))
  .map(([a, b, c]) => `(${a} + ${b}*x + 5*${c})`);
const fraction = fc
  .tuple(polynomial, fc.constantFrom("1", "x", "x^2*(x + 3)", "(x^2 + 1)", "(x + a)^2"))
  .map(([p, q]) => `${p}/(${q})`);
const read = (text: string, context: Context) => toRational(parseExpr(text), context);

function difference(connection: Connection, vector: Vector): Vector {
  const next = image(connection, vector);
  return connection.operator.kind === "shift" ? next.map((entry, i) => entry.sub(vector[i])) : next;
}

const keys = (vector: Vector) => vector.map((entry) => entry.key());

test("a planted solution of a differential equation is found", () => {
  fc.assert(
    fc.property(fc.array(polynomial, { minLength: 2, maxLength: 4 }), fraction, (coefficients, planted) => {
      const context = createContext();
      const L = new OreOperator(
        context.ring,
        derivative(context.ring, "x"),
        coefficients.map((c) => read(c, context)),
      );
      const right = L.apply(read(planted, context));
      const found = rationalDifferentialSolutions(L, [right], context).find(({ weights }) => !weights[0].isZero())!;
      expect(L.apply(found.solution).key()).toBe(right.mul(found.weights[0]).key());
    }),
    { numRuns: 30 },
  );
});

test.each([
  [["5", "x"], "1/x^5"],
  [["3", "x - I"], "1/(x - I)^3"],
  [["4*x", "x^2 + a"], "1/(x^2 + a)^2"],
])("the indicial equation of %s allows the pole of %s", (coefficients, solution) => {
  const context = createContext();
  const L = new OreOperator(
    context.ring,
    derivative(context.ring, "x"),
    coefficients.map((c) => read(c, context)),
  );
  const quotients = rationalDifferentialSolutions(L, [], context).map((found) =>
    found.solution.div(read(solution, context)),
  );
  expect(quotients.map((quotient) => quotient.has(L.action.x))).toEqual([false]);
});

/** Triangular with a non-zero diagonal, but for one corner, so that it can be a shift; zeros split it into blocks. */
const system = fc.record({
  kind: fc.constantFrom("shift", "deriv"),
  diagonal: fc.array(polynomial, { minLength: 3, maxLength: 3 }),
  off: fc.array(fc.constantFrom("0", "1", "1/(x + 1)"), { minLength: 3, maxLength: 3 }),
  planted: fc.array(fraction, { minLength: 3, maxLength: 3 }),
  rank: fc.integer({ min: 1, max: 3 }),
});

test("uncoupling finds a planted solution, and the ansatz finds none that is false", () => {
  let byAnsatz = 0;
  fc.assert(
    fc.property(system, ({ kind, diagonal, off, planted, rank }) => {
      const context = createContext();
      const entry = (i: number, j: number) =>
        i === j ? diagonal[i].replace("a", "7") : j === (i + 1) % rank ? off[i] : "0";
      const places = [...Array(rank).keys()];
      const matrix = places.map((i) => places.map((j) => read(entry(i, j), context)));
      const connection = { operator: (kind === "shift" ? ordinaryShift : derivative)(context.ring, "x"), matrix };
      const right = difference(
        connection,
        places.map((i) => read(planted[i], context)),
      );
      const exact = new CoupledSystem(connection, context).solve([right]).find(({ weights }) => !weights[0].isZero())!;
      const guessed = solveByAnsatz(connection, [right], context);
      if (guessed) byAnsatz++;
      for (const { solution, weights } of guessed ? [exact, guessed] : [exact]) {
        expect(keys(difference(connection, solution))).toEqual(keys(right.map((f) => f.mul(weights[0]))));
      }
    }),
    { numRuns: 20 },
  );
  expect(byAnsatz).toBeGreaterThan(15);
});
