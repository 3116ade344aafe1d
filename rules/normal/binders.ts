import { Factored } from "../../core/factor/factored.js";
import { conjugates } from "../../core/factor/roots.js";
import { checkLimit } from "../../core/limits.js";
import { abs } from "../../core/numbers/integers.js";
import type { Rational } from "../../core/numbers/rational.js";
import { UPoly } from "../../core/poly/upoly.js";
import { add, call, mulAll, pow, sub } from "../../core/tree/build.js";
import { type App, asInteger, equal, type Expr, INF, sym } from "../../core/tree/expr.js";
import { boundName, dependsOn, freeSymbols, replace, some } from "../../core/tree/walk.js";
import { evaluate } from "../evaluate.js";
import type { Field } from "./field.js";
import { splitArgument } from "./gamma.js";
import { Product } from "./product.js";

/** A finite product, with integer offsets moved from its bounds into factors, and a standard name for its index. */
export function reduceProduct(e: App, field: Field): Product | undefined {
  const bound = boundName(e);
  if (bound === undefined || e.args.slice(2).some((limit) => some(limit, (part) => equal(part, INF)))) return undefined;
  const [lower, upper] = e.args.slice(2);
  const run = (first: Expr, length: bigint): Expr => {
    checkLimit("terms", abs(length));
    const at = (j: number): Expr =>
      evaluate(e.args[0], field.context, new Map([[bound, add(first, length < 0n ? -j - 1 : j)]]));
    return pow(mulAll(Array.from({ length: Number(abs(length)) }, (_, j) => at(j))), length < 0n ? -1 : 1);
  };
  const length = asInteger(sub(add(upper, 1), lower));
  if (length !== undefined) return field.factors(run(lower, length < 0n ? 0n : length));
  const index = standardIndex(e);
  const body = field.normalise(replace(e.args[0], bound, index));
  const latest = (a: Rational, b: Rational): Rational => (a.compare(b) > 0 ? a : b);
  const offset = (limit: Expr): bigint => {
    const { constant } = splitArgument(field.of(limit));
    return (
      constant.floor() -
      (limit === lower && limit.kind === "num" ? field.survey.choose("start", body, constant, latest).floor() : 0n)
    );
  };
  const [early, late] = [offset(lower), offset(upper)];
  const atom = field.atom(call("product", body, index, sub(lower, early), sub(upper, late)));
  return atom.mul(field.factors(run(lower, -early))).mul(field.factors(run(add(upper, 1 - Number(late)), late)));
}

function standardIndex(e: App): Expr {
  const taken = freeSymbols(e);
  for (let i = 0; ; i++) if (!taken.has(`j${i || ""}`)) return sym(`j${i || ""}`);
}

/** A root of an irreducible polynomial is an algebraic variable. */
export function reduceRoot(e: App, field: Field): Product | undefined {
  const [bound, index] = [boundName(e), asInteger(e.args[2])];
  if (bound === undefined || index === undefined) return undefined;
  const { ring } = field;
  const x = ring.variable(sym(bound));
  const p = field.of(e.args[0]).num;
  const [first, ...others] = Factored.of(p).factors.filter(([factor]) => factor.has(x));
  const polynomial = p.variables().every((v) => v === x || !dependsOn(ring.expr(v), bound));
  if (!polynomial || !first || first[1] > 1 || others.length > 0 || index < 1n || index > p.degree(x)) return undefined;
  if (p.degree(x) === 2 && p.variables().length > 1) return undefined;
  const roots = conjugates(UPoly.of(p, x).monic());
  return Product.of((roots.length === 2 ? roots.reverse() : roots)[Number(index) - 1]);
}
