import { fail } from "../../core/errors.js";
import { sub } from "../../core/tree/build.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import { isZero } from "../../rules/normal/field.js";

/** Gives up on a claim that fails its check. Under `verify` the saved result is at fault, and nothing may go on. */
export function reject(claim: string, context: Context): never {
  return context.saved
    ? fail("assertion", `${claim} fails its check`)
    : fail("unsupported", `${claim} could not be confirmed`);
}

/** Returns only where left = right as a formal identity. */
export function confirm(left: Expr, right: Expr, context: Context, claim = "the certificate"): void {
  if (!isZero(sub(left, right), context)) reject(claim, context);
}
