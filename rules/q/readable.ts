import { add, call, div, mul, pow, splitCoefficient, sub, termsOf } from "../../core/tree/build.js";
import { equal, type Expr, INF, ONE } from "../../core/tree/expr.js";
import { distinct, ExprMap } from "../../core/tree/map.js";
import { Product } from "../normal/product.js";
import { cheapest, cost } from "../readable/cost.js";
import type { Draft, Style } from "../readable/style.js";
import { cover, infiniteAtom, productOf, QFactor } from "./symbols.js";

/** A term as the product of symbols and of the rest. */
interface Arrangement {
  readonly factors: readonly QFactor[];
  readonly rest: Product;
}

/** The factors to remove, and those to add. */
type Step = readonly [readonly QFactor[], readonly QFactor[]];

/** What it costs to write (-1; q)_inf or (a; q)_(-n). A negated upper index, as in qbinomial(k - n, k, q), costs more. */
const ODDITY = 6;

/**
 * Takes the q-functions out of a term, as a person writes them. The calls are only guessed: the rest is whatever the normal
 * form says is left, so their product is the term.
 */
export function writeQ(term: Product, style: Style): Draft {
  if (!term.factors().some(([p]) => infiniteAtom(p))) return { written: ONE, rest: term };
  const plain = cover(term, false, style.field);
  const hasSquares = distinct(plain.map(({ base }) => base.toExpr())).length > 1;
  const search = new Search(style);
  const starts = [plain, ...(hasSquares ? [cover(term, true, style.field)] : [])].flatMap((factors) => {
    const start = search.after({ factors: [], rest: term }, [[], factors]);
    return start ? [...new Set([start, search.absorbing(start)])] : [];
  });
  const best = cheapest(
    starts.map((start) => search.shortened(start)),
    (option) => search.cost(option),
  );
  return best
    ? { written: written(withSquaredBases(best.factors, style)), rest: best.rest }
    : { written: ONE, rest: term };
}

/** (a; q)_k*(-a; q)_k is (a^2; q^2)_k. */
function withSquaredBases(factors: readonly QFactor[], style: Style): readonly QFactor[] {
  for (const factor of factors.filter((f) => f.isInfinite() || style.field.context.facts.isInteger(f.length))) {
    const { a, base, length, sign } = factor;
    const mirrored = new QFactor(a.neg(), base, length, sign);
    const partner = factors.find(({ tree }) => equal(tree, mirrored.tree));
    if (!partner) continue;
    const others = factors.filter((other) => other !== factor && other !== partner);
    return withSquaredBases([...others, new QFactor(a.pow(2), base.pow(2), length, sign)], style);
  }
  return factors;
}

/** A local search among the arrangements of one term. */
class Search {
  private readonly changes = new ExprMap<Product>();
  private readonly singleSteps = new Map<QFactor, Step[]>();

  constructor(private readonly style: Style) {}

  cost({ factors, rest }: Arrangement): number {
    const odd = factors.filter((factor) =>
      factor.isInfinite() ? factor.a.neg().isOne() : !mayBeLength(factor.length),
    );
    const negated = factors.filter(
      (factor) => startsBelowZero(factor) && factors.some((other) => binomialOf(factor, other)),
    );
    return cost(written(factors)) + this.style.cost(rest) + ODDITY * (odd.length + 4 * negated.length);
  }

  /** Undefined where the step would leave an infinite product in the rest. */
  after({ factors, rest }: Arrangement, [removed, added]: Step): Arrangement | undefined {
    const { field } = this.style;
    const quotient = div(productOf(removed), productOf(added));
    const change = this.changes.remember(quotient, () => {
      const irreducible = field.factors(quotient).factored();
      return Product.from(field.ring, irreducible.factors, irreducible.unit);
    });
    const left = rest.mul(change).settled();
    if (left.factors().some(([p]) => infiniteAtom(p))) return undefined;
    return { factors: [...factors.filter((factor) => !removed.includes(factor)), ...added], rest: left };
  }

  shortened(start: Arrangement): Arrangement {
    const steps = ({ factors, rest }: Arrangement): Step[] => [
      ...(rest.factors().length === 0 ? [] : factors.flatMap((factor) => this.stepsOf(factor))),
      ...factors.flatMap((factor) => factors.flatMap((other) => stepsOfPair(factor, other, rest))),
    ];
    return this.descend(start, steps, (option) => this.cost(option));
  }

  /** Changes only the lengths, to take up as much of the rest as they can. */
  absorbing(start: Arrangement): Arrangement {
    const steps = ({ factors, rest }: Arrangement): Step[] =>
      hasBinomial(rest) ? factors.flatMap((factor) => this.stepsOf(factor).slice(0, 2)) : [];
    return this.descend(start, steps, ({ rest }) => this.style.cost(rest));
  }

  /** Takes the best step for as long as one lowers the measure. Most symbols move only where that shortens the rest. */
  private descend(
    start: Arrangement,
    steps: (from: Arrangement) => Step[],
    measure: (option: Arrangement) => number,
  ): Arrangement {
    const restCost = this.style.cost(start.rest);
    const options = steps(start).flatMap((step) => {
      const option = this.after(start, step);
      const isPromising = step[1].length < step[0].length || step[0].some(startsBelowZero);
      return option && (isPromising || this.style.cost(option.rest) < restCost) ? option : [];
    });
    const best = options.length === 0 ? start : cheapest([start, ...options], measure);
    return best === start ? start : this.descend(best, steps, measure);
  }

  /** The symbol moved at its last end, at its first or at both, and turned over. */
  private stepsOf(factor: QFactor): Step[] {
    const known = this.singleSteps.get(factor);
    if (known) return known;
    const { a, base, length, sign } = factor;
    const ends = factor.isInfinite()
      ? [
          [1, 0],
          [-1, 0],
        ]
      : [
          [0, 1],
          [0, -1],
          [1, 0],
          [-1, 0],
          [1, 1],
          [-1, -1],
        ];
    const variants = ends.map(([first, last]) => factor.moved(first, last));
    if (this.style.field.context.facts.isInteger(length) && !a.equals(base)) {
      variants.push(
        new QFactor(base.pow(sub(1, length)).div(a), base, length, sign),
        new QFactor(a.pow(-1), base.pow(-1), length, sign),
      );
    }
    const steps = variants.filter((variant) => !variant.a.isOne()).map((variant): Step => [[factor], [variant]]);
    this.singleSteps.set(factor, steps);
    return steps;
  }
}

/** As (q^(-n); q)_k does. */
function startsBelowZero({ a, base }: QFactor): boolean {
  const order = a.logarithm(base);
  return order !== undefined && order.kind !== "num" && !mayBeLength(order);
}

function hasBinomial(rest: Product): boolean {
  return rest.factors().some(([p]) => p.termCount() === 2);
}

/** Two symbols joined or, if `other` is the (q; q)_k of a binomial coefficient, lengthened together. */
function stepsOfPair(factor: QFactor, other: QFactor, rest: Product): Step[] {
  if (other.sign === factor.sign || !other.base.equals(factor.base)) return [];
  const joined = quotient(factor, other);
  const together =
    hasBinomial(rest) && binomialOf(factor, other)
      ? [1, -1].flatMap((by) =>
          [factor.moved(0, by), factor.moved(-by, 0)].map((longer) => [longer, other.moved(0, by)]),
        )
      : [];
  return [...(joined ? [[joined]] : []), ...together].map((added) => [[factor, other], added]);
}

/** One symbol for `long` over `short`, which share their first factors or, if both are infinite, their last. */
function quotient(long: QFactor, short: QFactor): QFactor | undefined {
  const { a, base, sign } = long;
  if (short.isInfinite()) {
    const gap = long.isInfinite() ? short.a.div(a).logarithm(base) : undefined;
    return gap && mayBeLength(gap) && !short.a.equals(base) ? new QFactor(a, base, gap, sign) : undefined;
  }
  if (!a.equals(short.a)) return undefined;
  const length = long.isInfinite() ? INF : sub(long.length, short.length);
  return long.isInfinite() || mayBeLength(length)
    ? new QFactor(a.mul(base.pow(short.length)), base, length, sign)
    : undefined;
}

/** It has whole coefficients, and grows with some symbol. */
function mayBeLength(e: Expr): boolean {
  const terms = termsOf(e).map(splitCoefficient);
  return terms.every(([c]) => c.isInteger()) && terms.some(([c, rest]) => c.sign() > 0 && rest.kind !== "num");
}

/** (q^(m + 1); q)_k over (q; q)_k, as a Gaussian binomial coefficient. */
function binomialOf(above: QFactor, below: QFactor): Expr | undefined {
  const { base, length } = below;
  const isPair =
    above.sign !== below.sign && equal(above.length, length) && !below.isInfinite() && below.a.equals(base);
  const order = isPair && above.base.equals(base) ? above.a.logarithm(base) : undefined;
  if (!order || order.kind === "num" || termsOf(order).some((term) => !splitCoefficient(term)[0].isInteger()))
    return undefined;
  return pow(call("qbinomial", add(order, length, -1), length, base.toExpr()), above.sign);
}

function written(factors: readonly QFactor[]): Expr {
  for (const below of factors) {
    for (const above of factors) {
      const binomial = binomialOf(above, below);
      if (binomial) return mul(binomial, written(factors.filter((factor) => factor !== above && factor !== below)));
    }
  }
  return productOf(factors);
}
