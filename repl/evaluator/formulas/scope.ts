import { type Expr, rawApp } from "../../../core/tree/expr.js";
import { type Bindings, dependsOn } from "../../../core/tree/walk.js";

/**
 * The local names at one place in a formula: parameters, loop variables and bound variables. Definitions stand for
 * their formulas, so in `F(n) := binomial(n, k); sum(F(n), k, 0, n)` the body of F sees the k of its caller.
 */
export class Scope {
  constructor(
    /** These hide the session's definitions. */
    readonly own: Bindings = new Map(),
    /** The callers' names, which the session's definitions hide. */
    readonly inherited: Bindings = new Map(),
  ) {}

  with(name: string, value: Expr): Scope {
    return new Scope(new Map(this.own).set(name, value), this.inherited);
  }

  /** The scope of the body of a function called from here. */
  enter(parameters: readonly string[], args: readonly Expr[]): Scope {
    const inherited = new Map([...this.all()].filter(([name]) => !parameters.includes(name)));
    return new Scope(new Map(parameters.map((name, i) => [name, args[i]])), inherited);
  }

  all(): Bindings {
    return new Map([...this.inherited, ...this.own]);
  }

  /** Whether binding `name` here would capture it in the value of another local name. */
  wouldCapture(name: string): boolean {
    return [...this.all()].some(([other, value]) => other !== name && dependsOn(value, name));
  }

  /** A tree that equal scopes share. */
  key(): Expr {
    return rawApp(
      "list",
      [...this.all()].map(([name, value]) => rawApp(name, [value])),
    );
  }
}
