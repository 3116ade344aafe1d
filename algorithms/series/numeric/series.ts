import { fail, unless } from "../../../core/errors.js";
import { checkLimit } from "../../../core/limits.js";
import { lcm } from "../../../core/numbers/integers.js";
import { add, neg } from "../../../core/tree/build.js";
import { type Expr, INF, isApp, isNum, ZERO } from "../../../core/tree/expr.js";
import { applications, dependsOn } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { isZero } from "../../../rules/normal/field.js";
import { Complex, Precision } from "../../../rules/numeric/complex.js";
import { enclose } from "../../../rules/numeric/enclose.js";
import { show } from "../../../rules/show.js";
import { approach } from "../../asymptotics/expand.js";
import { baseOf, withExpansions } from "../../asymptotics/limit.js";
import type { Scale, Term } from "../../asymptotics/terms.js";
import { bertrandGrowth, requireConvergent } from "../convergence.js";
import { indexed } from "../tail.js";
import { extrapolate, type Family, type PartialSum, width } from "./extrapolate.js";

/** The k-th term of a series, at a precision. */
export type Terms = (k: number, precision: Precision) => Complex;

/** A family of the remainder, exactly. */
type Shape = Omit<Family, "base" | "exponent"> & { readonly base: Expr; readonly exponent: Expr };

const QUIET_TERMS = 20;
const LATEST_SETTLING = 5000;
const MOST_UNKNOWNS = 400;
/** Terms that fall by less than this power of 10 at each step are extrapolated. */
const SLOW = -0.002;

/**
 * The sum over k >= 0 of a series that is shown to converge. The error is estimated, not bounded: from the last terms where
 * they fall geometrically, and otherwise from two extrapolations of the remainder in the shape that its expansion gives.
 */
export function seriesNumeric(term: Expr, k: string, terms: Terms, precision: Precision, context: Context): Complex {
  requireConvergent(term, k, context);
  const shapes =
    alternatingShape(term, k, context) ??
    withExpansions(approach(k, INF, ZERO), indexed(k, context), (expander) =>
      shapesOf(expander.of(term), expander.scale, precision),
    );
  if (!shapes)
    return fail("unsupported", `the series of ${show(term)} converges too irregularly to be summed numerically`);
  const settled = settling(term, k);
  if (shapes.length === 0) return summedDirectly(terms, settled, precision);
  for (const effort of [1, 2, 4]) {
    const value = extrapolated(terms, shapes, settled, effort, precision);
    if (value.error < Math.max(value.size, 0) - precision.digits + 4) return value;
  }
  return fail("limit", `the series of ${show(term)} converges too slowly for so many digits`);
}

/** Differences damp any smooth remainder that alternates, also one with powers of a logarithm that no expansion holds. */
function alternatingShape(term: Expr, k: string, context: Context): Shape[] | undefined {
  const growth = unless(["unsupported"], () => bertrandGrowth(term, k, context));
  if (growth && isNum(growth.base, 1))
    fail("unsupported", `the series of ${show(term)} converges too slowly to be summed numerically`);
  return growth && [{ base: growth.base, exponent: growth.power, steps: 1, logs: 0 }];
}

/** An index beyond the features of the term, judged by the numbers that are added to k. */
function settling(term: Expr, k: string): number {
  const offsets = applications(term).filter(
    (part) => isApp(part, "+", "<", "<=", ">", ">=", "=", "min", "max") && dependsOn(part, k),
  );
  const sizes = offsets.flatMap(({ args }) => args.map((arg) => (arg.kind === "num" ? arg.value.abs().toNumber() : 0)));
  return Math.min(LATEST_SETTLING, Math.ceil(2 * Math.max(0, ...sizes)));
}

/** Undefined where a part of the term that falls slowly is only bounded, or is not of the form z^k*k^s*log(k)^m. */
function shapesOf(expansion: readonly Term[], scale: Scale, precision: Precision): Shape[] | undefined {
  const { context, ring } = scale;
  const isSlow = (part: Term): boolean => {
    const base = baseOf(part, scale);
    const falls = !part.phase.isZero() && scale.isSmall({ phase: part.phase, power: ring.rational(0) });
    return !falls || (base !== undefined && part.coefficient !== undefined && enclose(base, precision).size > SLOW);
  };
  const slow = expansion.filter(isSlow);
  const alike = (a: Term, b: Term): boolean =>
    a.power.sub(b.power).constant() !== undefined &&
    isZero(add(baseOf(a, scale) ?? ZERO, neg(baseOf(b, scale) ?? ZERO)), context);
  const shapes = slow
    .filter((part, i) => slow.findIndex((other) => alike(part, other)) === i)
    .map((first) => {
      const family = slow.filter((other) => alike(first, other));
      const top = family.reduce((best, part) => (part.power.sub(best.power).constant()?.sign() === -1 ? part : best));
      const base = baseOf(top, scale);
      return (
        base &&
        top.coefficient && {
          base,
          exponent: add(neg(top.power.toExpr()), isZero(add(base, -1), context) ? 1 : 0),
          steps: Number(
            family.reduce((common, part) => lcm(common, part.power.sub(top.power).constant()?.den ?? 1n), 1n),
          ),
          logs: Math.max(...family.map((part) => part.coefficient?.num.degree(scale.logarithm) ?? 0)),
        }
      );
    });
  return shapes.every((shape) => shape !== undefined) ? shapes : undefined;
}

function summedDirectly(terms: Terms, settled: number, precision: Precision): Complex {
  let total = precision.of(0);
  for (let [k, quiet] = [0, 0]; k < settled || quiet < QUIET_TERMS; k++) {
    checkLimit("terms", k);
    const term = terms(k, precision);
    total = total.add(term);
    quiet = term.isNegligibleIn(total) ? quiet + 1 : 0;
  }
  return total.widen(total.size - precision.digits + 3).widen(total.error + 2);
}

function extrapolated(
  terms: Terms,
  shapes: readonly Shape[],
  settled: number,
  effort: number,
  outer: Precision,
): Complex {
  const isSimple = shapes.length === 1 && shapes[0].steps === 1 && shapes[0].logs === 0;
  const orders = Math.ceil(outer.digits * (isSimple ? 0.9 : 0.5) * Math.sqrt(effort)) + 4;
  const unknowns = (extra: number): number => (orders + extra) * width(shapes);
  if (!isSimple && unknowns(0) > MOST_UNKNOWNS) fail("limit", "the series converges too slowly for so many digits");
  const start = settled + effort * effort * unknowns(0);
  const precision = new Precision(
    outer.digits + Math.ceil(unknowns(3) * (1 + Math.log10(1 + start / orders))),
    outer.budget,
  );
  const families = shapes.map((shape) => ({
    ...shape,
    base: enclose(shape.base, precision),
    exponent: enclose(shape.exponent, precision),
  }));
  const sums: PartialSum[] = [{ count: 0, value: precision.of(0) }];
  for (let k = 0; k < start + 5 + unknowns(3); k++)
    sums.push({ count: k + 1, value: sums[k].value.add(terms(k, precision)) });
  const [rough, fine] = [sums.slice(start, start + unknowns(0) + 1), sums.slice(start + 5)].map((some) =>
    extrapolate(some, families),
  );
  const value = new Complex(outer, new outer.Real(fine.re), new outer.Real(fine.im), fine.error).widen(
    fine.sub(rough).size + 1,
  );
  return sums.every((sum) => sum.value.isReal()) ? value.realPart() : value;
}
