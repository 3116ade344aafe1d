import { Factored } from "../../../core/factor/factored.js";
import type { Rational } from "../../../core/numbers/rational.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { add, addAll, call, div, mul, pow } from "../../../core/tree/build.js";
import { asInteger, type Expr, I, num, ONE, PI } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import { instantiate } from "../../../rules/engine/formula.js";
import { hypergeom } from "../../../rules/functions/hypergeom.js";
import type { StandardForm } from "../hyper/form.js";
import { anyRoot, looksNegative } from "../roots.js";
import { decompose, type Lerch } from "./lerch.js";
import { joinHalves } from "./reflection.js";

const LARGEST_PERIOD = 12;

function upTo<T>(length: number | bigint, item: (j: number) => T): T[] {
  return Array.from({ length: Number(length) }, (_, j) => item(j));
}

/** The sum of convergent forms that are rational functions times z^k. */
export function sumRational(forms: readonly StandardForm[], context: Context): Expr {
  const { rest, parts: all } = decompose(forms, context);
  if (all.length > 0)
    context.log.step("Partial fractions leave series of z^k/(k + a)^s, which are polygamma values and polylogarithms.");
  const { joined, parts } = joinHalves(all, context);
  const values = parts.map((part) => mul(Factored.of(part.coefficient).toExpr(), lerchValue(part, context)));
  return add(Factored.of(rest).toExpr(), joined, ...values);
}

function lerchValue({ z, order, a }: Lerch, context: Context): Expr {
  const period =
    z.isAlgebraic() || z.constant() ? upTo(LARGEST_PERIOD, (j) => j + 1).find((m) => z.pow(m).isOne()) : undefined;
  if (period) {
    const classes = upTo(period, (r) =>
      mul(z.pow(r).toExpr(), hurwitz(order, div(add(a.toExpr(), r), period), context)),
    );
    return div(addAll(classes), pow(period, order));
  }
  const fraction = a.constant();
  if (fraction?.ceil() === 1n && fraction.den <= LARGEST_PERIOD) {
    context.log.cite(order === 1 ? "the logarithmic series" : "the series of polylog");
    return bySection(z, order, fraction);
  }
  const start = a.toExpr();
  const series = hypergeom({
    upper: [ONE, ...upTo(order, () => start)],
    lower: upTo(order, () => add(start, 1)),
    z: Factored.of(z).toExpr(),
  });
  return div(series, pow(start, order));
}

/** The sum of 1/(k + a)^order. */
function hurwitz(order: number, a: Expr, { log }: Context): Expr {
  log.cite("the series of polygamma");
  const x = add(0, a);
  if (order === 1 && x.kind === "num" && x.value.floor() === 0n && [8n, 12n].includes(x.value.den))
    return mul(-1, gaussDigamma(x.value));
  return div(mul(pow(-1, order), call("polygamma", order - 1, x)), call("factorial", order - 1));
}

/** Gauss's digamma theorem, for 0 < x < 1. */
function gaussDigamma(x: Rational): Expr {
  const values = { p: num(x.num), q: num(x.den) };
  const term = (j: number): Expr =>
    instantiate("cos(2*pi*j*p/q)*log(2 - 2*cos(2*pi*j/q))/2", { ...values, j: num(j + 1) });
  return add(instantiate("-eulergamma - log(q) - pi*cot(pi*p/q)/2", values), ...upTo(x.den - 1n, term));
}

/** The sum of z^k/(k + p/q)^order, for 0 < p <= q: the terms with j = p modulo q of the series of w^j/j^order, where w^q = z. */
function bySection(z: RatFun, order: number, { num: p, den: q }: Rational): Expr {
  const odd = q % 2n === 0n && looksNegative(z);
  const w = anyRoot(odd ? z.neg() : z, Number(q));
  const angles = upTo(q, (j) => mul(PI, num(2 * j + (odd ? 1 : 0), q)));
  const scale = div(pow(q, order - 1), pow(w, p));
  if (order === 1 && q === 2n) return mul(2, scale, call(odd ? "atan" : "atanh", w));
  if (order === 1 && q > 2n)
    return mul(scale, addAll(angles.map((t) => instantiate(realLogarithm(t), { t, w, p: num(p) }))));
  const turned = (t: Expr, times: bigint): Expr => call("exp", mul(I, t, times));
  return mul(scale, addAll(angles.map((t) => mul(turned(t, -p), call("polylog", order, mul(turned(t, 1n), w))))));
}

/** The part of -exp(-I*p*t)*log(1 - w*exp(I*t)) that is even in t. */
function realLogarithm(t: Expr): string {
  return asInteger(div(t, PI)) !== undefined
    ? "-cos(p*t)*log(1 - w*cos(t))"
    : "-cos(p*t)*log(1 - 2*w*cos(t) + w^2)/2 + sin(p*t)*atan(w*sin(t)/(1 - w*cos(t)))";
}
