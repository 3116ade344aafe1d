import type { Poly } from "../../../core/poly/poly.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { call, sub } from "../../../core/tree/build.js";
import { type Expr, ZERO } from "../../../core/tree/expr.js";
import { leaning, meetsIntegers, splitArgument } from "../../normal/gamma.js";
import { cheapest, cost } from "../cost.js";
import type { Style } from "../style.js";
import type { GammaPower } from "./merge.js";

/** One way to write a piece: its value is (-1)^sign*tree. */
export interface Spelling {
  readonly tree: Expr;
  readonly sign: Expr;
}

/** One function call to a power: gamma(args[0]), divided by gamma at each further argument. */
export interface Piece {
  readonly args: readonly RatFun[];
  readonly exponent: number;
  /** Integer offsets of the arguments at which the call can be written, and the steps that lead to all others. */
  readonly start: readonly number[];
  readonly moves: readonly (readonly number[])[];
  spell(args: readonly Expr[]): Spelling[];
}

/** The gammas that are still to be written, each with its exponent. */
type Stock = ReadonlyMap<RatFun, number>;

/** Finds the calls that could take some of the gammas. */
type Finder = (stock: Stock, style: Style) => Piece[];

/** The ways to group gammas into calls: each lists finders in the order in which they take their share. */
export const GROUPINGS: readonly (readonly Finder[])[] = [
  [countedBinomials, parametricPochhammers, genericBinomials],
  [catalans, countedBinomials, parametricPochhammers],
  [parametricPochhammers],
  [pochhammers],
];

export function groupGammas(gammas: readonly GammaPower[], grouping: readonly Finder[], style: Style): Piece[] {
  const stock = stockOf(gammas, style);
  const pieces: Piece[] = [];
  for (const find of grouping) {
    for (let options = find(stock, style); options.length > 0; options = find(stock, style)) {
      const piece = cheapest(options, ({ args, spell }) => cost(spell(args.map((z) => z.toExpr()))[0].tree));
      for (const [i, z] of piece.args.entries())
        stock.set(z, (stock.get(z) ?? 0) - (i === 0 ? piece.exponent : -piece.exponent));
      pieces.push(piece);
    }
  }
  const singles = [...stock].filter(([z, exponent]) => exponent !== 0 && !z.isOne());
  return [...pieces, ...singles.map(([z, exponent]) => single(z, exponent, style))];
}

/** A factorial of c - n comes with a free gamma(1) on the other side, which can grow into the c! of binomial(c, n). */
function stockOf(gammas: readonly GammaPower[], style: Style): Map<RatFun, number> {
  const stock = new Map<RatFun, number>();
  const put = (z: RatFun, exponent: number): void => {
    const known = [...stock.keys()].find((other) => other.equals(z)) ?? z;
    stock.set(known, (stock.get(known) ?? 0) + exponent);
  };
  for (const { z, exponent } of gammas) {
    put(z, exponent);
    const complemented = gammas.some(
      (other) => other.exponent * exponent > 0 && other.z.add(z).integer() !== undefined,
    );
    if (leaning(z.num) < 0 && (complemented || (z.variables().length === 1 && style.isInteger(z))))
      put(z.ring.rational(1), -exponent);
  }
  return stock;
}

function plain(tree: Expr): Spelling {
  return { tree, sign: ZERO };
}

/** `z` without its terms in integers. */
export function parameterPart(z: RatFun, style: Style): Poly {
  const { ring, context } = style.field;
  return z
    .variables()
    .filter((v) => context.facts.isInteger(ring.expr(v)))
    .reduce((p, v) => p.substitute(v, ring.zero), z.num);
}

function single(z: RatFun, exponent: number, style: Style): Piece {
  const { slope, constant } = splitArgument(z);
  const factorial =
    !slope.isZero() && (meetsIntegers(z, style.field) || (style.factorials && slope.den % constant.den === 0n));
  const spell = ([x]: readonly Expr[]): Spelling[] => [
    plain(factorial ? call("factorial", sub(x, 1)) : call("gamma", x)),
  ];
  return { args: [z], exponent, start: [0], moves: slope.isZero() ? [] : [[1]], spell };
}

/** Each gamma with one on the other side of the fraction bar, and the exponent that they share. */
function pairs(stock: Stock): { top: RatFun; bottom: RatFun; exponent: number }[] {
  return [...stock].flatMap(([top, above]) =>
    [...stock]
      .filter(([, below]) => above * below < 0)
      .map(([bottom, below]) => ({
        top,
        bottom,
        exponent: Math.sign(above) * Math.min(Math.abs(above), Math.abs(below)),
      })),
  );
}

/** Each gamma with two on the other side whose arguments add up to its own and the integer `excess`. */
function triples(stock: Stock): { top: RatFun; low: RatFun; high: RatFun; exponent: number; excess: number }[] {
  const all = pairs(stock);
  return all.flatMap(({ top, bottom: low, exponent: first }) =>
    all
      .filter((pair) => pair.top === top)
      .flatMap(({ bottom: high, exponent: second }) => {
        const count = Math.min(Math.abs(first), low === high ? Math.abs(stock.get(low) ?? 0) >> 1 : Math.abs(second));
        const excess = count === 0 || low.constant() || high.constant() ? undefined : low.add(high).sub(top).integer();
        return excess === undefined || leaning(low.num) < 0
          ? []
          : [{ top, low, high, exponent: Math.sign(first) * count, excess: Number(excess) }];
      }),
  );
}

function pochhammers(stock: Stock, style: Style): Piece[] {
  return pairs(stock).flatMap(({ top, bottom, exponent }): Piece[] => {
    const length = top.sub(bottom);
    if (!style.isCount(length) || splitArgument(length).slope.sign() < 0) return [];
    if (style.isInteger(top) && !top.isOne() && bottom.variables().some((v) => length.has(v))) return [];
    const reversible = leaning(bottom.num) < 0 && style.isInteger(length);
    // Reflection would join pochhammer(1 + I, n) and pochhammer(1 - I, n) to one run from I - n to I + n.
    const slope = (z: RatFun): number => leaning(z.num.sub(parameterPart(z, style)));
    if (style.field.depth !== "shifts" && slope(bottom) * slope(top) < 0) return [];
    const spell = ([t, b]: readonly Expr[]): Spelling[] => {
      const n = sub(t, b);
      const reversed = reversible ? [call("pochhammer", sub(1, t), n), call("falling", sub(0, b), n)] : [];
      return [
        ...[call("pochhammer", b, n), call("falling", sub(t, 1), n)].map(plain),
        ...reversed.map((tree) => ({ tree, sign: n })),
      ];
    };
    return [
      {
        args: [top, bottom],
        exponent,
        start: [0, 0],
        moves: [
          [1, 0],
          [0, 1],
          [1, 1],
        ],
        spell,
      },
    ];
  });
}

function parametricPochhammers(stock: Stock, style: Style): Piece[] {
  return pochhammers(new Map([...stock].filter(([z, exponent]) => exponent !== 0 && !style.isInteger(z))), style);
}

function binomials(stock: Stock, style: Style): Piece[] {
  return triples(stock).map(({ top, low, high, exponent, excess }) => {
    const symmetric = style.isInteger(low) === style.isInteger(high);
    const negates = style.isInteger(low) && !top.isOne() && (!symmetric || leaning(high.num) < 0);
    const spell = ([t, b, c]: readonly Expr[]): Spelling[] => [
      plain(call("binomial", sub(t, 1), sub(b, 1))),
      ...(symmetric ? [plain(call("binomial", sub(t, 1), sub(c, 1)))] : []),
      ...(negates ? [{ tree: call("binomial", sub(0, c), sub(b, 1)), sign: sub(b, 1) }] : []),
    ];
    return {
      args: [top, low, high],
      exponent,
      start: [0, 0, 1 - excess],
      moves: [
        [1, 1, 0],
        [1, 0, 1],
        [0, 1, -1],
      ],
      spell,
    };
  });
}

function countedBinomials(stock: Stock, style: Style): Piece[] {
  return binomials(stock, style).filter(({ args }) => style.isCount(args[1]));
}

function genericBinomials(stock: Stock, style: Style): Piece[] {
  return style.factorials ? binomials(stock, style) : [];
}

function catalans(stock: Stock, style: Style): Piece[] {
  const spell = ([, b]: readonly Expr[]): Spelling[] => [plain(call("catalan", sub(b, 1)))];
  return triples(stock)
    .filter(({ low, high, exponent, excess }) => low === high && exponent > 0 && excess === 1 && style.isInteger(low))
    .map(({ top, low, exponent }) => ({
      args: [top, low, low],
      exponent,
      start: [0, 0, 1],
      moves: [[2, 1, 1]],
      spell,
    }));
}
