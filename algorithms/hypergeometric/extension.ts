import { Factored } from "../../core/factor/factored.js";
import { factorOver } from "../../core/factor/roots.js";
import type { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";
import { UPoly } from "../../core/poly/upoly.js";

export function algebraicVariablesOf(functions: readonly Factored[]): Var[] {
  return [...new Set(functions.flatMap(({ ring, factors }) => factors.flatMap(([p]) => ring.algebraicVariables(p))))];
}

/**
 * The same functions, with their factors in `x` split over the algebraic numbers that those factors hold. Only then does
 * comparing factors show that k^2 - 2 meets a shift of k + sqrt(2).
 */
export function splitOverExtension(functions: readonly Factored[], x: Var): readonly Factored[] {
  if (functions[0].ring.algebraicVariables().length === 0) return functions;
  const extension = algebraicVariablesOf(functions.map((f) => f.filter((p) => p.has(x))));
  if (extension.length === 0) return functions;
  const split = (p: Poly): Factored => {
    const whole = UPoly.of(RatFun.of(p), x);
    const parts = factorOver(whole, extension).map(([part, power]) => Factored.of(part.toRatFun()).pow(power));
    return Factored.product([Factored.of(whole.leading()), ...parts], p.ring);
  };
  return functions.map(({ ring, unit, factors }) =>
    Factored.product([Factored.constant(ring, unit), ...factors.map(([p, exponent]) => split(p).pow(exponent))], ring),
  );
}
