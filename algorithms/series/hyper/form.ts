import { fail } from "../../../core/errors.js";
import { Factored } from "../../../core/factor/factored.js";
import { roots } from "../../../core/factor/roots.js";
import { Rational } from "../../../core/numbers/rational.js";
import type { Shift } from "../../../core/operators/action.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { mul } from "../../../core/tree/build.js";
import { type Expr, isNum, ZERO } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { telescopeRatio } from "../../../rules/hyper/orbits.js";
import { type HyperTerm, hyperTerms } from "../../../rules/hyper/terms.js";
import type { Growth } from "../growth.js";

/**
 * The term constant * multiple(k) * H(k), where H(k) is z^k times the product of pochhammer(a, k) over `upper`, divided by
 * that over `lower`. No upper parameter differs from a lower one by an integer, and none is 0, -1, -2, ...
 */
export interface StandardForm {
  readonly constant: Expr;
  readonly multiple: Factored;
  readonly z: RatFun;
  readonly upper: readonly RatFun[];
  readonly lower: readonly RatFun[];
  /** H(k + 1)/H(k). */
  readonly ratio: Factored;
  readonly shift: Shift;
  /** The term as it was written. */
  readonly term: Expr;
}

/** The dissimilar hypergeometric terms that add up to `term`, which is regular for k >= 0. Undefined for a q-term. */
export function standardForms(term: Expr, k: string, context: Context): StandardForm[] | undefined {
  const {
    shifts: [shift],
    terms,
  } = hyperTerms(term, [k], context);
  return shift.q ? undefined : terms.map((part) => standardForm(part, shift, context));
}

function standardForm({ coefficient, kernel, ratios }: HyperTerm, shift: Shift, context: Context): StandardForm {
  const { x } = shift;
  const { r, rest: ratio } = telescopeRatio(ratios[0], shift);
  const [upper, lower] = [negatedRoots(ratio, shift, 1), negatedRoots(ratio, shift, -1)];
  const first = evaluate(kernel, context, new Map([[shift.name, ZERO]]));
  const atEdge =
    [...upper, ...lower].some(isNonpositiveInteger) || r.factors.some(([p]) => p.coefficients(x)[0].isZero());
  if (atEdge || isNum(first, 0)) fail("unsupported", "the term is not regular where the series starts");
  const whole = Factored.of(coefficient)
    .mul(r)
    .div(Factored.of(r.expand().substitute(x, shift.at(0))));
  const multiple = whole.filter((p) => p.has(x));
  const constant = mul(first, whole.div(multiple).toExpr());
  const term = mul(Factored.of(coefficient).toExpr(), kernel);
  return { constant, multiple, z: leadingCoefficient(ratio, shift), upper, lower, ratio, shift, term };
}

export function isNonpositiveInteger(a: RatFun): boolean {
  return (a.integer() ?? 1n) <= 0n;
}

/** The a with k + a in the numerator (side 1) or the denominator (side -1), as often as it is there. */
export function negatedRoots(f: Factored, { x }: Shift, side: 1 | -1): RatFun[] {
  return f.factors
    .filter(([p, exponent]) => p.has(x) && exponent * side > 0)
    .flatMap(([p, exponent]) =>
      zerosOf(UPoly.of(p, x)).flatMap((root) => Array<RatFun>(Math.abs(exponent)).fill(root.neg())),
    );
}

/** The roots with their multiplicities. Those of a quartic that is even about its centre are written in square roots. */
function zerosOf(p: UPoly): RatFun[] {
  const { ring, x } = p;
  const listed = (f: UPoly): RatFun[] =>
    roots(f).flatMap(({ root, multiplicity }) => Array<RatFun>(multiplicity).fill(root));
  if (p.degree !== 4) return listed(p);
  const centre = p.coefficient(3).div(p.leading()).div(ring.rational(-4));
  const [c0, c1, c2, , c4] = UPoly.of(p.evaluate(RatFun.of(ring.gen(x)).add(centre)), x).coefficients;
  if (!c1.isZero()) return listed(p);
  const squareRoots = (y: RatFun): RatFun[] => listed(new UPoly(ring, x, [y.neg(), c1, ring.rational(1)]));
  return listed(new UPoly(ring, x, [c0, c2, c4]))
    .flatMap(squareRoots)
    .map((root) => root.add(centre));
}

export function leadingCoefficient(f: Factored, { x }: Shift): RatFun {
  return f.factors.reduce(
    (product, [p, exponent]) => product.mul(RatFun.of(p.leading(x)).pow(exponent)),
    f.ring.rational(f.unit),
  );
}

/** The s for which multiple(k)*H(k) behaves like k^s times powers of z and of k!. */
export function exponentOf({ upper, lower, shift }: StandardForm, multiple: Factored): RatFun {
  const degree = multiple.ring.rational(multiple.degree(shift.x));
  return [...upper, ...lower.map((b) => b.neg())].reduce((total, part) => total.add(part), degree);
}

/** By Stirling's formula, up to a power of k where there are factorials. */
export function growthOf(form: StandardForm): Growth {
  const factorials = Rational.of(form.upper.length - form.lower.length);
  return {
    factorials,
    base: Factored.of(form.z).toExpr(),
    power: exponentOf(form, form.multiple).toExpr(),
    logs: Rational.ZERO,
  };
}
