import type { Factor } from "../../../core/factor/factored.js";
import { Rational } from "../../../core/numbers/rational.js";
import type { Poly } from "../../../core/poly/poly.js";
import type { Ring, Var } from "../../../core/poly/ring.js";
import { add, addAll, call, div, factorsOf, mul, mulAll, neg, pow } from "../../../core/tree/build.js";
import { equal, type Expr, I, isApp, isNum, num, ONE, PI } from "../../../core/tree/expr.js";
import { freeSymbols } from "../../../core/tree/walk.js";
import type { Field } from "../../normal/field.js";
import { splitArgument } from "../../normal/gamma.js";
import { Product } from "../../normal/product.js";
import { collect } from "../../normal/substitution.js";

/** The t of an atom exp(I*t), or with `hyperbolic` of an atom exp(t). */
function angleOf(tree: Expr, hyperbolic: boolean, field: Field): Expr | undefined {
  if (isApp(tree, "exp")) {
    const imaginary = factorsOf(tree.args[0]).some((factor) => equal(factor, I));
    return imaginary === hyperbolic ? undefined : hyperbolic ? tree.args[0] : div(tree.args[0], I);
  }
  const isPhase = !hyperbolic && isApp(tree, "^") && isNum(tree.args[0], -1) && freeSymbols(tree).size > 0;
  return isPhase && !field.context.facts.isInteger(tree.args[1]) ? mul(PI, tree.args[1]) : undefined;
}

/** The exponent nearest 0 that gives the same power of `v`, if that is a root of unity. */
function leastTurn(exponent: number, v: Var, ring: Ring): number {
  const order = ring.minimalPolynomial(v)?.degree(v) ?? Infinity;
  return 2 * exponent > order ? exponent - order : exponent;
}

/**
 * Forms of `value` in cos and sin, or in cosh and sinh, in place of exponentials. Each polynomial is first centred on its
 * middle degree, which makes a real one symmetric: multiplied out in one form, and factor by factor in the others.
 */
export function realForms(value: Product, hyperbolic: boolean, field: Field): Expr[] {
  const { ring } = field;
  const angles = new Map(
    value.variables().flatMap((v): [Var, Expr][] => {
      const angle = angleOf(ring.expr(v), hyperbolic, field);
      return angle ? [[v, angle]] : [];
    }),
  );
  if (
    angles.size === 0 ||
    (hyperbolic && !value.factors().some(([p]) => p.termCount() > 1 && p.variables().some((v) => angles.has(v))))
  )
    return [];
  const phase = (degree: (v: Var) => Rational): Expr =>
    addAll([...angles].map(([v, angle]) => mul(num(degree(v)), angle)));
  const centre = (p: Poly): Expr =>
    phase((v) => (ring.minimalPolynomial(v) ? Rational.ZERO : Rational.of(p.degree(v) + p.lowDegree(v), 2)));
  const euler = (angle: Expr): Expr => {
    const sign = splitArgument(field.of(angle)).slope.sign();
    const t = field.normalise(sign < 0 ? neg(angle) : angle);
    return isNum(t, 0)
      ? ONE
      : add(
          call(hyperbolic ? "cosh" : "cos", t),
          mul(sign || 1, hyperbolic ? call("sinh", t) : mul(I, call("sin", t))),
        );
  };
  /** p, turned back by the angle. */
  const turned = (p: Poly, angle: Expr): Expr =>
    addAll(
      collect(p, (v) => angles.has(v)).map(({ coefficient, monomial }) =>
        mul(
          coefficient.toExpr(),
          euler(
            add(
              phase((v) => Rational.of(leastTurn(monomial.degree(v), v, ring))),
              neg(angle),
            ),
          ),
        ),
      ),
    );
  const waves = value.filter((p) => p.variables().some((v) => angles.has(v)));
  const rest = value.div(waves);
  const scale = mulAll([num(rest.unit), ...rest.factors().map(([p, n]) => pow(p.toExpr(), n))]);
  const { num: above, den: below } = waves.expand();
  const expanded = mul(scale, div(turned(above, centre(below)), turned(below, centre(below))));
  const { unit, factors } = Product.of(above).div(Product.of(below)).factored();
  const byFactors = (parts: readonly Factor[]): Expr => {
    const left = addAll(parts.map(([p, n]) => mul(n, centre(p))));
    return mulAll([scale, num(unit), euler(left), ...parts.map(([p, n]) => pow(turned(p, centre(p)), n))]);
  };
  return [expanded, byFactors(factors), byFactors(joinedByVariables(factors))];
}

/** Joins the factors in the same variables, so that exp(I*t) - 1 and exp(I*t) + 1 give sin(t) and no half angles. */
function joinedByVariables(factors: readonly Factor[]): Factor[] {
  const groups = new Map<string, Factor>();
  for (const [p, n] of factors) {
    const key = `${p.variables()}^${n}`;
    groups.set(key, [groups.get(key)?.[0].mul(p) ?? p, n]);
  }
  return [...groups.values()];
}
