import { Factored } from "../../core/factor/factored.js";
import { gcd } from "../../core/numbers/integers.js";
import type { Shift } from "../../core/operators/action.js";
import { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import { call } from "../../core/tree/build.js";
import { asInteger, type Expr, HALF, num } from "../../core/tree/expr.js";
import { telescopeRatio } from "../../rules/hyper/orbits.js";
import type { Field } from "../../rules/normal/field.js";
import type { Monomial } from "../../rules/q/monomial.js";
import { monomialOf } from "../../rules/q/normal.js";

/** A ratio of consecutive terms: argument*base^(power*k) times the 1 - a*base^k for a in `upper`, over those for `lower`. */
export interface Shape {
  readonly base: Monomial;
  readonly argument: Monomial;
  readonly power: number;
  readonly upper: readonly Monomial[];
  readonly lower: readonly Monomial[];
}

/** Toward one end, a rational function of q^k is about limit*q^(power*abs(k)). */
export interface Behaviour {
  readonly limit: RatFun;
  readonly power: number;
}

/** A q-shift, seen from the side on which q^k tends to 0. A symbol, unlike its reciprocal, is taken to be small. */
export class SmallPower {
  readonly q: Monomial;
  private readonly inverted: boolean;

  constructor(
    readonly shift: Shift,
    readonly field: Field,
  ) {
    const tree = shift.at(1).toExpr();
    const given = monomialOf(tree, field);
    this.inverted = field.context.facts.holds(call(">", call("abs", tree), 1)) ?? (given.root()?.degree ?? 1n) < 0n;
    this.q = given.pow(this.inverted ? -1 : 1);
  }

  /** abs(q) < 1. */
  condition(): Expr {
    const { root, degree } = this.q.root() ?? { root: this.q, degree: 1n };
    return call("<", call("abs", root.pow(degree < 0n ? -1 : 1).toExpr()), 1);
  }

  /** As k tends to inf or, if `backward`, to -inf. */
  leadingBehaviour(ratio: Factored, backward = false): Behaviour {
    const inverted = this.inverted !== backward;
    let [limit, power] = [ratio.ring.rational(ratio.unit), 0];
    for (const [p, exponent] of ratio.factors) {
      const coefficients = this.coefficients(p, inverted);
      const lowest = coefficients.findIndex((c) => !c.isZero());
      limit = limit.mul(RatFun.of(coefficients[lowest]).pow(exponent));
      power += exponent * (lowest - (inverted ? coefficients.length - 1 : 0));
    }
    return { limit, power };
  }

  /** The shape in the highest power of q that serves as a base, if the ratio is a product of binomials in q^k. */
  shapeOf(ratio: Factored): Shape | undefined {
    const { limit, power } = this.leadingBehaviour(ratio);
    const moving = ratio.filter((p) => p.has(this.shift.x) && p.termCount() > 1);
    const sides = [moving.numerator(), moving.denominator()].map((p) => this.coefficients(p));
    const degrees = sides.flatMap((side) => side.flatMap((c, i) => (c.isZero() ? [] : [BigInt(i)])));
    const step = Number(degrees.reduce(gcd, BigInt(power))) || 1;
    const [upper, lower] = sides.map((side) => this.parameters(side.filter((_, i) => i % step === 0)));
    const argument = monomialOf(limit.toExpr(), this.field);
    return upper && lower && { base: this.q.pow(step), argument, power: power / step, upper, lower };
  }

  /** The shapes of the ratio as it is, and without what a rational factor of the term puts into it. */
  shapesOf(ratio: Factored): Shape[] {
    const { r, rest } = telescopeRatio(ratio, this.shift);
    const { limit } = this.leadingBehaviour(ratio);
    const bare = r.isOne() ? undefined : this.shapeOf(rest);
    return [this.shapeOf(ratio), bare && { ...bare, argument: monomialOf(limit.toExpr(), this.field) }].filter(
      (shape) => shape !== undefined,
    );
  }

  private coefficients(p: Poly, inverted = this.inverted): Poly[] {
    const coefficients = p.coefficients(this.shift.x);
    return inverted ? coefficients.toReversed() : [...coefficients];
  }

  /** The a for which the polynomial is a multiple of the product of the 1 - a*x. A factor 1 - a*x^2 gives both roots of a. */
  private parameters(coefficients: Poly[]): Monomial[] | undefined {
    const { x } = this.shift;
    const found: Monomial[] = [];
    for (const [p, count] of Factored.of(Poly.from(x, coefficients, this.field.ring)).factors.filter(([f]) =>
      f.has(x),
    )) {
      const parts = p.coefficients(x);
      if (parts.length > 3 || (parts.length === 3 && !parts[1].isZero())) return undefined;
      const a = monomialOf(RatFun.of(p.leading(x).neg(), parts[0]).toExpr(), this.field).pow(num(1, parts.length - 1));
      for (let i = 0; i < count; i++) found.push(...(parts.length === 2 ? [a] : [a, a.neg()]));
    }
    return found;
  }
}

/** Whether the quotient of two terms with these shapes, in one base, is a rational function of q^k. */
export function areSimilar(first: Shape, second: Shape, q: Monomial): boolean {
  const isPower = (m: Monomial, base: Monomial): boolean => asInteger(m.logarithm(base) ?? HALF) !== undefined;
  const unmatched = [...first.lower, ...second.upper];
  const matched = [...first.upper, ...second.lower].every((a) => {
    const partner = unmatched.findIndex((b) => isPower(a.div(b), first.base));
    return partner >= 0 && unmatched.splice(partner, 1).length > 0;
  });
  return (
    matched && unmatched.length === 0 && first.power === second.power && isPower(first.argument.div(second.argument), q)
  );
}

/** The shape with monomials put in for its symbols. */
export function instantiated(shape: Shape, values: ReadonlyMap<string, Monomial>): Shape {
  const at = (m: Monomial): Monomial => m.substitute(values);
  return {
    ...shape,
    base: at(shape.base),
    argument: at(shape.argument),
    upper: shape.upper.map(at),
    lower: shape.lower.map(at),
  };
}
