import { Rational } from "../../core/numbers/rational.js";
import type { Poly } from "../../core/poly/poly.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { call } from "../../core/tree/build.js";
import { type Expr, isApp } from "../../core/tree/expr.js";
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

/** What a form pays for a pole at an index that the facts allow, and for one at special values of parameters. */
export const POLE_IN_RANGE = 14;
const POLE_IN_PARAMETERS = 3;
const HIGHEST_START = 64;

/** What the writers know of a formula beside its normal form: the notation that it came in, and the range of its symbols. */
export class Style {
  /** Whether x! may stand for gamma(x + 1) where x is no integer. */
  readonly factorials: boolean;
  private readonly lengths: readonly string[];
  private readonly starts = new Map<string, number | undefined>();
  private readonly integers = new Map<string, boolean>();
  private readonly weights = new Map<string, number>();

  constructor(readonly field: Field, source: Expr) {
    this.factorials = hasHead(source, "factorial", "binomial", "pochhammer", "falling") && !hasHead(source, "gamma");
    const counted = applications(source).filter((e) => isApp(e, "pochhammer", "falling", "binomial") && e.args.length === 2);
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
    return !z.constant() && (this.isInteger(z) || (z.den.isOne() && this.lengths.includes(splitArgument(z).direction.key())));
  }

  /** Whether `e` is an integer that grows with its symbols, and is <= 0 where they start. */
  startsAtPole(e: Expr): boolean {
    const form = Linear.of(e);
    if (!form || form.isConstant()) return false;
    let least = form.constant;
    for (const [name, slope] of form.slopes) {
      const start = this.start(name);
      if (start === undefined || slope.sign() < 0) return false;
      least = least.add(slope.mul(Rational.of(start)));
    }
    return least.sign() <= 0 && least.isInteger();
  }

  /** About what the factors cost once they are written, with a surcharge for poles. */
  cost(rest: Product): number {
    return rest.factors().reduce((total, [p, n]) => total + this.weight(p, n < 0) + (Math.abs(n) > 1 ? 2 : 0), coefficientCost(rest.unit));
  }

  private weight(p: Poly, below: boolean): number {
    const key = `${below}${p.key()}`;
    let weight = this.weights.get(key);
    if (weight === undefined) {
      const tree = p.toExpr();
      const generic = p.variables().some((v) => !this.field.context.facts.isInteger(p.ring.expr(v)));
      weight = cost(tree) + (isApp(tree, "+") ? 3 : 1) + (!below ? 0 : this.startsAtPole(tree) ? POLE_IN_RANGE : generic ? POLE_IN_PARAMETERS : 0);
      this.weights.set(key, weight);
    }
    return weight;
  }

  /** The least value of an integer symbol, if it is known not to be negative. */
  private start(name: string): number | undefined {
    if (!this.starts.has(name)) {
      const { facts } = this.field.context;
      const symbol = Linear.symbol(name).toExpr();
      let start = -1;
      while (facts.isInteger(symbol) && start < HIGHEST_START && facts.holds(call(">", symbol, start))) start++;
      this.starts.set(name, start < 0 ? undefined : start);
    }
    return this.starts.get(name);
  }
}
