import { type CasError, fail, hasCode, unless } from "../../core/errors.js";
import { call } from "../../core/tree/build.js";
import { type App, equal, type Expr, isApp, rawApp } from "../../core/tree/expr.js";
import { applications, dependsOn, freeSymbols, hasHead, mapArgs, size, some } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { readable } from "../../rules/readable/readable.js";
import { negation } from "../../rules/reasoning/relations.js";
import { show } from "../../rules/show.js";
import { assuming, inRange, isInfinite, readBinder, type Sum, withBoundSymbols, writeSum } from "../boundary/range.js";
import { definiteIntegral } from "../integrals/definite.js";
import { antidifferenceWithNewSums } from "../nested/extend.js";
import { finiteProduct } from "../products/finite.js";
import { type StatedRecurrence, stateKnown } from "../proofs/stated.js";
import { infiniteProduct } from "../series/index.js";
import { antidifference } from "../telescoping/search.js";
import { NoClosedForm } from "./closed.js";
import { spotCheck } from "./conditions/guard.js";
import { essential, valueConditions } from "./conditions/needed.js";
import { throughout } from "./conditions/throughout.js";
import { finiteSum } from "./finite.js";
import { unboundedSum } from "./infinite.js";
import { forIntegerParameters } from "./reductions/rebound.js";
import { isShort, writtenOut } from "./short.js";
import { firstWay } from "./ways.js";

export interface Evaluation {
  readonly value: Expr;
  /** Why a sum, product or integral is left in the value. */
  readonly reason?: string;
  readonly recurrence?: StatedRecurrence;
}

const BINDERS = ["sum", "product", "integrate"];
/** An inner sum that closes does so quickly; one that does not is better left to the methods for multiple sums. */
const WORK_ON_INNER_SUMS = 1_000_000;

/**
 * Resolves every sum, product and integral in `e`, from the inside out. What has no closed form stays as it is. With
 * `assumeIntegers`, a sum that closes only where some parameters are integers is closed under that condition.
 */
export function evaluateSums(e: Expr, outer: Context, { assumeIntegers } = { assumeIntegers: true }): Evaluation {
  if (!hasHead(e, ...BINDERS)) return { value: e };
  const context = withBoundSymbols(e, outer);
  const obstacles: CasError[] = [];
  const { value, conditions } = context.log.capture(() => new Resolver(obstacles, assumeIntegers).resolve(e, context));
  for (const condition of unless(["unsupported"], () => essential(conditions, context)) ?? conditions)
    context.log.require(condition);
  const obstacle = hasHead(value, ...BINDERS) ? obstacles.at(-1) : undefined;
  if (!obstacle) return { value };
  const recurrence = obstacle instanceof NoClosedForm ? recurrenceBehind(obstacle, value, context) : undefined;
  return { value, reason: obstacle.message, ...(recurrence && { recurrence }) };
}

function recurrenceBehind({ known }: NoClosedForm, value: Expr, context: Context): StatedRecurrence | undefined {
  if (!known || !equal(known.sum, value)) return undefined;
  return unless(["unsupported", "limit", "domain"], () =>
    context.log.attempt(() => {
      known.restore();
      return stateKnown(value, known.recurrence, context);
    }),
  );
}

class Resolver {
  constructor(
    private readonly obstacles: CasError[],
    private readonly assumeIntegers: boolean,
  ) {}

  resolve(e: Expr, context: Context): Expr {
    if (e.kind !== "app" || !hasHead(e, ...BINDERS)) return e;
    if (isApp(e, "piecewise")) return this.cases(e, context);
    const binder = readBinder(e, ...BINDERS);
    if (binder) return this.binder(binder, e.head, context);
    if (isApp(e, "sum")) return this.orElse(e, () => indefinite(e, context), context);
    return evaluate(
      mapArgs(e, (arg) => this.resolve(arg, context)),
      context,
    );
  }

  private binder(given: Sum, head: string, context: Context): Expr {
    const [lower, upper] = [given.lower, given.upper].map((bound) => this.resolve(bound, context));
    const bounded = withIntegerBounds({ ...given, lower, upper }, head, context);
    if (head !== "integrate" && isShort(bounded))
      return tidied(this.resolve(writtenOut(bounded, context, head), context), context);
    const sum = { ...bounded, term: this.term(bounded, head, context) };
    return this.orElse(writeSum(sum, head), () => this.definite(sum, head, context), context);
  }

  private orElse(unchanged: Expr, work: () => Expr, context: Context): Expr {
    try {
      return context.log.attempt(work);
    } catch (error) {
      if (!hasCode(error, "unsupported")) throw error;
      this.obstacles.push(error);
      return unchanged;
    }
  }

  private definite(sum: Sum, head: string, context: Context): Expr {
    const { term, k, lower, upper } = sum;
    if (head === "integrate") return definiteIntegral(term, { x: k, lower, upper }, context);
    const infinite = [lower, upper].some(isInfinite);
    if (head === "product")
      return infinite ? infiniteProduct(term, k, lower, upper, context) : guardedProduct(sum, context);
    if (infinite) return unboundedSum(sum, context);
    const assumed = (): Expr | undefined =>
      this.assumeIntegers ? forIntegerParameters(sum, finiteSum, context) : undefined;
    return firstWay([() => finiteSum(sum, context), assumed], context);
  }

  /** The term with its own sums closed, where their conditions can be made to hold over the whole range. */
  private term(sum: Sum, head: string, context: Context): Expr {
    if (!hasHead(sum.term, ...BINDERS)) return sum.term;
    const inside = head === "integrate" ? { ...context, facts: context.facts.forget(sum.k) } : inRange(sum, context);
    const isFinite = head === "sum" && !some(writeSum(sum), isInfinite);
    const inner = (): Expr =>
      context.budget.within(isFinite ? WORK_ON_INNER_SUMS : Infinity, () =>
        new Resolver(this.obstacles, false).resolve(sum.term, inside),
      );
    const closed = unless(["unsupported", "limit"], () =>
      context.log.attempt(() => {
        const { value, conditions } = context.log.capture(inner);
        if (head === "integrate" && conditions.some((condition) => dependsOn(condition, sum.k))) return undefined;
        const lifted = conditions.flatMap((c) =>
          dependsOn(c, sum.k) ? throughout(c, sum, context) : [{ condition: c, exact: true }],
        );
        const isEmptyUnder = (condition: Expr): boolean =>
          assuming(context, condition).facts.holds(call("<", sum.upper, sum.lower)) === true;
        if (lifted.some(({ exact, condition }) => !exact && isEmptyUnder(condition))) return undefined;
        for (const condition of essential(
          lifted.map((part) => part.condition),
          context,
        ))
          context.log.require(condition);
        return value;
      }),
    );
    return closed ?? sum.term;
  }

  private cases({ args }: App, context: Context): Expr {
    let rest = context;
    const resolved = args.map((arg, i) => {
      if (i % 2 === 0 && i < args.length - 1) return this.resolve(arg, context);
      const branch = i % 2 === 0 ? rest : assuming(rest, args[i - 1]);
      if (i % 2 === 1) rest = assuming(rest, negation(args[i - 1]));
      return unless(["domain"], () => this.resolve(arg, branch)) ?? arg;
    });
    return evaluate(rawApp("piecewise", resolved), context);
  }
}

/** A finite product, under the conditions that keep its formula defined at special parameters. */
function guardedProduct(range: Sum, context: Context): Expr {
  const { term, k, lower, upper } = range;
  const found = context.log.capture(() => finiteProduct(term, k, lower, upper, context));
  const value = found.value ?? fail("unsupported", `no closed form is known for the product of ${show(term)}`);
  const ofParameters = valueConditions(value, range, [...context.facts.integers], context);
  const conditions = essential([...found.conditions, ...ofParameters], context);
  spotCheck(writeSum(range, "product"), value, conditions, context);
  for (const condition of conditions) context.log.require(condition);
  return value;
}

/** A number that was added up term by term stays; a formula is collected where that shortens it. */
function tidied(e: Expr, context: Context): Expr {
  if (applications(e).some(({ head }) => !["+", "*", "^"].includes(head))) return e;
  const collected = unless(["limit"], () => context.budget.within(200_000, () => readable(e, context)));
  return collected && size(collected) < size(e) ? collected : e;
}

function withIntegerBounds(sum: Sum, head: string, context: Context): Sum {
  const integral = (bound: Expr): Expr => {
    if (head === "integrate" || isInfinite(bound) || context.facts.isInteger(bound)) return bound;
    const condition = call("=", call("mod", bound, 1), 0);
    if (freeSymbols(bound).size === 0 || context.facts.holds(condition) === false) {
      fail("domain", `the bound ${show(bound)} of a ${head} is not an integer`);
    }
    context.log.require(condition);
    return call("floor", bound);
  };
  return { ...sum, lower: integral(sum.lower), upper: integral(sum.upper) };
}

/** sum(t, k): a term whose difference is t. */
function indefinite({ args: [term, variable] }: App, outer: Context): Expr {
  const k = variable.kind === "sym" ? variable.name : fail("usage", "the second argument of sum must be a variable");
  const context = { ...outer, facts: outer.facts.withInteger(k) };
  const outcome = antidifference(term, { kind: "shift", variable: k }, context);
  if (outcome.found) return readable(outcome.value, context);
  const extended = antidifferenceWithNewSums(term, k, context);
  return extended && !hasHead(extended, "sum") ? readable(extended, context) : fail("unsupported", outcome.reason);
}
