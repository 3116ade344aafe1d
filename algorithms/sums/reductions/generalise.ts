import { fail, unless } from "../../../core/errors.js";
import { abs } from "../../../core/numbers/integers.js";
import { add, pow, sub } from "../../../core/tree/build.js";
import { asInteger, type Expr, isApp, num, sym, ZERO } from "../../../core/tree/expr.js";
import { applications, dependsOn, freshName, isArithmetic, mapArgs, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { leavesOf } from "../../../rules/normal/field.js";
import { fromOn, type Sum, writeSum } from "../../boundary/range.js";
import { isFactorialLike } from "../../boundary/zeros.js";
import { essential } from "../conditions/needed.js";
import type { SumEngine } from "../symbolic.js";

/** An integer in a factorial beyond this would make a long table of exceptional cases. */
const LARGE = 8n;

/** Sums with a symbol in place of a number, and puts the number back, which its conditions must allow. */
function atValue(general: Sum, name: string, value: Expr, engine: SumEngine, inner: Context, context: Context): Expr {
  const { value: formula, conditions } = context.log.capture(() => engine(general, inner));
  const put = (e: Expr): Expr =>
    unless(["domain"], () => evaluate(e, context, new Map([[name, value]]))) ??
    fail("unsupported", "the general formula has a pole at this value");
  for (const condition of essential(conditions.map(put), context)) context.log.require(condition);
  context.log.step(`Put in ${name}:`, () => value);
  return put(formula);
}

function unusedName(preferred: string, sum: Sum, { facts }: Context): string {
  return freshName(preferred, [writeSum(sum), ...facts.relations]);
}

/** `e` with the symbol for `constant`, and for the integers near it, in the arguments of factorials. */
function withSymbol(e: Expr, constant: bigint, name: string, inside = false): Expr {
  const value = asInteger(e);
  if (value === undefined)
    return mapArgs(e, (arg) => withSymbol(arg, constant, name, isFactorialLike(e) || (inside && isApp(e, "+"))));
  if (!inside || abs(abs(value) - constant) > 2n) return e;
  return value > 0n ? add(sym(name), value - constant) : sub(value + constant, sym(name));
}

/** A long sum with numbers for bounds, through the closed form for any length. */
export function lengthLifted(sum: Sum, engine: SumEngine, context: Context): Expr {
  const name = unusedName("n", sum, context);
  const last = asInteger(sum.upper);
  const inner = fromOn(context, name, 0);
  if (last !== undefined && last > LARGE && abs(asInteger(sum.lower) ?? last) <= LARGE) {
    return atValue(
      { ...sum, term: withSymbol(sum.term, last, name), upper: sym(name) },
      name,
      sum.upper,
      engine,
      inner,
      context,
    );
  }
  return atValue({ ...sum, upper: add(sum.lower, sym(name)) }, name, sub(sum.upper, sum.lower), engine, inner, context);
}

/** A sum over binomial(100, k) or the like, through the one with a parameter for the 100. */
export function largeConstantLifted(sum: Sum, engine: SumEngine, context: Context): Expr | undefined {
  const constants = applications(sum.term)
    .filter((f) => isFactorialLike(f) && dependsOn(f, sum.k))
    .flatMap(({ args }) => args.flatMap((arg) => (isApp(arg, "+") ? arg.args : [arg])))
    .map((part) => abs(asInteger(part) ?? 0n));
  const largest = constants.reduce((a, b) => (a > b ? a : b), 0n);
  if (largest <= LARGE) return undefined;
  const name = unusedName("c", sum, context);
  return unless(["unsupported"], () =>
    atValue({ ...sum, term: withSymbol(sum.term, largest, name) }, name, num(largest), engine, context, context),
  );
}

/** A sum that is defined only until its range reaches a pole, through the one whose poles lie off the integers. */
export function polesMoved(sum: Sum, engine: SumEngine, context: Context): Expr {
  const name = unusedName("h", sum, context);
  const move = (e: Expr): Expr => {
    const isDenominator = isApp(e, "^") && (asInteger(e.args[1]) ?? 0n) < 0n && leavesOf(e).length === 0;
    if (isDenominator) return pow(replace(e.args[0], sum.k, add(sym(sum.k), sym(name))), e.args[1]);
    return isArithmetic(e) ? mapArgs(e, move) : e;
  };
  return atValue({ ...sum, term: move(sum.term) }, name, ZERO, engine, context, context);
}
