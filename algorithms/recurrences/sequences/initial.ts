import { fail, unless } from "../../../core/errors.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import { checkLimit } from "../../../core/limits.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { call } from "../../../core/tree/build.js";
import { type Expr, sym } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import { Field } from "../../../rules/normal/field.js";
import { show } from "../../../rules/show.js";
import { valueOf } from "../closed/problem.js";
import type { Constants } from "../constants.js";
import type { Equation } from "../read.js";

/**
 * The values of a sequence from its first given index on. Given values may have gaps, or be more than the order asks
 * for. What they leave open becomes a constant, which a later value or a singular index may fix.
 */
export class InitialValues {
  readonly first: number;
  readonly last: number;
  private readonly field: Field;
  private values: RatFun[] = [];

  constructor(
    private readonly equation: Equation,
    private readonly given: ReadonlyMap<number, Expr>,
    private readonly constants: Constants,
    private readonly context: Context,
  ) {
    [this.first, this.last] = [Math.min(...given.keys()), Math.max(...given.keys())];
    this.field = new Field(context, [...given.values(), ...equation.coefficients, equation.rhs]);
  }

  /** The values up to this index, and at least to the last given one. */
  upTo(last: number): Expr[] {
    checkLimit("terms", Math.max(last, this.last) - this.first);
    while (this.first + this.values.length <= Math.max(last, this.last)) this.extend(this.first + this.values.length);
    return this.values.map((value, i) => this.given.get(this.first + i) ?? factoredExpr(value));
  }

  private extend(index: number): void {
    const { coefficients, rhs, f, n, offset } = this.equation;
    const [order, stated] = [coefficients.length - 1, this.given.get(index)];
    const at = index - order;
    const row =
      at < this.first
        ? undefined
        : unless(["domain"], () => [rhs, ...coefficients].map((e) => this.field.of(valueOf(e, n, at, this.context))));
    if (at >= this.first && !row && !stated) {
      fail("domain", `the recurrence is undefined at ${n} = ${at - offset}, so it does not give ${f}(${index})`);
    }
    const lead = row?.pop();
    const rest = row?.reduce((total, c, j) => total.sub(c.mul(this.values[at - this.first + j - 1])));
    if (lead && rest && !lead.isZero() && !stated) {
      this.values.push(rest.div(lead));
      return;
    }
    const value = this.field.of(stated ?? this.constants.next());
    this.values.push(value);
    if (!lead || !rest || this.impose(rest.sub(lead.mul(value)))) return;
    const needed = lead.isZero()
      ? call("=", 0, factoredExpr(rest))
      : call("=", call(f, index), factoredExpr(rest.div(lead)));
    fail("domain", `the initial values contradict the recurrence: at ${n} = ${at - offset} it demands ${show(needed)}`);
  }

  /** Makes `excess` zero by fixing a constant, and tells whether that was possible. */
  private impose(excess: RatFun): boolean {
    const { ring } = excess;
    const v = this.constants.names.map((name) => ring.variable(sym(name))).findLast((w) => excess.has(w));
    if (v === undefined) return excess.isZero();
    const value = excess.substitute(v, ring.rational(0)).div(excess.derivative(v)).neg();
    this.values = this.values.map((y) => y.substitute(v, value));
    return true;
  }
}
