import type { Decimal } from "decimal.js";
import { Rational } from "../../core/numbers/rational.js";
import { add, mul } from "../../core/tree/build.js";
import { type Expr, I, num } from "../../core/tree/expr.js";
import type { Complex } from "./complex.js";

/** A decimal as it is written in the language, and the exact number that this text stands for. */
export interface Rounded {
  readonly text: string;
  readonly value: Expr;
}

/** Numbers below 10 to this power are written with a power of 10. */
const SMALLEST_PLAIN = -6;

/** Rounds to so many significant digits. The smaller part of a complex number ends at the same place as the larger. */
export function rounded({ re, im }: Complex, digits: number): Rounded {
  const last = (re.abs().gte(im.abs()) ? re : im).toSignificantDigits(digits).e - digits + 1;
  const [real, imaginary] = [re, im].map((part) => roundedAt(part, last));
  if (!imaginary) return real ?? { text: "0", value: num(0) };
  const sign = !real ? "" : im.isNeg() ? " - " : " + ";
  return {
    text: `${real?.text ?? ""}${sign}${real ? imaginary.text.replace(/^-/, "") : imaginary.text}*I`,
    value: add(real?.value ?? 0, mul(imaginary.value, I)),
  };
}

/** Rounds to a multiple of 10^place; undefined where that is 0. */
function roundedAt(x: Decimal, place: number): Rounded | undefined {
  const units = BigInt(x.mul(`1e${-place}`).toFixed(0));
  if (units === 0n) return undefined;
  const [sign, figures] = units < 0n ? ["-", `${-units}`] : ["", `${units}`];
  const exponent = place + figures.length - 1;
  const pointed = (text: string, whole: number): string =>
    whole < text.length ? `${text.slice(0, whole)}.${text.slice(whole)}` : text;
  const text =
    place > 0 || exponent < SMALLEST_PLAIN
      ? `${pointed(figures, 1)}*10^${exponent < 0 ? `(${exponent})` : exponent}`
      : pointed(figures.padStart(1 - place, "0"), Math.max(1, exponent + 1));
  return { text: sign + text, value: num(Rational.of(units).mul(Rational.of(10).pow(place))) };
}
