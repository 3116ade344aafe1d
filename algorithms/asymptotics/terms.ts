import { fail } from "../../core/errors.js";
import { Rational } from "../../core/numbers/rational.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Ring, Var } from "../../core/poly/ring.js";
import { UPoly } from "../../core/poly/upoly.js";
import { call, neg } from "../../core/tree/build.js";
import { type Expr, I, isApp, PI, sym } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { Field } from "../../rules/normal/field.js";
import { readable } from "../../rules/readable/readable.js";
import { comparedWithZero } from "../series/growth.js";

/**
 * coefficient * exp(phase) * t^power, for a positive t that tends to 0. The coefficient is a polynomial in log(1/t); the
 * phase is one in that and 1/sqrt(t), and a multiple of the latter. Without a coefficient the term is an error: at most
 * a constant times its size, up to a power of log(1/t).
 */
export interface Term {
  readonly phase: RatFun;
  readonly power: RatFun;
  readonly coefficient?: RatFun;
}

/** A function as a sum of terms of distinct sizes, none of which an error swallows. */
export type Expansion = readonly Term[];

/** The arithmetic of expansions, and the comparison of their terms. */
export class Scale {
  readonly field: Field;
  readonly ring: Ring;
  /** The variable for log(1/t). */
  readonly logarithm: Var;
  /** The variable for 1/sqrt(t). */
  readonly large: Var;

  /** `isDiscrete` says that 1/t is an integer. */
  constructor(
    readonly context: Context,
    private readonly isDiscrete: boolean,
  ) {
    this.field = new Field(context, []);
    this.ring = context.ring;
    [this.logarithm, this.large] = ["log#", "large#"].map((name) => this.ring.variable(sym(name)));
  }

  /** coefficient * t^power. */
  monomial(coefficient: RatFun, power = this.ring.rational(0)): Expansion {
    return coefficient.isZero() ? [] : [{ phase: this.ring.rational(0), power, coefficient }];
  }

  constant(e: Expr): Expansion {
    return this.monomial(this.field.of(evaluate(e, this.context)));
  }

  sum(terms: readonly Term[]): Expansion {
    const collected = new Map<string, Term>();
    for (const term of this.isDiscrete ? terms.map((given) => this.unwound(given)) : terms) {
      const key = sizeKey(term);
      const known = collected.get(key);
      collected.set(
        key,
        known ? { ...term, coefficient: term.coefficient && known.coefficient?.add(term.coefficient) } : term,
      );
    }
    const errors = [...collected.values()].filter(({ coefficient }) => !coefficient);
    this.ring.budget.spend(terms.length);
    const swallows = (error: Term, term: Term): boolean =>
      error.phase.equals(term.phase) && term.power.sub(error.power).constant()?.sign() === 1;
    return [...collected.values()].filter(
      (term) => !term.coefficient?.isZero() && !errors.some((error) => swallows(error, term)),
    );
  }

  product(a: Expansion, b: Expansion): Expansion {
    return this.sum(a.flatMap((x) => b.map((y) => times(x, y))));
  }

  /** The sum of coefficients[j]*small^j, with an error of the size of the next power. `small` must tend to 0. */
  compose(coefficients: readonly RatFun[], small: Expansion): Expansion {
    const count = this.ring.rational(coefficients.length);
    const errors = small.map(({ phase, power }) => ({ phase: phase.mul(count), power: power.mul(count) }));
    const step = (higher: Expansion, c: RatFun): Expansion =>
      this.sum([...this.product(higher, small), ...this.monomial(c), ...errors]);
    return coefficients.reduceRight(step, []);
  }

  /** The expansion as its dominant term times 1 + small. */
  factorOut(expansion: Expansion): { leading: Required<Term>; small: Expansion } {
    for (const term of expansion) {
      if (!term.coefficient || term.coefficient.has(this.logarithm)) continue;
      const inverse = { phase: term.phase.neg(), power: term.power.neg(), coefficient: term.coefficient.inverse() };
      const small = expansion.filter((other) => other !== term).map((other) => times(other, inverse));
      if (small.every((other) => this.isSmall(other)))
        return { leading: { ...term, coefficient: term.coefficient }, small };
    }
    return fail("unsupported", "the dominant term of an expansion is not known");
  }

  isConstant({ phase, power, coefficient }: Term): boolean {
    return phase.isZero() && power.isZero() && coefficient?.has(this.logarithm) === false;
  }

  isSmall(term: Term): boolean {
    const power = term.phase.isZero() ? term.power.constant() : undefined;
    return power ? power.sign() > 0 : this.context.facts.holds(this.vanishing(term)) === true;
  }

  /** A relation under which the term tends to 0. It is exact, except where a real part is 0 but not known to be. */
  vanishing({ phase, power }: Term): Expr {
    const { facts } = this.context;
    const rates = UPoly.of(phase, this.large).coefficients.flatMap((c) => UPoly.of(c, this.logarithm).coefficients);
    return rates
      .filter((rate) => !rate.isZero())
      .reduce<Expr>(
        (slower, rate) => {
          const [size, neutral] = this.growth(rate);
          if (facts.holds(call("=", size, neutral))) return slower;
          const head = facts.holds(slower) ? "<=" : "<";
          return neutral === 0 ? comparedWithZero(head, size, this.context) : call(head, size, neutral);
        },
        comparedWithZero("<", neg(this.realPart(power)), this.context),
      );
  }

  /** The term without the factors exp(2*pi*I/t), which are 1. */
  private unwound(term: Term): Term {
    const [pi, i] = [this.ring.find(PI), this.ring.find(I)];
    if (pi === undefined || i === undefined || !term.phase.has(pi)) return term;
    const halfTurns = UPoly.of(term.phase, this.large).coefficient(2).derivative(pi).derivative(i).constant();
    const turn = [pi, i, this.large, this.large].reduce(
      (product, v) => product.mul(this.variable(v)),
      this.ring.rational(2),
    );
    return halfTurns
      ? { ...term, phase: term.phase.sub(turn.mul(this.ring.rational(halfTurns.div(Rational.of(2)).floor()))) }
      : term;
  }

  /** What decides whether exp(rate) is small, and its value where that has the absolute value 1. */
  private growth(rate: RatFun): [Expr, number] {
    if (!rate.variables().some((v) => isApp(this.ring.expr(v), "log"))) return [this.realPart(rate), 0];
    return [
      evaluate(call("abs", readable(this.field.of(call("exp", rate.toExpr())).toExpr(), this.context)), this.context),
      1,
    ];
  }

  realPart(f: RatFun): Expr {
    return evaluate(call("re", f.toExpr()), this.context);
  }

  variable(v: Var): RatFun {
    return RatFun.of(this.ring.gen(v));
  }
}

/** Equal for terms that differ in their coefficients alone. */
export function sizeKey({ phase, power }: Term): string {
  return `${phase.key()} ${power.key()}`;
}

export function times(a: Term, b: Term): Term {
  return {
    phase: a.phase.add(b.phase),
    power: a.power.add(b.power),
    coefficient: b.coefficient && a.coefficient?.mul(b.coefficient),
  };
}

/** The errors of the same sizes. */
export function bound(expansion: Expansion): Expansion {
  return expansion.map(({ phase, power }) => ({ phase, power }));
}
