import { cofactors, contentIn } from "../poly/gcd.js";
import type { Poly } from "../poly/poly.js";
import type { Var } from "../poly/ring.js";
import { hyperplaneFactors } from "./hyperplanes.js";
import { linearFactors } from "./univariate/linear.js";
import { multivariateFactors } from "./multivariate.js";
import { zassenhaus } from "./univariate/zassenhaus.js";

/**
 * `p` as an integer times powers of irreducible polynomials, each primitive and of positive sign. What has no linear
 * factor and a degree above `highestDegree` is left whole, since it is costly to prove irreducible.
 */
export function factor(p: Poly, highestDegree = Infinity): { unit: bigint; factors: [Poly, number][] } {
  const unit = p.content() * BigInt(p.sign());
  if (p.constant() !== undefined) return { unit, factors: [] };
  const { monomial, rest } = splitMonomial(p.primitive());
  const planes = hyperplaneFactors(rest);
  return { unit, factors: [...monomial, ...planes.linear, ...split(planes.rest, highestDegree)] };
}

/** A non-zero `p` as powers of variables times the rest. */
export function splitMonomial(p: Poly): { monomial: [Poly, number][]; rest: Poly } {
  const monomial = p
    .variables()
    .map((v): [Poly, number] => [p.ring.gen(v), p.lowDegree(v)])
    .filter(([, power]) => power > 0);
  return { monomial, rest: monomial.reduce((rest, [x, power]) => rest.over(x.pow(power)), p) };
}

function split(f: Poly, highestDegree: number): [Poly, number][] {
  const variables = f.variables().sort((v, w) => f.degree(v) - f.degree(w));
  if (variables.length === 0) return [];
  for (const v of variables) {
    const content = variables.length > 1 ? contentIn(f, v) : f.ring.one;
    if (!content.isOne()) return [...split(content, highestDegree), ...split(f.over(content), highestDegree)];
    if (f.degree(v) === 1) return [[f, 1]];
  }
  const univariate = (g: Poly, x: Var): Poly[] => {
    const { linear, rest } = linearFactors(g, x);
    return rest.isOne() ? linear : [...linear, ...(rest.degree(x) > highestDegree ? [rest] : zassenhaus(rest, x))];
  };
  const [x] = variables;
  return squarefreeParts(f, x).flatMap(([part, power]) => {
    const factors =
      variables.length === 1
        ? univariate(part, x)
        : part.degree(x) === 1
          ? [part]
          : multivariateFactors(part, univariate);
    return factors.map((g): [Poly, number] => [g, power]);
  });
}

/** Yun's algorithm: the factors of `f` that hold `x`, as powers of coprime squarefree polynomials. */
function squarefreeParts(f: Poly, x: Var): [Poly, number][] {
  const parts: [Poly, number][] = [];
  let [, rest, slope] = cofactors(f, f.derivative(x));
  for (let power = 1; rest.has(x); power++) {
    const [part, ...next] = cofactors(rest, slope.sub(rest.derivative(x)));
    if (part.has(x)) parts.push([part, power]);
    [rest, slope] = next;
  }
  return parts;
}
