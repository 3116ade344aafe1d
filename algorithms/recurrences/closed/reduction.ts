import { fail, unless } from "../../../core/errors.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import type { Shift } from "../../../core/operators/action.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { add, addAll, call, div, factorsOf, mul, mulAll, sub, termsOf } from "../../../core/tree/build.js";
import { type Expr, isNum, sym } from "../../../core/tree/expr.js";
import { freshName, hasHead, replace, shifted, size } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { isZero } from "../../../rules/normal/field.js";
import { readable } from "../../../rules/readable/readable.js";
import { antidifferenceWithNewSums } from "../../nested/extend.js";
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
  lift(z: ClosedForm, constant: () => Expr, allowSums: boolean): ClosedForm {
    const { context, shift, pivot } = this;
    const { name } = shift;
    const from = Math.max(z.from, this.reduced.from);
    const inRange = beyond(from, name, context);
    const h = withoutConstant(new TermWriter(shift, from, context).term(pivot.family.kernel, pivot.multiplier), name);
    const start = this.problem.valueAt?.(from);
    const first = start ? div(start, valueOf(h, name, from, context)) : constant();
    const { closed, open } = this.summed(
      termsOf(z.value).map((part) => div(part, shifted(h, name, 1))),
      from,
    );
    if (open.length > 0 && !allowSums) needsSum();
    const absorbed = open.length === 1 ? this.absorbing(open[0], from, add(first, closed)) : undefined;
    if (absorbed) return { value: mul(h, absorbed), from };
    const sums = open.map((term) => mul(h, this.openSum(term, from)));
    return { value: add(readable(mul(h, add(first, closed)), inRange), ...sums), from };
  }

  /** Sums the terms together, or else one by one. A term that holds a sum stays open: were y free of sums, z would be. */
  private summed(terms: readonly Expr[], from: number): { closed: Expr; open: Expr[] } {
    const plain = terms.filter((term) => !hasHead(term, "sum"));
    const together = this.closedSum(addAll(plain), from);
    if (together) return { closed: together, open: terms.filter((term) => !plain.includes(term)) };
    const sums = terms.map((term) =>
      plain.length > 1 && plain.includes(term) ? this.closedSum(term, from) : undefined,
    );
    return { closed: addAll(sums.filter((sum) => sum !== undefined)), open: terms.filter((_, i) => !sums[i]) };
  }

  private closedSum(term: Expr, lower: number): Expr | undefined {
    if (isNum(term, 0)) return term;
    const { name } = this.shift;
    const { log } = this.context;
    const inRange = beyond(lower, name, this.context);
    return log.attempt(() => {
      // This shows at little cost that a sum is needed. The engine, which minds the edges, gives the value otherwise.
      const formal = log.quietly(() => antidifferenceWithNewSums(term, name, inRange));
      if (formal && hasHead(formal, "sum")) return undefined;
      const { value } = log.quietly(() => evaluateSums(sumUpTo(term, name, lower, -1), inRange));
      return hasHead(value, "sum") ? undefined : value;
    });
  }

  /** `constant` plus the sum from `from` on, as one sum that starts a little earlier. */
  private absorbing(term: Expr, from: number, constant: Expr): Expr | undefined {
    let rest: Expr | undefined = constant;
    for (let lower = from; rest && lower >= from - MOST_ABSORBED_TERMS; lower--) {
      if (isZero(rest, this.context)) return this.openSum(term, lower);
      const earlier = unless(["domain"], () => valueOf(term, this.shift.name, lower - 1, this.context));
      rest = earlier && sub(rest, earlier);
    }
    return undefined;
  }

  /** The sum of term(j) for lower <= j < n, with its index moved by one where that is shorter. */
  private openSum(term: Expr, lower: number): Expr {
    const { name } = this.shift;
    const inner = factorsOf(term).filter((factor) => hasHead(factor, "sum"));
    const outer = mulAll(factorsOf(term).filter((factor) => !inner.includes(factor)));
    const [plain, moved] = [0, 1].map((steps) => {
      const tidy = readable(shifted(outer, name, -steps), beyond(lower + steps, name, this.context));
      const summand = mul(tidy, shifted(mulAll(inner), name, -steps));
      return mul(constantOf(summand, name), sumUpTo(withoutConstant(summand, name), name, lower + steps, steps - 1));
    });
    return size(moved) <= size(plain) ? moved : plain;
  }
}

export function needsSum(): never {
  return fail(
    "unsupported",
    "no combination of hypergeometric terms fits its recurrence: its solution needs another sum",
  );
}

/** The sum of term(j) for j from `lower` to n + `offset`. */
function sumUpTo(term: Expr, name: string, lower: number, offset: number): Expr {
  const j = sym(freshName("j", [term, sym(name)]));
  return call("sum", replace(term, name, j), j, lower, add(sym(name), offset));
}

/** The solution with the shortest ratio, without algebraic numbers if possible. */
function simplestSolution(families: readonly Family[], shift: Shift): Pivot {
  const pivots = families.flatMap((family) =>
    family.multipliers.map((multiplier) => {
      return { family, multiplier, ratio: ratioOf(family.kernel).mul(shift.apply(multiplier)).div(multiplier) };
    }),
  );
  const length = ({ ratio }: Pivot): number => ratio.num.termCount() + ratio.den.termCount();
  return pivots.sort(
    (a, b) => Number(a.ratio.isAlgebraic()) - Number(b.ratio.isAlgebraic()) || length(a) - length(b),
  )[0];
}
