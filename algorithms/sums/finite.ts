import { fail, unless } from "../../core/errors.js";
import { addAll, call, mul, splitCoefficient, sub, termsOf } from "../../core/tree/build.js";
import { type Expr, isApp, isNum, num, sym, ZERO } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { applications, freeSymbols, hasHead, mapArgs } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { edgesOf } from "../../rules/functions/index.js";
import { withSymbolicBase } from "../../rules/q/generic.js";
import { joined, negation } from "../../rules/reasoning/relations.js";
import { show } from "../../rules/show.js";
import { ORDERING_HEADS, periodIn } from "../boundary/edges.js";
import { assuming, inRange, readBinder, type Sum, writeSum } from "../boundary/range.js";
import { byFirstValues } from "../nested/parametric.js";
import { finiteProduct } from "../products/finite.js";
import { mergedCases } from "./conditions/cases.js";
import { poleConditions } from "./conditions/needed.js";
import { concise } from "./conditions/throughout.js";
import { largeConstantLifted, lengthLifted, polesMoved } from "./reductions/generalise.js";
import { liftings } from "./reductions/lifting.js";
import { betweenOtherBounds } from "./reductions/rebound.js";
import { splitAtNegativeTops, untangle } from "./reductions/untangle.js";
import { visiblyTelescoped } from "./reductions/visible.js";
import { isShort, tabulated, writtenOut } from "./short.js";
import { symbolicSum } from "./symbolic.js";
import { firstWay } from "./ways.js";

const WORK_ON_PIECES = 3_000_000;

/** The value of a sum with finite integer bounds, with its conditions in the log. Gives up with `unsupported` or `limit`. */
export function finiteSum(sum: Sum, outer: Context): Expr {
  if (isNum(sum.term, 0) || outer.facts.holds(call("<", sum.upper, sum.lower))) return ZERO;
  if (isShort(sum)) return writtenOut(sum, outer);
  const { conditions, complete } = poleConditions(sum, outer);
  for (const condition of conditions) outer.log.require(condition);
  const context = assuming(outer, ...conditions);
  const span = sub(sum.upper, sum.lower);
  if (span.kind === "num")
    return firstWay([() => lengthLifted(sum, finiteSum, context), () => writtenOut(sum, context)], context);
  const integers = [...freeSymbols(writeSum(sum))].filter((name) => context.facts.integers.has(name));
  const isSimple = integers.length === 1 && context.facts.holds(call(">=", sym(integers[0]), 0)) === true;
  if (!complete && !(isSimple && Linear.of(span)))
    fail("unsupported", `the poles of ${show(sum.term)} could not be located`);
  return firstWay(
    [
      () => (isSimple ? tabulated(sum, integers[0], 2, context) : undefined),
      () => (isSimple ? undefined : byCases(sum, context)),
      () => (isSimple ? undefined : byRegularPieces(sum, context)),
      () => largeConstantLifted(sum, finiteSum, context),
      () => byFirstValues(sum, context),
      () => symbolicSum(sum, liftings(sum, context).slice(0, complete ? undefined : 1), finiteSum, context),
      () => (conditions.length > 0 ? polesMoved(sum, finiteSum, context) : undefined),
      () => (isSimple ? tabulated(sum, integers[0], 12, context) : undefined),
      () => visiblyTelescoped(sum, context),
      () => ofLogarithms(sum, context),
      () =>
        isApp(sum.term, "+")
          ? closePieces(addAll(termsOf(sum.term).map((term) => writeSum({ ...sum, term }))), context)
          : undefined,
      () => withSymbolicBase(sum.term, context, (term) => finiteSum({ ...sum, term }, context)),
      () => betweenOtherBounds(sum, [{ context, conditions: [] }], finiteSum, context),
    ],
    context,
  );
}

function closePieces(pieces: Expr, context: Context): Expr {
  const close = (e: Expr): Expr => {
    const sum = readBinder(e, "sum");
    return sum ? finiteSum(sum, context) : mapArgs(e, close);
  };
  return mergedCases(evaluate(close(pieces), context), context);
}

/** With several integer symbols, an answer for generic ones holds only while no top of a binomial is negative. */
function byRegularPieces(sum: Sum, context: Context): Expr | undefined {
  return unless(["unsupported", "limit", "domain"], () =>
    context.budget.within(WORK_ON_PIECES, () => {
      const pieces = splitAtNegativeTops(sum, context);
      return pieces && closePieces(pieces, context);
    }),
  );
}

/** With several integer symbols, the order of bounds and breaks is not fixed, and each order is a case. */
function byCases(sum: Sum, context: Context): Expr | undefined {
  const choice = applications(call("list", sum.lower, sum.upper)).findLast(({ head }) => ORDERING_HEADS.includes(head));
  if (!choice) {
    const pieces =
      hasHead(sum.term, ...ORDERING_HEADS) || periodIn(sum.term, sum.k) > 1 ? untangle(sum, context) : undefined;
    return pieces && closePieces(pieces, context);
  }
  const open = edgesOf(choice)
    .map((form) => call(">=", form, 0))
    .find((relation) => context.facts.holds(relation) === undefined);
  if (!open) return undefined;
  const [first, second] = [open, negation(open)].map((relation) => {
    const inner = assuming(context, relation);
    const { value, conditions } = context.log.capture(() =>
      finiteSum({ ...sum, lower: evaluate(sum.lower, inner), upper: evaluate(sum.upper, inner) }, inner),
    );
    for (const condition of conditions)
      context.log.require(concise(joined("or", [condition, negation(relation)]), context));
    return value;
  });
  return mergedCases(call("piecewise", concise(open, context), first, second), context);
}

/** The sum of logarithms of positive numbers is the logarithm of their product. */
function ofLogarithms(sum: Sum, context: Context): Expr | undefined {
  const [weight, logarithm] = splitCoefficient(sum.term);
  if (!isApp(logarithm, "log") || !inRange(sum, context).facts.holds(call(">", logarithm.args[0], 0))) return undefined;
  if (!inRange(sum, context).facts.isReal(logarithm.args[0])) return undefined;
  const product = finiteProduct(logarithm.args[0], sum.k, sum.lower, sum.upper, context);
  return product && evaluate(mul(num(weight), call("log", product)), context);
}
