import { type Decision, found, impossible } from "../../../core/decision.js";
import { fail } from "../../../core/errors.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import { add, addAll, call, mul, sub } from "../../../core/tree/build.js";
import { type Expr, isApp, isNum, sym, ZERO } from "../../../core/tree/expr.js";
import { freeSymbols, freshName, hasHead, replace, shifted } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { readable } from "../../../rules/readable/readable.js";
import { show } from "../../../rules/show.js";
import { type Family, hypergeometricSolutions } from "../hyper/search.js";
import type { ShiftOperator } from "../solutions/operator.js";
import { span } from "../solutions/singular.js";
import { unrolled } from "../sequences/unroll.js";
import { familyFormulas, regularFrom, withoutConstant } from "./basis.js";
import { fit } from "./fit.js";
import { interlaced, possiblePeriods, sections, stepsBy } from "./interlace.js";
import { hypergeometricParticular, type Particular } from "./particular.js";
import { beyond, type ClosedForm, pastSingularities, pastZeros, type Problem, remembered, valueOf } from "./problem.js";
import { realBasis, realSum } from "./real.js";
import { needsSum, Reduction } from "./reduction.js";
import { polesOf, TermWriter } from "./terms.js";

/** Finds the closed form of one solution of a recurrence, or of its general solution. */
export class Solver {
  /** `constant` gives a new named constant at each call. Without `allowSums`, a solution that needs one is `unsupported`. */
  constructor(
    private readonly context: Context,
    private readonly constant: () => Expr,
    private readonly allowSums = true,
  ) {}

  /**
   * Decides whether the solution is d'Alembertian (nested sums over hypergeometric terms) or interlaces such sequences.
   * The formula holds from some index on, not always the least.
   */
  solve(given: Problem, interlace = true): Decision<ClosedForm> {
    const problem = regular(given);
    const { operator, rhs, from, valueAt } = problem;
    const { name } = operator.action;
    if (operator.order === 0) {
      return found({
        value: readable(mul(rhs, factoredExpr(operator.leading().inverse())), beyond(from, name, this.context)),
        from,
      });
    }
    const families = hypergeometricSolutions(operator, this.context);
    const particular = hypergeometricParticular(problem, this.context);
    const direct = (): ClosedForm | undefined => this.fromFamilies(problem, particular, families);
    const bySections = (): ClosedForm | undefined => (interlace ? this.bySections(problem) : undefined);
    const form = prefersSections(operator, particular, families)
      ? (bySections() ?? direct())
      : (direct() ?? bySections());
    if (form) return found(form);
    if (!isNum(particular.foreign, 0))
      fail("unsupported", `no closed form was found, and ${show(particular.foreign)} is not hypergeometric`);
    const what = valueAt ? "this solution" : "the general solution";
    const cause =
      families.length === 0
        ? `the recurrence has no ${operator.action.q ? "q-" : ""}hypergeometric solution, and `
        : "";
    return impossible(
      `${cause}${what} is not made of hypergeometric terms by adding, by nested sums or by interlacing`,
    );
  }

  /** The particular solution, plus what the hypergeometric solutions lead to for the rest. */
  private fromFamilies(
    { operator, valueAt }: Problem,
    particular: Particular,
    families: readonly Family[],
  ): ClosedForm | undefined {
    const { value, from, unsolved, foreign } = particular;
    const less = valueAt && remembered((i) => sub(valueAt(i), valueOf(value, operator.action.name, i, this.context)));
    const rest: Problem = { operator, rhs: add(unsolved, foreign), from, valueAt: less };
    const form =
      this.combination(rest, families) ?? this.convolution(rest, families) ?? this.byReduction(rest, families);
    if (!form) return undefined;
    // Terms with parameters often share a denominator, and conjugate exponentials join into cosines.
    const sum = add(form.value, value);
    const parametric = isApp(sum, "+") && freeSymbols(sum).size > 1 && valueAt !== undefined;
    const joins = parametric && !hasHead(sum, "sum") && !families.some(({ kernel }) => kernel.base.isAlgebraic());
    return { ...form, value: joins ? new TermWriter(operator.action, form.from, this.context).tidy(sum) : sum };
  }

  /** The solution of a homogeneous recurrence as a combination of hypergeometric terms. */
  private combination(problem: Problem, families: readonly Family[]): ClosedForm | undefined {
    const { operator, rhs, valueAt } = problem;
    const { action: shift, order } = operator;
    if (!isNum(rhs, 0)) return undefined;
    const safe = families.reduce((from, family) => regularFrom(from, family, shift), problem.from);
    if (!valueAt) return this.generalCombination(problem, families, safe);
    // A term may die out, and then it is best fitted before it does.
    const poles = families.flatMap(({ kernel, multipliers }) => [...polesOf(kernel), ...multipliers.map((m) => m.den)]);
    for (const from of new Set([pastZeros(problem.from, poles, shift), safe])) {
      const writer = new TermWriter(shift, from, this.context);
      if (order === 1)
        return { value: writer.term(families[0].kernel, families[0].multipliers[0], valueAt(from)), from };
      const members = fit(families, span(from, from + order - 1).map(valueAt), shift, from, this.context);
      if (members) return { value: realSum(members, writer), from };
    }
    return undefined;
  }

  private generalCombination({ operator }: Problem, families: readonly Family[], from: number): ClosedForm | undefined {
    const shift = operator.action;
    const writer = new TermWriter(shift, from, this.context);
    const basis = families.flatMap(
      (family) => realBasis(family, families, writer) ?? familyFormulas(family, shift, from, this.context),
    );
    return basis.length < operator.order
      ? undefined
      : { value: addAll(basis.map((e) => mul(this.constant(), withoutConstant(e, shift.name)))), from };
  }

  /** With constant coefficients and irrational bases, one sum against the impulse response is shorter than nested ones, and real. */
  private convolution(problem: Problem, families: readonly Family[]): ClosedForm | undefined {
    const { operator, rhs, from } = problem;
    const { name, x } = operator.action;
    if (isNum(rhs, 0) || operator.order < 2 || operator.coefficients.some((c) => c.has(x))) return undefined;
    if (!families.every(({ kernel }) => kernel.base.isAlgebraic())) return undefined;
    if (!this.allowSums) needsSum();
    const impulse = (i: number): Expr => (i === operator.order - 1 ? operator.leading().inverse().toExpr() : ZERO);
    const response = this.combination({ operator, rhs: ZERO, from: 0, valueAt: impulse }, families);
    const free = this.combination({ ...problem, rhs: ZERO }, families);
    if (!response || !free) return undefined;
    const [n, j] = [sym(name), sym(freshName("j", [rhs, response.value, sym(name)]))];
    const term = mul(replace(rhs, name, j), replace(response.value, name, sub(sub(n, 1), j)));
    return { value: add(free.value, call("sum", term, j, from, sub(n, 1))), from };
  }

  private byReduction(problem: Problem, families: readonly Family[]): ClosedForm | undefined {
    if (families.length === 0) return undefined;
    const reduction = new Reduction(problem, families, this.context);
    const z = this.solve(reduction.reduced, false);
    return z.found ? reduction.lift(z.value, this.constant, this.allowSums) : undefined;
  }

  private bySections(problem: Problem): ClosedForm | undefined {
    const { operator } = problem;
    for (const period of possiblePeriods(operator)) {
      // The sections of a general solution share their constants, unless the recurrence keeps them apart.
      const linked = problem.valueAt || stepsBy(operator, period) ? problem : this.withConstantsAsValues(problem);
      const parts: ClosedForm[] = [];
      for (const section of sections(linked, period)) {
        const part = this.solve(section, !operator.action.q);
        if (!part.found) break;
        parts.push(part.value);
      }
      if (parts.length === period) return interlaced(parts, operator.action.name);
    }
    return undefined;
  }

  private withConstantsAsValues(problem: Problem): Problem {
    return {
      ...problem,
      valueAt: unrolled(
        problem,
        span(1, problem.operator.order).map(() => this.constant()),
        this.context,
      ),
    };
  }
}

/** The problem with a lowest coefficient that is not zero, from past its singular indices. */
function regular(problem: Problem): Problem {
  const { operator, rhs, from, valueAt } = problem;
  const low = operator.coefficients.findIndex((c) => !c.isZero());
  const lowered = operator.with(operator.coefficients.slice(low).map((c) => operator.action.apply(c, -low)));
  const moved = { operator: lowered, rhs: shifted(rhs, operator.action.name, -low), from: from + low, valueAt };
  return { ...moved, from: pastSingularities(moved) };
}

/** A recurrence that links only y(n) and y(n + m) is best solved by sections, unless it needs no sums and no root but I. */
function prefersSections(
  operator: ShiftOperator,
  { unsolved, foreign }: Particular,
  families: readonly Family[],
): boolean {
  const needsRoots = ({ kernel: { base } }: Family): boolean => base.isAlgebraic() && !base.pow(4).isOne();
  return stepsBy(operator, operator.order) && (families.some(needsRoots) || !isNum(add(unsolved, foreign), 0));
}
