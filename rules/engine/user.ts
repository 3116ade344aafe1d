import { fail } from "../../core/errors.js";
import { equal, type Expr } from "../../core/tree/expr.js";
import { type Bindings, freeSymbols } from "../../core/tree/walk.js";
import { parseExpr } from "../../grammar/parse.js";
import type { Context } from "../context.js";
import { evaluate } from "../evaluate.js";
import { isRelation, TRUE } from "../reasoning/relations.js";
import { instantiate } from "./formula.js";
import { variableName } from "./match.js";
import { citing, type Guard, requireRelation, type Rule, rule } from "./rule.js";
import { bottomUp, fixpoint, type Rewriter, ruleSet } from "./strategies.js";

/** A rewrite rule as a user of the library writes it. Nothing checks that it is true. */
export interface RuleText {
  readonly name: string;
  /** A formula in which names that end in `_` match anything, such as `f(n_)`. */
  readonly pattern: string;
  /** A formula in those names, without their underscores. */
  readonly replacement: string;
  /** A relation that must be known to hold. */
  readonly when?: string;
  /** A relation that, unless it is known to hold or to fail, becomes a condition of the result. */
  readonly provided?: string;
}

/** Checks the rules, and gives the rewriter that applies them everywhere, and evaluates, until none applies. */
export function userRules(texts: readonly RuleText[]): Rewriter {
  const once = bottomUp(ruleSet(texts.map(checked)));
  return fixpoint((e, context) => {
    const result = once(e, context);
    return result && evaluate(result, context);
  });
}

function checked({ name, pattern, replacement, when, provided }: RuleText): Rule {
  const reject = (problem: string): never => fail("usage", `rule ${name}: ${problem}`);
  const left = parseExpr(pattern);
  if (variableName(left) !== undefined) reject("the pattern matches everything");
  const guards: Guard[] = [citing(`the user's rule ${name}`)];
  for (const text of [replacement, when, provided].filter((text) => text !== undefined)) {
    const stray = [...freeSymbols(parseExpr(text))].find((symbol) => symbol.endsWith("_"));
    if (stray) reject(`write ${stray} without its underscore outside the pattern`);
  }
  for (const text of [when, provided])
    if (text !== undefined && !isRelation(parseExpr(text))) reject(`${text} is not a relation`);
  const at = (text: string, match: Bindings, context: Context): Expr => evaluate(instantiate(text, match), context);
  if (when !== undefined) guards.push((match, context) => equal(at(when, match, context), TRUE));
  if (provided !== undefined) guards.push((match, context) => requireRelation(at(provided, match, context), context));
  return rule(name, pattern, replacement, ...guards);
}
