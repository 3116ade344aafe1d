import { fail, unless } from "../../core/errors.js";
import { Rational } from "../../core/numbers/rational.js";
import { call, mul } from "../../core/tree/build.js";
import { type Expr, INF, ZERO } from "../../core/tree/expr.js";
import { distinct } from "../../core/tree/map.js";
import { freeSymbols } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { show } from "../../rules/show.js";
import { type Approach, Expander } from "./expand.js";
import { type Expansion, type Scale, type Term, times } from "./terms.js";

/** The lengths of series that are tried, since leading terms may cancel. */
const COUNTS = [3, 6, 12];

/** The first result that `use` gets from longer and longer expansions. It gives undefined to ask for more terms. */
export function withExpansions<T>(approach: Approach, context: Context, use: (expander: Expander) => T | undefined): T | undefined {
  for (const count of COUNTS) {
    const attempt = (): T | undefined => context.log.attempt(() => use(new Expander(approach, count, context)));
    const result = count === COUNTS.at(-1) ? attempt() : unless(["unsupported"], attempt);
    if (result !== undefined) return result;
  }
  return undefined;
}

/** The finite limit, under conditions that go to the log. Fails with `unsupported` where none is seen to exist. */
export function limit(e: Expr, approach: Approach, context: Context): Expr {
  return withExpansions(approach, context, (expander) => {
    const [expansion, { scale }] = [expander.of(e), expander];
    const conditions = expansion.filter((term) => !scale.isConstant(term)).map((term) => scale.vanishing(term));
    return requireAll(conditions, context) ? (expansion.find((term) => scale.isConstant(term))?.coefficient?.toExpr() ?? ZERO) : undefined;
  }) ?? fail("unsupported", `${show(e)} could not be shown to have a limit at ${placeOf(approach)}`);
}

/**
 * Records conditions under which the integral of `e`, or its sum, converges at one end. Fails with `domain` where it is
 * proved not to. An oscillating term needs only to tend to 0 after a summation by parts, by Dirichlet's test.
 */
export function requireConvergence(e: Expr, kind: "sum" | "integral", approach: Approach, context: Context): void {
  const converges = withExpansions(approach, context, (expander) => {
    const { scale } = expander;
    const totals = scale.product(expander.of(e), expander.slope()).map((term) => accumulated(term, kind, scale));
    if (requireAll(totals.map((term) => scale.vanishing(term)), context)) return true;
    return diverges(totals, scale) ? fail("domain", `the ${kind} diverges at ${placeOf(approach)}`) : undefined;
  });
  if (!converges) fail("unsupported", `the ${kind} could not be shown to converge at ${placeOf(approach)}`);
}

function placeOf({ variable, origin, direction }: Approach): string {
  return `${variable} = ${show(origin ?? mul(direction, INF))}`;
}

/** The size of the integral over t of a term, or of the sum that it stands for. */
function accumulated(term: Term, kind: "sum" | "integral", scale: Scale): Term {
  const { ring, large, context: { facts } } = scale;
  const { phase, coefficient } = term;
  const rate = phase.div(scale.variable(large).pow(2));
  const isGeometric = !rate.has(large) && !rate.has(scale.logarithm);
  const turns = kind === "integral" || (isGeometric && facts.holds(call("!=", scale.field.of(call("exp", rate.toExpr())).toExpr(), 1)));
  const gain = coefficient && turns && !phase.isZero() ? Rational.of(phase.num.degree(large) + 2, 2) : Rational.ONE;
  return times(term, scale.monomial(ring.rational(1), ring.rational(gain))[0]);
}

/** Whether a term with a constant coefficient does not tend to 0, while no error is as large. */
function diverges(totals: Expansion, scale: Scale): boolean {
  const errors = totals.filter(({ coefficient }) => !coefficient);
  return totals.some(({ phase, power, coefficient }) => {
    const fixed = coefficient?.variables().every((v) => v === scale.logarithm || freeSymbols(scale.ring.expr(v)).size === 0);
    return fixed && scale.context.facts.holds(scale.vanishing({ phase, power })) === false
      && errors.every((error) => scale.isSmall(times(error, { phase: phase.neg(), power: power.neg() })));
  });
}

/** Records the relations that neither the facts nor the others imply. False where they cannot hold, or are undecided constants. */
export function requireAll(relations: readonly Expr[], { facts, log }: Context): boolean {
  let open = distinct(relations).filter((relation) => facts.holds(relation) !== true);
  if (open.some((relation) => freeSymbols(relation).size === 0) || facts.with(call("and", ...open)).isContradictory()) return false;
  for (const relation of open) {
    const others = open.filter((other) => other !== relation);
    if (facts.with(call("and", ...others)).holds(relation)) open = others;
  }
  for (const relation of open) log.require(relation);
  return true;
}
