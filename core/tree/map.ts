import { equal, type Expr } from "./expr.js";

/** A map whose keys are trees, compared by structure. It iterates in insertion order. */
export class ExprMap<V> {
  private readonly buckets = new Map<number, [Expr, V][]>();
  private readonly all: [Expr, V][] = [];

  get size(): number {
    return this.all.length;
  }

  get(key: Expr): V | undefined {
    return this.entry(key)?.[1];
  }

  has(key: Expr): boolean {
    return this.entry(key) !== undefined;
  }

  set(key: Expr, value: V): void {
    const known = this.entry(key);
    if (known) {
      known[1] = value;
      return;
    }
    const entry: [Expr, V] = [key, value];
    this.all.push(entry);
    const bucket = this.buckets.get(key.hash);
    if (bucket) bucket.push(entry);
    else this.buckets.set(key.hash, [entry]);
  }

  /** The value at `key`, computed and stored on first use. */
  remember(key: Expr, compute: () => V): V {
    const known = this.entry(key);
    if (known) return known[1];
    const value = compute();
    this.set(key, value);
    return value;
  }

  entries(): readonly (readonly [Expr, V])[] {
    return this.all;
  }

  private entry(key: Expr): [Expr, V] | undefined {
    return this.buckets.get(key.hash)?.find(([other]) => equal(key, other));
  }
}

export function distinct(exprs: Iterable<Expr>): Expr[] {
  const seen = new ExprMap<true>();
  for (const e of exprs) seen.set(e, true);
  return seen.entries().map(([e]) => e);
}
