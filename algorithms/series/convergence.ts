import { unless } from "../../core/errors.js";
import { Rational } from "../../core/numbers/rational.js";
import { factorsOf, mulAll, neg, splitPower } from "../../core/tree/build.js";
import { type Expr, INF, isApp, ZERO } from "../../core/tree/expr.js";
import { dependsOn } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { approach } from "../asymptotics/expand.js";
import { baseOf, limit, requireConvergence, withExpansions } from "../asymptotics/limit.js";
import type { Term } from "../asymptotics/terms.js";
import { type Growth, powerGrowth, requireSummable } from "./growth.js";
import { indexed } from "./tail.js";

/** The limit as the integer k tends to +inf, with its conditions recorded. Fails with `unsupported` where none is seen. */
export function limitAtInfinity(e: Expr, k: string, context: Context): Expr {
  return limit(e, approach(k, INF, ZERO), indexed(k, context));
}

/** Records where the series converges at k = +inf. Fails with `domain` if it diverges, and `unsupported` if that stays open. */
export function requireConvergent(term: Expr, k: string, context: Context): void {
  const growth = unless(["unsupported"], () => bertrandGrowth(term, k, context));
  if (growth) requireSummable(growth, k, context);
  else requireConvergence(term, "sum", approach(k, INF, ZERO), indexed(k, context));
}

/** Expansions hold only whole positive powers of log(k). This finds the growth of z^k*k^s*log(k)^m*(c + O(1/k)) for other m. */
export function bertrandGrowth(term: Expr, k: string, context: Context): Growth | undefined {
  const logarithms = factorsOf(term).flatMap((factor) => {
    const [base, exponent] = splitPower(factor);
    return isApp(base, "log") && dependsOn(base, k) && exponent.kind === "num"
      ? [{ factor, of: base.args[0], power: exponent.value }]
      : [];
  });
  if (logarithms.every(({ power }) => power.isInteger() && power.sign() > 0)) return undefined;
  const rest = mulAll(factorsOf(term).filter((factor) => !logarithms.some((logarithm) => logarithm.factor === factor)));
  return withExpansions(approach(k, INF, ZERO), indexed(k, context), (expander) => {
    const { scale } = expander;
    const isPowerOfK = ({ phase, power }: Term): boolean => phase.isZero() && power.constant()?.sign() === -1;
    const { leading, small } = scale.factorOut(expander.of(rest));
    const base = baseOf(leading, scale);
    const isSmooth = small.every(
      ({ phase, power }) => phase.isZero() && (power.constant()?.compare(Rational.ONE) ?? -1) >= 0,
    );
    if (!base || !isSmooth || !logarithms.every(({ of }) => isPowerOfK(scale.factorOut(expander.of(of)).leading)))
      return undefined;
    const logs = logarithms.reduce((total, { power }) => total.add(power), Rational.ZERO);
    return { ...powerGrowth(base, neg(leading.power.toExpr())), logs };
  });
}
