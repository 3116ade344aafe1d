import { fail } from "../../../core/errors.js";
import type { Derivative, Shift } from "../../../core/operators/action.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { UPoly } from "../../../core/poly/upoly.js";
import type { Context } from "../../../rules/context.js";
import { indefinite } from "../chyzak.js";
import type { SystemSolution } from "../systems/coupled.js";
import { combine, type Connection, image, type Vector } from "../systems/vectors.js";
import { moduleOrder, MONOMIAL_ORDERS, OreAlgebra, type OrePolynomial } from "./algebra.js";
import { annihilatingIdeal } from "./annihilator.js";
import { groebnerBasis } from "./groebner.js";

/** How far the degree in the eliminated variable may rise above that of the annihilators. */
const EXTRA_DEGREE = 12;

/**
 * Takayama's form of Zeilberger's slow algorithm. Modulo differences, the annihilators times powers of the summation
 * variable span a module over the operators in `by` alone, with those powers for a basis. A Gröbner basis eliminates all
 * but the power 0. The telescoper need not have the least order; its companion is then solved for.
 */
export function takayama(term: Vector, over: Connection, by: Connection, context: Context): SystemSolution {
  const { ring } = context;
  const { x } = over.operator;
  const annihilators = annihilatingIdeal(
    term,
    [over, by],
    new OreAlgebra(ring, [over.operator, by.operator], MONOMIAL_ORDERS.degrevlex),
  );
  const degrees = annihilators.map((g) => Math.max(...g.map(({ coefficient }) => coefficient.num.degree(x))));
  const outer = new OreAlgebra(ring, [by.operator], moduleOrder(MONOMIAL_ORDERS.lex, "first"));
  let basis: OrePolynomial[] = [];
  for (let degree = 0; degree <= Math.max(...degrees) + EXTRA_DEGREE; degree++) {
    context.budget.report("elimination", degree);
    const rows = annihilators.flatMap((g, i) =>
      degrees[i] > degree
        ? []
        : [moduloDifferences(outer.scale(RatFun.of(ring.gen(x).pow(degree - degrees[i])), g), over.operator, outer)],
    );
    basis = groebnerBasis([...basis, ...rows], outer);
    if (basis.length > 0 && basis[0][0].position === 0) return withCompanion(basis[0], term, over, by, context);
  }
  return fail(
    "limit",
    `elimination found no telescoper up to the degree ${Math.max(...degrees) + EXTRA_DEGREE} in ${over.operator.name}`,
  );
}

/** The operator with its powers of `over` removed by parts. The power j of the variable has the position -j. */
function moduloDifferences(p: OrePolynomial, over: Shift | Derivative, outer: OreAlgebra): OrePolynomial {
  return outer.sum(
    p.flatMap(({ coefficient, exponents: [inner, kept] }) => {
      const adjoint =
        over.kind === "shift"
          ? over.apply(coefficient, -inner)
          : over.apply(coefficient, inner).mul(outer.ring.rational((-1) ** inner));
      return UPoly.of(adjoint, over.x).coefficients.map((c, j) => ({
        position: 0 - j,
        exponents: [kept],
        coefficient: c,
      }));
    }),
  );
}

function withCompanion(
  telescoper: OrePolynomial,
  term: Vector,
  over: Connection,
  by: Connection,
  context: Context,
): SystemSolution {
  const images = [term];
  while (images.length <= telescoper[0].exponents[0]) images.push(image(by, images[images.length - 1]));
  const weights = images.map(
    (_, j) => telescoper.find(({ exponents }) => exponents[0] === j)?.coefficient ?? context.ring.rational(0),
  );
  const solution = indefinite(combine(weights, images), over, context);
  if (!solution) throw new Error("an eliminated operator has no companion");
  return { weights, solution };
}
