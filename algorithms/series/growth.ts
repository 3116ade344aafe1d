import { fail } from "../../core/errors.js";
import { Factored } from "../../core/factor/factored.js";
import { gcd, lcm } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import {
  add,
  addAll,
  call,
  div,
  factorsOf,
  mul,
  mulAll,
  neg,
  pow,
  splitCoefficient,
  splitPower,
  sub,
  termsOf,
} from "../../core/tree/build.js";
import { asInteger, equal, type Expr, isApp, isNum, num, ONE, sym, ZERO } from "../../core/tree/expr.js";
import { freeSymbols } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { isZero, toRational } from "../../rules/normal/field.js";
import { conjuncts, FALSE, joined, TRUE } from "../../rules/reasoning/relations.js";
import { show } from "../../rules/show.js";
import { requireAll } from "../asymptotics/limit.js";

/** A term that behaves like k!^factorials * base^k * k^power * log(k)^logs. */
export interface Growth {
  readonly factorials: Rational;
  readonly base: Expr;
  readonly power: Expr;
  readonly logs: Rational;
}

export function powerGrowth(base: Expr, power: Expr): Growth {
  return { factorials: Rational.ZERO, base, power, logs: Rational.ZERO };
}

const MIRROR: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", "=": "=", "!=": "!=" };

/** `e` compared with 0, with the constant and what is subtracted on the right: re(s) > 1 for 1 - re(s) < 0. */
export function comparedWithZero(head: "<" | "<=" | "=" | "!=", e: Expr, context: Context): Expr {
  const terms = termsOf(add(ZERO, e));
  const symbolic = terms.filter((term) => freeSymbols(term).size > 0);
  const constant = addAll(terms.filter((term) => !symbolic.includes(term)));
  const turned = symbolic.length > 0 && symbolic.every((term) => splitCoefficient(term)[0].sign() < 0);
  const [left, right] = turned ? [addAll(symbolic.map(neg)), constant] : [addAll(symbolic), neg(constant)];
  const [c, rest] = splitCoefficient(left);
  const sides = c.sign() > 0 && symbolic.length === 1 ? [rest, mulAll([right, num(c.inverse())])] : [left, right];
  return evaluate(call(turned ? MIRROR[head] : head, ...sides), context);
}

/** re(e) < 0 or re(e) <= 0, with coprime coefficients: re(c - a - b) > 0. */
function realPartBelow(head: "<" | "<=", e: Expr, context: Context): Expr {
  const coefficients = termsOf(add(ZERO, e))
    .filter((term) => freeSymbols(term).size > 0)
    .map((term) => splitCoefficient(term)[0]);
  if (coefficients.length === 0) return evaluate(call(head, call("re", e), 0), context);
  const content = Rational.of(
    coefficients.map((c) => c.num).reduce(gcd, 0n),
    coefficients.map((c) => c.den).reduce(lcm),
  );
  const negatives = coefficients.filter((c) => c.sign() < 0).length;
  const unit = num(negatives > 0 ? content.neg() : content);
  return comparedWithZero(head, mul(unit, evaluate(call("re", add(ZERO, div(e, unit))), context)), context);
}

/** z != 1, a factor at a time. */
function otherThanOne(z: Expr, context: Context): Expr[] {
  if (freeSymbols(z).size === 0) return [evaluate(call("!=", z, 1), context)];
  return Factored.of(toRational(sub(z, 1), context).num).factors.map(([p]) =>
    comparedWithZero("!=", p.toExpr(), context),
  );
}

/** abs(z), with 1 recognised. */
function modulus(z: Expr, context: Context): Expr {
  const value = evaluate(call("abs", z), context);
  return value.kind === "app" && isZero(sub(pow(value, 2), 1), context) ? ONE : value;
}

/** abs(z) < 1 or abs(z) <= 1, solved for the symbols: abs(x) < 1/2 for z = -4*x^2. */
function insideCircle(head: "<" | "<=", z: Expr, context: Context): Expr {
  const size = modulus(z, context);
  if (freeSymbols(size).size === 0) return evaluate(call(head, size, 1), context);
  const symbolic = factorsOf(z)
    .filter((factor) => freeSymbols(factor).size > 0)
    .map(splitPower);
  const constant = mulAll(factorsOf(z).filter((factor) => freeSymbols(factor).size === 0));
  const scale = modulus(constant, context);
  const exponents = symbolic.map(([base, n]) => (isApp(base, "exp") ? mulAll([base.args[0], n]) : undefined));
  if (exponents.every((exponent) => exponent !== undefined))
    return realPartBelow(head, add(...exponents, call("log", scale)), context);
  const wholes = symbolic.map(([, n]) => asInteger(n) ?? 1n);
  const common = wholes.reduce(gcd, 0n) * (wholes.every((n) => n < 0n) ? -1n : 1n);
  const root = mulAll(symbolic.map(([base, n]) => pow(base, mulAll([n, num(1, common)]))));
  return evaluate(call(common < 0n ? MIRROR[head] : head, call("abs", root), pow(scale, num(-1, common))), context);
}

/**
 * The condition for a growth that is small enough inside the unit circle, and on it where `onCircle` holds. Where both the
 * base and the power are symbolic, the circle is left out.
 */
function withinCircle(growth: Growth, onCircle: Expr, context: Context): Expr {
  if (!growth.factorials.isZero()) return growth.factorials.sign() < 0 ? TRUE : FALSE;
  const [inside, notOutside] = [insideCircle("<", growth.base, context), insideCircle("<=", growth.base, context)];
  const bothSymbolic = !equal(inside, FALSE) && freeSymbols(growth.power).size > 0 && !equal(onCircle, TRUE);
  return equal(inside, TRUE) || equal(onCircle, FALSE) || bothSymbolic ? inside : joined("and", [notOutside, onCircle]);
}

/** Where the series converges: by the ratio test, and on the unit circle by the integral test or by Dirichlet's. */
export function summability(growth: Growth, context: Context): Expr {
  const { base, power, logs } = growth;
  const integrable = realPartBelow(logs.compare(Rational.of(-1)) < 0 ? "<=" : "<", add(power, 1), context);
  if (isNum(base, 1) || equal(integrable, TRUE)) return withinCircle(growth, integrable, context);
  const decreasing = realPartBelow(logs.sign() < 0 ? "<=" : "<", power, context);
  return withinCircle(growth, joined("and", [decreasing, ...otherThanOne(base, context)]), context);
}

export function diverges(why: string): never {
  return fail("domain", `the series diverges: ${why}`);
}

function describeGrowth({ factorials, base, power, logs }: Growth, name: string): string {
  if (factorials.sign() > 0) return "its terms grow like a factorial";
  const k = sym(name);
  const size = mulAll([pow(base, k), pow(k, power), pow(call("log", k), num(logs))]);
  return isNum(size, 1) ? "its terms do not tend to 0" : `its terms behave like ${show(size)}`;
}

/** Records where a series of this growth converges, and fails with `domain` if it never does. */
export function requireSummable(growth: Growth, k: string, context: Context): void {
  const condition = summability(growth, context);
  if (equal(condition, FALSE)) diverges(describeGrowth(growth, k));
  if (!requireAll(conjuncts(condition), context)) fail("unsupported", `${show(condition)} could not be decided`);
  if (equal(condition, TRUE)) context.log.step("The growth of its terms shows that the series converges.");
  else context.log.step("The growth of its terms shows that the series converges where", condition);
}
