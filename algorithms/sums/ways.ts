import { fail, hasCode } from "../../core/errors.js";
import type { Context } from "../../rules/context.js";

/** The first way that does not give up. Where all do, the first complaint stands. */
export function firstWay<T>(ways: Iterable<() => T | undefined>, context: Context): T {
  let complaint: unknown;
  for (const way of ways) {
    try {
      const value = context.log.attempt(way);
      if (value !== undefined) return value;
    } catch (error) {
      if (!hasCode(error, "unsupported", "limit")) throw error;
      complaint ??= error;
    }
  }
  throw complaint ?? fail("unsupported", "no method applies to this sum");
}
