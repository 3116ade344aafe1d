import { type CasError, fail, hasCode, unless } from "../../core/errors.js";
import { call } from "../../core/tree/build.js";
import { type App, equal, type Expr, isApp, rawApp, sym } from "../../core/tree/expr.js";
import { applications, dependsOn, freeSymbols, hasHead, mapArgs, size } from "../../core/tree/walk.js";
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
import { essential } from "./conditions.js";
import { unboundedSum } from "./infinite.js";
import { finiteSum, isShort, writtenOut } from "./sum.js";
import { throughout } from "./throughout.js";

export interface Evaluation {
  readonly value: Expr;
  /** Why a sum, product or integral is left in the value. */
  readonly reason?: string;
  readonly recurrence?: StatedRecurrence;
}

const BINDERS = ["sum", "product", "integrate"];

/** Resolves every sum, product and integral in `e`, from the inside out. What has no closed form stays as it is. */
export function evaluateSums(e: Expr, outer: Context): Evaluation {
  if (!hasHead(e, ...BINDERS)) return { value: e };
  const context = withBoundSymbols(e, outer);
  const obstacles: CasError[] = [];
  const { value, conditions } = context.log.capture(() => resolve(e, context, obstacles));
  for (const condition of unless(["unsupported"], () => essential(conditions, context)) ?? conditions) context.log.require(condition);
  const obstacle = hasHead(value, ...BINDERS) ? obstacles.at(-1) : undefined;
  if (!obstacle) return { value };
  const known = obstacle instanceof NoClosedForm ? obstacle.known : undefined;
  const recurrence = known && equal(known.sum, value)
    ? unless(["unsupported", "limit", "domain"], () => context.log.attempt(() => {
      known.restore();
      return stateKnown(value, known.recurrence, context);
    }))
    : undefined;
  return { value, reason: obstacle.message, ...(recurrence && { recurrence }) };
}

function resolve(e: Expr, context: Context, obstacles: CasError[]): Expr {
  if (e.kind !== "app" || !hasHead(e, ...BINDERS)) return e;
  if (isApp(e, "piecewise")) return resolveCases(e, context, obstacles);
  const binder = readBinder(e, ...BINDERS);
  if (!binder && !isApp(e, "sum")) return evaluate(mapArgs(e, (arg) => resolve(arg, context, obstacles)), context);
  let stays: Expr = e;
  try {
    if (!binder) return context.log.attempt(() => indefinite(e, context));
    const bounded = withIntegerBounds({ ...binder, lower: resolve(binder.lower, context, obstacles), upper: resolve(binder.upper, context, obstacles) }, e.head, context);
    if (e.head !== "integrate" && isShort(bounded)) return tidied(resolve(writtenOut(bounded, context, e.head), context, obstacles), context);
    const sum = { ...bounded, term: resolveTerm(bounded, e.head, context, obstacles) };
    stays = writeSum(sum, e.head);
    return context.log.attempt(() => definite(sum, e.head, context));
  } catch (error) {
    if (!hasCode(error, "unsupported")) throw error;
    obstacles.push(error);
    return stays;
  }
}

function definite(sum: Sum, head: string, context: Context): Expr {
  if (head === "integrate") return definiteIntegral(sum.term, { x: sum.k, lower: sum.lower, upper: sum.upper }, context);
  const infinite = [sum.lower, sum.upper].some(isInfinite);
  if (head === "product" && infinite) return infiniteProduct(sum.term, sum.k, sum.lower, sum.upper, context);
  if (head === "product") {
    return finiteProduct(sum.term, sum.k, sum.lower, sum.upper, context) ?? fail("unsupported", `no closed form is known for the product of ${show(sum.term)}`);
  }
  if (head !== "sum") return fail("unsupported", "no method applies");
  return infinite ? unboundedSum(sum, context) : finiteSum(sum, context);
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

/** The term with its own sums closed, where their conditions can be made to hold over the whole range. */
function resolveTerm(sum: Sum, head: string, context: Context, obstacles: CasError[]): Expr {
  if (!hasHead(sum.term, ...BINDERS)) return sum.term;
  const inside = head === "integrate" ? { ...context, facts: context.facts.forget(sum.k) } : inRange(sum, context);
  return unless(["unsupported"], () => context.log.attempt(() => {
    const { value, conditions } = context.log.capture(() => resolve(sum.term, inside, obstacles));
    if (head === "integrate" && conditions.some((condition) => dependsOn(condition, sum.k))) return undefined;
    const lifted = conditions.flatMap((c) => (dependsOn(c, sum.k) ? throughout(c, sum, context) : [{ condition: c, exact: true }]));
    if (lifted.some(({ exact, condition }) => !exact && isApp(condition, "<") )) return undefined;
    for (const condition of essential(lifted.map((part) => part.condition), context)) context.log.require(condition);
    return value;
  })) ?? sum.term;
}

function resolveCases({ args }: App, context: Context, obstacles: CasError[]): Expr {
  let rest = context;
  const resolved = args.map((arg, i) => {
    if (i % 2 === 0 && i < args.length - 1) return resolve(arg, context, obstacles);
    const branch = i % 2 === 0 ? rest : assuming(rest, args[i - 1]);
    if (i % 2 === 1) rest = assuming(rest, negation(args[i - 1]));
    return unless(["domain"], () => resolve(arg, branch, obstacles)) ?? arg;
  });
  return evaluate(rawApp("piecewise", resolved), context);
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
