import { fail, unless } from "../../../core/errors.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import { checkLimit } from "../../../core/limits.js";
import { Rational } from "../../../core/numbers/rational.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { add, addAll, call, div, mul, neg, pow, sub } from "../../../core/tree/build.js";
import { type App, asInteger, equal, type Expr, INF, isApp, num, sym, ZERO } from "../../../core/tree/expr.js";
import { boundName, dependsOn, hasHead, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { diff } from "../../../rules/diff.js";
import { evaluate, evaluateDirectly } from "../../../rules/evaluate.js";
import { definitionOf } from "../../../rules/functions/index.js";
import { Field } from "../../../rules/normal/field.js";
import { show } from "../../../rules/show.js";
import { Laurent } from "./laurent.js";
import { Valuation } from "./valuation.js";

/** Tries at a higher working order, to make up for poles and cancellation. */
const RETRIES = 6;
const NOT_ANALYTIC = ["abs", "sign", "floor", "ceil", "mod", "min", "max", "re", "im", "piecewise", "list"];

/** The terms below q^order of the Laurent series of `e` at q = 0. Other symbols are generic. */
export function laurentPolynomial(e: Expr, q: string, order: number, context: Context): Expr {
  checkLimit("dispersion", order);
  const formula = evaluateDirectly(e, context);
  const field = new Field(context, []);
  for (let attempt = 0, working = Math.max(order, 1); attempt < RETRIES; attempt++) {
    const series = new Expander(q, working, field).tentative(formula);
    if (series && series.end >= order)
      return addAll(
        series
          .cut(order)
          .terms()
          .map(([i, c]) => mul(factoredExpr(c), pow(sym(q), i))),
      );
    working += series ? order - series.end : working + 1;
    checkLimit("dispersion", working);
  }
  return fail("unsupported", `${show(e)} divides by a series that cannot be told from 0`);
}

/** Formulas such that, where they are all multiples of a positive power of q, so is e - 1. */
function departuresFromOne(e: Expr, q: string): Expr[] {
  if (isApp(e, "*")) return e.args.flatMap((factor) => departuresFromOne(factor, q));
  if (isApp(e, "^") && !dependsOn(e.args[1], q)) return departuresFromOne(e.args[0], q);
  return isApp(e, "exp") ? [e.args[0]] : [sub(e, 1)];
}

/** A division by a series of which no term is known yet. */
class Undetermined extends Error {}

/** Expands with `length` terms from the first of each constant and power of q, and cuts infinite sums and products at q^length. */
class Expander {
  private readonly context: Context;

  constructor(
    private readonly q: string,
    private readonly length: number,
    private readonly field: Field,
  ) {
    this.context = field.context;
  }

  tentative(e: Expr): Laurent | undefined {
    try {
      return this.of(e);
    } catch (error) {
      if (error instanceof Undetermined) return undefined;
      throw error;
    }
  }

  private of(e: Expr): Laurent {
    if (!dependsOn(e, this.q)) return this.monomial(this.field.of(e), 0);
    if (e.kind !== "app") return this.monomial(this.field.ring.rational(1), 1);
    if (e.head === "+") return e.args.map((term) => this.of(term)).reduce((a, b) => a.add(b));
    if (e.head === "*") return e.args.map((factor) => this.of(factor)).reduce((a, b) => a.mul(b));
    if (e.head === "^") return this.power(e.args[0], e.args[1]);
    if (e.head === "qpochhammer" && equal(e.args[2], INF)) return this.infiniteSymbol(e);
    return isApp(e, "sum", "product") ? this.infinite(e) : this.taylor(e);
  }

  private monomial(coefficient: RatFun, exponent: number): Laurent {
    return Laurent.of(this.field.ring, exponent, [coefficient], exponent + this.length);
  }

  private refuse(e: Expr, why = "is not known"): never {
    return fail("unsupported", `a series in whole powers of ${this.q} for ${show(e)} ${why}`);
  }

  private power(base: Expr, exponent: Expr): Laurent {
    if (dependsOn(exponent, this.q)) return this.of(call("exp", mul(exponent, call("log", base))));
    const series = this.of(base);
    const whole = asInteger(exponent);
    if (series.isNegligible()) {
      if (whole === undefined || whole < 0n) throw new Undetermined();
      return Laurent.of(series.ring, 0, [], series.end * Number(whole));
    }
    if (whole === undefined && series.start !== 0) this.refuse(pow(base, exponent), "does not exist");
    const leading = this.field.of(pow(series.coefficients[0].toExpr(), exponent));
    return series.pow(this.field.of(exponent), leading, series.start * Number(whole ?? 0n));
  }

  private infiniteSymbol(e: App): Laurent {
    const [a, base] = [this.of(neg(e.args[0])), this.of(e.args[1])];
    if (base.start < 1) this.refuse(e, "does not exist");
    const one = this.of(num(1));
    let [product, x] = [one, a];
    for (; x.start < this.length; x = x.mul(base)) product = product.mul(one.add(x));
    return product;
  }

  /** Terms, or factors, are taken until all the rest are shown to be too small to matter. */
  private infinite(e: App): Laurent {
    const [term, , lower, upper] = e.args;
    const k = boundName(e) ?? this.refuse(e);
    const combine = (a: Laurent, b: Laurent): Laurent => (e.head === "sum" ? a.add(b) : a.mul(b));
    if (equal(lower, neg(INF))) {
      const downward = this.of(
        call(e.head, replace(term, k, neg(sym(k))), sym(k), equal(upper, INF) ? 1 : neg(upper), INF),
      );
      return equal(upper, INF) ? combine(downward, this.of(call(e.head, term, sym(k), 0, INF))) : downward;
    }
    if (lower.kind !== "num" || !equal(upper, INF)) this.refuse(e, "needs numbers for its bounds");
    const valuation = new Valuation(this.q, [k], this.context);
    const isNegligible = (first: Rational): boolean =>
      (e.head === "sum" ? [term] : departuresFromOne(term, this.q)).every((part) => {
        const tail = evaluate(replace(part, k, add(sym(k), num(first))), this.context);
        return valuation.isAtLeast(tail, this.length) && valuation.grows(tail, k);
      });
    let total = this.of(num(e.head === "sum" ? 0 : 1));
    const farOff = lower.value.add(Rational.of(4 * this.length + 100));
    if (!isNegligible(farOff)) this.refuse(e, "is not known: the orders of its terms are not seen to grow");
    for (let index = lower.value; index.compare(farOff) < 0 && !isNegligible(index); index = index.add(Rational.ONE)) {
      total = combine(total, this.of(evaluateDirectly(term, this.context, new Map([[k, num(index)]]))));
    }
    return total;
  }

  /** f(c + u) as the sum of the derivatives at c times u^j/j!. */
  private taylor(e: App): Laurent {
    const places = [...e.args.keys()].filter((i) => dependsOn(e.args[i], this.q));
    if (places.length > 1 || NOT_ANALYTIC.includes(e.head) || !definitionOf(e) || boundName(e) !== undefined)
      this.refuse(e);
    const argument = this.of(e.args[places[0]]);
    if (argument.start < 0) this.refuse(e);
    const centre = argument.start === 0 && !argument.isNegligible() ? argument.coefficients[0] : this.field.of(ZERO);
    const small = argument.add(this.monomial(centre.neg(), 0));
    let [total, power] = [this.of(ZERO).cut(small.end), this.of(num(1))];
    let derivative: Expr = call(e.head, ...e.args.with(places[0], sym(this.q)));
    for (let j = 1; power.start < total.end; j++, power = power.mul(small)) {
      const value = hasHead(derivative, "diff")
        ? undefined
        : unless(["domain"], () => evaluate(derivative, this.context, new Map([[this.q, centre.toExpr()]])));
      total = total.add(power.mul(this.of(value ?? this.refuse(e))));
      derivative = this.field.normalise(div(diff(derivative, this.q, this.context), j));
    }
    return total;
  }
}
