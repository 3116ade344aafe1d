import { unless } from "../../../core/errors.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import type { Shift } from "../../../core/operators/action.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { add, addAll, call, div, mul, sub, termsOf } from "../../../core/tree/build.js";
import { type Expr, isNum, sym } from "../../../core/tree/expr.js";
import { freshName, replace, shifted, size } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { isZero } from "../../../rules/normal/field.js";
import { readable } from "../../../rules/readable/readable.js";
import { evaluateSums } from "../../sums/evaluate.js";
import { type Family, ratioOf } from "../hyper/search.js";
import { constantOf, regularFrom, withoutConstant } from "./basis.js";
import type { Member } from "./fit.js";
import { beyond, type ClosedForm, pastZeros, type Problem, remembered, valueOf, valueOfRational } from "./problem.js";
import { TermWriter } from "./terms.js";

/** How far below its first term an open sum is extended in the hope of absorbing the constant. */
const MOST_ABSORBED_TERMS = 3;

/** The solution multiplier*kernel, with its ratio. */
interface Pivot extends Member {
  readonly ratio: RatFun;
}

/**
 * D'Alembert's reduction of order by one hypergeometric solution h. With r its ratio, z(n) = y(n + 1) - r(n)*y(n)
 * satisfies a recurrence of lower order, and y(n)/h(n) is a sum of z(j)/h(j + 1).
 */
export class Reduction {
  /** The problem for z. */
  readonly reduced: Problem;
  private readonly shift: Shift;
  private readonly pivot: Pivot;

  constructor(
    private readonly problem: Problem,
    families: readonly Family[],
    private readonly context: Context,
  ) {
    const { operator, rhs, from, valueAt } = problem;
    const shift = (this.shift = operator.action);
    const { family, multiplier, ratio } = (this.pivot = simplestSolution(families, shift));
    const ratioAt = (i: number): Expr => factoredExpr(valueOfRational(ratio, shift, i));
    this.reduced = {
      operator: operator.rightDivide(operator.with([ratio.neg(), context.ring.rational(1)])).quotient,
      rhs,
      from: pastZeros(regularFrom(from, family, shift), [multiplier.num], shift),
      valueAt: valueAt && remembered((i) => sub(valueAt(i + 1), mul(ratioAt(i), valueAt(i)))),
    };
  }

  /** y from z. `constant` names the constant of summation where there are no values. */
  lift(z: ClosedForm, constant: () => Expr): ClosedForm {
    const { context, shift, pivot } = this;
    const { name } = shift;
    const from = Math.max(z.from, this.reduced.from);
    const inRange = beyond(from, name, context);
    const h = withoutConstant(new TermWriter(shift, from, context).term(pivot.family.kernel, pivot.multiplier), name);
    const start = this.problem.valueAt?.(from);
    const closed = [start ? div(start, valueOf(h, name, from, context)) : constant()];
    const open: Expr[] = [];
    for (const part of termsOf(z.value)) {
      const term = readable(div(part, shifted(h, name, 1)), inRange);
      const { value } = context.log.quietly(() => evaluateSums(this.sumOf(term, from), inRange));
      if (sumDepth(value) > sumDepth(term)) open.push(term);
      else closed.push(value);
    }
    const absorbed = open.length === 1 ? this.absorbing(open[0], from, addAll(closed)) : undefined;
    if (absorbed) return { value: mul(h, absorbed), from };
    const sums = open.map((term) => mul(h, this.sumOf(term, from)));
    return { value: add(readable(mul(h, addAll(closed)), inRange), ...sums), from };
  }

  /** `constant` plus the sum from `from` on, as one sum that starts a little earlier. */
  private absorbing(term: Expr, from: number, constant: Expr): Expr | undefined {
    let rest: Expr | undefined = constant;
    for (let lower = from; rest && lower >= from - MOST_ABSORBED_TERMS; lower--) {
      if (isZero(rest, this.context)) return this.sumOf(term, lower);
      const earlier = unless(["domain"], () => valueOf(term, this.shift.name, lower - 1, this.context));
      rest = earlier && sub(rest, earlier);
    }
    return undefined;
  }

  /** The sum of term(j) for lower <= j < n, with its index moved by one where that is shorter. */
  private sumOf(term: Expr, lower: number): Expr {
    if (isNum(term, 0)) return term;
    const { name } = this.shift;
    const j = sym(freshName("j", [term, sym(name)]));
    const [plain, moved] = [0, 1].map((steps) => {
      const summand = readable(shifted(term, name, -steps), beyond(lower + steps, name, this.context));
      const body = replace(withoutConstant(summand, name), name, j);
      return mul(constantOf(summand, name), call("sum", body, j, lower + steps, add(sym(name), steps - 1)));
    });
    return size(moved) <= size(plain) ? moved : plain;
  }
}

/** The solution with the shortest ratio, without algebraic numbers if possible. */
function simplestSolution(families: readonly Family[], shift: Shift): Pivot {
  const pivots = families.flatMap((family) =>
    family.multipliers.map((multiplier) => {
      return { family, multiplier, ratio: ratioOf(family.kernel).mul(shift.apply(multiplier)).div(multiplier) };
    }),
  );
  const length = ({ ratio }: Pivot): number => ratio.num.termCount() + ratio.den.termCount();
  return pivots.sort((a, b) => Number(a.ratio.isAlgebraic()) - Number(b.ratio.isAlgebraic()) || length(a) - length(b))[0];
}

/** How deeply sums are nested in `e`. */
function sumDepth(e: Expr): number {
  return e.kind === "app" ? Math.max(0, ...e.args.map(sumDepth)) + (e.head === "sum" ? 1 : 0) : 0;
}
