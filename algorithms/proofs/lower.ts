import { found, impossible } from "../../core/decision.js";
import { unless } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import type { Shift } from "../../core/operators/action.js";
import { vanishingIndices } from "../../core/operators/indices.js";
import type { OreOperator } from "../../core/operators/ore.js";
import { addAll, call, mul } from "../../core/tree/build.js";
import { type Expr, isApp, isNum, sym, ZERO } from "../../core/tree/expr.js";
import { freeSymbols, shifted, substitute } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { isZero } from "../../rules/normal/field.js";
import { coefficientsOf, equationOf, freeIndices, operatorOf, type Recurrence } from "../boundary/recurrence.js";
import { reject } from "../check/identity.js";
import { searchOnce } from "../check/witness.js";
import { guess } from "../recurrences/sequences/guess.js";
import { unrolled } from "../recurrences/sequences/unroll.js";
import { genericValue } from "../sums/conditions/guard.js";
import { annihilatorOf } from "./closure.js";
import { type Values, valuesOf } from "./induction.js";

const WORK = 3_000_000;

/**
 * A recurrence of lower order for the same sequence, where one can be guessed from its values and then proved. A
 * telescoper has the least order for the summand, but the sum may satisfy a right factor of it.
 */
export function lowerOrder(e: Expr, known: Recurrence, context: Context): Recurrence | undefined {
  const n = known.operator.action.name;
  if (known.operator.order < 2) return undefined;
  const values = valuesOf(e, n, context);
  const confirmed = (coefficients: readonly Expr[]): Recurrence =>
    confirmFactor(operatorOf(coefficients, n, context), known, values, context);
  const outcome = unless(["limit", "unsupported", "domain"], () =>
    searchOnce<Recurrence>(
      {
        kind: "factor",
        problem: call("list", e, sym(n)),
        run: () => {
          const coefficients = context.budget.within(WORK, () => guessLower(e, known, context));
          return coefficients ? found(confirmed(coefficients)) : impossible("no lower order fits the values");
        },
        encode: (recurrence) => call("list", ...coefficientsOf(recurrence)),
        replay: (saved) =>
          isApp(saved, "list") ? confirmed(saved.args) : reject("the recurrence of lower order", context),
      },
      context,
    ),
  );
  return outcome?.found ? outcome.value : undefined;
}

/** Numbers for the parameters tell cheaply whether there is anything to find. */
function guessLower(e: Expr, known: Recurrence, context: Context): Expr[] | undefined {
  const { action, order, coefficients } = known.operator;
  const n = action.name;
  const fit = (put: (part: Expr) => Expr, count: number): Expr[] | undefined => {
    const recurrence = {
      operator: operatorOf(coefficientsOf(known).map(put), n, context),
      rhs: put(known.rhs),
      from: known.from,
    };
    const direct = valuesOf(put(e), n, context);
    const first = Array.from({ length: Math.max(...freeIndices(recurrence, known.from)) + 1 - known.from }, (_, j) =>
      direct(known.from + j),
    );
    const values = unrolled(recurrence, first, context);
    const guessed = guess(
      Array.from({ length: count }, (_, j) => values(known.from + j)),
      n,
      context,
    );
    if (!guessed.found || guessed.value.operator.order >= order) return undefined;
    return guessed.value.operator.coefficients.map((c) => shifted(factoredExpr(c), n, -known.from));
  };
  const degree = Math.max(...coefficients.map((c) => c.num.degree(action.x)));
  const count = order * (degree + 2) + 10;
  const parameters = [...freeSymbols(e)].filter(
    (name) => name !== n && !(action.q && freeSymbols(action.q.toExpr()).has(name)),
  );
  const sample = new Map(parameters.map((name, i) => [name, genericValue(i)]));
  const sampled = fit((part) => substitute(part, sample), count);
  if (!sampled || parameters.length === 0) return sampled;
  const { coefficients: found } = operatorOf(sampled, n, context);
  return fit((part) => part, found.length * (Math.max(...found.map((c) => c.num.degree(action.x))) + 2) + 8);
}

/** The image of the sequence under the factor satisfies a recurrence of its own, and starts with enough zeros. */
function confirmFactor(factor: OreOperator<Shift>, known: Recurrence, values: Values, context: Context): Recurrence {
  const { action } = known.operator;
  const n = action.name;
  const right = isNum(known.rhs, 0) ? undefined : annihilatorOf(known.rhs, n, context);
  const whole = right ? known.operator.with(right.operator.coefficients).mul(known.operator) : known.operator;
  const candidate = whole.with(factor.coefficients).primitive();
  const ofImage = whole.annihilatorOf(candidate);
  const { quotient, remainder } = ofImage.mul(candidate).rightDivide(whole);
  if (!remainder.isZero() || candidate.isZero()) reject("the recurrence of lower order", context);
  const poles = quotient.coefficients.flatMap((c) => vanishingIndices(c.den, action));
  const from = Math.max(known.from, right?.from ?? 0, ...poles.map((index) => index + 1));
  const recurrence = { operator: candidate, rhs: ZERO, from };
  const weights = coefficientsOf(recurrence).map((c) => valuesOf(c, n, context));
  for (const index of freeIndices({ operator: ofImage, rhs: ZERO, from }, from)) {
    const image = addAll(weights.map((weight, j) => mul(weight(index), values(index + j))));
    if (!isZero(image, context)) reject(`the recurrence of lower order, at ${n} = ${index},`, context);
  }
  context.log.step(
    "The sum satisfies a factor of this: the left side below obeys a recurrence and starts with zeros.",
    () => equationOf(recurrence),
  );
  return recurrence;
}
