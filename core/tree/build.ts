import { integerRoot } from "../numbers/integers.js";
import { Rational } from "../numbers/rational.js";
import {
  type App,
  compare,
  equal,
  type Expr,
  HALF,
  I,
  isApp,
  isNum,
  MINUS_ONE,
  num,
  ONE,
  rawApp,
  ZERO,
} from "./expr.js";
import { ExprMap } from "./map.js";

/** A tree, or an integer that stands for one. */
export type Operand = Expr | number | bigint;

function tree(operand: Operand): Expr {
  return typeof operand === "object" ? operand : num(operand);
}

export function termsOf(e: Expr): readonly Expr[] {
  return isApp(e, "+") ? e.args : [e];
}

export function factorsOf(e: Expr): readonly Expr[] {
  return isApp(e, "*") ? e.args : [e];
}

/** `e` as a number times the rest. */
export function splitCoefficient(e: Expr): [Rational, Expr] {
  if (e.kind === "num") return [e.value, ONE];
  if (!isApp(e, "*") || e.args[0].kind !== "num") return [Rational.ONE, e];
  return [e.args[0].value, e.args.length === 2 ? e.args[1] : rawApp("*", e.args.slice(1))];
}

/** `e` as base and exponent. */
export function splitPower(e: Expr): [Expr, Expr] {
  return isApp(e, "^") ? [e.args[0], e.args[1]] : [e, ONE];
}

function assemble(head: string, args: Expr[], empty: Expr): Expr {
  return args.length === 0 ? empty : args.length === 1 ? args[0] : rawApp(head, args.sort(compare));
}

/** A flat, sorted sum with like terms collected. Numeric multiples of inner sums are multiplied out. */
export function addAll(terms: readonly Expr[]): Expr {
  if (terms.length === 1) return terms[0];
  const collected = new ExprMap<Rational>();
  const collect = (term: Expr, scale: Rational): void => {
    const [coefficient, rest] = splitCoefficient(term);
    const weight = coefficient.mul(scale);
    if (isApp(rest, "+")) for (const inner of rest.args) collect(inner, weight);
    else collected.set(rest, collected.get(rest)?.add(weight) ?? weight);
  };
  for (const term of terms) collect(term, Rational.ONE);
  const kept = collected.entries().filter(([rest, weight]) => !weight.isZero() || dividesByZero(rest));
  return assemble(
    "+",
    kept.map(([rest, weight]) => scaled(weight, rest)),
    ZERO,
  );
}

function scaled(coefficient: Rational, rest: Expr): Expr {
  if (rest.kind === "num") return num(coefficient);
  return coefficient.isOne() ? rest : rawApp("*", [num(coefficient), ...factorsOf(rest)]);
}

function dividesByZero(e: Expr): boolean {
  return factorsOf(e).some((factor) => isApp(factor, "^") && isNum(factor.args[0], 0) && factor.args[1].kind === "num");
}

/**
 * A flat, sorted product with the number first. Numeric exponents of one base are added only where they have the same
 * sign, or the base is a constant: k/k keeps its pole at k = 0, which a sum over k must see.
 */
export function mulAll(factors: readonly Expr[]): Expr {
  if (factors.length === 1) return factors[0];
  let coefficient = Rational.ONE;
  const [above, below] = [new ExprMap<Rational>(), new ExprMap<Rational>()];
  for (const factor of factors.flatMap(factorsOf)) {
    if (factor.kind === "num") {
      coefficient = coefficient.mul(factor.value);
      continue;
    }
    const [base, exponent] = numericPower(factor);
    const side = exponent.sign() > 0 || isNonzeroConstant(base) ? above : below;
    side.set(base, side.get(base)?.add(exponent) ?? exponent);
  }
  const entries = [...above.entries(), ...below.entries()];
  const powers = entries.map(([base, exponent]) => pow(base, num(exponent)));
  if (coefficient.isZero() && !powers.some(dividesByZero)) return ZERO;
  const settled = powers.every(
    (power, i) => power.kind !== "num" && !isApp(power, "*") && keepsBase(power, entries[i][0]),
  );
  if (!settled) return mulAll([num(coefficient), ...powers]);
  return assemble("*", coefficient.isOne() ? powers : [num(coefficient), ...powers], ONE);
}

function numericPower(e: Expr): [Expr, Rational] {
  const [base, exponent] = splitPower(e);
  return exponent.kind === "num" ? [base, exponent.value] : [e, Rational.ONE];
}

function keepsBase(power: Expr, base: Expr): boolean {
  return equal(numericPower(power)[0], base);
}

function isNonzeroConstant(e: Expr): boolean {
  return e.kind === "num" ? !e.value.isZero() : e.kind === "sym" && (e.name === "pi" || e.name === "I");
}

/** A power, on the principal branch. A negative power of 0 stays as it is, for evaluation to reject. */
export function pow(baseOperand: Operand, exponentOperand: Operand): Expr {
  const [base, exponent] = [tree(baseOperand), tree(exponentOperand)];
  if (isNum(exponent, 1) || isNum(base, 1)) return base;
  if (exponent.kind !== "num") return rawApp("^", [base, exponent]);
  const e = exponent.value;
  if (dividesByZero(base)) return base;
  if (e.isZero()) return ONE;
  if (base.kind === "num") return numberPower(base.value, e) ?? rawApp("^", [base, exponent]);
  if (e.isInteger()) {
    if (equal(base, I)) return [ONE, I, MINUS_ONE, neg(I)][Number(e.num & 3n)];
    if (isApp(base, "*")) return mulAll(base.args.map((factor) => pow(factor, exponent)));
    if (isApp(base, "^")) return pow(base.args[0], scaleTerms(base.args[1], exponent));
  }
  return rawApp("^", [base, exponent]);
}

function scaleTerms(e: Expr, factor: Expr): Expr {
  return addAll(termsOf(e).map((term) => mul(factor, term)));
}

function numberPower(base: Rational, e: Rational): Expr | undefined {
  if (base.isZero()) return e.sign() > 0 ? ZERO : undefined;
  if (e.isInteger()) return num(base.pow(e.num));
  if (base.sign() < 0) return e.den === 2n ? mul(pow(I, e.num), pow(num(base.neg()), num(e))) : undefined;
  const root = Rational.of(integerRoot(base.num, Number(e.den)), integerRoot(base.den, Number(e.den)));
  return !root.isOne() && root.pow(e.den).equals(base) ? num(root.pow(e.num)) : undefined;
}

export function add(...terms: Operand[]): Expr {
  return addAll(terms.map(tree));
}

export function mul(...factors: Operand[]): Expr {
  return mulAll(factors.map(tree));
}

export function neg(e: Operand): Expr {
  return mul(MINUS_ONE, e);
}

export function sub(a: Operand, b: Operand): Expr {
  return add(a, neg(b));
}

export function div(a: Operand, b: Operand): Expr {
  return mul(a, pow(b, MINUS_ONE));
}

export function sqrt(e: Operand): Expr {
  return pow(e, HALF);
}

/** A named function, relation or list, unevaluated. */
export function call(head: string, ...args: Operand[]): App {
  return rawApp(head, args.map(tree));
}

/** The canonical application of any head. */
export function apply(head: string, args: readonly Expr[]): Expr {
  if (head === "+") return addAll(args);
  if (head === "*") return mulAll(args);
  if (head === "^") return pow(args[0], args[1]);
  return head === "sqrt" && args.length === 1 ? sqrt(args[0]) : rawApp(head, args);
}
