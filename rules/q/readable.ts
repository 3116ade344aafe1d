import type { Factored } from "../../core/factor/factored.js";
import type { Poly } from "../../core/poly/poly.js";
import { add, call, mulAll, neg, pow, sub } from "../../core/tree/build.js";
import { type App, equal, type Expr, INF, isApp, isNum, ONE } from "../../core/tree/expr.js";
import { size } from "../../core/tree/walk.js";
import type { Field } from "../normal/field.js";
import { asVariable, type Product } from "../normal/product.js";
import type { Draft, Style } from "../readable/style.js";
import type { Monomial } from "./monomial.js";
import { monomialOf, qSymbol, splitExponent } from "./normal.js";

/** qpochhammer(a, base, length)^sign. */
interface QFactor {
  readonly a: Monomial;
  readonly base: Monomial;
  readonly length: Expr;
  readonly sign: number;
}

/**
 * Splits one term into q-functions as a person writes them, and the rest. The calls are only guessed: the rest is
 * whatever the normal form says is left, so the product is the term.
 */
export function writeQ(term: Product, { field }: Style): Draft {
  const factors: QFactor[] = [];
  let rest = term;
  for (const moving of [true, false]) {
    for (let next = bestCover(rest, moving, field); next; next = bestCover(rest, moving, field)) {
      factors.push(next);
      rest = rest.div(valueOf([next], field));
    }
  }
  if (factors.length === 0) return { written: ONE, rest };
  const calls = written(shortened(factors, rest.factored(), field), field);
  return { written: calls, rest: term.div(field.factors(calls)).settled() };
}

function treeOf({ a, base, length, sign }: QFactor): Expr {
  return pow(qSymbol(a, base, length), sign);
}

function valueOf(factors: readonly QFactor[], field: Field): Product {
  return field.factors(mulAll(factors.map(treeOf)));
}

function infiniteAtom(p: Poly): App | undefined {
  const v = asVariable(p);
  const tree = v === undefined ? undefined : p.ring.expr(v);
  return tree && isApp(tree, "qpochhammer") && equal(tree.args[2], INF) ? tree : undefined;
}

/** The infinite products in `term`; if `moving`, only those with an integer variable in the exponent of the base's root. */
function atomsOf(term: Product, moving: boolean, field: Field): { a: Monomial; base: Monomial; exponent: number }[] {
  return term.factors().flatMap(([p, exponent]) => {
    const [a, base] = (infiniteAtom(p)?.args.slice(0, 2) ?? []).map((arg) => monomialOf(arg, field));
    const root = a && base.root()?.root;
    return root && (!moving || !isNum(splitExponent(a.orderIn(root), field).whole, 0)) ? [{ a, base, exponent }] : [];
  });
}

/** The symbol that accounts for the most atoms at once, in a base of which theirs is a power. It is finite where it can be. */
function bestCover(term: Product, moving: boolean, field: Field): QFactor | undefined {
  const count = (product: Product): number => atomsOf(product, moving, field).reduce((n, atom) => n + Math.abs(atom.exponent), 0);
  let [best, least]: [QFactor | undefined, number] = [undefined, count(term)];
  for (const { a, base: atomBase, exponent } of atomsOf(term, moving, field)) {
    const sign = Math.sign(exponent);
    for (const base of rootsOf(atomBase)) {
      const start = a.mul(base.pow(1n - splitExponent(a.orderIn(base), field).constant.ceil()));
      for (const candidate of [{ a: start, base, length: INF, sign }, { a: start.neg(), base, length: INF, sign: -sign }]) {
        const left = count(term.div(valueOf([candidate], field)));
        if (left < least) [best, least] = [candidate, left];
      }
    }
  }
  return best && moving ? finite(best, field) : best;
}

function rootsOf(base: Monomial): Monomial[] {
  const degree = Math.abs(Number(base.root()?.degree ?? 1));
  const divisors = Array.from({ length: Math.min(degree, LARGEST_DISSECTION) }, (_, i) => i + 1).filter((d) => degree % d === 0);
  return divisors.map((d) => base.pow(pow(d, -1)));
}

const LARGEST_DISSECTION = 60;

/** 1/(a; q)_k in place of (a*q^k; q)_inf, which leaves (a; q)_inf to cancel. */
function finite(factor: QFactor, field: Field): QFactor {
  const { a, base, sign } = factor;
  const { whole } = splitExponent(a.orderIn(base), field);
  if (isNum(whole, 0)) return factor;
  const isFalling = field.context.facts.holds(call("<=", whole, 0)) === true && !a.logarithm(base);
  return isFalling ? { a, base, length: neg(whole), sign } : { a: a.div(base.pow(whole)), base, length: whole, sign: -sign };
}

/** Takes, for as long as one shortens the formula, a step that lengthens or shortens a symbol at one end, or joins two. */
function shortened(start: readonly QFactor[], cofactor: Factored, field: Field): readonly QFactor[] {
  const cost = (factors: readonly QFactor[], rest: Factored): number =>
    rest.factors.reduce((total, [p, n]) => total + (p.termCount() > 1 ? FACTOR_COST * Math.abs(n) : 0), size(written(factors, field)));
  let best = { factors: start, rest: cofactor, cost: cost(start, cofactor) };
  for (let current; current !== best; ) {
    current = best;
    for (const [removed, added] of steps(current.factors, field)) {
      const change = valueOf(removed, field).div(valueOf([added], field));
      if (atomsOf(change, false, field).length > 0) continue;
      const [factors, rest] = [[...current.factors.filter((f) => !removed.includes(f)), added], current.rest.mul(change.factored())];
      const total = cost(factors, rest);
      if (total < best.cost) best = { factors, rest, cost: total };
    }
  }
  return best.factors;
}

/** About the size of a factor 1 - a*q^n. */
const FACTOR_COST = 7;

function* steps(factors: readonly QFactor[], field: Field): Generator<[QFactor[], QFactor]> {
  for (const factor of factors) {
    const { a, base, length } = factor;
    const longer = (by: number): Expr => (equal(length, INF) ? INF : add(length, by));
    for (const by of [1, -1]) {
      const moved = a.mul(base.pow(-by));
      if (!moved.isOne()) yield [[factor], { ...factor, a: moved, length: longer(by) }];
      if (!equal(length, INF)) yield [[factor], { ...factor, length: longer(by) }];
    }
    for (const other of factors) {
      const joined = other.sign === -factor.sign && other.base.equals(base) ? quotient(factor, other, field) : undefined;
      if (joined) yield [[factor, other], joined];
    }
  }
}

/** One symbol for `long` over `short`, which share their first factors or, if both are infinite, their last. */
function quotient(long: QFactor, short: QFactor, field: Field): QFactor | undefined {
  const { a, base, length } = long;
  const { facts } = field.context;
  if (equal(short.length, INF)) {
    const gap = equal(length, INF) ? short.a.div(a).logarithm(base) : undefined;
    const isLength = gap && gap.kind !== "num" && !isApp(gap, "*") && !short.a.equals(base);
    return isLength || (gap && facts.holds(call(">=", gap, 0)) && facts.isInteger(gap)) ? { ...long, length: gap } : undefined;
  }
  if (!a.equals(short.a) || (!equal(length, INF) && facts.holds(call("<=", length, short.length)))) return undefined;
  return { ...long, a: a.mul(base.pow(short.length)), length: equal(length, INF) ? INF : sub(length, short.length) };
}

/** The product, with (q^(m + 1); q)_k/(q; q)_k as a Gaussian binomial coefficient. */
function written(factors: readonly QFactor[], field: Field): Expr {
  for (const below of factors.filter(({ a, base, length }) => a.equals(base) && !equal(length, INF))) {
    const { base, length } = below;
    for (const above of factors.filter((f) => f.sign === -below.sign && f.base.equals(base) && equal(f.length, length))) {
      const order = above.a.logarithm(base);
      if (!order || order.kind === "num" || !splitExponent(order, field).constant.isInteger()) continue;
      const binomial = call("qbinomial", add(order, length, -1), length, base.toExpr());
      return mulAll([pow(binomial, above.sign), written(factors.filter((f) => f !== above && f !== below), field)]);
    }
  }
  return mulAll(factors.map(treeOf));
}
