import { fail, hasCode } from "../../../core/errors.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import type { Shift } from "../../../core/operators/action.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import type { Var } from "../../../core/poly/ring.js";
import { addAll, mul, pow } from "../../../core/tree/build.js";
import { type Expr, isApp, sym } from "../../../core/tree/expr.js";
import { chooseShift } from "../../../rules/hyper/shifts.js";
import type { Field } from "../../../rules/normal/field.js";
import { substituteAll } from "../../../rules/normal/substitution.js";
import { show } from "../../../rules/show.js";
import { addends } from "../../holonomic/monomials.js";
import { Kernels, type Multiple, SUM_HEADS } from "./kernels.js";

/** coefficient*kernel times the tower's sums to these powers; missing powers are 0. */
export interface Piece extends Multiple {
  readonly powers: readonly number[];
}

/** A polynomial in the sums of a tower, as pieces that differ in kernel or powers. */
export type Element = readonly Piece[];

/** A sum t of a tower: shift(t) = t + increment, where the increment holds earlier sums only. */
interface Generator {
  readonly variable: Var;
  readonly tree: Expr;
  readonly increment: Element;
}

/** Text that pieces share where they differ in their coefficient alone. */
export function monomialKey({ kernel, powers }: Piece): string {
  return `${kernel.id}:${powers.slice(0, powers.findLastIndex((power) => power > 0) + 1).join()}`;
}

export function sumOf(pieces: readonly Piece[]): Element {
  const collected = new Map<string, Piece>();
  for (const piece of pieces) {
    const known = collected.get(monomialKey(piece));
    collected.set(
      monomialKey(piece),
      known ? { ...piece, coefficient: known.coefficient.add(piece.coefficient) } : piece,
    );
  }
  return [...collected.values()].filter(({ coefficient }) => !coefficient.isZero());
}

export function scaled(element: Element, factor: RatFun): Element {
  return factor.isZero() ? [] : element.map((piece) => ({ ...piece, coefficient: piece.coefficient.mul(factor) }));
}

/** The piece times the sum at `level` to the power `exponent`. */
export function raised(piece: Piece, level: number, exponent: number): Piece {
  const length = Math.max(piece.powers.length, level + 1);
  return { ...piece, powers: Array.from({ length }, (_, i) => (piece.powers[i] ?? 0) + (i === level ? exponent : 0)) };
}

/**
 * A tower of Karr's kind: the rational functions of one variable, then hypergeometric products and roots of unity such as
 * (-1)^k, then sums, each over what lies below it. It grows by the sums in what it reads.
 */
export class Tower {
  readonly sums: Generator[] = [];
  readonly kernels: Kernels;
  /** Atoms that are no generators themselves, in terms of generators. */
  private readonly images = new Map<Var, RatFun>();
  private readonly seen = new Set<Var>();

  private constructor(
    readonly field: Field,
    readonly shift: Shift,
  ) {
    this.kernels = new Kernels(field, shift);
    // Over a q-shift the variable itself is a sum, that of 1.
    if (shift.q) this.adjoin(field.ring.variable(sym(shift.name)));
  }

  /** A tower that holds `f`: over the ordinary shift if possible, or else over a q-shift. */
  static holding(f: RatFun, name: string, field: Field): Tower {
    const reading = (candidates: Var[]): Tower => {
      const tower = new Tower(field, chooseShift(candidates, name, field));
      tower.read(f);
      return tower;
    };
    try {
      return reading([]);
    } catch (error) {
      const candidates = hasCode(error, "unsupported") ? field.movedBy(field.shift(f, name), name) : [];
      if (!chooseShift(candidates, name, field).q) throw error;
      return reading(candidates);
    }
  }

  /** Fails with `unsupported` unless `f` is a polynomial in sums, with hypergeometric coefficients. */
  read(f: RatFun): Element {
    for (const v of this.field.movedBy(f, this.shift.name)) this.adjoin(v);
    const levels = this.sums.map(({ variable }) => variable);
    const isAtom = (v: Var): boolean => v !== this.shift.x && (levels.includes(v) || this.seen.has(v));
    const parts = addends(substituteAll(f, new Map([...this.images].filter(([v]) => f.has(v)))), isAtom);
    return sumOf(
      (parts ?? this.refuse(f)).map(({ coefficient, monomial }) => {
        const powers = levels.map((v) => monomial.powers.find(([w]) => w === v)?.[1] ?? 0);
        if (powers.some((power) => power < 0)) this.refuse(f);
        const product = levels.reduce(
          (rest, v, i) => rest.div(RatFun.of(f.ring.gen(v).pow(powers[i]))),
          monomial.value,
        );
        return { ...this.kernels.classify(product.mul(coefficient)), powers };
      }),
    );
  }

  constant(value: RatFun): Piece {
    return { coefficient: value, kernel: this.kernels.one, powers: [] };
  }

  multiply(left: Element, right: Element): Element {
    return sumOf(
      left.flatMap((a) =>
        right.map((b) => {
          const { coefficient, kernel } = this.kernels.multiply(a.kernel, b.kernel);
          const product = { kernel, coefficient: a.coefficient.mul(b.coefficient).mul(coefficient), powers: a.powers };
          return b.powers.reduce<Piece>((piece, exponent, level) => raised(piece, level, exponent), product);
        }),
      ),
    );
  }

  shifted(element: Element): Element {
    return sumOf(
      element.flatMap(({ coefficient, kernel, powers }) => {
        const ground: Element = [{ kernel, coefficient: this.shift.apply(coefficient).mul(kernel.ratio), powers: [] }];
        return powers.reduce(
          (product, exponent, level) => this.multiply(product, this.shiftedPower(level, exponent)),
          ground,
        );
      }),
    );
  }

  /** (t + increment)^exponent for the sum t at `level`. */
  shiftedPower(level: number, exponent: number): Element {
    const one = this.constant(this.field.ring.rational(1));
    const image = [raised(one, level, 1), ...this.sums[level].increment];
    return Array.from({ length: exponent }, () => image).reduce<Element>(
      (power, factor) => this.multiply(power, factor),
      [one],
    );
  }

  toExpr(element: Element): Expr {
    return addAll(
      element.map(({ coefficient, kernel, powers }) =>
        mul(
          factoredExpr(coefficient),
          kernel.tree,
          ...powers.map((exponent, level) => pow(this.sums[level].tree, exponent)),
        ),
      ),
    );
  }

  /** Makes the atom a generator if it is a sum. Products become kernels when a monomial in them is read. */
  private adjoin(v: Var): void {
    const { field, shift } = this;
    const tree = field.ring.expr(v);
    if (v === shift.x || this.seen.has(v)) return;
    this.seen.add(v);
    if (tree.kind === "app" && !isApp(tree, ...SUM_HEADS)) return;
    const atom = RatFun.of(field.ring.gen(v));
    const increment = field.shift(atom, shift.name).sub(atom);
    if (!increment.has(v)) this.sums.push({ variable: v, tree, increment: this.read(increment) });
    else if (isApp(tree, "harmonic")) this.adjoinPair(v, increment);
  }

  /** The shift swaps harmonic(k/2) and harmonic(k/2 + 1/2). Their sum, and their difference times (-1)^k, are generators. */
  private adjoinPair(v: Var, increment: RatFun): void {
    const { field, shift } = this;
    const { ring } = field;
    const partner = field.movedBy(increment, shift.name).find((w) => w !== v && isApp(ring.expr(w), "harmonic"));
    if (partner === undefined) return;
    this.seen.add(partner);
    const [a, b] = [v, partner].map((w) => RatFun.of(ring.gen(w)));
    const sign = field.of(pow(-1, sym(shift.name)));
    const [even, odd] = [a.add(b), sign.mul(a.sub(b))].map((value) => {
      const step = field.shift(value, shift.name).sub(value);
      if (step.has(v) || step.has(partner)) this.refuse(a);
      const variable = ring.fresh("t");
      this.sums.push({ variable, tree: factoredExpr(value), increment: this.read(step) });
      return RatFun.of(ring.gen(variable), ring.poly(2));
    });
    this.images.set(v, even.add(sign.mul(odd))).set(partner, even.sub(sign.mul(odd)));
  }

  private refuse(f: RatFun): never {
    return fail("unsupported", `${show(factoredExpr(f))} is no polynomial in sums and products of ${this.shift.name}`);
  }
}
