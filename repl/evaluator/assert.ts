import { evaluateSums } from "../../algorithms/sums/evaluate.js";
import { fail } from "../../core/errors.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { isRelation } from "../../rules/reasoning/relations.js";
import { show } from "../../rules/show.js";
import { truthOf } from "./kinds.js";

/** Fails unless the relation is shown to be true. */
export function checkAssertion(relation: Expr, context: Context): void {
  if (!isRelation(relation)) fail("usage", "assert takes a relation, such as a = b");
  const truth = truthOf(evaluate(evaluateSums(relation, context).value, context));
  if (truth !== true) fail("assertion", `${show(relation)} ${truth === false ? "is false" : "could not be decided"}`);
}
