import { call, sub } from "../../core/tree/build.js";
import { type App, equal, type Expr, isApp, rawApp, RELATIONS, sym } from "../../core/tree/expr.js";
import { distinct } from "../../core/tree/map.js";

export const TRUE = sym("true");
export const FALSE = sym("false");

const OPPOSITE: Readonly<Record<string, string>> = { "=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<" };

export function isComparison(e: Expr): e is App & { readonly head: "=" | "!=" | "<" | "<=" | ">" | ">=" } {
  return isApp(e, ...RELATIONS);
}

export function isRelation(e: Expr): boolean {
  return isComparison(e) || isApp(e, "and", "or") || equal(e, TRUE) || equal(e, FALSE);
}

export function negation(relation: Expr): Expr {
  if (isApp(relation, "and", "or")) return rawApp(relation.head === "and" ? "or" : "and", relation.args.map(negation));
  if (isComparison(relation)) return rawApp(OPPOSITE[relation.head], relation.args);
  return equal(relation, TRUE) ? FALSE : equal(relation, FALSE) ? TRUE : call("not", relation);
}

/** The relations joined by `and` or `or`, without those that are decided or repeated. */
export function joined(head: "and" | "or", relations: readonly Expr[]): Expr {
  const [neutral, decisive] = head === "and" ? [TRUE, FALSE] : [FALSE, TRUE];
  const parts = distinct(
    relations.flatMap((part) => (isApp(part, head) ? part.args : equal(part, neutral) ? [] : [part])),
  );
  if (parts.some((part) => equal(part, decisive))) return decisive;
  return parts.length === 0 ? neutral : parts.length === 1 ? parts[0] : rawApp(head, parts);
}

export function conjuncts(relation: Expr): readonly Expr[] {
  return isApp(relation, "and") ? relation.args.flatMap(conjuncts) : [relation];
}

/** The greater side of a comparison minus the lesser; for `=` and `!=`, left minus right. */
export function excess({ head, args: [left, right] }: App): Expr {
  return head.startsWith("<") ? sub(right, left) : sub(left, right);
}
