import { fail, unless } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { Rational } from "../../core/numbers/rational.js";
import { UPoly } from "../../core/poly/upoly.js";
import { call, mul } from "../../core/tree/build.js";
import { type Expr, INF, ZERO } from "../../core/tree/expr.js";
import { distinct } from "../../core/tree/map.js";
import { freeSymbols } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { show } from "../../rules/show.js";
import { type Approach, Expander } from "./expand.js";
import { type Expansion, type Scale, type Term, times } from "./terms.js";

type Kind = "sum" | "integral";

/** The lengths of series that are tried, since leading terms may cancel. */
const COUNTS = [3, 6, 12];

/** The first result that `use` gets from longer and longer expansions. It gives undefined to ask for more terms. */
export function withExpansions<T>(
  approach: Approach,
  context: Context,
  use: (expander: Expander) => T | undefined,
): T | undefined {
  for (const count of COUNTS) {
    const attempt = (): T | undefined => context.log.attempt(() => use(new Expander(approach, count, context)));
    const result = count === COUNTS.at(-1) ? attempt() : unless(["unsupported"], attempt);
    if (result !== undefined) return result;
  }
  return undefined;
}

/** The finite limit, under conditions that go to the log. Fails with `unsupported` where none is seen to exist. */
export function limit(e: Expr, approach: Approach, context: Context): Expr {
  return (
    withExpansions(approach, context, (expander) => {
      const [expansion, { scale }] = [expander.of(e), expander];
      const conditions = expansion.filter((term) => !scale.isConstant(term)).map((term) => scale.vanishing(term));
      const constant = expansion.find((term) => scale.isConstant(term))?.coefficient;
      return requireAll(conditions, context) ? (constant ? factoredExpr(constant) : ZERO) : undefined;
    }) ?? fail("unsupported", `${show(e)} could not be shown to have a limit at ${placeOf(approach)}`)
  );
}

/**
 * Records conditions under which the integral of `e`, or its sum, converges at one end. Fails with `domain` where it is
 * proved not to. An oscillating term needs only to tend to 0 after a summation by parts, by Dirichlet's test.
 */
export function requireConvergence(e: Expr, kind: Kind, approach: Approach, context: Context): void {
  const converges = withExpansions(approach, context, (expander) => {
    const { scale } = expander;
    const terms = scale.product(expander.of(e), expander.slope());
    if (
      requireAll(
        terms.map((term) => scale.vanishing(accumulated(term, kind, scale))),
        context,
      )
    )
      return true;
    return diverges(terms, kind, scale) ? fail("domain", `the ${kind} diverges at ${placeOf(approach)}`) : undefined;
  });
  if (!converges) fail("unsupported", `the ${kind} could not be shown to converge at ${placeOf(approach)}`);
}

function placeOf({ variable, origin, direction }: Approach): string {
  return `${variable} = ${show(origin ?? mul(direction, INF))}`;
}

/** The size of the integral over t of a term, or of the sum that it stands for. */
function accumulated(term: Term, kind: Kind, scale: Scale): Term {
  const { phase, coefficient } = term;
  const base = baseOf(term, scale);
  const turns = kind === "integral" || (base && scale.context.facts.holds(call("!=", base, 1)));
  const gain =
    coefficient && turns && !phase.isZero() ? Rational.of(phase.num.degree(scale.large) + 2, 2) : Rational.ONE;
  return { ...term, power: term.power.add(scale.ring.rational(gain)) };
}

/** The z for which the exponential factor of a term is z^(1/t), if there is one. */
export function baseOf({ phase }: Term, scale: Scale): Expr | undefined {
  const rate = phase.div(scale.variable(scale.large).pow(2));
  return rate.has(scale.large) || rate.has(scale.logarithm)
    ? undefined
    : scale.field.of(call("exp", rate.toExpr())).toExpr();
}

/**
 * Whether the total of a term with a constant coefficient does not tend to 0, while no error is as large. Nothing is
 * claimed of a sum that oscillates otherwise than geometrically: at the integers its waves may cancel.
 */
function diverges(terms: Expansion, kind: Kind, scale: Scale): boolean {
  const {
    ring,
    context: { facts },
  } = scale;
  const waves = kind === "sum" ? terms.filter(({ phase }) => !phase.isZero()) : [];
  if (
    waves.some(({ phase }) =>
      UPoly.of(phase, scale.large).coefficients.some((rate, j) => j !== 2 && rate.isAlgebraic()),
    )
  )
    return false;
  const totals = terms.map((term) =>
    waves.includes(term) ? { ...term, power: term.power.add(ring.rational(2)) } : accumulated(term, kind, scale),
  );
  const errors = terms.filter(({ coefficient }) => !coefficient).map((term) => accumulated(term, kind, scale));
  return totals.some(({ phase, power, coefficient }) => {
    const fixed = coefficient?.variables().every((v) => v === scale.logarithm || freeSymbols(ring.expr(v)).size === 0);
    return (
      fixed &&
      facts.holds(scale.vanishing({ phase, power })) === false &&
      errors.every((error) => scale.isSmall(times(error, { phase: phase.neg(), power: power.neg() })))
    );
  });
}

/** Records the relations that neither the facts nor the others imply. False where they cannot hold, or are undecided constants. */
export function requireAll(relations: readonly Expr[], { facts, log }: Context): boolean {
  let open = distinct(relations).filter((relation) => facts.holds(relation) !== true);
  if (open.some((relation) => freeSymbols(relation).size === 0) || facts.with(call("and", ...open)).isContradictory())
    return false;
  for (const relation of open) {
    const others = open.filter((other) => other !== relation);
    if (facts.with(call("and", ...others)).holds(relation)) open = others;
  }
  for (const relation of open) log.require(relation);
  return true;
}
