import type { Budget } from "../budget.js";
import { Rational } from "../numbers/rational.js";
import { type Expr, sym } from "../tree/expr.js";
import { ExprMap } from "../tree/map.js";
import type { Var } from "./dense.js";
import { Poly } from "./poly.js";
import { commonDenominator, RatFun } from "./ratfun.js";

export type { Var };

/** The variables that polynomials share. Any tree may be one, and the ring grows as they are asked for. */
export class Ring {
  readonly zero: Poly = new Poly(this, 0n);
  readonly one: Poly = new Poly(this, 1n);
  private readonly exprs: Expr[] = [];
  private readonly numbers = new ExprMap<Var>();
  private readonly minimal = new Map<Var, Poly>();
  private algebraics: readonly Var[] = [];

  constructor(readonly budget: Budget) {}

  variable(e: Expr): Var {
    return this.numbers.remember(e, () => this.exprs.push(e) - 1);
  }

  /** The variable of a tree, if it has one already. */
  find(e: Expr): Var | undefined {
    return this.numbers.get(e);
  }

  /** A new variable, whose name no user can type. */
  fresh(hint: string): Var {
    return this.variable(sym(`${hint}#${this.exprs.length}`));
  }

  expr(v: Var): Expr {
    return this.exprs[v];
  }

  /**
   * The variable for `e`, a root of the monic polynomial with these coefficients, lowest first and the leading 1
   * included. It must be irreducible over the field of the earlier variables.
   */
  algebraic(e: Expr, minimal: readonly RatFun[]): Var {
    const v = this.variable(e);
    if (this.minimal.has(v)) return v;
    this.minimal.set(v, Poly.from(v, commonDenominator(minimal, this).numerators, this));
    this.algebraics = [...this.minimal.keys()].sort((a, b) => a - b);
    return v;
  }

  /** With its denominators cleared; the leading coefficient holds no algebraic variable. */
  minimalPolynomial(v: Var): Poly | undefined {
    return this.minimal.get(v);
  }

  /** The algebraic variables of `p`, or with no argument all of them, earliest first. */
  algebraicVariables(p?: Poly): Var[] {
    return this.algebraics.filter((v) => !p || p.has(v));
  }

  poly(c: bigint | number): Poly {
    return new Poly(this, BigInt(c));
  }

  gen(v: Var): Poly {
    return new Poly(this, { v, c: [0n, 1n] });
  }

  rational(c: Rational | bigint | number): RatFun {
    return c instanceof Rational
      ? RatFun.coprime(this.poly(c.num), this.poly(c.den))
      : RatFun.coprime(this.poly(c), this.one);
  }

  symbol(name: string): RatFun {
    return RatFun.of(this.gen(this.variable(sym(name))));
  }
}
