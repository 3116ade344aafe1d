import fc from "fast-check";
import { addAll, call, mulAll, pow } from "../../core/tree/build.js";
import { type Expr, isNum, num, RELATIONS, sym } from "../../core/tree/expr.js";

const numbers = fc.tuple(fc.integer({ min: -9, max: 12 }), fc.constantFrom(1, 1, 1, 2, 3)).map(([p, q]) => num(p, q));
const nonzero = (e: Expr): Expr => (isNum(e, 0) ? num(7) : e);

/** Canonical trees over the given names and functions, each function with its arity. */
export function formulas(names: string[], functions: [string, number][]): fc.Arbitrary<Expr> {
  const symbols = fc.constantFrom(...names).map(sym);
  return fc.letrec<{ tree: Expr }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      fc.oneof(numbers, symbols),
      fc.array(tie("tree"), { minLength: 2, maxLength: 3 }).map(addAll),
      fc.array(tie("tree"), { minLength: 2, maxLength: 3 }).map(mulAll),
      fc.tuple(tie("tree"), numbers).map(([base, exponent]) => pow(nonzero(base), exponent)),
      fc.tuple(symbols, tie("tree")).map(([base, exponent]) => pow(base, exponent)),
      fc.tuple(tie("tree"), symbols).map(([base, exponent]) => pow(base, exponent)),
      fc
        .constantFrom(...functions)
        .chain(([head, arity]) =>
          fc.array(tie("tree"), { minLength: arity, maxLength: arity }).map((args) => call(head, ...args)),
        ),
      fc
        .tuple(fc.constantFrom("sum", "product"), tie("tree"), tie("tree"))
        .map(([head, term, upper]) => call(head, term, sym("k"), 0, upper)),
      fc
        .tuple(fc.constantFrom(...RELATIONS), tie("tree"), tie("tree"), symbols)
        .map(([relation, a, b, x]) => call("piecewise", call(relation, x, 0), a, b)),
    ),
  })).tree;
}
