import { add, pow } from "../../../core/tree/build.js";
import { type Expr, isNum, MINUS_ONE } from "../../../core/tree/expr.js";
import { rising } from "../../normal/gamma.js";
import { Product } from "../../normal/product.js";
import { cost } from "../cost.js";
import { POLE_IN_RANGE, type Style } from "../style.js";
import type { Piece } from "./pieces.js";

/** A piece with integer offsets in its arguments: its gammas times `absorbed` are `tree`. */
export interface Placement {
  readonly offsets: readonly number[];
  readonly tree: Expr;
  readonly absorbed: Product;
  readonly cost: number;
  readonly hasPole: boolean;
}

export interface Move {
  readonly placement: Placement;
  readonly rest: Product;
  /** What it adds to the cost of the whole term. */
  readonly change: number;
}

const LONG_RUN = 10;
/** Other offsets shorten a call by at most about this much, so a move that costs more elsewhere is not spelled out. */
const GREATEST_SAVING = 2;

/** Finds the placements of one piece, and remembers them. */
export class Placer {
  private readonly factors = new Map<string, Product>();
  private readonly placements = new Map<string, Placement[]>();

  constructor(
    private readonly piece: Piece,
    private readonly style: Style,
  ) {}

  initial(): Placement {
    return this.at(this.piece.start)[0];
  }

  /** The placements near `current`, itself included. */
  moves(current: Placement, rest: Product): Move[] {
    const { style } = this;
    const [freed, before] = [rest.mul(current.absorbed), style.cost(rest)];
    const held = this.absorbedAt(current.offsets);
    const bound = GREATEST_SAVING + (current.hasPole ? POLE_IN_RANGE : 0);
    const promising = this.near(current.offsets, rest.factors().length).filter(
      (offsets) => style.costChange(rest, held, this.absorbedAt(offsets)) <= bound,
    );
    return promising
      .flatMap((offsets) => this.at(offsets))
      .map((placement) => {
        const left = withReducedSigns(freed.div(placement.absorbed));
        return { placement, rest: left, change: style.cost(left) + placement.cost - before - current.cost };
      });
  }

  /** Long strides cross a long run of factors in few steps. A constant argument stays clear of the poles. */
  private near(offsets: readonly number[], factors: number): (readonly number[])[] {
    const { args, moves } = this.piece;
    const strides = [1, 2, 3]
      .slice(0, 1 + factors)
      .concat(factors > LONG_RUN ? [factors >> 1] : [])
      .flatMap((stride) => [stride, -stride]);
    const moved = strides.flatMap((stride) =>
      moves.map((move) => offsets.map((offset, j) => offset + stride * move[j])),
    );
    return [offsets, ...moved.filter((next) => args.every((z, j) => !z.isOne() || next[j] >= 0))];
  }

  private absorbedAt(offsets: readonly number[]): Product {
    const { args, exponent } = this.piece;
    const shift = (i: number): Product =>
      remembered(this.factors, `${i}:${offsets[i]}`, () =>
        rising(args[i], BigInt(offsets[i])).pow(i === 0 ? exponent : -exponent),
      );
    return remembered(this.factors, String(offsets), () =>
      Product.product(
        args.map((_, i) => shift(i)),
        this.style.field.ring,
      ),
    );
  }

  private at(offsets: readonly number[]): Placement[] {
    const { piece, style } = this;
    return remembered(this.placements, String(offsets), () => {
      const args = piece.args.map((z, i) => add(z.toExpr(), offsets[i]));
      const hasPole = (piece.exponent > 0 ? args.slice(0, 1) : args.slice(1)).some((z) => style.startsAtPole(z));
      return piece.spell(args).map(({ tree: call, sign }) => {
        const [tree, unsigned] = [pow(call, piece.exponent), this.absorbedAt(offsets)];
        const absorbed =
          isNum(sign, 0) || piece.exponent % 2 === 0
            ? unsigned
            : unsigned.mul(style.field.factors(pow(MINUS_ONE, sign)));
        return { offsets, tree, absorbed, hasPole, cost: cost(tree) + 1 + (hasPole ? POLE_IN_RANGE : 0) };
      });
    });
  }
}

function remembered<T>(known: Map<string, T>, key: string, compute: () => T): T {
  const value = known.get(key) ?? compute();
  known.set(key, value);
  return value;
}

/** A change of spelling may leave a square or a reciprocal of (-1)^k. */
function withReducedSigns(rest: Product): Product {
  return rest.factors().some(([p, n]) => n !== 1 && rest.ring.algebraicVariables(p).length > 0) ? rest.settled() : rest;
}
