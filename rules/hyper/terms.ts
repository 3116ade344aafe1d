import { fail, hasCode } from "../../core/errors.js";
import type { Factored } from "../../core/factor/factored.js";
import { logarithm, ordinaryShift, type Shift } from "../../core/operators/action.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";
import { mul, mulAll, pow, splitPower } from "../../core/tree/build.js";
import { asInteger, type Expr, isApp, ONE } from "../../core/tree/expr.js";
import type { Context } from "../context.js";
import { type Field, leavesOf } from "../normal/field.js";
import { Product } from "../normal/product.js";
import { collect } from "../normal/substitution.js";
import { show } from "../show.js";
import { telescopeRatio } from "./orbits.js";
import { plainTerm } from "./plain.js";
import { chooseShift, isRational, quotient, rationalVariables, shiftField } from "./shifts.js";

export interface HyperTerm {
  /** A rational function of the shifts' variables. Atoms that are free of them count as constants. */
  readonly coefficient: RatFun;
  readonly kernel: Expr;
  /** kernel(v + 1)/kernel(v) for each variable v. */
  readonly ratios: readonly Factored[];
}

export interface HyperSum {
  readonly shifts: readonly Shift[];
  readonly terms: readonly HyperTerm[];
  /** The field that the coefficients and ratios lie in. */
  readonly field: Field;
}

/** coefficient*kernel, before similar terms are gathered. */
interface Summand {
  readonly coefficient: Product;
  readonly kernel: Expr;
}

/**
 * `e` as a sum of pairwise dissimilar terms, each hypergeometric or q-hypergeometric in all the integer variables.
 * Kernels are made of the function calls and powers as they were written, as far as those are hypergeometric.
 */
export function hyperTerms(e: Expr, variables: readonly string[], context: Context): HyperSum {
  const plain = plainTerm(e, variables, context);
  if (!plain) return termsByNormalForm(e, variables, context);
  let field: Field | undefined;
  return {
    shifts: variables.map((name) => ordinaryShift(context.ring, name)),
    terms: [plain],
    get field() {
      return (field ??= shiftField([e], variables, context));
    },
  };
}

/** The same for any formula, by way of its normal form. */
export function termsByNormalForm(e: Expr, variables: readonly string[], context: Context): HyperSum {
  const field = shiftField([e], variables, context);
  const needed = rationalVariables(field.factors(e), variables, field);
  const shifts = variables.map((name) => chooseShift(needed, name, field));
  const terms = new Splitter(field, shifts).split(e).map(({ coefficient, kernel }) => ({
    coefficient: coefficient.expand(),
    kernel,
    ratios: shifts.map(({ name }) => quotient(kernel, name, field).factored()),
  }));
  rejectHiddenSimilarity(terms, shifts);
  return { shifts, terms, field };
}

class Splitter {
  constructor(
    private readonly field: Field,
    private readonly shifts: readonly Shift[],
  ) {}

  split(e: Expr): Summand[] {
    const value = this.field.factors(e);
    if (value.isZero()) return [];
    if (this.isRational(value) && leavesOf(e).every((leaf) => isApp(leaf, "^", "rootof")))
      return [{ coefficient: value, kernel: ONE }];
    try {
      return this.splitTree(e, value);
    } catch (error) {
      // Factors that are not hypergeometric may cancel, as in (k/2)!*((k + 1)/2)!.
      const summands = hasCode(error, "unsupported") ? this.splitAtoms(value) : undefined;
      if (!summands) throw error;
      return summands;
    }
  }

  private splitTree(e: Expr, value: Product): Summand[] {
    if (isApp(e, "+")) return this.gather(e.args.flatMap((term) => this.split(term)));
    if (isApp(e, "*")) return e.args.map((factor) => this.split(factor)).reduce((a, b) => this.multiply(a, b));
    const [base, exponent] = splitPower(e);
    const n = isApp(base, "+") ? asInteger(exponent) : undefined;
    const parts = n === undefined ? [] : this.split(base);
    if (parts.length === 1)
      return [{ coefficient: parts[0].coefficient.pow(Number(n)), kernel: pow(parts[0].kernel, exponent) }];
    if (n !== undefined && n > 0n)
      return Array.from({ length: Number(n) }, () => parts).reduce((a, b) => this.multiply(a, b));
    if (n === undefined && this.isHypergeometric(e)) return [{ coefficient: Product.constant(value.ring), kernel: e }];
    return fail(
      "unsupported",
      `${show(e)} is not hypergeometric in ${this.shifts.map(({ name }) => name).join(" and ")}`,
    );
  }

  /** A formula such as cos(k*t) or fibonacci(k), whose normal form is a polynomial in hypergeometric atoms. */
  private splitAtoms(value: Product): Summand[] | undefined {
    const isAtom = (v: Var): boolean => !isRational(value.ring.gen(v), this.shifts);
    const sums = value.filter((p) => p.termCount() > 1 && !isRational(p, this.shifts));
    const atoms = value.div(sums).filter((p) => !isRational(p, this.shifts));
    const { num, den } = sums.expand();
    if (!isRational(den, this.shifts)) return undefined;
    const rest = value.div(sums).div(atoms).div(Product.of(den));
    const summands = collect(num, isAtom).map(({ coefficient, monomial }) => ({
      coefficient: rest.mul(Product.of(coefficient)),
      kernel: mulAll(
        atoms
          .mul(Product.of(monomial))
          .factors()
          .map(([p, exponent]) => pow(p.toExpr(), exponent)),
      ),
    }));
    return summands.every(({ kernel }) => this.isHypergeometric(kernel)) ? this.gather(summands) : undefined;
  }

  /** Adds up the summands whose quotient is rational. */
  private gather(summands: readonly Summand[]): Summand[] {
    const groups: { kernel: Expr; parts: Product[] }[] = [];
    for (const { coefficient, kernel } of summands) {
      const relative = (other: Expr): Product => this.field.factors(kernel).div(this.field.factors(other)).settled();
      const group = groups.find((known) => this.isRational(relative(known.kernel)));
      if (group) group.parts.push(coefficient.mul(relative(group.kernel)));
      else groups.push({ kernel, parts: [coefficient] });
    }
    const sums = groups.map(({ kernel, parts }) => ({ kernel, coefficient: Product.sum(parts, this.field.ring) }));
    return sums.filter(({ coefficient }) => !coefficient.isZero());
  }

  private multiply(left: readonly Summand[], right: readonly Summand[]): Summand[] {
    const times = (a: Summand, b: Summand): Summand => ({
      coefficient: a.coefficient.mul(b.coefficient),
      kernel: mul(a.kernel, b.kernel),
    });
    return this.gather(left.flatMap((a) => right.map((b) => times(a, b))));
  }

  private isRational(value: Product): boolean {
    return value.factors().every(([p]) => isRational(p, this.shifts));
  }

  private isHypergeometric(e: Expr): boolean {
    return this.shifts.every(({ name }) => this.isRational(quotient(e, name, this.field)));
  }
}

/** Terms whose ratios show them similar, though the normal form does not, must not pass for dissimilar. */
function rejectHiddenSimilarity(terms: readonly HyperTerm[], shifts: readonly Shift[]): void {
  const telescopes = (ratio: Factored, shift: Shift): boolean => {
    const { rest } = telescopeRatio(ratio, shift);
    return !rest.has(shift.x) && (shift.q ? logarithm(rest.expand(), shift.q) !== undefined : rest.expand().isOne());
  };
  for (const [i, a] of terms.entries()) {
    const b = terms
      .slice(0, i)
      .find((other) => shifts.every((shift, j) => telescopes(a.ratios[j].div(other.ratios[j]), shift)));
    if (b) fail("unsupported", `${show(a.kernel)} and ${show(b.kernel)} are similar, but their quotient was not found`);
  }
}
