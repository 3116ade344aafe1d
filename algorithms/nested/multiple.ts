import { fail, unless } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { Rational } from "../../core/numbers/rational.js";
import { addAll, call, mul } from "../../core/tree/build.js";
import { type Expr, num } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { freeSymbols, hasHead, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { evaluate, evaluateDirectly } from "../../rules/evaluate.js";
import { Facts } from "../../rules/facts.js";
import { toRational } from "../../rules/normal/field.js";
import { show } from "../../rules/show.js";
import { type Eventual, keepsSignFrom, settlesAt, threshold } from "../boundary/eventual.js";
import { fromOn, mapSum, type Sum, writeSum, withBoundSymbols } from "../boundary/range.js";
import { equationOf, operatorOf, type Recurrence } from "../boundary/recurrence.js";
import { applyOperator, confirmTelescoper } from "../check/telescoping.js";
import { addends } from "../holonomic/monomials.js";
import { allHold, differ, samplePoints } from "../sums/conditions/guard.js";
import type { Action } from "../telescoping/method.js";
import { telescoper } from "../telescoping/search.js";
import { SumBasis } from "./inner/basis.js";
import { formOf, type Hazard, hazardsOf, inside, isViolated, type Scope, unavoidable } from "./inner/hazards.js";
import { inGamma, prepared, regularized } from "./inner/prepare.js";
import { type Certified, telescope } from "./inner/telescope.js";

/** A value of n that lies beyond the constants in any formula. It only chooses which inequalities are then proved. */
const FAR = Rational.of(1_000_000);
const GUARD = { points: 2, work: 1_000_000 };

/**
 * A recurrence for a sum whose term holds further sums, from the inside out. Telescoping relates the shifts of the inner
 * sums, the term is then treated like any holonomic one, and at each level the boundary terms are derived. The right
 * side may hold sums of less depth.
 */
export function multipleSumRecurrence(given: Sum, n: string, outer: Context): Recurrence {
  const context = withBoundSymbols(writeSum(given), fromOn(outer, n, 0));
  const scope = { context, centre: new Map([[n, FAR]]) };
  const sum = prepared(given, freeSymbols(writeSum(given)).add(n), context);
  const { parts, companion, proviso } = certify(sum, n, scope);
  const total = telescope({ parts, companion, proviso }, scope);
  const { value, from } = simplified(
    { value: total.value, from: safeFrom(total.proviso.hazards, n, 0, context) },
    n,
    scope,
  );
  const coefficients = parts.map(({ coefficient }) => coefficient);
  guard(
    applyOperator(coefficients, writeSum(given), { kind: "shift", variable: n }, context),
    { value, from },
    n,
    context,
  );
  const recurrence = { operator: operatorOf(coefficients, n, context), rhs: value, from };
  context.log.step(`With the terms on the boundary added, the sum S(${n}) satisfies, for ${n} >= ${from},`, () =>
    equationOf(recurrence),
  );
  return recurrence;
}

/** A telescoper for the outermost sum, with the proviso of the relations between inner sums that its check uses. */
function certify(sum: Sum, n: string, scope: Scope): Certified {
  const [over, by]: Action[] = [sum.k, n].map((variable) => ({ kind: "shift", variable }));
  const basis = new SumBasis([n, sum.k], inside(sum, scope));
  const term = inGamma(sum.term);
  basis.close([term]);
  basis.explain();
  const outcome = telescoper(term, over, by, basis.context);
  if (!outcome.found) return fail("unsupported", outcome.reason);
  const { companion } = outcome.value;
  const coefficients = outcome.value.coefficients.map((c) => factoredExpr(c));
  const { proviso } = basis.track((context) => confirmTelescoper(term, { coefficients, companion }, over, by, context));
  return {
    companion,
    proviso,
    parts: coefficients.map((coefficient, j) => ({ ...mapSum(sum, (e) => shifted(e, n, j)), coefficient })),
  };
}

/** An index from which no hazard fails. One that is free of n becomes a condition. */
function safeFrom(hazards: readonly Hazard[], n: string, least: number, context: Context): number {
  return hazards.reduce((from, hazard) => {
    const form = formOf(hazard);
    const unproved = (): never =>
      fail("unsupported", `a term of the multiple sum may be singular where ${show(form)} is small`);
    if (hazard.kind === "curve") return keepsSignFrom(form, n, from, context) ?? unproved();
    const relation = call(hazard.kind, form, 0);
    const slope = hazard.line.slope(n);
    if (slope.isZero()) return !isViolated(hazard) && requireRelation(relation, context) ? from : unproved();
    const line = new Linear(hazard.line.constant, new Map([[n, slope]]));
    const start = Math.max(
      from,
      settlesAt(hazard.kind === ">=" ? line : line.scale(Rational.of(slope.sign())).plus(-1), n),
    );
    return fromOn(context, n, start).facts.holds(relation) ? start : unproved();
  }, least);
}

/** The boundary terms with their sums expressed through basic ones, so that those which cancel are gone. */
function simplified(sequence: Eventual, n: string, scope: Scope): Eventual {
  const { context } = scope;
  const attempt = (): Eventual => {
    const start = threshold(sequence.value, n, sequence.from, context);
    const regular = regularized(sequence.value, fromOn(context, n, start));
    const from = safeFrom(hazardsOf(regular, scope), n, start, context);
    const { result, proviso } = new SumBasis([n], scope).track((within) =>
      toRational(evaluate(inGamma(regular), context), within),
    );
    const terms =
      addends(result, (v) => hasHead(context.ring.expr(v), "sum")) ?? fail("unsupported", "a sum is in a denominator");
    const value = addAll(
      terms.map(({ coefficient, monomial }) => mul(factoredExpr(coefficient), monomial.value.toExpr())),
    );
    return {
      value,
      from: safeFrom(
        [...unavoidable(proviso.hazards, proviso.held, scope), ...hazardsOf(value, scope)],
        n,
        from,
        context,
      ),
    };
  };
  return unless(["unsupported", "domain"], () => context.log.attempt(attempt)) ?? sequence;
}

/** No part of the proof: gives up on a recurrence that direct summation contradicts at its first indices. */
function guard(applied: Expr, { value, from }: Eventual, n: string, context: Context): void {
  const plain = { ...context, facts: Facts.NONE };
  for (const [offset, sample] of samplePoints([applied, value], context.facts, { special: false })
    .slice(0, GUARD.points)
    .entries()) {
    const point = new Map(sample).set(n, num(from + offset));
    const contradicts = (): boolean =>
      allHold([...context.facts.relations, ...context.log.conditions()], point, plain) &&
      differ(evaluateDirectly(applied, plain, point), evaluateDirectly(value, plain, point), plain);
    if (unless(["limit", "domain"], () => context.budget.within(GUARD.work, contradicts))) {
      fail("unsupported", `the recurrence that was found does not hold at ${n} = ${from + offset}`);
    }
  }
}
