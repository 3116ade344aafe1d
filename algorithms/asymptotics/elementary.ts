import { fail } from "../../core/errors.js";
import { Rational } from "../../core/numbers/rational.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { UPoly } from "../../core/poly/upoly.js";
import { call, pow } from "../../core/tree/build.js";
import type { Expansion, Scale, Term } from "./terms.js";

// Functions of an expansion. Each takes the number of terms that it may use of a power series.

/** The first coefficients of a series, each from the one before. */
function series(first: RatFun, count: number, ratio: (j: number) => RatFun): RatFun[] {
  const coefficients = [first];
  for (let j = 1; j < count; j++) coefficients.push(coefficients[j - 1].mul(ratio(j)));
  return coefficients;
}

export function exponential(exponent: Expansion, count: number, scale: Scale): Expansion {
  const { ring, field } = scale;
  const small = exponent.filter((term) => scale.isSmall(term));
  let [phase, power, constant] = [ring.rational(0), ring.rational(0), ring.rational(0)];
  for (const term of exponent.filter((other) => !small.includes(other))) {
    const degree = Number(term.power.mul(ring.rational(-2)).integer() ?? NaN);
    if (!term.coefficient || !term.phase.isZero() || Number.isNaN(degree))
      fail("unsupported", "an exponent has no known expansion");
    const inLogarithm = UPoly.of(term.coefficient, scale.logarithm);
    if (degree > 0) phase = phase.add(term.coefficient.mul(scale.variable(scale.large).pow(degree)));
    else if (inLogarithm.degree > 1) fail("unsupported", "an exponent has no known expansion");
    else [constant, power] = [inLogarithm.coefficient(0), inLogarithm.coefficient(1).neg()];
  }
  const leading = { phase, power, coefficient: field.of(call("exp", constant.toExpr())) };
  return scale.product(
    [leading],
    scale.compose(
      series(ring.rational(1), count, (j) => ring.rational(Rational.of(1, j))),
      small,
    ),
  );
}

export function logarithm(argument: Expansion, count: number, scale: Scale): Expansion {
  const { ring } = scale;
  const { leading, small } = onOneBranch(argument, scale);
  const coefficients = Array.from({ length: count }, (_, j) =>
    ring.rational(j === 0 ? 0 : Rational.of(j % 2 === 0 ? -1 : 1, j)),
  );
  return scale.sum([
    ...scale.constant(call("log", leading.coefficient.toExpr())),
    ...scale.monomial(leading.power.neg().mul(scale.variable(scale.logarithm))),
    ...UPoly.of(leading.phase, scale.large).coefficients.flatMap((c, j) =>
      scale.monomial(c, ring.rational(Rational.of(-j, 2))),
    ),
    ...scale.compose(coefficients, small),
  ]);
}

export function power(base: Expansion, exponent: RatFun, count: number, scale: Scale): Expansion {
  const { ring, field, context } = scale;
  const whole = exponent.integer();
  if (whole !== undefined && whole >= 0n) return repeated(base, whole, scale);
  const { leading, small } = context.facts.isInteger(exponent.toExpr())
    ? scale.factorOut(base)
    : onOneBranch(base, scale);
  const coefficient = field.of(pow(leading.coefficient.toExpr(), exponent.toExpr()));
  const binomials = series(ring.rational(1), count, (j) => exponent.sub(ring.rational(j - 1)).div(ring.rational(j)));
  return scale.product(
    [{ phase: leading.phase.mul(exponent), power: leading.power.mul(exponent), coefficient }],
    scale.compose(binomials, small),
  );
}

function repeated(base: Expansion, times: bigint, scale: Scale): Expansion {
  if (times === 0n) return scale.monomial(scale.ring.rational(1));
  const half = repeated(base, times / 2n, scale);
  return times % 2n === 0n ? scale.product(half, half) : scale.product(scale.product(half, half), base);
}

/** `factorOut`, for a function that neither winds round 0 nor comes to the cut of the logarithm from one side. */
function onOneBranch(expansion: Expansion, scale: Scale): ReturnType<Scale["factorOut"]> {
  const { facts } = scale.context;
  const parts = scale.factorOut(expansion);
  const isReal = (f?: RatFun): boolean => !f || f.num.coefficients(scale.large).every((c) => facts.isReal(c.toExpr()));
  const { phase, power: exponent, coefficient } = parts.leading;
  const onCut = isReal(coefficient) && facts.holds(call("<", coefficient.toExpr(), 0));
  if (isReal(phase) && isReal(exponent) && (!onCut || parts.small.every((term) => isReal(term.coefficient))))
    return parts;
  return fail("unsupported", "the branch of a power or logarithm is not known");
}

/** The integral of an expansion over t from 0. */
export function integrated(expansion: Expansion, scale: Scale): Expansion {
  return expansion.map(({ phase, power: exponent, coefficient }): Term => {
    const raised = { phase, power: exponent.add(scale.ring.rational(1)) };
    if (!phase.isZero() || !scale.isSmall(raised)) fail("unsupported", "an expansion cannot be integrated");
    const byParts = (c: RatFun): RatFun =>
      c.isZero() ? c : c.add(byParts(c.derivative(scale.logarithm))).div(raised.power);
    return { ...raised, coefficient: coefficient && byParts(coefficient) };
  });
}
