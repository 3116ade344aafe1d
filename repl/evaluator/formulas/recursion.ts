import { checkLimit } from "../../../core/limits.js";
import type { Expr } from "../../../core/tree/expr.js";
import { ExprMap } from "../../../core/tree/map.js";
import { checkSize } from "../size.js";

const CALLS_ON_THE_STACK = 25;
/** Arguments that double at each call would fill the memory long before the recursion is too deep. */
const LARGEST_INNER_ARGUMENTS = 100_000;

/** Unwinds the stack, so that a deep call is made first and from the top. */
class Postponed<T> {
  constructor(
    readonly key: Expr,
    readonly compute: () => T,
  ) {}
}

/** Remembers the values of calls, and lets them nest deeper than the JavaScript stack allows. */
export class Calls<T> {
  private readonly known = new ExprMap<T>();
  private depth = 0;

  value(key: Expr, compute: () => T): T {
    if (this.depth === 0) return this.fromTheTop(new Postponed(key, compute));
    checkSize(key, LARGEST_INNER_ARGUMENTS);
    if (this.depth >= CALLS_ON_THE_STACK && !this.known.has(key)) throw new Postponed(key, compute);
    return this.nested(key, compute);
  }

  private nested(key: Expr, compute: () => T): T {
    this.depth++;
    try {
      return this.known.remember(key, compute);
    } finally {
      this.depth--;
    }
  }

  private fromTheTop(first: Postponed<T>): T {
    const waiting = [first];
    for (;;) {
      const { key, compute } = waiting[waiting.length - 1];
      try {
        const value = this.nested(key, compute);
        if (waiting.pop() === first) return value;
      } catch (thrown) {
        if (!(thrown instanceof Postponed)) throw thrown;
        checkLimit("recursion", waiting.length * CALLS_ON_THE_STACK);
        waiting.push(thrown);
      }
    }
  }
}
