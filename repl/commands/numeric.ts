import { numericValue } from "../../algorithms/series/numeric/value.js";
import { evaluateSums } from "../../algorithms/sums/evaluate.js";
import { fail, unless } from "../../core/errors.js";
import { type Expr, isApp, rawApp, ZERO } from "../../core/tree/expr.js";
import { dependsOn, freeSymbols, hasHead } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { isZero } from "../../rules/normal/field.js";
import { type Rounded, rounded } from "../../rules/numeric/decimal.js";
import { type Command, countArgument } from "./command.js";

const DEFAULT_DIGITS = 20;
const MOST_DIGITS = 100_000;
/** Computed beyond those shown, so that the last one is rounded correctly. */
const SPARE_DIGITS = 4;
const WORK_ON_ZERO = 200_000;
const WORK_ON_SERIES = 1_000_000;

/** A series can be summed numerically, so the search for its closed form is cut short. */
function withClosedForms(e: Expr, context: Context): Expr {
  const closed = (): Expr => evaluateSums(e, context).value;
  return dependsOn(e, "inf") ? (unless(["limit"], () => context.budget.within(WORK_ON_SERIES, closed)) ?? e) : closed();
}

function decimals(e: Expr, digits: number, context: Context): Rounded {
  if (isApp(e, "list")) {
    const items = e.args.map((item) => decimals(item, digits, context));
    return {
      text: `[${items.map(({ text }) => text).join(", ")}]`,
      value: rawApp(
        "list",
        items.map(({ value }) => value),
      ),
    };
  }
  const vanishes = unless(["limit", "unsupported"], () =>
    context.budget.within(WORK_ON_ZERO, () => isZero(e, context)),
  );
  return rounded(numericValue(vanishes ? ZERO : e, digits + SPARE_DIGITS, context), digits);
}

const numeric: Command = {
  name: "numeric",
  usage: ["numeric(e)", "numeric(e, digits)"],
  summary: `The value of a formula without symbols, or of a convergent series or product, to ${DEFAULT_DIGITS} or so many digits.`,
  examples: ["numeric(zeta(3), 30)", "numeric(sum(1/k^k, k, 1, inf))"],
  arity: [1, 2],
  run([e, count], context) {
    const digits = count ? countArgument(count, "the number of digits") : DEFAULT_DIGITS;
    if (digits < 1 || digits > MOST_DIGITS)
      fail(digits < 1 ? "usage" : "limit", `the number of digits must be from 1 to ${MOST_DIGITS}`);
    const [symbol] = freeSymbols(e);
    if (symbol !== undefined) fail("usage", `numeric needs a value for ${symbol}: put one in with subs`);
    const exact = withClosedForms(e, context);
    const { text, value } = decimals(exact, digits, context);
    const note = hasHead(exact, "sum", "product") ? "The error of the series was estimated, not bounded." : undefined;
    return { kind: "expression", value, decimal: text, note };
  },
};

export const commands: Command[] = [numeric];
