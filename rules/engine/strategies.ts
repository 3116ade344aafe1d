import { fail } from "../../core/errors.js";
import { apply } from "../../core/tree/build.js";
import { equal, type Expr, rawApp } from "../../core/tree/expr.js";
import { mapArgs } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { formula, instantiate } from "./formula.js";
import { matches } from "./match.js";
import type { Rule } from "./rule.js";

/** Gives an equal tree, or undefined where it changes nothing. */
export type Rewriter = (e: Expr, context: Context) => Expr | undefined;

const MOST_ROUNDS = 200;

/** Rewrites the root by the first match that passes the guards, and traces the step in the log under the rule's name. */
function applyRule(rule: Rule, e: Expr, context: Context): Expr | undefined {
  for (const { bindings, rest } of matches(formula(rule.pattern), e, context.budget)) {
    const result = context.log.attempt(() => {
      if (!rule.guards.every((guard) => guard(bindings, context))) return undefined;
      const replacement = instantiate(rule.replacement, bindings);
      return changed(e, e.kind === "app" && rest.length > 0 ? apply(e.head, [replacement, ...rest]) : replacement);
    });
    if (!result) continue;
    context.log.step(`By the rule ${rule.name}:`, rawApp("=", [e, result]));
    return result;
  }
  return undefined;
}

/** `firstRule` for many rules, which are parsed, and indexed by head, on first use. */
export function ruleSet(rules: readonly Rule[]): Rewriter {
  const byHead = new Map<string, Rule[]>();
  return (e, context) => {
    const head = e.kind === "app" ? e.head : "";
    const candidates = byHead.get(head) ?? rules.filter((rule) => mayMatch(formula(rule.pattern), head));
    byHead.set(head, candidates);
    return firstRule(candidates, e, context);
  };
}

/** Rewrites the root by the first of the rules that applies. */
export function firstRule(rules: readonly Rule[], e: Expr, context: Context): Expr | undefined {
  for (const rule of rules) {
    const result = applyRule(rule, e, context);
    if (result) return result;
  }
  return undefined;
}

function mayMatch(pattern: Expr, head: string): boolean {
  return pattern.kind !== "app" || pattern.head === head;
}

/** One pass over every node, arguments first. */
export function bottomUp(rewriter: Rewriter): Rewriter {
  const visit = (e: Expr, context: Context): Expr => {
    context.budget.spend();
    const rebuilt = mapArgs(e, (arg) => visit(arg, context));
    return rewriter(rebuilt, context) ?? rebuilt;
  };
  return (e, context) => changed(e, visit(e, context));
}

/** Repeats until nothing changes. Rules that never settle are a `limit` error. */
export function fixpoint(rewriter: Rewriter): Rewriter {
  return (e, context) => {
    let current = e;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const next = rewriter(current, context);
      if (!next) return changed(e, current);
      current = next;
    }
    return fail("limit", `the rewrite rules still apply after ${MOST_ROUNDS} rounds`);
  };
}

/** Applies the rules everywhere, until none applies. */
export function rewrite(e: Expr, rules: readonly Rule[], context: Context): Expr {
  return fixpoint(bottomUp(ruleSet(rules)))(e, context) ?? e;
}

function changed(before: Expr, after: Expr): Expr | undefined {
  return equal(before, after) ? undefined : after;
}
