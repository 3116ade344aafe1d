import type { Poly } from "../../core/poly/poly.js";
import { add, call, mulAll, pow, splitCoefficient, sub, termsOf } from "../../core/tree/build.js";
import { type App, equal, type Expr, INF, isApp, isNum, ONE } from "../../core/tree/expr.js";
import type { Field } from "../normal/field.js";
import { asVariable, Product } from "../normal/product.js";
import { cheapest, cost } from "../readable/cost.js";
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

/** A term as the product of symbols and of the rest. */
interface Arrangement {
  readonly factors: readonly QFactor[];
  readonly rest: Product;
}

/**
 * Splits one term into q-functions as a person writes them, and the rest. The calls are only guessed: the rest is
 * whatever the normal form says is left, so the product is the term.
 */
export function writeQ(term: Product, style: Style): Draft {
  const { field } = style;
  if (atomsOf(term, false, field).length === 0) return { written: ONE, rest: term };
  const covers = [false, true].map((withSigns) => cover(term, withSigns, field));
  const distinct = covers.filter((found, i) => i === 0 || found.factors.length < covers[0].factors.length);
  const starts = distinct.flatMap((found) => [found, absorbing(found, style)]);
  const best = cheapest([...new Set(starts)].map((start) => shortened(start, style)), (arrangement) => costOf(arrangement, style));
  return { written: written(best.factors, field), rest: best.rest };
}

/** What it costs to write (-1; q)_inf or (a; q)_(-n). */
const ODDITY = 6;

function costOf({ factors, rest }: Arrangement, style: Style): number {
  const odd = factors.filter(({ a, length }) => (equal(length, INF) ? a.neg().isOne() : !mayBeLength(length)));
  return cost(written(factors, style.field)) + style.cost(rest) + ODDITY * odd.length;
}

/** Symbols for all the atoms, first those that move with an integer. `withSigns` tries (-a; q) for (a^2; q^2)/(a; q). */
function cover(term: Product, withSigns: boolean, field: Field): Arrangement {
  let found: Arrangement = { factors: [], rest: term };
  for (const moving of [true, false]) {
    for (let next; (next = bestSymbol(found.rest, moving, withSigns, field)); ) found = exchanged(found, [], [next], field);
  }
  return found;
}

function exchanged({ factors, rest }: Arrangement, removed: readonly QFactor[], added: readonly QFactor[], field: Field): Arrangement {
  const change = valueOf(removed, field).div(valueOf(added, field)).factored();
  return {
    factors: [...factors.filter((factor) => !removed.includes(factor)), ...added],
    rest: rest.mul(Product.from(field.ring, change.factors, change.unit)).settled(),
  };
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
function bestSymbol(term: Product, moving: boolean, withSigns: boolean, field: Field): QFactor | undefined {
  const count = (product: Product): number => atomsOf(product, moving, field).reduce((n, atom) => n + Math.abs(atom.exponent), 0);
  let [best, least]: [QFactor | undefined, number] = [undefined, count(term)];
  for (const { a, base: atomBase, exponent } of atomsOf(term, moving, field)) {
    const sign = Math.sign(exponent);
    for (const base of rootsOf(atomBase)) {
      const start = a.mul(base.pow(1n - splitExponent(a.orderIn(base), field).constant.ceil()));
      const plain: QFactor = { a: start, base, length: INF, sign };
      for (const candidate of withSigns ? [plain, { ...plain, a: start.neg(), sign: -sign }] : [plain]) {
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
  return isNum(whole, 0) ? factor : { a: a.div(base.pow(whole)), base, length: whole, sign: -sign };
}

/** The factors to remove, and those to add. */
type Step = readonly [QFactor[], QFactor[]];

/** Takes the best step for as long as one lowers the measure. */
function descend(start: Arrangement, moves: (factors: readonly QFactor[]) => Iterable<Step>, measure: (option: Arrangement) => number, field: Field): Arrangement {
  const options = [...moves(start.factors)].map(([removed, added]) => exchanged(start, removed, added, field));
  const atoms = atomsOf(start.rest, false, field).length;
  const best = cheapest([start, ...options.filter(({ rest }) => atomsOf(rest, false, field).length <= atoms)], measure);
  return best === start ? start : descend(best, moves, measure, field);
}

function shortened(start: Arrangement, style: Style): Arrangement {
  return descend(start, (factors) => steps(factors, style.field), (option) => costOf(option, style), style.field);
}

/** Changes only the lengths, to take up as much of the rest as they can. */
function absorbing(start: Arrangement, style: Style): Arrangement {
  const moves = (factors: readonly QFactor[]): Step[] => factors.flatMap((factor) => [1, -1].map((by): Step => [[factor], [moved(factor, 0, by)]]));
  return descend(start, moves, ({ rest }) => style.cost(rest), style.field);
}

/** One symbol moved at an end or turned over, two of one length lengthened together, or two joined. */
function* steps(factors: readonly QFactor[], field: Field): Generator<Step> {
  for (const factor of factors) {
    for (const variant of variants(factor, field)) if (!variant.a.isOne()) yield [[factor], [variant]];
    for (const other of factors) {
      if (other.sign === factor.sign || !other.base.equals(factor.base)) continue;
      const joined = quotient(factor, other);
      if (joined) yield [[factor, other], [joined]];
      if (!equal(factor.length, other.length) || equal(factor.length, INF)) continue;
      for (const by of [1, -1]) {
        for (const longer of [moved(factor, 0, by), moved(factor, -by, 0)]) yield [[factor, other], [longer, moved(other, 0, by)]];
      }
    }
  }
}

/** The symbol with its first and its last factor so many steps further on. */
function moved(factor: QFactor, first: number, last: number): QFactor {
  const { a, base, length } = factor;
  return { ...factor, a: a.mul(base.pow(first)), length: equal(length, INF) ? INF : add(length, last - first) };
}

function variants(factor: QFactor, field: Field): QFactor[] {
  const { a, base, length } = factor;
  const nearby = [1, -1].flatMap((by) => [moved(factor, by, 0), moved(factor, 0, by), moved(factor, by, by)]);
  if (!field.context.facts.isInteger(length) || a.equals(base)) return nearby;
  return [...nearby, { ...factor, a: base.pow(sub(1, length)).div(a) }, { ...factor, a: a.pow(-1), base: base.pow(-1) }];
}

/** One symbol for `long` over `short`, which share their first factors or, if both are infinite, their last. */
function quotient(long: QFactor, short: QFactor): QFactor | undefined {
  const { a, base, length } = long;
  if (equal(short.length, INF)) {
    const gap = equal(length, INF) ? short.a.div(a).logarithm(base) : undefined;
    return gap && mayBeLength(gap) && !short.a.equals(base) ? { ...long, length: gap } : undefined;
  }
  if (!a.equals(short.a) || (!equal(length, INF) && !mayBeLength(sub(length, short.length)))) return undefined;
  return { ...long, a: a.mul(base.pow(short.length)), length: equal(length, INF) ? INF : sub(length, short.length) };
}

/** It has whole coefficients, and grows with some symbol. */
function mayBeLength(e: Expr): boolean {
  const terms = termsOf(e).map(splitCoefficient);
  return terms.every(([c]) => c.isInteger()) && terms.some(([c, rest]) => c.sign() > 0 && rest.kind !== "num");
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
