import { unless } from "../../core/errors.js";
import { imaginaryUnit } from "../../core/factor/radicals.js";
import { checkLimit } from "../../core/limits.js";
import { abs } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import type { Ring, Var } from "../../core/poly/ring.js";
import { add } from "../../core/tree/build.js";
import { type App, asInteger, equal, type Expr, I, isApp, RELATIONS } from "../../core/tree/expr.js";
import { distinct, ExprMap } from "../../core/tree/map.js";
import { boundName, dependsOn, isArithmetic, mapArgs, shifted } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { diff } from "../diff.js";
import { isPoleOfGamma } from "./gamma.js";
import { power } from "./powers/power.js";
import { Product } from "./product.js";
import { reduceCall } from "./reducers.js";
import { deriveThrough, substituteAll } from "./substitution.js";
import { Survey } from "./survey.js";

/**
 * Which relations a field applies. `shifts`: the laws of powers, and integer shifts of gamma and its relatives.
 * `gamma`: also multiplication and reflection. `all`: also those of the trigonometric and the special functions.
 */
export type Depth = "shifts" | "gamma" | "all";

/**
 * The formal normal form: a formula as a rational function of atoms between which no known relation is left. Equal
 * forms mean an identity of meromorphic functions, in which the symbols that the facts call integers may be used as
 * such. It says nothing about the edges, where gamma has poles or a denominator is zero.
 */
export class Field {
  readonly ring: Ring;
  readonly survey = new Survey();
  /** Algebraic bases of powers, among which no multiplicative relation was found. */
  readonly bases: RatFun[] = [];
  private known = new ExprMap<Product>();
  private readonly canonical = new ExprMap<RatFun>();

  /** The atoms are chosen to suit `exprs`. Other formulas are converted soundly, but may keep a hidden relation. */
  constructor(
    readonly context: Context,
    readonly exprs: readonly Expr[],
    readonly depth: Depth = "all",
  ) {
    this.ring = context.ring;
    const leaves = distinct(exprs.flatMap((e) => leavesOf(e)));
    this.survey.settle(() => {
      this.known = new ExprMap();
      for (const leaf of leaves) unless(["domain"], () => this.factors(leaf));
    });
  }

  of(e: Expr): RatFun {
    return this.survey.isOpen() ? this.factors(e).expand() : this.canonical.remember(e, () => this.factors(e).expand());
  }

  /** The normal form, with its products not multiplied out. */
  factors(e: Expr): Product {
    if (e.kind === "num") return Product.constant(this.ring, e.value);
    if (equal(e, I)) return Product.of(imaginaryUnit(this.ring));
    return this.known.remember(e, () => (e.kind === "app" ? this.convert(e) : this.atom(e)));
  }

  /** `e` as a variable of its own. */
  atom(e: Expr): Product {
    return Product.from(this.ring, [[this.ring.gen(this.ring.variable(e)), 1]]);
  }

  /** The tree that all formulas with this normal form share. Lists and relations keep their shape. */
  normalise(e: Expr): Expr {
    if (e.kind !== "app") return e;
    if (isApp(e, ...STRUCTURES)) return mapArgs(e, (arg) => this.normalise(arg));
    return unless(["domain"], () => add(this.of(e).toExpr(), 0)) ?? e;
  }

  dependsOn(f: RatFun, name: string): boolean {
    return this.movedBy(f, name).length > 0;
  }

  /** The variables of `f` whose trees depend on the symbol. */
  movedBy(f: { variables(): Var[] }, name: string): Var[] {
    return f.variables().filter((v) => dependsOn(this.ring.expr(v), name));
  }

  /** `f` with `name + times` for `name`, in its atoms too. */
  shift(f: RatFun, name: string, times = 1): RatFun {
    const moved = times === 0 ? [] : this.movedBy(f, name);
    if (moved.length === 1 && this.ring.expr(moved[0]).kind === "sym") return f.shift(moved[0], times);
    return substituteAll(f, new Map(moved.map((v) => [v, this.of(shifted(this.ring.expr(v), name, times))])));
  }

  /** The derivative of `f` by the symbol, through its atoms. */
  derive(f: RatFun, name: string): RatFun {
    return deriveThrough(
      f,
      new Map(this.movedBy(f, name).map((v) => [v, this.of(diff(this.ring.expr(v), name, this.context))])),
    );
  }

  private convert(e: App): Product {
    this.context.budget.spend();
    if (e.head === "+")
      return Product.sum(
        e.args.map((term) => this.factors(term)),
        this.ring,
      );
    if (e.head === "*")
      return Product.product(
        e.args.map((factor) => this.factors(factor)),
        this.ring,
      );
    if (e.head === "^") return this.convertPower(e.args[0], e.args[1]);
    const body = boundName(e) !== undefined || e.head === "diff" ? 2 : 0;
    const call = mapArgs(e, (arg, i) => (i < body ? arg : this.normalise(arg)));
    return call.kind === "app" ? reduceCall(call, this) : this.factors(call);
  }

  private convertPower(base: Expr, exponent: Expr): Product {
    const n = asInteger(exponent);
    if (n === undefined) return power(base, exponent, this);
    if (n < 0n && isPoleOfGamma(base, this)) return Product.constant(this.ring, Rational.ZERO);
    checkLimit("numberBits", abs(n));
    return this.factors(base).pow(Number(n));
  }
}

const STRUCTURES = ["list", "and", "or", ...RELATIONS];

/** The parts of `e` that are not built by the operations of a field. */
export function leavesOf(e: Expr, found: App[] = []): App[] {
  if (e.kind !== "app") return found;
  if (isArithmetic(e) || STRUCTURES.includes(e.head)) for (const arg of e.args) leavesOf(arg, found);
  else found.push(e);
  return found;
}

/** The normal form of one formula. */
export function toRational(e: Expr, context: Context): RatFun {
  return new Field(context, [e]).of(e);
}

/** True is a proof of the formal identity e = 0. */
export function isZero(e: Expr, context: Context): boolean {
  return e.kind === "num" ? e.value.isZero() : new Field(context, [e]).factors(e).isZero();
}
