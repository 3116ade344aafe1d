import { unless } from "../../../core/errors.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { add, addAll, call, div, mul, sub, termsOf } from "../../../core/tree/build.js";
import { type Expr, isNum, sym } from "../../../core/tree/expr.js";
import { freshName, hasHead, replace, shifted, size } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { isZero } from "../../../rules/normal/field.js";
import { readable } from "../../../rules/readable/readable.js";
import { evaluateSums } from "../../sums/evaluate.js";
import { type Family, ratioOf } from "../hyper/search.js";
import { constantOf, regularFrom, withoutConstant } from "./basis.js";
import { beyond, type ClosedForm, pastZeros, type Problem, remembered, valueOf, valueOfRational } from "./problem.js";
import { TermWriter } from "./terms.js";

/** How far below its first term an open sum is extended in the hope of absorbing the constant. */
const MOST_ABSORBED_TERMS = 3;

/**
 * D'Alembert's reduction of order by one hypergeometric solution h. With r its ratio, z(n) = y(n + 1) - r(n)*y(n)
 * satisfies a recurrence of lower order, and y(n)/h(n) is a sum of z(j)/h(j + 1).
 */
export class Reduction {
  /** The problem for z. */
  readonly reduced: Problem;
  private readonly family: Family;
  private readonly multiplier: RatFun;

  constructor(
    private readonly problem: Problem,
    families: readonly Family[],
    private readonly context: Context,
  ) {
    const { operator, valueAt } = problem;
    const { action: shift, ring } = operator;
    const choices = families.flatMap((family) =>
      family.multipliers.map((multiplier) => {
        const ratio = ratioOf(family.kernel).mul(shift.apply(multiplier)).div(multiplier);
        return {
          family,
          multiplier,
          ratio,
          cost: ratio.num.termCount() + ratio.den.termCount() + (ratio.isAlgebraic() ? 1_000 : 0),
        };
      }),
    );
    const { family, multiplier, ratio } = choices.reduce((best, other) => (other.cost < best.cost ? other : best));
    [this.family, this.multiplier] = [family, multiplier];
    const difference =
      valueAt &&
      remembered((i) => sub(valueAt(i + 1), mul(factoredExpr(valueOfRational(ratio, shift, i)), valueAt(i))));
    this.reduced = {
      operator: operator.rightDivide(operator.with([ratio.neg(), ring.rational(1)])).quotient,
      rhs: problem.rhs,
      from: pastZeros(regularFrom(problem.from, family, shift), [multiplier.num], shift),
      valueAt: difference,
    };
  }

  /** y from z. `constant` names the constant of summation where there are no values. */
  lift(z: ClosedForm, constant: () => Expr): ClosedForm {
    const {
      context,
      problem: {
        operator: { action: shift },
        valueAt,
      },
    } = this;
    const from = Math.max(z.from, this.reduced.from);
    const inRange = beyond(from, shift.name, context);
    const h = withoutConstant(
      new TermWriter(shift, from, context).term(this.family.kernel, this.multiplier),
      shift.name,
    );
    const sums = termsOf(z.value).map((term) =>
      this.summed(readable(div(term, shifted(h, shift.name, 1)), inRange), from),
    );
    const first = valueAt ? readable(div(valueAt(from), valueOf(h, shift.name, from, context)), context) : constant();
    const open = sums.filter(({ value }) => hasHead(value, "sum"));
    const closed = addAll([first, ...sums.filter((sum) => !open.includes(sum)).map(({ value }) => value)]);
    const absorbed = open.length === 1 && open[0].untouched ? this.absorbing(open[0].term, from, closed) : undefined;
    const left = absorbed ? [absorbed] : open.map(({ value }) => value);
    return { value: add(absorbed ? 0 : readable(mul(h, closed), inRange), mul(h, addAll(left))), from };
  }

  /** The sum of the term over the indices from `from` to n - 1. */
  private summed(term: Expr, from: number): { term: Expr; value: Expr; untouched: boolean } {
    const { name } = this.problem.operator.action;
    const sum = openSum(term, name, from);
    const { value } = this.context.log.quietly(() => evaluateSums(sum, beyond(from, name, this.context)));
    const untouched = hasHead(value, "sum") && size(value) >= size(sum);
    return { term, value: untouched ? sum : value, untouched };
  }

  /** constant plus the sum from `from` on, as one sum that starts a little earlier. */
  private absorbing(term: Expr, from: number, constant: Expr): Expr | undefined {
    const { name } = this.problem.operator.action;
    let rest: Expr | undefined = constant;
    for (let lower = from; rest && lower >= from - MOST_ABSORBED_TERMS; lower--) {
      if (isZero(rest, this.context)) return openSum(term, name, lower);
      const earlier = unless(["domain"], () => valueOf(term, name, lower - 1, this.context));
      rest = earlier && sub(rest, earlier);
    }
    return undefined;
  }
}

/** The sum of term(j) for lower <= j < n, with its index moved by one where that is shorter, and its constants outside. */
export function openSum(term: Expr, name: string, lower: number): Expr {
  if (isNum(term, 0)) return term;
  const j = sym(freshName("j", [term, sym(name)]));
  const written = (steps: number): Expr => {
    const moved = shifted(term, name, -steps);
    const body = withoutConstant(moved, name);
    return mul(
      constantOf(moved, name),
      call("sum", replace(body, name, j), j, lower + steps, add(sym(name), steps - 1)),
    );
  };
  return size(written(1)) <= size(written(0)) ? written(1) : written(0);
}
