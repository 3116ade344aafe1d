import { factoredExpr } from "../../core/factor/factored.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { addAll, factorsOf, mul, mulAll, pow, termsOf } from "../../core/tree/build.js";
import { type Expr, ONE } from "../../core/tree/expr.js";
import { distinct } from "../../core/tree/map.js";
import { leavesOf } from "../../rules/normal/field.js";
import type { FunctionModule } from "./module.js";
import { addends } from "./monomials.js";
import type { Vector } from "./systems/vectors.js";

/**
 * The formula of a vector: rational functions times monomials. Each monomial borrows the hypergeometric and
 * hyperexponential factors of one of the formulas that the module came from, so binomial(n, k) stays as it was typed.
 */
export function formulaOf(vector: Vector, module: FunctionModule): Expr {
  const { field } = module;
  const kernels = distinct([...field.exprs.flatMap(termsOf).map((term) => kernelOf(term, module)), ONE]);
  const cost = (f: RatFun): number => f.variables().reduce((total, v) => total + (module.isAtom(v) ? 100 : 1), 0);
  return addAll(
    vector.flatMap((entry, i) => {
      if (entry.isZero()) return [];
      const choices = kernels.map((kernel) => ({
        kernel,
        rest: entry.mul(module.basis[i].value.div(field.of(kernel))),
      }));
      const { kernel, rest } = choices.reduce((best, choice) => (cost(choice.rest) < cost(best.rest) ? choice : best));
      return (addends(rest, (v) => module.isAtom(v)) ?? []).map(({ coefficient, monomial }) =>
        mul(
          factoredExpr(coefficient),
          kernel,
          ...monomial.powers.map(([v, exponent]) => pow(field.ring.expr(v), exponent)),
        ),
      );
    }),
  );
}

/** The factors that are not rational, while their shifts and derivatives are rational multiples of them. */
function kernelOf(term: Expr, module: FunctionModule): Expr {
  return mulAll(
    factorsOf(term).filter((factor) => {
      const f = module.field.of(factor);
      if (leavesOf(factor).length === 0 || addends(f, (v) => module.isAtom(v))?.length !== 1) return false;
      return module.axes.every(
        (axis) =>
          !axis
            .act(f)
            .div(f)
            .variables()
            .some((v) => module.isAtom(v)),
      );
    }),
  );
}
