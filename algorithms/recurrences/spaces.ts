import { fail } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { RatFun } from "../../core/poly/ratfun.js";
import { addAll, mul } from "../../core/tree/build.js";
import { type Expr, isNum, sym } from "../../core/tree/expr.js";
import { dependsOn } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { isRational, shiftField } from "../../rules/hyper/shifts.js";
import { show } from "../../rules/show.js";
import { familyFormulas, rationalFormula, regularFrom } from "./closed/basis.js";
import { hypergeometricParticular } from "./closed/particular.js";
import type { Constants } from "./constants.js";
import { hypergeometricSolutions } from "./hyper/search.js";
import { type Equation, requireOperator } from "./read.js";
import type { ShiftOperator, Solution } from "./solutions/operator.js";
import { particularSolution } from "./solutions/rational.js";

/** All solutions of one type: a basis for the homogeneous equation, and one for the right side if it has one. */
export interface Space {
  readonly basis: readonly Expr[];
  readonly particular: Expr | null;
}

/** `polynomialSolutions` or `rationalSolutions`. */
export type RationalSolver = (operator: ShiftOperator, rights: readonly RatFun[], context: Context) => Solution[];

export function rationalSpace(equation: Equation, solver: RationalSolver, context: Context): Space {
  const { operator, rhs } = requireOperator(equation, context);
  const right = rationalRightSide(rhs, operator, context);
  const solutions = solver(operator, right && !right.isZero() ? [right] : [], context);
  const homogeneous = solutions.filter(({ weights }) => weights.every((w) => w.isZero()));
  const particular = solutions.length > homogeneous.length ? particularSolution(solutions) : undefined;
  return {
    basis: homogeneous.map(({ solution }) => rationalFormula(solution, operator.action)),
    particular: particular ? factoredExpr(particular) : null,
  };
}

function rationalRightSide(rhs: Expr, { action, ring }: ShiftOperator, context: Context): RatFun | undefined {
  const right = shiftField([rhs, ring.expr(action.x)], [action.name], context).of(rhs);
  return isRational(right.num, [action]) && isRational(right.den, [action]) ? right : undefined;
}

/**
 * The general solution when the `unknowns` in the right side are to be determined too: the sequence, then their values.
 * Undefined where no values of them allow a solution.
 */
export function withUnknowns(
  equation: Equation,
  unknowns: readonly string[],
  solver: RationalSolver,
  constants: Constants,
  context: Context,
): Expr[] | undefined {
  const { operator, rhs } = requireOperator(equation, context);
  const { ring } = context;
  const right =
    rationalRightSide(rhs, operator, context) ?? fail("unsupported", `the right side ${show(rhs)} is not rational`);
  const variables = unknowns.map((name) => ring.variable(sym(name)));
  const parts = variables.map((v) => right.derivative(v));
  const occurs = (e: Expr): boolean => unknowns.some((name) => dependsOn(e, name));
  const fixed = variables.reduce((rest, v, i) => rest.sub(parts[i].mul(RatFun.of(ring.gen(v)))), right);
  if ([...parts, fixed, ...operator.coefficients].some((part) => occurs(part.toExpr()))) {
    fail("usage", "the undetermined constants must occur linearly, and only in the right side");
  }
  // The basis is reduced, so only its last member can use the fixed part, and then with the weight 1.
  const solutions = solver(operator, [...parts, fixed], context);
  if (!solutions.at(-1)?.weights[parts.length].isOne()) return undefined;
  const free = solutions.slice(0, -1).map(() => constants.next());
  const vectors = solutions.map(({ solution, weights }) => [solution, ...weights.slice(0, -1)]);
  return vectors[0].map((_, k) => addAll(vectors.map((vector, i) => mul(free[i] ?? 1, factoredExpr(vector[k])))));
}

export function hypergeometricSpace(equation: Equation, context: Context): Space {
  const { operator, rhs } = requireOperator(equation, context);
  const shift = operator.action;
  const families = hypergeometricSolutions(operator, context);
  const basis = families.flatMap((family) => familyFormulas(family, shift, regularFrom(0, family, shift), context));
  const { value, unsolved, foreign } = hypergeometricParticular({ operator, rhs, from: 0 }, context);
  if (!isNum(foreign, 0))
    fail("unsupported", `${show(foreign)} in the right side is not a sum of hypergeometric terms`);
  return { basis, particular: isNum(unsolved, 0) && !isNum(value, 0) ? value : null };
}
