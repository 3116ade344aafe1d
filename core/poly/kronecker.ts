import type { Budget } from "../budget.js";
import { bitLength } from "../numbers/integers.js";
import { branch, collectDegrees, type Dense, height, termCount, type Var } from "./dense.js";

/** One product of integers cannot be interrupted, so it stays below this size. */
const MOST_BITS = 2 ** 27;
const FEWEST_TERMS = 12;

/** Where each monomial of a product lies in one long integer. */
interface Layout {
  /** Latest variable first: the number of powers of each, and the slots from one power to the next. */
  readonly axes: readonly { readonly v: Var; readonly length: number; readonly stride: number }[];
  readonly slots: number;
  /** Hexadecimal digits in a slot. A slot holds its coefficient plus `bias`, so that none is negative. */
  readonly width: number;
  readonly bias: bigint;
}

/** a*b by Kronecker's substitution, as one product of integers. Undefined where the schoolbook method is quicker. */
export function kroneckerProduct(a: Dense, b: Dense, budget: Budget): Dense | undefined {
  const layout = plan(a, b);
  if (!layout) return undefined;
  const { axes, slots, width, bias } = layout;
  budget.spend(slots * (4 + (width >> 4)));
  const left = pack(a, layout);
  const digits = (left * (a === b ? left : pack(b, layout)) + biases(slots, layout))
    .toString(16)
    .padStart(slots * width, "0");
  const empty = bias.toString(16);
  const read = (axis: number, slot: number): Dense => {
    if (axis === axes.length) {
      const text = digits.slice(digits.length - (slot + 1) * width, digits.length - slot * width);
      return text === empty ? 0n : BigInt(`0x${text}`) - bias;
    }
    const { v, length, stride } = axes[axis];
    return branch(
      v,
      Array.from({ length }, (_, i) => read(axis + 1, slot + i * stride)),
    );
  };
  return read(0, 0);
}

function plan(a: Dense, b: Dense): Layout | undefined {
  const [termsA, termsB] = [termCount(a), termCount(b)];
  if (Math.min(termsA, termsB) < FEWEST_TERMS) return undefined;
  const [degreesA, degreesB] = [collectDegrees(a, new Map()), collectDegrees(b, new Map())];
  let slots = 1;
  const axes = [...new Set([...degreesA.keys(), ...degreesB.keys()])]
    .sort((v, w) => v - w)
    .map((v) => {
      const [length, stride] = [(degreesA.get(v) ?? 0) + (degreesB.get(v) ?? 0) + 1, slots];
      slots *= length;
      return { v, length, stride };
    });
  const [bitsA, bitsB] = [bitLength(height(a)), bitLength(height(b))];
  const bits = bitsA + bitsB + Math.log2(Math.min(termsA, termsB)) + 2;
  // Rough times, in nanoseconds.
  const schoolbook = termsA * termsB * (50 + (bitsA + bitsB) / 40 + (bitsA * bitsB) / 5_000);
  if (slots * bits > MOST_BITS || slots * (500 + 7 * bits) > schoolbook) return undefined;
  const width = Math.ceil(bits / 4);
  return { axes: axes.reverse(), slots, width, bias: 1n << BigInt(4 * width - 1) };
}

function biases(count: number, { bias }: Layout): bigint {
  return BigInt(`0x${bias.toString(16).repeat(count)}`);
}

function pack(a: Dense, layout: Layout): bigint {
  const { axes, width, bias } = layout;
  const [texts, empty]: [string[], string] = [[], bias.toString(16)];
  const strides = new Map(axes.map(({ v, stride }) => [v, stride]));
  const write = (part: Dense, slot: number): void => {
    if (typeof part !== "bigint") part.c.forEach((c, i) => write(c, slot + i * (strides.get(part.v) ?? 0)));
    else if (part !== 0n) {
      while (texts.length < slot) texts.push(empty);
      texts.push((part + bias).toString(16).padStart(width, "0"));
    }
  };
  write(a, 0);
  return BigInt(`0x${texts.reverse().join("")}`) - biases(texts.length, layout);
}
