import { type Decision, found, impossible } from "../../core/decision.js";
import { fail } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { checkLimit } from "../../core/limits.js";
import { OreOperator } from "../../core/operators/ore.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";
import { add, addAll, call, mul } from "../../core/tree/build.js";
import { type Expr, sym } from "../../core/tree/expr.js";
import { dependsOn, hasHead } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { chooseShift, shiftField } from "../../rules/hyper/shifts.js";
import type { Field } from "../../rules/normal/field.js";
import { show } from "../../rules/show.js";
import { confirmAntidifference, confirmTelescoper } from "../check/telescoping.js";
import type { Action, Telescoper, TelescopingMethod, TelescopingOptions } from "../telescoping/method.js";
import { Combinations } from "./karr/combinations.js";
import { decompose } from "./karr/decompose.js";
import { SUM_HEADS } from "./karr/kernels.js";
import { Tower } from "./karr/tower.js";
import { namedAntidifference } from "./named.js";

/** Nothing decides whether a telescoper exists in a tower, so the search stops here unless an order is asked for. */
const HIGHEST_ORDER = 12;

/** Karr's algorithm, for polynomials in harmonic numbers and other indefinite sums with hypergeometric coefficients. */
export const karrMethod: TelescopingMethod = { name: "Karr's algorithm", antidifference, telescoper };

function requireShifts(...actions: Action[]): void {
  if (actions.some(({ kind }) => kind !== "shift")) fail("unsupported", "Karr's algorithm is for sums");
}

function explainTower({ sums, shift }: Tower, { log }: Context): void {
  log.step(
    `For Karr's algorithm, read the term as a polynomial in these sums of ${shift.name}:`,
    call("list", ...sums.map(({ tree }) => tree)),
  );
}

/** The antidifference may hold harmonic numbers that the term does not, but no other new sum. */
function antidifference(term: Expr, over: Action, context: Context): Decision<Expr> {
  requireShifts(over);
  const { reduction, rest, complete } = decompose(term, over.variable, context);
  const { tower } = reduction;
  if (rest.length > 0 && !hasHead(term, ...SUM_HEADS)) fail("unsupported", "the term holds no sum");
  const named = rest.flatMap((coordinate) => namedAntidifference(coordinate, tower) ?? []);
  explainTower(tower, context);
  if (named.length < rest.length) {
    const redundant = reduction.redundantSum();
    if (redundant !== undefined) fail("unsupported", `${show(tower.sums[redundant].tree)} must be simplified first`);
    return impossible(
      "Karr's algorithm shows that there is no antidifference in the term's sums and products and in harmonic numbers",
    );
  }
  const companion = complete(named);
  confirmAntidifference(term, companion, over, context);
  context.log.step("Reducing it from the highest power down shows that it is the difference of", companion);
  return found(companion);
}

function telescoper(
  term: Expr,
  over: Action,
  by: Action,
  context: Context,
  { order }: TelescopingOptions,
): Decision<Telescoper> {
  requireShifts(over, by);
  if (!hasHead(term, ...SUM_HEADS)) fail("unsupported", "the term holds no sum");
  const field = shiftField([term], [over.variable, by.variable], context);
  const { ring } = field;
  let image = field.of(term);
  const tower = Tower.holding(image, over.variable, field);
  if (!context.relateSum) requireIndefinite(image, by.variable, field);
  const shift = chooseShift(
    tower.shift.q ? field.movedBy(field.shift(image, by.variable), by.variable) : [],
    by.variable,
    field,
  );
  const combinations = new Combinations(tower, (v: Var) => v !== shift.x && dependsOn(ring.expr(v), by.variable));
  checkLimit("order", order ?? 0);
  for (let j = 0; j <= (order ?? HIGHEST_ORDER); j++, image = field.shift(image, by.variable)) {
    context.budget.report("Karr's algorithm", j);
    combinations.add(image);
    const weights = j < (order ?? 0) ? undefined : combinations.weights();
    if (!weights) continue;
    const { coefficients } = new OreOperator(ring, shift, weights).primitive();
    const companion = combinations.companion(coefficients);
    confirmTelescoper(term, { coefficients: coefficients.map((c) => c.toExpr()), companion }, over, by, context);
    explainTower(tower, context);
    const shifts = coefficients.map((c, i) =>
      mul(factoredExpr(c), call("F", add(sym(by.variable), i), sym(over.variable))),
    );
    context.log.step("Reduce the shifts of the term F. Their remainders cancel in", addAll(shifts));
    context.log.step(`This is checked exactly to be the difference in ${over.variable} of`, companion);
    return found({ coefficients, companion });
  }
  if (order !== undefined)
    return impossible(`there is no telescoper of order ${order} in the term's sums and products`);
  return fail("limit", `Karr's algorithm found no telescoper of order up to ${HIGHEST_ORDER}`);
}

/** A sum whose summand depends on the other variable would bring a new sum with every order. */
function requireIndefinite(f: RatFun, n: string, field: Field): void {
  const [once, thrice] = [1, 3].map((times) => field.shift(f, n, times));
  const stray = thrice.variables().find((v) => !f.has(v) && !once.has(v) && hasHead(field.ring.expr(v), "sum"));
  if (stray !== undefined)
    fail("unsupported", `the shifts in ${n} of an inner sum are not related by its bounds alone`);
}
