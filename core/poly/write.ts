import { add, addAll, mulAll, pow, splitPower } from "../tree/build.js";
import { compare, equal, type Expr, I, num, rawApp } from "../tree/expr.js";
import { ExprMap } from "../tree/map.js";
import type { Term } from "./poly.js";
import type { Ring, Var } from "./ring.js";

/** The canonical tree of a sum of distinct monomials. */
export function writeTerms(terms: readonly Term[], ring: Ring): Expr {
  const powers = new Map<Var, Expr[]>();
  const power = ([v, exponent]: [Var, number]): Expr => {
    const known = powers.get(v) ?? [];
    powers.set(v, known);
    return (known[exponent] ??= pow(ring.expr(v), exponent));
  };
  const products = terms.map(({ coefficient, powers: monomial }) =>
    coefficient === 1n && monomial.length > 0 ? monomial.map(power) : [num(coefficient), ...monomial.map(power)],
  );
  const plain = [...powers.keys()].map((v) => ring.expr(v)).every((e) => e.kind === "sym" && !equal(e, I));
  if (!plain || terms.length === 0) return addAll(products.map(joinPowers));
  // Powers of distinct symbols never combine, so sorting is all that the constructors would do, at much more cost.
  const sorted = (head: string, args: Expr[]): Expr => (args.length === 1 ? args[0] : rawApp(head, args.sort(compare)));
  return sorted(
    "+",
    products.map((factors) => sorted("*", factors)),
  );
}

/** The product, with q^2*q^n as q^(n + 2). */
export function joinPowers(factors: readonly Expr[]): Expr {
  const exponents = new ExprMap<Expr>();
  const others: Expr[] = [];
  for (const factor of factors) {
    const [base, exponent] = splitPower(factor);
    if (base.kind === "sym" && !equal(base, I)) exponents.set(base, add(exponents.get(base) ?? 0, exponent));
    else others.push(factor);
  }
  return mulAll([...others, ...exponents.entries().map(([base, exponent]) => pow(base, exponent))]);
}
