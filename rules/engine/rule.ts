import type { Expr } from "../../core/tree/expr.js";
import type { Bindings } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { instantiate } from "./formula.js";

/** Whether a rule applies to a match, whose keys are the pattern's variables without their underscore. */
export type Guard = (match: Bindings, context: Context) => boolean;

/** An equation, read from left to right. Its formulas are text in the language, parsed when the rule is first tried. */
export interface Rule {
  readonly name: string;
  readonly pattern: string;
  readonly replacement: string;
  readonly guards: readonly Guard[];
}

/** In `pattern`, a name that ends in `_` matches any tree; the replacement and the guards drop the underscore. */
export function rule(name: string, pattern: string, replacement: string, ...guards: Guard[]): Rule {
  return { name, pattern, replacement, guards };
}

/** The facts prove the relation. */
export function given(relation: string): Guard {
  return (match, { facts }) => facts.holds(instantiate(relation, match)) === true;
}

/** The facts do not refute the relation. Unless they prove it, it becomes a condition of the result. */
export function provided(relation: string): Guard {
  return (match, context) => requireRelation(instantiate(relation, match), context);
}

/** False where the facts refute the relation; otherwise true, with the relation recorded unless they prove it. */
export function requireRelation(relation: Expr, { facts, log }: Context): boolean {
  const known = facts.holds(relation);
  if (known === undefined) log.require(relation);
  return known !== false;
}

/** The facts prove that each of the formulas is an integer. */
export function integers(...formulas: string[]): Guard {
  return (match, { facts }) => formulas.every((text) => facts.isInteger(instantiate(text, match)));
}

/** Always true: names the theorem that the result then rests on. */
export function citing(theorem: string): Guard {
  return (_match, { log }) => {
    log.cite(theorem);
    return true;
  };
}
