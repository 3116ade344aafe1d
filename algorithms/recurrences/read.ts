import { fail } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { OreOperator } from "../../core/operators/ore.js";
import { addAll, div, factorsOf, mul, mulAll, neg, splitPower, sub, termsOf } from "../../core/tree/build.js";
import { asInteger, type Expr, isApp, isNum, ONE, RELATIONS, sym } from "../../core/tree/expr.js";
import { hasHead, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { isRational, shiftField, shiftOperator } from "../../rules/hyper/shifts.js";
import { isZero } from "../../rules/normal/field.js";
import { show } from "../../rules/show.js";
import type { ShiftOperator } from "./solutions/operator.js";
import { span } from "./solutions/singular.js";

/** The sum of coefficients[j]*f(n + j) is `rhs`. The first and the last coefficient are not zero. */
export interface Equation {
  readonly f: string;
  readonly n: string;
  readonly coefficients: readonly Expr[];
  readonly rhs: Expr;
  /** The equation as it was typed has f(n + offset) for its lowest term. */
  readonly offset: number;
}

/** coefficient*f(n + shift), or with no shift the coefficient alone. */
interface Summand {
  readonly coefficient: Expr;
  readonly shift?: number;
}

/** Reads a linear recurrence as people type it: shifts up or down, any coefficients, terms on both sides. */
export function readRecurrence(eq: Expr, f: string, n: string, context: Context): Equation {
  if (!isApp(eq, "=") && isApp(eq, "list", "and", "or", ...RELATIONS)) fail("usage", `${show(eq)} is not one equation`);
  const terms = isApp(eq, "=") ? [...termsOf(eq.args[0]), ...termsOf(eq.args[1]).map(neg)] : termsOf(eq);
  const summands = withoutQuotient(terms, f).flatMap((term) => linearParts(term, f, n));
  const coefficientOf = (shift?: number): Expr =>
    addAll(summands.filter((part) => part.shift === shift).map((part) => part.coefficient));
  const shifts = [...new Set(summands.flatMap(({ shift }) => shift ?? []))].filter(
    (shift) => !isZero(coefficientOf(shift), context),
  );
  if (shifts.length === 0) fail("usage", `the equation does not involve ${f}(${n})`);
  const [offset, highest] = [Math.min(...shifts), Math.max(...shifts)];
  checkLimit("order", highest - offset);
  const coefficients = span(offset, highest).map((shift) => shifted(coefficientOf(shift), n, -offset));
  return { f, n, coefficients, rhs: shifted(neg(coefficientOf(undefined)), n, -offset), offset };
}

/** Multiplies through by the denominator of a term such as f(n + 1)/f(n). */
function withoutQuotient(terms: readonly Expr[], f: string): readonly Expr[] {
  const inverts = (factor: Expr): boolean => isApp(splitPower(factor)[0], f) && isNum(splitPower(factor)[1], -1);
  const term = terms.find((candidate) => factorsOf(candidate).some(inverts));
  const inverse = term && factorsOf(term).find(inverts);
  if (!inverse) return terms;
  return terms.map((other) =>
    other === term ? mulAll(factorsOf(term).filter((e) => e !== inverse)) : div(other, inverse),
  );
}

function linearParts(e: Expr, f: string, n: string): Summand[] {
  if (!hasHead(e, f)) return [{ coefficient: e }];
  if (isApp(e, "+")) return e.args.flatMap((term) => linearParts(term, f, n));
  if (e.kind === "app" && e.head === f) {
    const shift = e.args.length === 1 ? asInteger(sub(e.args[0], sym(n))) : undefined;
    if (shift === undefined) fail("unsupported", `${show(e)} is not of the form ${f}(${n} + integer)`);
    return [{ coefficient: ONE, shift: Number(shift) }];
  }
  if (isApp(e, "sum")) fail("unsupported", `the recurrence has no fixed order: it has the term ${show(e)}`);
  const unknown = isApp(e, "*") ? e.args.filter((factor) => hasHead(factor, f)) : [];
  if (unknown.length !== 1) fail("unsupported", `the recurrence is not linear in ${f}: it has the term ${show(e)}`);
  const known = mulAll(factorsOf(e).filter((factor) => factor !== unknown[0]));
  return linearParts(unknown[0], f, n).map((part) => ({ ...part, coefficient: mul(known, part.coefficient) }));
}

/** The operator of the equation and its right side, if the coefficients are rational in n, or in one power q^n. */
export function asOperator(
  { n, coefficients, rhs }: Equation,
  context: Context,
): { operator: ShiftOperator; rhs: Expr } | undefined {
  for (const common of [ONE, coefficients[coefficients.length - 1]]) {
    const divided = coefficients.map((c) => div(c, common));
    const [shift, field] = [shiftOperator(divided, n, context), shiftField(divided, [n], context)];
    const values = divided.map((c) => field.of(c));
    if (values.every(({ num, den }) => isRational(num, [shift]) && isRational(den, [shift]))) {
      return { operator: new OreOperator(context.ring, shift, values), rhs: div(rhs, common) };
    }
  }
  return undefined;
}

/** Like `asOperator`, but other coefficients are an error. */
export function requireOperator(equation: Equation, context: Context): { operator: ShiftOperator; rhs: Expr } {
  const { n } = equation;
  return (
    asOperator(equation, context) ??
    fail("unsupported", `the coefficients must be rational in ${n}, or in one power q^${n}`)
  );
}
