import { fail } from "../../core/errors.js";
import type { Derivative, Shift } from "../../core/operators/action.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";
import { dependsOn } from "../../core/tree/walk.js";
import type { Field } from "../../rules/normal/field.js";
import { readable } from "../../rules/readable/readable.js";
import { show } from "../../rules/show.js";
import { type Addend, addends, type Monomial, monomial } from "./monomials.js";
import type { Connection, Vector } from "./systems/vectors.js";

/** A shift or a derivative, with the variable that coefficients are rational in. */
export interface Axis {
  readonly operator: Shift | Derivative;
  /** The same on any normal form. */
  act(f: RatFun): RatFun;
}

/** One atom whose images need more monomials than this is taken to need infinitely many. */
const MOST_PER_ATOM = 24;
const MOST_MONOMIALS = 512;

/**
 * The space that some formulas span, with all their shifts and derivatives, over the rational functions. Its basis
 * is made of monomials in atoms: the variables of the normal form, such as legendre(k, x) or exp(x), that the axes move.
 * Sums, products and substitutions need no closure rules of their own, since the normal form carries them out.
 */
export class FunctionModule {
  readonly basis: readonly Monomial[];
  /** One for each axis. */
  readonly connections: readonly Connection[];
  private readonly places: ReadonlyMap<string, number>;
  private readonly images = new Map<string, Addend[][]>();

  /** Fails with `unsupported` where the space is not seen to have a finite dimension. */
  constructor(
    readonly field: Field,
    readonly axes: readonly Axis[],
    generators: readonly RatFun[],
  ) {
    const start = generators.flatMap((f) => this.addends(f).map(({ monomial }) => monomial));
    for (const [v, exponent] of start.flatMap(({ powers }) => powers)) this.requireFinite(v, Math.sign(exponent));
    this.basis =
      this.closure(start, MOST_MONOMIALS) ??
      fail("limit", `the shifts and derivatives span more than ${MOST_MONOMIALS} dimensions`);
    this.places = new Map(this.basis.map(({ value }, place) => [value.key(), place]));
    this.connections = axes.map(({ operator }, i) => ({
      operator,
      matrix: this.basis.map((m) => this.gather(this.imagesOf(m)[i])),
    }));
  }

  /** The coordinates of a member. */
  vector(f: RatFun): Vector {
    return this.gather(this.addends(f));
  }

  /** The member with these coordinates. */
  element(vector: Vector): RatFun {
    return vector.reduce((total, entry, i) => total.add(entry.mul(this.basis[i].value)), this.field.ring.rational(0));
  }

  isAtom(v: Var): boolean {
    const e = this.field.ring.expr(v);
    return (
      this.axes.every(({ operator }) => operator.x !== v) &&
      this.axes.some(({ operator }) => dependsOn(e, operator.name))
    );
  }

  private addends(f: RatFun): Addend[] {
    return addends(f, (v) => this.isAtom(v)) ?? this.refuse(f);
  }

  private imagesOf({ value }: Monomial): Addend[][] {
    const images = this.images.get(value.key()) ?? this.axes.map((axis) => this.addends(axis.act(value)));
    this.images.set(value.key(), images);
    return images;
  }

  private closure(start: readonly Monomial[], most: number): Monomial[] | undefined {
    const reached = new Map(start.map((monomial) => [monomial.value.key(), monomial]));
    for (const next of reached.values()) {
      if (reached.size > most) return undefined;
      for (const { monomial } of this.imagesOf(next).flat()) reached.set(monomial.value.key(), monomial);
    }
    return [...reached.values()];
  }

  private requireFinite(v: Var, sign: number): void {
    const atom = monomial([[v, sign]], this.field.ring);
    if (!this.closure([atom], MOST_PER_ATOM)) this.refuse(atom.value);
  }

  private refuse(f: RatFun): never {
    const names = [...new Set(this.axes.map(({ operator }) => operator.name))].join(" and ");
    return fail(
      "unsupported",
      `${show(readable(f.toExpr(), this.field.context))} is not known to be holonomic in ${names}`,
    );
  }

  private gather(addends: readonly Addend[]): Vector {
    const vector = this.basis.map(() => this.field.ring.rational(0));
    for (const { coefficient, monomial } of addends) {
      const place = this.places.get(monomial.value.key());
      if (place === undefined) throw new Error("a formula lies outside its module");
      vector[place] = coefficient;
    }
    return vector;
  }
}
