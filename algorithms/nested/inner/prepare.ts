import { add, call } from "../../../core/tree/build.js";
import { type Expr, isApp, sym } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { freshName, hasHead, mapArgs, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { expansionOf } from "../../../rules/functions/index.js";
import { regularize } from "../../../rules/regularize.js";
import { ORDERING_HEADS, primitive } from "../../boundary/edges.js";
import { inRange, readBinder, type Sum, writeSum } from "../../boundary/range.js";
import { finiteSupport, rebounded } from "../../sums/reductions/support.js";
import { untangle } from "../../sums/reductions/untangle.js";

/** The same function where no hazard fails, in gamma functions. */
export function inGamma(e: Expr): Expr {
  const expansion = isApp(e, "binomial", "pochhammer", "falling", "catalan") ? expansionOf(e) : undefined;
  return expansion ?? mapArgs(e, inGamma);
}

/**
 * An equal sum, fit for telescoping at every level: each bound lies where the term's support ends, each function is
 * regular where the range decides its side, and no index has the name of another symbol.
 */
export function prepared(given: Sum, taken: ReadonlySet<string>, context: Context): Sum {
  const k = taken.has(given.k) ? freshName(given.k, [writeSum(given), ...[...taken].map(sym)]) : given.k;
  const sum = atSupport({ ...given, k, term: replace(given.term, given.k, sym(k)) }, context);
  const inner = inRange(sum, context);
  const visit = (e: Expr): Expr => {
    const nested = readBinder(e, "sum");
    if (!nested) return hasHead(e, "sum") ? mapArgs(e, visit) : regularized(e, inner);
    const pieces = hasHead(nested.term, ...ORDERING_HEADS) ? untangle(nested, inner) : undefined;
    return pieces ? visit(pieces) : writeSum(prepared(nested, new Set([...taken, k]), inner));
  };
  return { ...sum, term: visit(sum.term) };
}

/** `e` with each function outside its sums regular where the facts decide its side, if that needs no condition. */
export function regularized(e: Expr, context: Context): Expr {
  if (hasHead(e, "sum")) return isApp(e, "sum") ? e : mapArgs(e, (arg) => regularized(arg, context));
  const { value, conditions } = context.log.capture(() => regularize(e, context));
  return conditions.length === 0 ? value : e;
}

/** The equal sum with the shortest range between linear bounds. */
function atSupport(given: Sum, context: Context): Sum {
  const finite = finiteSupport(given, context) ?? given;
  const sum = withoutRounding(finite, context) ?? finite;
  const atMost = (a: Expr, b: Expr): boolean => context.facts.holds(call("<=", a, b)) === true;
  return equalSums(sum, context)
    .filter(({ lower, upper }) => Linear.of(lower) && Linear.of(upper) && atMost(lower, add(upper, 1)))
    .reduce((best, other) => (atMost(best.lower, other.lower) && atMost(other.upper, best.upper) ? other : best), sum);
}

function equalSums(sum: Sum, context: Context): Sum[] {
  return rebounded(sum, context).flatMap((other) => (other.conditions.length === 0 ? other.sum : []));
}

/** A sum up to floor(m/d) may run up to m, if its support ends at the floor. */
function withoutRounding(sum: Sum, context: Context): Sum | undefined {
  const quotient = isApp(sum.upper, "floor") ? Linear.of(sum.upper.args[0]) : undefined;
  if (!quotient) return undefined;
  const wider = { ...sum, upper: primitive(quotient).toExpr() };
  const isOriginal = ({ upper }: Sum): boolean => context.facts.holds(call("=", upper, sum.upper)) === true;
  return context.facts.isInteger(wider.upper) && equalSums(wider, context).some(isOriginal) ? wider : undefined;
}
