import { factoredExpr } from "../../../core/factor/factored.js";
import { checkLimit } from "../../../core/limits.js";
import type { Expr } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import { Field } from "../../../rules/normal/field.js";
import { type Recurrence, valueOf, valueOfRational, type Values } from "../closed/problem.js";

/**
 * The sequence that has the values `first` from index `from` on, and goes on by the recurrence. They must reach past the
 * last singular index.
 */
export function unrolled({ operator, rhs, from }: Recurrence, first: readonly Expr[], context: Context): Values {
  const { action, order } = operator;
  const field = new Field(context, [...first, ...operator.coefficients.map((c) => c.toExpr())]);
  const values = first.map((e) => field.of(e));
  return (index) => {
    checkLimit("terms", index - from);
    while (values.length <= index - from) {
      const n = from + values.length - order;
      const c = operator.coefficients.map((coefficient) => valueOfRational(coefficient, action, n));
      const rest = values
        .slice(values.length - order)
        .reduce((total, y, j) => total.sub(c[j].mul(y)), field.of(valueOf(rhs, action.name, n, context)));
      values.push(rest.div(c[order]));
    }
    return first[index - from] ?? factoredExpr(values[index - from]);
  };
}
