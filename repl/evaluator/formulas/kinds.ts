import { equal, type Expr, isApp } from "../../../core/tree/expr.js";
import type { Application } from "../../../grammar/syntax.js";
import { lookup } from "../../../rules/functions/index.js";
import { FALSE, isRelation, TRUE } from "../../../rules/reasoning/relations.js";
import { CONNECTIVES } from "../names.js";
import { usageError } from "../place.js";

type Kind = "a number or formula" | "a list" | "a relation";

/** The truth of a relation that evaluation has decided. */
export function truthOf(e: Expr): boolean | undefined {
  return equal(e, TRUE) ? true : equal(e, FALSE) ? false : undefined;
}

function kindOf(e: Expr): Kind {
  return isApp(e, "list") ? "a list" : isRelation(e) ? "a relation" : "a number or formula";
}

/** Rejects such things as `[1, 2] + 1` and `sin(a = b)`. `args` are the values of the arguments of `syntax`. */
export function checkOperands(syntax: Application, args: readonly Expr[]): void {
  const { head } = syntax;
  if (head === "list") return;
  const definition = lookup(head, args.length);
  args.forEach((arg, i) => {
    const takesList =
      head === "=" || head === "!=" ? isApp(args[0], "list") : definition?.lists?.includes(definition.parameters[i]);
    const wanted: Kind = CONNECTIVES.includes(head) ? "a relation" : takesList ? "a list" : "a number or formula";
    if (kindOf(arg) !== wanted) usageError(`expected ${wanted} here, not ${kindOf(arg)}`, syntax.args[i].at);
  });
}
