import { fail } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import type { Expr } from "../../core/tree/expr.js";

const LARGEST_VALUE = 1_000_000;

/** Definitions can build what no one could type: `a := a*(a + 1)` doubles a formula each time. This stops them. */
export function checkSize(e: Expr, most = LARGEST_VALUE): void {
  let nodes = 0;
  const visit = (part: Expr, depth: number): void => {
    if (++nodes > most)
      fail("limit", `the size of a formula exceeds the limit of ${most} numbers, names and operations`);
    if (part.kind !== "app") return;
    checkLimit("nesting", depth);
    for (const arg of part.args) visit(arg, depth + 1);
  };
  visit(e, 0);
}
