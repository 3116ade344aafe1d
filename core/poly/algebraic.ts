import { fail } from "../errors.js";
import { gcdAll } from "./gcd.js";
import { Poly } from "./poly.js";
import type { Var } from "./ring.js";

/** scale*a = quotient*b + remainder, with a remainder of lower degree than `b` and a power of its leading coefficient. */
function pseudoDivide(a: Poly, b: Poly, v: Var): { scale: Poly; quotient: Poly; remainder: Poly } {
  const { ring } = a;
  const [lower, lead] = [b.coefficients(v).slice(0, -1), b.leading(v)];
  let [scale, rest] = [ring.one, a.coefficients(v)];
  for (let i = rest.length - 1; i >= lower.length; i--) {
    if (rest[i].isZero()) continue;
    const top = rest[i].divide(lead);
    const next = top ?? rest[i];
    if (!top) [scale, rest] = [scale.mul(lead), rest.map((c) => c.mul(lead))];
    rest[i] = next;
    for (const [j, c] of lower.entries()) rest[i - lower.length + j] = rest[i - lower.length + j].sub(next.mul(c));
  }
  const [remainder, quotient] = [rest.slice(0, lower.length), rest.slice(lower.length)].map((c) =>
    Poly.from(v, c, ring),
  );
  return { scale, quotient, remainder };
}

/** The same fraction with a numerator reduced by the minimal polynomials. The denominator gains no algebraic variable. */
export function reduceAlgebraic(num: Poly, den: Poly): [Poly, Poly] {
  for (const v of num.ring.algebraicVariables().reverse()) {
    const minimal = num.ring.minimalPolynomial(v);
    if (!minimal || num.degree(v) < minimal.degree(v)) continue;
    const { scale, remainder } = pseudoDivide(num, minimal, v);
    [num, den] = [remainder, den.mul(scale)];
  }
  return [num, den];
}

/** The same fraction with no algebraic variable in the denominator. */
export function rationalise(num: Poly, den: Poly): [Poly, Poly] {
  const { ring } = num;
  if (ring.algebraicVariables(den).length === 0) return [num, den];
  [num, den] = reduceTogether(num, den);
  for (const v of ring.algebraicVariables().reverse()) {
    const minimal = ring.minimalPolynomial(v);
    if (!minimal || !den.has(v)) continue;
    const [multiplier, norm] = eliminate(den, minimal, v);
    [num, den] = [num.mul(multiplier), norm];
  }
  return [num, den];
}

/** Two reduced polynomials in the same ratio. */
function reduceTogether(a: Poly, b: Poly): [Poly, Poly] {
  const [[left, leftScale], [right, rightScale]] = [reduceAlgebraic(a, a.ring.one), reduceAlgebraic(b, a.ring.one)];
  return [left.mul(rightScale), right.mul(leftScale)];
}

/** [s, r] with s*p = r modulo the minimal polynomials and r free of `v`, by the extended Euclidean algorithm. */
function eliminate(p: Poly, minimal: Poly, v: Var): [Poly, Poly] {
  let [previous, current]: [Poly, Poly][] = [
    [p.ring.zero, minimal],
    [p.ring.one, p],
  ];
  while (current[1].has(v)) {
    const { scale, quotient, remainder } = pseudoDivide(previous[1], current[1], v);
    const [s, r] = reduceTogether(previous[0].mul(scale).sub(quotient.mul(current[0])), remainder);
    if (r.isZero()) fail("unsupported", "the algebraic numbers here satisfy a relation that was not recognised");
    const common = gcdAll([...r.coefficients(v), ...s.coefficients(v)], p.ring);
    [previous, current] = [current, [s.over(common), r.over(common)]];
  }
  return current;
}
