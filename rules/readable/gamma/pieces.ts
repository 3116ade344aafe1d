import type { RatFun } from "../../../core/poly/ratfun.js";
import { add, call, sub } from "../../../core/tree/build.js";
import { type Expr, ZERO } from "../../../core/tree/expr.js";
import { leaning, splitArgument } from "../../normal/gamma.js";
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

/** Which quotients become one call: the stages, in the order in which they take their gammas. */
export type Grouping = readonly ("counted binomials" | "parametric pochhammers" | "pochhammers" | "binomials")[];

const plain = (tree: Expr): Spelling => ({ tree, sign: ZERO });

export function groupGammas(gammas: readonly GammaPower[], grouping: Grouping, style: Style): Piece[] {
  const left = new Map(gammas.map(({ z, exponent }) => [z, exponent]));
  const pieces: Piece[] = [];
  for (const stage of grouping) {
    const find = (): Piece[] => (stage.endsWith("binomials") ? binomials(left, stage !== "binomials", style) : pochhammers(left, stage !== "pochhammers", style));
    for (let options = find(); options.length > 0; options = find()) {
      const piece = cheapest(options, ({ args, spell }) => cost(spell(args.map((z) => z.toExpr()))[0].tree));
      for (const [i, z] of piece.args.entries()) left.set(z, (left.get(z) ?? 0) - (i === 0 ? piece.exponent : -piece.exponent));
      pieces.push(piece);
    }
  }
  return [...pieces, ...[...left].filter(([, exponent]) => exponent !== 0).map(([z, exponent]) => single(z, exponent, style))];
}

function single(z: RatFun, exponent: number, style: Style): Piece {
  const { slope, constant } = splitArgument(z);
  const factorial = style.isInteger(z) || (style.factorials && !slope.isZero() && slope.den % constant.den === 0n);
  const spell = ([x]: readonly Expr[]): Spelling[] => [plain(factorial ? call("factorial", sub(x, 1)) : call("gamma", x))];
  return { args: [z], exponent, start: [0], moves: [[1]], spell };
}

/** Each gamma, with those on the other side of the fraction bar and how often each occurs. */
function* opposites(left: ReadonlyMap<RatFun, number>): Generator<{ top: RatFun; exponent: number; others: [RatFun, number][] }> {
  for (const [top, exponent] of left) {
    yield { top, exponent, others: [...left].filter(([, n]) => n * exponent < 0).map(([z, n]) => [z, Math.abs(n)]) };
  }
}

function pochhammers(left: ReadonlyMap<RatFun, number>, parametric: boolean, style: Style): Piece[] {
  return [...opposites(left)].flatMap(({ top, exponent, others }) => others.flatMap(([bottom, count]): Piece[] => {
    const length = top.sub(bottom);
    if (!style.isCount(length) || splitArgument(length).slope.sign() < 0 || (parametric && style.isInteger(top))) return [];
    const reversible = style.isInteger(length) && leaning(bottom.num) < 0;
    const spell = ([t, b]: readonly Expr[]): Spelling[] => {
      const n = sub(t, b);
      const reversed = [call("pochhammer", sub(1, t), n), call("falling", sub(0, b), n)].map((tree) => ({ tree, sign: n }));
      return [plain(call("pochhammer", b, n)), plain(call("falling", sub(t, 1), n)), ...(reversible ? reversed : [])];
    };
    const shared = Math.sign(exponent) * Math.min(Math.abs(exponent), count);
    return [{ args: [top, bottom], exponent: shared, start: [0, 0], moves: [[1, 0], [0, 1], [1, 1]], spell }];
  }));
}

function binomials(left: ReadonlyMap<RatFun, number>, counted: boolean, style: Style): Piece[] {
  return [...opposites(left)].flatMap(({ top, exponent, others }) => others.flatMap(([low, first]) => others.flatMap(([high, second]): Piece[] => {
    const excess = low.add(high).sub(top).integer();
    const count = Math.min(Math.abs(exponent), low === high ? first >> 1 : Math.min(first, second));
    if (excess === undefined || count === 0 || low.constant() || !(counted ? style.isCount(low) : style.factorials)) return [];
    if (leaning(low.num) < 0 || top.constant()?.isInteger() || high.constant()) return [];
    const [negates, symmetric] = [style.isInteger(low), style.isInteger(low) === style.isInteger(high)];
    const spell = ([t, b, c]: readonly Expr[]): Spelling[] => [
      plain(call("binomial", sub(t, 1), sub(b, 1))),
      ...(symmetric ? [plain(call("binomial", sub(t, 1), sub(c, 1)))] : []),
      ...(negates && !symmetric ? [{ tree: call("binomial", sub(0, c), sub(b, 1)), sign: add(b, -1) }] : []),
    ];
    const moves = [[1, 1, 0], [1, 0, 1], [0, 1, -1]];
    return [{ args: [top, low, high], exponent: Math.sign(exponent) * count, start: [0, 0, 1 - Number(excess)], moves, spell }];
  })));
}
