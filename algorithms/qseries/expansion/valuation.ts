import { add, mul, sub } from "../../../core/tree/build.js";
import { type App, equal, type Expr, INF, isApp, isNum, ONE, sym, ZERO } from "../../../core/tree/expr.js";
import { dependsOn, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { expansionOf } from "../../../rules/functions/index.js";
import { toRational } from "../../../rules/normal/field.js";

/** The order in q of a formula is at least the least of `bounds`; if `exact`, it is the only bound. */
interface Order {
  readonly bounds: readonly Expr[];
  readonly exact: boolean;
}

const UNIT: Order = { bounds: [ZERO], exact: true };
const MOST_BOUNDS = 64;

/** Bounds from below the order in q of a formula, for all values >= 0 of some integer indices. */
export class Valuation {
  constructor(
    private readonly q: string,
    private readonly indices: readonly string[],
    private readonly context: Context,
  ) {}

  /** True is a proof that `e` is a multiple of q^order. */
  isAtLeast(e: Expr, order: number): boolean {
    return this.orderOf(e)?.bounds.every((bound) => this.neverNegative(sub(bound, order))) ?? false;
  }

  /** Whether the order of `e` tends to infinity with the index. */
  grows(e: Expr, index: string): boolean {
    const alone = (bound: Expr): Expr =>
      this.indices.reduce((rest, other) => (other === index ? rest : replace(rest, other, ZERO)), bound);
    return (
      this.orderOf(e)?.bounds.every((bound) => toRational(alone(bound), this.context).variables().length > 0) ?? false
    );
  }

  /** It is a polynomial in the indices with no negative coefficient. */
  private neverNegative(e: Expr): boolean {
    const { num, den } = toRational(e, this.context);
    const isIndex = (v: number): boolean => this.indices.some((name) => equal(num.ring.expr(v), sym(name)));
    return (
      den.constant() !== undefined &&
      num.variables().every(isIndex) &&
      num.terms().every(({ coefficient }) => coefficient >= 0n)
    );
  }

  private isPositive(e: Expr): boolean {
    return this.neverNegative(sub(e, 1));
  }

  private orderOf(e: Expr): Order | undefined {
    this.context.budget.spend();
    if (isNum(e, 0)) return { bounds: [], exact: false };
    if (!dependsOn(e, this.q)) return UNIT;
    if (e.kind !== "app") return { bounds: [ONE], exact: true };
    if (isApp(e, "+", "*")) {
      const parts = e.args.map((arg) => this.orderOf(arg));
      if (!parts.every((part) => part !== undefined)) return undefined;
      return e.head === "+" ? this.ofSum(parts) : this.ofProduct(parts);
    }
    if (e.head === "^") return this.ofPower(e.args[0], e.args[1]);
    if (e.head === "qpochhammer") return this.ofPochhammer(e);
    if (e.head === "sum") return this.ofBinder(e);
    if (e.head === "qbinomial" && this.neverNegative(e.args[0]) && this.isSmall(e.args[2]))
      return { bounds: [ZERO], exact: false };
    const expansion = isApp(e, "qfactorial") ? expansionOf(e) : undefined;
    return expansion && this.orderOf(expansion);
  }

  private isSmall(e: Expr): boolean {
    return this.isAtLeast(e, 1);
  }

  private ofSum(parts: readonly Order[]): Order {
    const dominates = (lowest: Order): boolean =>
      lowest.exact &&
      parts.every(
        (part) => part === lowest || part.bounds.every((bound) => this.isPositive(sub(bound, lowest.bounds[0]))),
      );
    return parts.find(dominates) ?? { bounds: parts.flatMap((part) => part.bounds), exact: false };
  }

  private ofProduct(parts: readonly Order[]): Order | undefined {
    if (parts.reduce((count, part) => count * part.bounds.length, 1) > MOST_BOUNDS) return undefined;
    const bounds = parts.reduce<readonly Expr[]>(
      (sums, part) => sums.flatMap((a) => part.bounds.map((b) => add(a, b))),
      [ZERO],
    );
    return { bounds, exact: parts.every((part) => part.exact) };
  }

  private ofPower(base: Expr, exponent: Expr): Order | undefined {
    const order = dependsOn(exponent, this.q) ? undefined : this.orderOf(base);
    if (!order || (!order.exact && !this.isPositive(exponent))) return undefined;
    return { bounds: order.bounds.map((bound) => mul(bound, exponent)), exact: order.exact };
  }

  /** Every factor is 1 plus a multiple of q, but perhaps the first, 1 - a. */
  private ofPochhammer({ args: [a, base, length] }: App): Order | undefined {
    if (!this.isSmall(base) || !this.isAtLeast(a, 0) || !(equal(length, INF) || this.neverNegative(length)))
      return undefined;
    const isConstant = !dependsOn(a, this.q) && !this.indices.some((name) => dependsOn(a, name));
    return { bounds: [ZERO], exact: this.isSmall(a) || (isConstant && !isNum(a, 1)) };
  }

  /** The inner index counts up from the lower bound, with no end. */
  private ofBinder({ args: [term, variable, lower] }: App): Order | undefined {
    if (variable.kind !== "sym" || !lower || dependsOn(lower, "inf") || this.indices.includes(variable.name))
      return undefined;
    const inner = new Valuation(this.q, [...this.indices, variable.name], this.context);
    const order = inner.orderOf(evaluate(replace(term, variable.name, add(variable, lower)), this.context));
    const atStart = (bound: Expr): Expr => replace(bound, variable.name, ZERO);
    const isLeastAtStart = order?.bounds.every((bound) => inner.neverNegative(sub(bound, atStart(bound))));
    return order && isLeastAtStart ? { bounds: order.bounds.map(atStart), exact: false } : undefined;
  }
}
