import { factor } from "../../core/factor/factor.js";
import { Rational } from "../../core/numbers/rational.js";
import type { Poly, Term } from "../../core/poly/poly.js";
import type { Ring, Var } from "../../core/poly/ring.js";
import { factorsOf, splitPower } from "../../core/tree/build.js";
import { asInteger, equal, type Expr, isApp } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { dependsOn, freeSymbols, hasHead, isArithmetic } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { expansionOf } from "../../rules/functions/index.js";
import { toRational } from "../../rules/normal/field.js";
import type { Edges } from "./edges.js";

const NOWHERE: Edges = { lines: [], curves: [] };

function union(parts: readonly Edges[]): Edges {
  return { lines: parts.flatMap((part) => part.lines), curves: parts.flatMap((part) => part.curves) };
}

/** Whether the function is a quotient of gamma values, or of their q-analogues, and so vanishes only behind its edges. */
export function isFactorialLike(e: Expr): boolean {
  if (e.kind !== "app") return false;
  return isApp(e, "gamma", "qpochhammer", "qbinomial", "qfactorial") || hasHead(expansionOf(e) ?? e.args[0], "gamma");
}

/** Lines and curves on which lie all integer points where `e` vanishes for generic values of its other symbols. */
export function zerosOf(e: Expr, integers: readonly string[], context: Context): Edges {
  if (!integers.some((name) => dependsOn(e, name)) || isApp(e, "exp") || isFactorialLike(e)) return NOWHERE;
  if (isApp(e, "*", "^")) return union(factorsOf(e).map((part) => zerosOf(splitPower(part)[0], integers, context)));
  if (e.kind === "app" && !isArithmetic(e) && [...freeSymbols(e)].every((name) => integers.includes(name)))
    return { lines: [], curves: [e] };
  const line = Linear.of(e);
  return line ? lineOver(line, integers) : zerosOfPolynomial(toRational(e, context).num, integers);
}

function lineOver(line: Linear, integers: readonly string[]): Edges {
  const pure = !line.isConstant() && [...line.slopes.keys()].every((name) => integers.includes(name));
  return pure ? { lines: [line], curves: [] } : NOWHERE;
}

function zerosOfPolynomial(p: Poly, integers: readonly string[]): Edges {
  return p.isZero()
    ? { lines: [], curves: [p.toExpr()] }
    : union(factor(p).factors.map(([f]) => zerosOfIrreducible(f, integers)));
}

function zerosOfIrreducible(p: Poly, integers: readonly string[]): Edges {
  const { ring } = p;
  const moving = p.variables().filter((v) => integers.some((name) => dependsOn(ring.expr(v), name)));
  if (moving.length === 0) return NOWHERE;
  const atom = moving.map((v) => ring.expr(v)).find((e) => e.kind !== "sym");
  const base = atom && isApp(atom, "^") ? atom.args[0] : undefined;
  const parameter = p
    .variables()
    .find((v) => !moving.includes(v) && !(base && equal(splitPower(ring.expr(v))[0], base)));
  if (parameter !== undefined) {
    const [simplest] = p
      .coefficients(parameter)
      .filter((c) => !c.isZero())
      .sort((a, b) => a.termCount() - b.termCount());
    return zerosOfPolynomial(simplest, integers);
  }
  if (!atom) {
    const line = Linear.of(p.toExpr());
    return line ? lineOver(line, integers) : moving.length === 1 ? NOWHERE : { lines: [], curves: [p.toExpr()] };
  }
  if (p.termCount() === 1 && (base || isApp(atom, "exp") || isFactorialLike(atom))) return NOWHERE;
  return (base && cancellations(p, base, integers)) ?? { lines: [], curves: [p.toExpr()] };
}

/** Terms with powers of a generic or prime base add up to 0 only where two of them hold the same power. */
function cancellations(p: Poly, base: Expr, integers: readonly string[]): Edges | undefined {
  const exponents = p.terms().map((term) => exponentOf(base, term, p.ring));
  const parts: Edges[] = [];
  for (const [i, first] of exponents.entries()) {
    for (const second of exponents.slice(i + 1)) {
      const gap = first && second && first.sub(second);
      if (!gap || (gap.isConstant() && gap.constant.isZero())) return undefined;
      parts.push(lineOver(gap, integers));
    }
  }
  return union(parts);
}

function exponentOf(base: Expr, { coefficient, powers }: Term, ring: Ring): Linear | undefined {
  const prime = asInteger(base);
  if (prime === undefined ? base.kind !== "sym" : prime < 2n) return undefined;
  let total = new Linear(Rational.ZERO);
  for (let rest = coefficient; prime && rest % prime === 0n; rest /= prime) total = total.plus(1);
  const exponentIn = (v: Var): Linear | undefined => {
    const [other, exponent] = splitPower(ring.expr(v));
    if (equal(other, base)) return Linear.of(exponent);
    return other.kind === "num" || (!prime && other.kind === "sym") ? new Linear(Rational.ZERO) : undefined;
  };
  for (const [v, times] of powers) {
    const exponent = exponentIn(v);
    if (!exponent) return undefined;
    total = total.add(exponent.scale(Rational.of(times)));
  }
  return total;
}
