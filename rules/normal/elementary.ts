import { fail } from "../../core/errors.js";
import { Rational } from "../../core/numbers/rational.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { add, addAll, call, div, mul, mulAll, pow, splitPower, sub } from "../../core/tree/build.js";
import { type App, equal, type Expr, I, isApp, isNum, MINUS_ONE, num, PI } from "../../core/tree/expr.js";
import { dependsOn } from "../../core/tree/walk.js";
import { type ExponentTerm, exponentTerms } from "./powers/exponents.js";
import type { Field } from "./field.js";
import { splitArgument } from "./gamma.js";
import { isPositive, splitBase } from "./powers/power.js";
import type { Product } from "./product.js";

function total(terms: readonly ExponentTerm[]): Expr {
  return addAll(terms.map(({ coefficient, monomial }) => mul(num(coefficient), monomial)));
}

function hasI(e: Expr): boolean {
  return dependsOn(e, "I");
}

/** Sine and cosine as atoms sin(u + r*pi) with 0 <= r < 1, for fields that do not pass to exponentials. */
export function reducePeriod(e: App, field: Field): Product | undefined {
  const turns = exponentTerms(add(div(e.args[0], PI), num(e.head === "cos" ? 1 : 0, 2)), field);
  const isWhole = ({ integral, coefficient, monomial }: ExponentTerm): boolean =>
    integral && coefficient.isInteger() && !isNum(monomial, 1);
  const { direction, slope, constant } = splitArgument(field.of(total(turns.filter((term) => !isWhole(term)))));
  if (slope.isZero() && 12n % constant.den === 0n) return undefined;
  const sign = Rational.of(slope.sign() || 1);
  const phase = constant.mul(sign);
  const fraction = phase.sub(Rational.of(phase.floor()));
  const offset = slope.isZero() && 2n * fraction.num > fraction.den ? Rational.ONE.sub(fraction) : fraction;
  const angle = mul(PI, num(slope.abs()), direction.toExpr());
  const real = hasI(angle) ? field.normalise(div(angle, I)) : I;
  const hyperbolic = !hasI(real) && offset.den <= 2n;
  const atom = hyperbolic
    ? field.factors(offset.isZero() ? mul(I, call("sinh", real)) : call("cosh", real))
    : field.atom(
        offset.den === 2n
          ? call("cos", field.normalise(angle))
          : call("sin", field.normalise(add(angle, mul(num(offset), PI)))),
      );
  return field
    .factors(pow(MINUS_ONE, add(total(turns.filter(isWhole)), phase.floor())))
    .mul(atom)
    .scale(sign);
}

/** The logarithm splits over the factors that are known to be positive. */
export function reduceLogarithm(e: App, field: Field): Product {
  const value = field.factors(e.args[0]);
  if (value.isZero()) fail("domain", "log has a pole at 0");
  const { positive, rest } = splitBase(value, false, field);
  const parts = rest.isOne() ? positive : [...positive, [rest, 1] as const];
  const [only] = parts;
  if (parts.length === 1 && only[1] === 1) return primeLogarithm(only[0], field);
  return field.factors(addAll(parts.map(([part, n]) => mul(n, call("log", part.toExpr())))));
}

function primeLogarithm(f: RatFun, field: Field): Product {
  const { facts } = field.context;
  const tree = field.normalise(f.toExpr());
  const [base, exponent] = splitPower(tree);
  if (isNum(tree, -1)) return field.factors(mul(I, PI));
  if (equal(tree, I)) return field.factors(div(mul(I, PI), 2));
  if (isApp(tree, "exp") && facts.isReal(tree.args[0])) return field.factors(tree.args[0]);
  const splits = !isNum(exponent, 1) && facts.isReal(exponent) && isPositive(base, facts);
  return splits ? field.factors(mulAll([exponent, call("log", base)])) : field.atom(call("log", tree));
}

/** Integers leave floor and ceil. */
export function reduceRounding(e: App, field: Field): Product | undefined {
  const terms = exponentTerms(e.args[0], field).filter(({ integral }) => integral);
  const whole = total(terms.map((term) => ({ ...term, coefficient: Rational.of(term.coefficient.floor()) })));
  return isNum(whole, 0) ? undefined : field.factors(add(whole, call(e.head, sub(e.args[0], whole))));
}
