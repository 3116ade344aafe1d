import { type Expr, sym } from "../../core/tree/expr.js";
import { freeSymbols, substitute } from "../../core/tree/walk.js";

/** Free constants. They have private names while the work goes on, so that those that are left can be C1, C2, ... */
export class Constants {
  readonly names: string[] = [];

  next(): Expr {
    this.names.push(`C#${this.names.length + 1}`);
    return sym(this.names[this.names.length - 1]);
  }

  /** `e` with public names for its constants, other than the symbols of `avoid`. */
  named(e: Expr, avoid: readonly Expr[]): Expr {
    const [present, taken] = [freeSymbols(e), new Set(avoid.flatMap((other) => [...freeSymbols(other)]))];
    let count = 0;
    const unused = (): Expr => (taken.has(`C${++count}`) ? unused() : sym(`C${count}`));
    return substitute(e, new Map(this.names.filter((name) => present.has(name)).map((name) => [name, unused()])));
  }
}
