import { factor } from "../../../core/factor/factor.js";
import { Factored, factoredExpr } from "../../../core/factor/factored.js";
import { Rational } from "../../../core/numbers/rational.js";
import type { Poly } from "../../../core/poly/poly.js";
import type { Var } from "../../../core/poly/ring.js";
import { addAll, div, factorsOf, mul, mulAll, neg, pow, splitPower, termsOf } from "../../../core/tree/build.js";
import { asInteger, equal, type Expr, HALF, isApp, isNum, num, ONE, PI, ZERO } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { boundName, hasHead, mapArgs } from "../../../core/tree/walk.js";
import { asVariable, Product } from "../../normal/product.js";
import { collect } from "../../normal/substitution.js";
import { writeQ } from "../../q/readable.js";
import { cost, shortest } from "../cost.js";
import { writeGammas } from "../gamma/write.js";
import { wholeOrSplit } from "./fractions.js";
import { writePowers } from "./powers.js";
import type { Draft, Style, Writer } from "../style.js";
import { writeTangents } from "./tangents.js";

/** In this order, since joining gammas brings in powers. */
const WRITERS: readonly Writer[] = [writeQ, writeGammas, writePowers, writeTangents];

const DEGREE_WORTH_FACTORING = 24;
const MINUS = Rational.of(-1);
/** A polynomial is collected in one of its variables only where that leaves at most this share of its length. */
const WORTH_COLLECTING = 0.8;

/** Writes normal forms as formulas, choosing among factored and multiplied-out arrangements. */
export class Arranger {
  private readonly known = new Map<string, Expr>();

  constructor(private readonly style: Style) {}

  write(value: Product): Expr {
    if (value.isZero()) return ZERO;
    const term = irreducible(value.settled());
    const sums = term.filter((p, n) => n > 0 && this.isSumOfAtoms(p));
    if (sums.isOne()) return wholeOrSplit(term, this.term(term));
    const outer = term.div(sums);
    if (sums.factors().some(([, n]) => n > 2)) return this.term(term);
    const hasGammas = (part: Product): boolean =>
      part.variables().some((v) => hasHead(value.ring.expr(v), "gamma", "qpochhammer"));
    const distributed = overCommonDenominator(this.sum(sums, outer));
    if (hasGammas(sums)) return distributed;
    if (hasGammas(outer)) return shortest(distributed, this.term(term));
    const common = outer.filter((p) => !p.variables().some((v) => this.isAtom(v))).scale(outer.unit);
    const pulled = [common, common.scale(MINUS)].map((scale) =>
      mul(this.term(scale), this.sum(sums, outer.div(scale))),
    );
    return shortest(distributed, ...pulled, this.term(term));
  }

  /** Atoms are what a reader wants terms collected by: not symbols, nor surds. */
  private isAtom(v: Var): boolean {
    const tree = this.style.field.ring.expr(v);
    return tree.kind === "app"
      ? !isApp(tree, "rootof") && !(isApp(tree, "^") && tree.args.every((arg) => arg.kind === "num"))
      : equal(tree, PI);
  }

  private isSumOfAtoms(p: Poly): boolean {
    return p.termCount() > 1 && p.variables().some((v) => this.isAtom(v));
  }

  /** sums*scale as a sum with one term for each product of atoms. */
  private sum(sums: Product, scale: Product): Expr {
    const { num: above, den } = sums.expand();
    const terms = collect(above, (v) => this.isAtom(v)).map(({ coefficient, monomial }) =>
      Product.product([Product.of(coefficient), Product.of(monomial), Product.of(den).pow(-1), scale], sums.ring),
    );
    return addAll(terms.map((term) => this.term(irreducible(term.settled()))));
  }

  /** A product of irreducible factors, as a product. */
  private term(term: Product): Expr {
    const key = term.key();
    let tree = this.known.get(key);
    if (!tree) {
      const { written, rest } = WRITERS.reduce<Draft>(
        (draft, writer) => {
          const next = writer(draft.rest, this.style);
          return { written: mul(draft.written, next.written), rest: next.rest };
        },
        { written: ONE, rest: term },
      );
      tree = mul(written, this.remainder(this.regrouped(rest)));
      this.known.set(key, tree);
    }
    return tree;
  }

  private remainder(rest: Product): Expr {
    const { ring } = rest;
    let { unit } = rest;
    const plain = rest.filter(
      (p) =>
        p.variables().every((v) => ring.expr(v).kind === "sym") ||
        !(this.isSumOfAtoms(p) || asVariable(p) !== undefined),
    );
    const others = rest
      .div(plain)
      .factors()
      .map(([p, n]) => {
        const [radicand, root] = splitPower(p.toExpr());
        if (n === 1 && equal(root, HALF) && radicand.kind === "num" && unit.den % radicand.value.num === 0n) {
          unit = unit.mul(radicand.value);
          return pow(p.toExpr(), -1);
        }
        if (p.termCount() === 1) return pow(this.atom(p.toExpr()), n);
        const [kept, negated] = [Rational.ONE, MINUS].map((sign) =>
          this.sum(Product.of(p), Product.constant(ring, sign)),
        );
        const flips = cost(negated) - cost(kept) < (n % 2 === 0 ? 0 : -unit.sign() * 0.7);
        if (flips && n % 2 !== 0) unit = unit.neg();
        return pow(flips ? negated : kept, n);
      });
    const rational = Factored.from(ring, plain.factors(), unit).toExpr();
    return mulAll([
      ...others,
      isApp(rational, "*") ? mapArgs(rational, (part) => this.collected(part)) : this.collected(rational),
    ]);
  }

  /** Joins x - 1 and x + 1 to x^2 - 1, unless x is an integer. */
  private regrouped(rest: Product): Product {
    const { facts } = this.style.field.context;
    const factors = rest.factors().filter(([p]) => p.termCount() > 1 && !facts.isInteger(p.toExpr()));
    for (const [p, n] of factors.filter(([factor]) => factor.termCount() === 2)) {
      for (const [r, m] of factors) {
        const joined = r !== p && m === n && r.variables().length === p.variables().length ? p.mul(r) : undefined;
        if (joined?.termCount() !== 2 || rest.ring.algebraicVariables(joined).length > 0) continue;
        return this.regrouped(
          rest.mul(
            Product.from(rest.ring, [
              [p, -n],
              [r, -n],
              [joined, n],
            ]),
          ),
        );
      }
    }
    return rest;
  }

  /** A power of a polynomial in several variables, collected in one of them if that is much shorter. */
  private collected(power: Expr): Expr {
    const [base, exponent] = splitPower(power);
    if (!isApp(base, "+") || base.args.length < 5) return power;
    const p = this.style.field.of(base).num;
    const best = shortest(
      ...p
        .variables()
        .map((v) =>
          addAll(
            p.coefficients(v).map((c, i) => (c.isZero() ? c.toExpr() : mul(factoredExpr(c), pow(p.ring.expr(v), i)))),
          ),
        ),
    );
    return cost(best) < WORTH_COLLECTING * cost(base) ? pow(best, exponent) : power;
  }

  private atom(tree: Expr): Expr {
    const argument = (arg: Expr): Expr => {
      if (isApp(arg, "list")) return mapArgs(arg, argument);
      if (arg.kind !== "app") return arg;
      const tidy = this.write(this.style.field.factors(arg));
      return cost(tidy) <= cost(arg) + (Linear.of(arg) ? -2 : 2) ? tidy : arg;
    };
    const body = boundName(tree) !== undefined || isApp(tree, "diff") ? 2 : 0;
    return mapArgs(tree, (arg, i) => (i < body ? arg : argument(arg)));
  }
}

/** A sum with the denominator that all its terms have written once. */
function overCommonDenominator(sum: Expr): Expr {
  const terms = termsOf(sum);
  const below = (term: Expr): Expr =>
    mulAll(
      factorsOf(term).map((f) => {
        const [base, exponent] = splitPower(f);
        return f.kind === "num" ? num(f.value.den) : (asInteger(exponent) ?? 0n) < 0n ? pow(base, neg(exponent)) : ONE;
      }),
    );
  const common = below(terms[0]);
  if (!terms.every((term) => equal(below(term), common))) return sum;
  const above = (term: Expr): Expr =>
    mulAll(factorsOf(term).map((f) => (f.kind === "num" ? num(f.value.num) : isNum(below(f), 1) ? f : ONE)));
  return div(addAll(terms.map(above)), common);
}

function irreducible(value: Product): Product {
  const parts = value
    .factors()
    .flatMap(([p, n]) => factor(p, DEGREE_WORTH_FACTORING).factors.map(([r, m]) => [r, m * n] as const));
  return Product.from(value.ring, parts, value.unit);
}
