import { unless } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { squareRoot } from "../../core/factor/radicals.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { UPoly } from "../../core/poly/upoly.js";
import { call, mul, pow } from "../../core/tree/build.js";
import { type Expr, isNum, sym } from "../../core/tree/expr.js";
import { hasHead } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { orthogonalFunctions } from "../../rules/functions/orthogonal.js";
import type { Eventual } from "../boundary/eventual.js";
import type { Recurrence } from "../boundary/recurrence.js";
import { confirmSolution } from "../proofs/induction.js";
import { twisted } from "../recurrences/solutions/operator.js";

/** c^n times an orthogonal polynomial of degree n. */
interface Guess {
  readonly c: RatFun;
  readonly member: Expr;
}

/**
 * For a sum of orthogonal polynomials whose recurrence is again that of a classical family, as in an addition theorem:
 * its value as one polynomial, times c^n and perhaps n! or 1/n!. Each guess is confirmed by induction.
 */
export function familySolution(
  sum: Expr,
  recurrence: Recurrence,
  values: (n: number) => Expr,
  context: Context,
): Eventual | undefined {
  const { operator, rhs, from } = recurrence;
  const {
    ring,
    action: { name, x, q },
  } = operator;
  if (operator.order !== 2 || q || !isNum(rhs, 0) || !hasHead(sum, ...orthogonalFunctions.map((family) => family.name)))
    return undefined;
  const n = sym(name);
  const plus = (offset: number): RatFun => ring.symbol(name).add(ring.rational(offset));
  for (const factorials of [0, -1, 1]) {
    const [low, middle, high] = twisted(operator, plus(1).pow(factorials)).coefficients;
    const [a, b] = [middle.div(high).neg(), low.div(high)];
    const line = (f: RatFun): UPoly | undefined => (f.den.has(x) || f.num.degree(x) > 1 ? undefined : UPoly.of(f, x));
    const [first, second] = [line(a.mul(plus(2))), line(b.mul(plus(2)))];
    const guesses =
      first && second?.degree === 1
        ? laguerreOrGegenbauer(n, first, second)
        : !a.has(x) && line(b)
          ? hermite(n, a, b.div(plus(1)))
          : [];
    for (const { c, member } of guesses) {
      const value = unless(["domain"], () =>
        mul(values(0), pow(factoredExpr(c), n), pow(call("factorial", n), factorials), member),
      );
      const confirmed =
        value &&
        unless(["unsupported", "domain"], () =>
          context.log.attempt(() => confirmSolution(recurrence, values, { value, from }, context)),
        );
      if (confirmed) return confirmed;
    }
  }
  return undefined;
}

/** From f(n + 2) = a*f(n + 1) - b*(n + 1)*f(n). */
function hermite(n: Expr, a: RatFun, b: RatFun): Guess[] {
  const two = a.ring.rational(2);
  const c = squareRoot(b.div(two));
  return [{ c, member: call("hermite", n, factoredExpr(a.div(c.mul(two)))) }];
}

/** From (n + 2)*f(n + 2) = first(n)*f(n + 1) - second(n)*f(n): Laguerre's recurrence or Gegenbauer's. */
function laguerreOrGegenbauer(n: Expr, first: UPoly, second: UPoly): Guess[] {
  const [one, two] = [first.ring.rational(1), first.ring.rational(2)];
  const [half, offset] = [first.coefficient(1).div(two), second.coefficient(0).div(second.leading())];
  if (half.pow(2).equals(second.leading())) {
    const parameters = offset.isOne() ? [] : [offset.sub(one).toExpr()];
    const point = factoredExpr(offset.add(two).sub(first.coefficient(0).div(half)));
    return [{ c: half, member: call("laguerre", n, ...parameters, point) }];
  }
  const c = squareRoot(second.leading());
  const x = factoredExpr(half.div(c));
  const named = offset.isOne() ? call("legendre", n, x) : offset.equals(two) ? call("chebyshevu", n, x) : undefined;
  return [{ c, member: named ?? call("gegenbauer", n, offset.div(two).toExpr(), x) }];
}
