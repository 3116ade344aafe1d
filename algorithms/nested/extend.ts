import { found, impossible } from "../../core/decision.js";
import { unless } from "../../core/errors.js";
import { Factored, factoredExpr } from "../../core/factor/factored.js";
import { vanishingIndices } from "../../core/operators/indices.js";
import { RatFun } from "../../core/poly/ratfun.js";
import { addAll, call, mul, sub } from "../../core/tree/build.js";
import { equal, type Expr, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { applications, dependsOn, freeSymbols, freshName, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { edgesOf } from "../../rules/functions/index.js";
import { confirmAntidifference } from "../check/telescoping.js";
import { searchOnce } from "../check/witness.js";
import { decompose } from "./karr/decompose.js";
import type { Coordinate } from "./karr/reduction.js";
import type { Tower } from "./karr/tower.js";
import { namedAntidifference } from "./named.js";
import { ofSymbolicOrders } from "./powers.js";

/**
 * An antidifference that may hold sums which the term does not: one for each coordinate of what does not telescope,
 * written with harmonic numbers or polygamma where it is rational or alternating, and otherwise as sum(t, j, a, k - 1).
 * The identity is formal. Forms are chosen to be defined on the range of `k` that the facts give.
 */
export function antidifferenceWithNewSums(term: Expr, k: string, context: Context): Expr | undefined {
  const confirmed = (companion: Expr): Expr => {
    confirmAntidifference(term, companion, { kind: "shift", variable: k }, context);
    return companion;
  };
  const outcome = searchOnce(
    {
      kind: "extension",
      problem: call("list", term, sym(k)),
      run: () => {
        const companion = unless(["unsupported"], () => {
          const candidate = ofSymbolicOrders(term, k, context) ?? byReduction(term, k, context);
          return candidate && confirmed(candidate);
        });
        return companion ? found(companion) : impossible("the term is no polynomial in sums and products");
      },
      encode: (companion) => companion,
      replay: confirmed,
    },
    context,
  );
  return outcome.found ? outcome.value : undefined;
}

function byReduction(term: Expr, k: string, context: Context): Expr | undefined {
  const {
    reduction: { tower },
    rest,
    complete,
  } = decompose(term, k, context);
  const sums = rest.flatMap((coordinate) => namedAntidifference(coordinate, tower) ?? newSum(coordinate, tower) ?? []);
  if (sums.length < rest.length) return undefined;
  const companion = complete(sums);
  if (sums.length > 0)
    context.log.step("Reduce the term modulo differences. What is left needs new sums:", addAll(sums));
  if (!equal(companion, addAll(sums))) context.log.step("With them, the term is the difference of", companion);
  return companion;
}

/** The coordinate summed up to k - 1, from past its last pole. Undefined where a pole that moves may lie in the range. */
function newSum(coordinate: Coordinate, tower: Tower): Expr | undefined {
  const { shift, field } = tower;
  const { facts } = field.context;
  const earlier = oneStepBack(coordinate, tower);
  const { basis, weight } = earlier ?? coordinate;
  const summand = tower.toExpr([basis]);
  const moving = Factored.of(basis.coefficient.den)
    .factors.map(([p]) => p.toExpr())
    .filter((p) => freeSymbols(p).size > 1);
  if (moving.some((p) => facts.isInteger(p) && facts.holds(call("!=", p, 0)) !== true)) return undefined;
  const poles = vanishingIndices(basis.coefficient.den, shift).map((pole) => pole + 1);
  const edges = applications(summand)
    .flatMap(edgesOf)
    .flatMap((edge) => firstIndexPast(edge, shift.name) ?? []);
  const start = Math.max(...poles, ...edges, poles.length + edges.length === 0 ? 0 : -Infinity, leastIndex(tower));
  const taken = [summand, sym(shift.name), ...field.exprs];
  const j = sym(["j", "i"].find((name) => freshName(name, taken) === name) ?? freshName("j", taken));
  return mul(
    factoredExpr(weight),
    call("sum", replace(summand, shift.name, j), j, start, sub(sym(shift.name), earlier ? 0 : 1)),
  );
}

/** The coordinate at k - 1, where that makes its denominator a power of k: x^k/(k + 1) is better summed as x^k/k. */
function oneStepBack({ basis, weight }: Coordinate, { shift }: Tower): Coordinate | undefined {
  const { coefficient, kernel, powers } = basis;
  const back = shift.apply(coefficient.div(kernel.ratio), -1);
  const fits =
    powers.every((power) => power === 0) &&
    back.den.has(shift.x) &&
    back.den.lowDegree(shift.x) === back.den.degree(shift.x);
  if (!fits || back.num.has(shift.x)) return undefined;
  const reciprocal = RatFun.of(back.ring.one, back.ring.gen(shift.x).pow(back.den.degree(shift.x)));
  return { basis: { ...basis, coefficient: reciprocal }, weight: weight.mul(back.div(reciprocal)) };
}

/** The least k at which an edge that rises with k alone is >= 0. */
function firstIndexPast(edge: Expr, k: string): number | undefined {
  const form = Linear.of(edge);
  if (form?.slopes.size !== 1 || form.slope(k).sign() <= 0) return undefined;
  return Number(form.constant.neg().div(form.slope(k)).ceil());
}

/** Sums start at 0 or later, unless the range may reach below. */
function leastIndex({ shift, field }: Tower): number {
  const { facts } = field.context;
  const bounded = facts.relations.some((relation) => dependsOn(relation, shift.name));
  return bounded && facts.holds(call(">=", sym(shift.name), 0)) !== true ? -Infinity : 0;
}
