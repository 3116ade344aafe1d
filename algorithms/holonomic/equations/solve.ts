import { roots } from "../../../core/factor/roots.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import { solve } from "../../../core/linear/nullspace.js";
import type { Derivative } from "../../../core/operators/action.js";
import type { OreOperator } from "../../../core/operators/ore.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { add, call, div, mul, mulAll, pow } from "../../../core/tree/build.js";
import { asInteger, type Expr, INF, isApp, isNum, ONE, sym, ZERO } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { hypergeom } from "../../../rules/functions/hypergeom.js";
import { toRational } from "../../../rules/normal/field.js";
import { approach, type Expander } from "../../asymptotics/expand.js";
import { withExpansions } from "../../asymptotics/limit.js";
import { type Expansion, type Scale, sizeKey } from "../../asymptotics/terms.js";
import { antiderivative, isPrincipal, type Region, totalOf } from "../../integrals/antiderivative.js";
import { rationalDifferentialSolutions } from "../systems/differential.js";
import { type Equation, onPowers, provesZero } from "./equation.js";

type Domain = Exclude<Region, "interval">;

/** Some solutions of the homogeneous equation, not always a basis, and one of the full equation. */
interface Solutions {
  readonly particular?: Expr;
  readonly homogeneous: readonly Expr[];
}

/**
 * The solution of the equation that has the expansion that `known` gives: at 0 for one that is analytic in a disc, at
 * infinity for one in a right half-plane. It is sought by splitting off first-order factors, then as a hypergeometric series.
 */
export function closedSolution(
  { operator, rhs }: Equation,
  domain: Domain,
  known: (expander: Expander) => Expansion,
  context: Context,
): Expr | undefined {
  const right = toRational(rhs, context).isZero() ? ZERO : rhs;
  const where =
    domain === "disc" ? approach(operator.action.name, ZERO, ONE) : approach(operator.action.name, INF, ZERO);
  const fit = ({ particular, homogeneous }: Solutions): Expr | undefined =>
    particular &&
    withExpansions(where, context, (expander) => {
      const { scale } = expander;
      const times = (c: RatFun, e: Expr): Expansion => scale.product(scale.monomial(c), expander.of(e));
      const target = scale.sum([...known(expander), ...times(context.ring.rational(-1), particular)]);
      const weights = weightsFor(
        target,
        homogeneous.map((e) => expander.of(e)),
        scale,
      );
      const residual = weights && scale.sum([...target, ...homogeneous.flatMap((e, i) => times(weights[i].neg(), e))]);
      if (!residual || !provesZero(residual, operator, domain === "half-plane")) return undefined;
      return add(particular, ...homogeneous.map((e, i) => mul(weights[i].toExpr(), e)));
    });
  const candidates = [byQuadratures(operator, right, domain, context)];
  if (isNum(right, 0)) candidates.push({ particular: ZERO, homogeneous: seriesSolutions(operator, domain) });
  const promising = candidates.filter(
    ({ homogeneous }) => homogeneous.length > 0 || !isNum(right, 0) || operator.order === 0,
  );
  const solution = promising.reduce<Expr | undefined>((found, candidate) => found ?? fit(candidate), undefined);
  if (solution)
    context.log.step(
      "Solve the differential equation, and fit its solutions to the first terms of the expansion",
      solution,
    );
  return solution;
}

/** The weights with which the columns agree with the target in every term that none of their errors swallows. */
function weightsFor(target: Expansion, columns: readonly Expansion[], scale: Scale): RatFun[] | undefined {
  const { ring, logarithm } = scale;
  const all = [...columns, target];
  const marked = all.flat().map((term) => ({ ...term, coefficient: term.coefficient && ring.rational(1) }));
  const rows = scale
    .sum(marked)
    .filter(({ coefficient }) => coefficient)
    .flatMap((size) => {
      const entries = all.map((column) =>
        UPoly.of(column.find((term) => sizeKey(term) === sizeKey(size))?.coefficient ?? ring.zero, logarithm),
      );
      return Array.from({ length: Math.max(...entries.map(({ degree }) => degree)) + 1 }, (_, j) =>
        entries.map((entry) => entry.coefficient(j)),
      );
    });
  if (rows.length === 0 || columns.length === 0) return columns.map(() => ring.rational(0));
  return solve(
    rows.map((row) => row.slice(0, -1)),
    rows.map((row) => row[columns.length]),
    ring,
  );
}

/** If L = Q*(D - h'/h), each solution is h times an antiderivative of z/h for a solution z of Q. */
function byQuadratures(operator: OreOperator<Derivative>, rhs: Expr, domain: Domain, context: Context): Solutions {
  const x = operator.action.name;
  if (operator.order === 0) return { particular: div(rhs, factoredExpr(operator.leading())), homogeneous: [] };
  const slope = logarithmicDerivative(operator, context);
  const exponent = slope && antiderivative(slope.toExpr(), x, domain, context);
  const isUsable = exponent?.added.every(
    ({ weight, part }) => asInteger(weight) !== undefined || isPrincipal(part, x, context),
  );
  if (!slope || !exponent || !isUsable) return { particular: isNum(rhs, 0) ? rhs : undefined, homogeneous: [] };
  const powers = exponent.added.map(({ weight, part }) =>
    isApp(part, "log") ? pow(part.args[0], weight) : call("exp", mul(weight, part)),
  );
  const h = evaluate(mulAll([call("exp", exponent.inModule), ...powers]), context);
  const lifted = (z: Expr): Expr | undefined => {
    const inner = isNum(z, 0) ? { inModule: z, added: [] } : antiderivative(div(z, h), x, domain, context);
    return inner?.added.every(({ part }) => isPrincipal(part, x, context)) ? mul(h, totalOf(inner)) : undefined;
  };
  const { quotient } = operator.rightDivide(operator.with([slope.neg(), context.ring.rational(1)]));
  const { particular, homogeneous } = byQuadratures(quotient, rhs, domain, context);
  return {
    particular: particular && lifted(particular),
    homogeneous: [h, ...homogeneous.flatMap((z) => lifted(z) ?? [])],
  };
}

/** h'/h for one solution h: that of a first-order equation, a rational one, or an exponential where the coefficients are constant. */
function logarithmicDerivative(operator: OreOperator<Derivative>, context: Context): RatFun | undefined {
  const {
    ring,
    action: { x },
  } = operator;
  const monic = operator.scale(operator.leading().inverse()).coefficients;
  if (operator.order === 1) return monic[0].neg();
  if (monic.every((c) => !c.has(x))) return roots(new UPoly(ring, x, monic))[0].root;
  const rational = rationalDifferentialSolutions(operator, [], context).at(0)?.solution;
  return rational?.derivative(x).div(rational);
}

/** Where the coefficients of a series solution obey a recurrence of two terms, there is one for each suitable exponent. */
function seriesSolutions(operator: OreOperator<Derivative>, domain: Domain): Expr[] {
  const [low, ...higher] = onPowers(operator, domain === "half-plane");
  const [high, step] = [higher.at(-1), operator.ring.rational(higher.length)];
  if (!high || low.degree < operator.order || higher.slice(0, -1).some((p) => !p.isZero())) return [];
  const [exponents, zeros] = [low, high].map((p) =>
    roots(p).flatMap(({ root, multiplicity }) => Array<RatFun>(multiplicity).fill(root)),
  );
  const power = (exponent: RatFun): Expr =>
    pow(sym(operator.action.name), (domain === "disc" ? exponent : exponent.neg()).toExpr());
  const z = mul(
    high
      .leading()
      .div(low.leading())
      .neg()
      .mul(step.pow(high.degree - low.degree))
      .toExpr(),
    power(step),
  );
  return exponents.flatMap((s, i) => {
    const offsets = (others: readonly RatFun[]): RatFun[] => others.map((other) => s.sub(other).div(step));
    const lower = offsets(exponents.toSpliced(i, 1));
    if (lower.some((offset) => (offset.integer() ?? 0n) < 0n) || exponents.slice(0, i).some((other) => other.equals(s)))
      return [];
    return [
      mul(
        power(s),
        hypergeom({ upper: offsets(zeros).map((a) => a.toExpr()), lower: lower.map((b) => add(b.toExpr(), 1)), z }),
      ),
    ];
  });
}
