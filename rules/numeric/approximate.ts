import { fail } from "../../core/errors.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../context.js";
import { show } from "../show.js";
import { type Complex, Imprecise, Precision } from "./complex.js";
import { type BinderRule, enclose } from "./enclose.js";

const GUARD_DIGITS = 12;
const RETRIES = 5;

/**
 * The value of `e` with a relative error below 10^-digits. The working precision rises until the error bound is that small.
 * A value that is 0, but not visibly so, never gets there and is refused.
 */
export function approximate(e: Expr, digits: number, { budget }: Context, binderRule?: BinderRule): Complex {
  let working = digits + GUARD_DIGITS;
  for (let attempt = 0; ; attempt++) {
    try {
      const value = enclose(e, new Precision(working, budget), new Map(), binderRule);
      if (value.isZero() || value.error < value.size - digits - 1) return value;
      if (attempt === RETRIES && !value.isNonzero()) {
        fail("limit", `${show(e)} cannot be told from 0: its absolute value is below 10^${Math.ceil(value.error + 2)}`);
      }
      if (attempt === RETRIES) throw new Imprecise(`${digits} digits of ${show(e)}`);
      working += value.isNonzero() ? Math.ceil(value.error - value.size + digits) + GUARD_DIGITS : working;
    } catch (error) {
      if (!(error instanceof Imprecise) || attempt === RETRIES) throw error;
      working *= 2;
    }
  }
}
