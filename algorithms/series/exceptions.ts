import { fail, unless } from "../../core/errors.js";
import { add, addAll, call, neg, splitPower, termsOf } from "../../core/tree/build.js";
import { equal, type Expr, isApp, num, rawApp, sym, ZERO } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { distinct } from "../../core/tree/map.js";
import { applications, boundName, freeSymbols, hasHead, mapArgs } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { Field } from "../../rules/normal/field.js";
import { FALSE, joined } from "../../rules/reasoning/relations.js";
import { show } from "../../rules/show.js";
import { requireAll } from "../asymptotics/limit.js";
import { assuming } from "../boundary/range.js";
import { comparedWithZero } from "./growth.js";

/** Values of an integer parameter that may be set apart as exceptions. */
const EXCEPTIONAL_VALUES = Array.from({ length: 12 }, (_, n) => n);

/** x is none of 0, -1, -2, ..., in a form that is the same wherever x comes from. */
export function offPoles(x: Expr, context: Context): Expr {
  const moving = addAll(termsOf(add(ZERO, x)).filter((term) => !context.facts.isInteger(term)));
  const turned = Linear.of(moving)?.slopes.values().next().value?.sign() === -1;
  const fractional = evaluate(call("!=", call("mod", turned ? add(ZERO, neg(moving)) : moving, 1), 0), context);
  return joined("or", [comparedWithZero("<", neg(x), context), fractional]);
}

/** The conditions under which the gamma functions and their relatives in `e` have no pole. */
function poleConditions(e: Expr, context: Context): Expr[] {
  if (e.kind !== "app" || boundName(e) !== undefined || isApp(e, "piecewise")) return [];
  const [, exponent] = splitPower(e);
  if (exponent.kind === "num" && exponent.value.sign() < 0) return [];
  const [first, second] = e.args;
  const starts = isApp(e, "gamma")
    ? [first]
    : isApp(e, "factorial", "harmonic")
      ? [add(first, 1)]
      : isApp(e, "polygamma", "zeta") && second
        ? [second]
        : isApp(e, "hypergeom") && isApp(second, "list")
          ? second.args
          : [];
  return [...starts.map((start) => offPoles(start, context)), ...e.args.flatMap((arg) => poleConditions(arg, context))];
}

/** The conditions under which no polynomial that `e` divides by, or takes the logarithm of, is 0. */
function divisorConditions(e: Expr, context: Context): Expr[] {
  const divisors = applications(withoutBinders(e)).flatMap((part) => {
    const [base, exponent] = splitPower(part);
    if (isApp(part, "atanh")) return [add(1, part.args[0]), add(1, neg(part.args[0]))];
    if (isApp(part, "log")) return [part.args[0]];
    return isApp(part, "^") && !context.facts.holds(call(">=", exponent, 0)) ? [base] : [];
  });
  const conditions = distinct(divisors)
    .filter((divisor) => freeSymbols(divisor).size > 0 && !hasHead(divisor, "gamma", "factorial"))
    .flatMap((divisor) => {
      const { factors } = new Field(context, [divisor], "shifts").factors(divisor).factored();
      return factors
        .filter(([, exponent]) => exponent > 0)
        .flatMap(([p]) => {
          const atoms = p.variables().map((v) => p.ring.expr(v));
          if (atoms.length === 1 && isApp(atoms[0], "^") && atoms[0].args[1].kind === "num")
            return radicalZero(p.toExpr(), atoms[0].args[0], context);
          return atoms.every((atom) => atom.kind === "sym") ? [comparedWithZero("!=", p.toExpr(), context)] : [];
        });
    });
  return conditions.filter((condition) => freeSymbols(condition).size > 0);
}

/** A polynomial in one radical, such as sqrt(x) or 1 - sqrt(x), is tested where the radicand is 0 or 1. */
function radicalZero(p: Expr, radicand: Expr, context: Context): Expr[] {
  const at = (e: Expr, value: number): Expr => (equal(e, radicand) ? num(value) : mapArgs(e, (arg) => at(arg, value)));
  return [0, 1]
    .filter((value) => equal(at(p, value), ZERO))
    .map((value) => comparedWithZero("!=", add(radicand, -value), context));
}

function withoutBinders(e: Expr): Expr {
  return boundName(e) !== undefined || isApp(e, "piecewise") ? sym("pi") : mapArgs(e, withoutBinders);
}

/**
 * Completes a formula that was derived for generic parameters, under `conditions`. Where it is singular but the series is
 * not, a condition excludes the point or, for n or another integer parameter, `valueAt` gives the value there. A pole of both needs
 * no condition.
 */
export function withExceptions(
  value: Expr,
  conditions: readonly Expr[],
  valueAt: (name: string, n: Expr) => Expr,
  context: Context,
): Expr {
  const known = assuming(context, ...conditions);
  const poles = poleConditions(value, context);
  const open = distinct([...poles, ...divisorConditions(value, context)]).filter((part) => !known.facts.holds(part));
  const isDiscrete = (part: Expr): boolean =>
    [...freeSymbols(part)].every((name) => context.facts.isInteger(sym(name)));
  const required = conditions.filter((part) => isDiscrete(part) || !poles.some((pole) => equal(part, pole)));
  const cases: Expr[] = [];
  for (const condition of open) {
    const [name, ...others] = freeSymbols(condition);
    if (equal(condition, FALSE)) fail("unsupported", `the closed form ${show(value)} is singular`);
    const failures =
      (isDiscrete(condition) || name === "n") && others.length === 0
        ? failingValues(condition, name, known)
        : undefined;
    if (!failures && isDiscrete(condition) && !isApp(condition, "!="))
      fail("unsupported", `the closed form ${show(value)} has poles`);
    if (!failures) required.push(condition);
    for (const n of failures ?? []) {
      if (cases.some((other) => equal(other, call("=", sym(name), n)))) continue;
      const special = unless(["domain"], () => valueAt(name, n));
      if (special) cases.push(call("=", sym(name), n), special);
      else required.push(call("!=", sym(name), n));
    }
  }
  if (!requireAll(merged(required, context), context))
    fail("unsupported", "no values of the parameters were found for which all parts of it converge");
  return cases.length === 0 ? value : rawApp("piecewise", [...cases, value]);
}

/** Puts mod(a, 1) != 0 for `a > 0 or mod(a, 1) != 0` with `a < 1 or mod(a, 1) != 0`, and an equation for two inequalities. */
function merged(conditions: readonly Expr[], { facts }: Context): Expr[] {
  const known = facts.with(joined("and", conditions));
  return conditions.map((condition) => {
    const stronger = isApp(condition, "or")
      ? condition.args
      : isApp(condition, "<=", ">=")
        ? [rawApp("=", condition.args)]
        : [];
    return stronger.find((candidate) => known.holds(candidate)) ?? condition;
  });
}

/** The values of an integer parameter at which the condition fails, if they are few. */
function failingValues(condition: Expr, name: string, { facts }: Context): Expr[] | undefined {
  const others = call("or", call("<", sym(name), 0), call(">=", sym(name), EXCEPTIONAL_VALUES.length));
  if (!facts.with(others).holds(condition)) return undefined;
  return EXCEPTIONAL_VALUES.filter((n) => !facts.with(call("=", sym(name), n)).holds(condition)).map((n) => num(n));
}
