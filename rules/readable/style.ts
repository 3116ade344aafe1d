import type { Poly } from "../../core/poly/poly.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { type Expr, isApp, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { applications, hasHead } from "../../core/tree/walk.js";
import type { Field } from "../normal/field.js";
import { splitArgument } from "../normal/gamma.js";
import type { Product } from "../normal/product.js";
import { coefficientCost, cost } from "./cost.js";

/** Part of a term as it will be printed, and the factors that are still to be written. */
export interface Draft {
  readonly written: Expr;
  readonly rest: Product;
}

/** Takes the atoms that it knows out of a product of irreducible factors, with any other factors that they absorb. */
export type Writer = (term: Product, style: Style) => Draft;

/** What a form pays for a pole at an index near 0, and for one at special values of parameters. */
export const POLE_IN_RANGE = 14;
const POLE_IN_PARAMETERS = 3;

/** What the writers know of a formula beside its normal form: the notation that it came in, and which symbols are integers. */
export class Style {
  /** Whether x! may stand for gamma(x + 1) where x is no integer. */
  readonly factorials: boolean;
  private readonly lengths: readonly string[];
  private readonly integers = new Map<string, boolean>();
  private readonly weights = new Map<string, { length: number; pole: number }>();

  constructor(
    readonly field: Field,
    source: Expr,
  ) {
    const counted = applications(source).filter(
      (e) => isApp(e, "pochhammer", "falling", "binomial") && e.args.length === 2,
    );
    const genericLength = counted.some((e) => !field.context.facts.isInteger(e.args[1]));
    this.factorials = (genericLength || hasHead(source, "factorial", "binomial")) && !hasHead(source, "gamma");
    this.lengths = counted.map((e) => splitArgument(field.of(e.args[1])).direction.key());
  }

  isInteger(z: RatFun): boolean {
    const key = z.key();
    const known = this.integers.get(key) ?? this.field.context.facts.isInteger(z.toExpr());
    this.integers.set(key, known);
    return known;
  }

  /** Whether `z` varies, and is an integer or was used as the length of a product. */
  isCount(z: RatFun): boolean {
    return (
      !z.constant() && (this.isInteger(z) || (z.den.isOne() && this.lengths.includes(splitArgument(z).direction.key())))
    );
  }

  /**
   * Whether `e` is an integer that grows with its symbols and is <= 0 where they are 0. A later start is ignored, since a
   * form that is regular from 0 on spares the caller a special case.
   */
  startsAtPole(e: Expr): boolean {
    const form = Linear.of(e);
    if (!form || form.isConstant() || form.constant.sign() > 0 || !form.constant.isInteger()) return false;
    return [...form.slopes].every(([name, slope]) => slope.sign() > 0 && this.field.context.facts.isInteger(sym(name)));
  }

  /** About what the factors cost once they are written, with a surcharge for poles. */
  cost(rest: Product): number {
    return rest.factors().reduce((total, [p, n]) => total + this.factorCost(p, n), coefficientCost(rest.unit));
  }

  /** What it adds to the cost of `rest` to multiply it by `above` and divide it by `below`, their units aside. */
  costChange(rest: Product, above: Product, below: Product): number {
    const change = (p: Poly): number => {
      const n = rest.exponent(p);
      return this.factorCost(p, n + above.exponent(p) - below.exponent(p)) - this.factorCost(p, n);
    };
    let total = 0;
    for (const [p] of above.factors()) total += change(p);
    for (const [p] of below.factors()) if (above.exponent(p) === 0) total += change(p);
    return total;
  }

  private factorCost(p: Poly, exponent: number): number {
    if (exponent === 0) return 0;
    let weight = this.weights.get(p.key());
    if (!weight) {
      const tree = p.toExpr();
      const generic = p.variables().some((v) => !this.field.context.facts.isInteger(p.ring.expr(v)));
      const pole = this.startsAtPole(tree) ? POLE_IN_RANGE : generic ? POLE_IN_PARAMETERS : 0;
      this.weights.set(p.key(), (weight = { length: cost(tree) + (isApp(tree, "+") ? 3 : 1), pole }));
    }
    return weight.length + (exponent < 0 ? weight.pole : 0) + (Math.abs(exponent) > 1 ? 2 : 0);
  }
}
