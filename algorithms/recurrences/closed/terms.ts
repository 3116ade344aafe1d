import { Factored, factoredExpr } from "../../../core/factor/factored.js";
import type { Shift } from "../../../core/operators/action.js";
import type { Poly } from "../../../core/poly/poly.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import type { UPoly } from "../../../core/poly/upoly.js";
import { mul, pow } from "../../../core/tree/build.js";
import { equal, type Expr, num, sym } from "../../../core/tree/expr.js";
import { mapArgs } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { productOfRatio } from "../../../rules/hyper/product.js";
import { readable } from "../../../rules/readable/readable.js";
import type { Family, Kernel } from "../hyper/search.js";
import { beyond } from "./problem.js";

export function zerosOf({ above }: Kernel): Poly[] {
  return above.map((p) => p.numerator());
}

export function polesOf({ below }: Kernel): Poly[] {
  return below.map((p) => p.numerator());
}

/** Writes hypergeometric terms as formulas that hold from `start` on. Their kernels must have no pole from there on. */
export class TermWriter {
  constructor(
    readonly shift: Shift,
    readonly start: number,
    readonly context: Context,
  ) {}

  /** factor*multiplier*kernel, for the kernel that is 1 at the start. */
  term(kernel: Kernel, multiplier: RatFun, factor: Expr = num(1)): Expr {
    const { base } = kernel;
    if (base.isAlgebraic() && !this.shift.q) {
      const rest = this.term(this.withoutBase(kernel), multiplier.div(base.pow(this.start)), factor);
      return mul(rest, pow(factoredExpr(base), sym(this.shift.name)));
    }
    const product = productOfRatio(this.ratio(kernel), this.shift, num(this.start), sym(this.shift.name), this.context);
    return this.tidy(mul(factor, factoredExpr(multiplier), product));
  }

  tidy(e: Expr): Expr {
    return readable(e, beyond(this.start, this.shift.name, this.context));
  }

  withoutBase(kernel: Kernel): Kernel {
    return { ...kernel, base: this.context.ring.rational(1) };
  }

  private ratio({ base, above, below }: Kernel): Factored {
    const signed = [...above.map((p): [UPoly, number] => [p, 1]), ...below.map((p): [UPoly, number] => [p, -1])];
    const factors = signed.map(([p, sign]): [Poly, number] => [p.numerator(), sign]);
    const constant = factors.reduce((c, [p, sign]) => c.div(RatFun.of(p.leading(this.shift.x)).pow(sign)), base);
    return Factored.of(constant).mul(Factored.from(base.ring, factors));
  }
}

/** A formula for a member of the family, and those for its conjugates. */
export function conjugateFormulas(e: Expr, { orbits }: Family): Expr[] {
  return orbits.reduceRight(
    (formulas, { conjugates }) => conjugates.flatMap((other) => formulas.map((f) => swapped(f, conjugates[0], other))),
    [e],
  );
}

function swapped(e: Expr, from: Expr, to: Expr): Expr {
  return equal(e, from) ? to : mapArgs(e, (arg) => swapped(arg, from, to));
}
