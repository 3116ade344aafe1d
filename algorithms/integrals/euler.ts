import { unless } from "../../core/errors.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";
import { UPoly } from "../../core/poly/upoly.js";
import { add, addAll, call, mul, neg, sub } from "../../core/tree/build.js";
import { equal, type Expr, INF, ONE, sym, ZERO } from "../../core/tree/expr.js";
import { dependsOn, freshName, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { diff } from "../../rules/diff.js";
import { instantiate } from "../../rules/engine/formula.js";
import { evaluate } from "../../rules/evaluate.js";
import { Field, toRational } from "../../rules/normal/field.js";
import { approach, Expander } from "../asymptotics/expand.js";
import { requireAll } from "../asymptotics/limit.js";
import { isInfinite } from "../boundary/range.js";
import { addends } from "../holonomic/monomials.js";
import { along, inRightHalf, offCut, type Path } from "./regular.js";

/** A classical integral of y^(s - 1) times a kernel that is 1 at y = 0. Its formulas are in s and the kernel's parameters. */
interface Theorem {
  readonly name: string;
  readonly value: string;
  /** The formulas whose real parts must be positive. */
  readonly positive: readonly string[];
}

const GAMMA = { name: "Euler's gamma integral", value: "gamma(s/m)/(m*p^(s/m))", positive: ["s", "p"] };
const BETA = {
  name: "Euler's beta integral",
  value: "gamma(s/m)*gamma(r + 1)/(m*gamma(s/m + r + 1))",
  positive: ["s", "r + 1"],
};
const BETA_TO_INFINITY = {
  name: "Euler's beta integral",
  value: "gamma(s/m)*gamma(-r - s/m)/(m*c^(s/m)*gamma(-r))",
  positive: ["s", "-s - m*r"],
};
/** Over the whole line, of exp(s*y - p*y^2). */
const GAUSS = { name: "Gauss's integral", value: "sqrt(pi)*exp(s^2/(4*p))/sqrt(p)", positive: ["p"] };

/**
 * The integral of a function that is analytic on the path, where that is a sum of gamma, beta and Gaussian integrals. Each
 * is recognised by its logarithmic derivative, and may carry a power of log(y), or of y for the Gaussian.
 */
export function eulerIntegral(f: Expr, { x, lower, upper }: Path, context: Context): Expr | undefined {
  const y = sym(x);
  const onto = (g: Expr, end: Expr, start: Expr = ZERO): Expr | undefined =>
    unless(["unsupported"], () =>
      context.log.attempt(() => standardIntegral(g, { x, lower: start, upper: end }, context)),
    );
  if (!isInfinite(lower) && !isInfinite(upper))
    return onto(mul(sub(upper, lower), replace(f, x, add(lower, mul(sub(upper, lower), y)))), ONE);
  if (!isInfinite(lower)) return onto(replace(f, x, add(lower, y)), INF);
  return onto(f, upper, lower) ?? onto(add(f, replace(f, x, neg(y))), INF);
}

function standardIntegral(f: Expr, path: Path, outer: Context): Expr | undefined {
  const context = along(path, outer);
  const { ring } = context;
  const field = new Field(context, [f]);
  const y = ring.variable(sym(path.x));
  const differentiated = isInfinite(path.lower) ? y : ring.variable(call("log", sym(path.x)));
  const parts = addends(field.of(f), (v) => v !== y && dependsOn(ring.expr(v), path.x));
  const values = parts?.flatMap(({ coefficient: { num, den }, monomial }) => {
    const whole = RatFun.of(num, den).mul(monomial.value);
    const pieces = num.coefficients(y).map((c, j) => RatFun.of(c.mul(ring.gen(y).pow(j)), den).mul(monomial.value));
    const each = (terms: RatFun[]): (Expr | undefined)[] =>
      terms.map((term) => termIntegral(term, differentiated, path, field));
    return context.log.attempt(() => each([whole])[0]) ?? each(pieces.filter((piece) => !piece.isZero()));
  });
  return values?.every((value) => value !== undefined) ? addAll(values) : undefined;
}

/** A power of `differentiated` in the term stands for so many derivatives of the theorem by s. */
function termIntegral(term: RatFun, differentiated: Var, path: Path, field: Field): Expr | undefined {
  const { context, ring } = field;
  const count = term.num.lowDegree(differentiated);
  const rest = term.div(RatFun.of(ring.gen(differentiated).pow(count)));
  const matched = match(field.derive(rest, path.x).div(rest), path, field);
  if (!matched) return undefined;
  const [theorem, found] = matched;
  const values = Object.fromEntries(Object.entries(found).map(([name, value]) => [name, value.toExpr()]));
  const conditions = theorem.positive.map((text) =>
    inRightHalf(toRational(instantiate(text, values), context).toExpr(), context),
  );
  if (!requireAll("c" in values ? [...conditions, offCut(values.c, context)] : conditions, context)) return undefined;
  const expander = new Expander(approach(path.x, ZERO, ONE), 3, { ...context, facts: context.facts.forget(path.x) });
  const { leading } = expander.scale.factorOut(expander.of(rest.toExpr()));
  const s = freshName("s", Object.values(values));
  let value = instantiate(theorem.value, { ...values, s: sym(s) });
  for (let j = 0; j < count; j++) value = diff(value, s, context);
  context.log.cite(theorem.name);
  return mul(leading.coefficient.toExpr(), evaluate(value, context, new Map([[s, values.s]])));
}

/** The theorem whose integrand has this logarithmic derivative, with its parameters. */
function match(slope: RatFun, { x, lower, upper }: Path, field: Field): [Theorem, Record<string, RatFun>] | undefined {
  const { ring } = field;
  const [y, one] = [ring.variable(sym(x)), ring.rational(1)];
  if (field.movedBy(slope, x).some((v) => v !== y)) return undefined;
  if (isInfinite(lower)) {
    const line = slope.den.has(y) ? undefined : UPoly.of(slope, y);
    return line?.degree === 1
      ? [GAUSS, { s: line.coefficient(0), p: line.leading().div(ring.rational(-2)) }]
      : undefined;
  }
  const scaled = slope.mul(ring.symbol(x));
  const exponent = unless(["domain"], () => scaled.substitute(y, ring.rational(0)));
  if (!exponent) return undefined;
  const [s, rest] = [exponent.add(one), scaled.sub(exponent)];
  if (rest.isZero()) return equal(upper, ONE) ? [BETA, { s, m: one, r: rest }] : undefined;
  // For the kernels exp(-p*y^m) and (1 + c*y^m)^r, y^m/rest is -1/(m*p) and (1/c + y^m)/(m*r).
  const degree = rest.num.lowDegree(y);
  const [m, inverse] = [ring.rational(degree), RatFun.of(ring.gen(y).pow(degree)).div(rest)];
  if (!inverse.has(y)) return equal(upper, INF) ? [GAMMA, { s, m, p: inverse.mul(m).inverse().neg() }] : undefined;
  const binomial = inverse.den.has(y) ? undefined : UPoly.of(inverse, y);
  if (binomial?.degree !== degree || binomial.coefficients.slice(1, -1).some((c) => !c.isZero())) return undefined;
  const [r, c] = [binomial.leading().mul(m).inverse(), binomial.leading().div(binomial.coefficient(0))];
  return equal(upper, INF) ? [BETA_TO_INFINITY, { s, m, r, c }] : c.neg().isOne() ? [BETA, { s, m, r }] : undefined;
}
