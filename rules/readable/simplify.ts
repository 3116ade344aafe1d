import { unless } from "../../core/errors.js";
import type { Factor } from "../../core/factor/factored.js";
import { addAll, call, mul, sub } from "../../core/tree/build.js";
import { equal, type Expr, isApp, num, sym, ZERO } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { distinct } from "../../core/tree/map.js";
import { applications, type Bindings, freeSymbols, hasHead, mapArgs } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { evaluate } from "../evaluate.js";
import { Field } from "../normal/field.js";
import { Product } from "../normal/product.js";
import { FALSE } from "../reasoning/relations.js";
import { cheapest, cost, isWorthIt } from "./cost.js";
import { disagreements, divisors, edgeForms } from "./edges.js";
import { formalForms } from "./forms.js";
import { byParts } from "./structure.js";

/** A form that equals the formula wherever the conditions hold. */
interface Simplification {
  readonly value: Expr;
  readonly conditions: readonly Expr[];
}

const FORMS_TRIED = 3;
const MOST_CONDITIONS = 4;
const NATURAL_SAMPLES = [
  [0, 0],
  [1, 0],
  [0, 1],
  [2, 1],
  [1, 2],
  [3, 0],
  [0, 3],
];
const GAMMA_COST = 20;
const CONDITION_COST = 4;
const INTEGRALITY_COST = 6;
const CHECK_ALLOWANCE = 20_000_000;

/** The shortest form found of `e`. It equals `e` wherever `e` is defined and the conditions that it logs hold. */
export function simplify(e: Expr, context: Context): Expr {
  // A denominator that is identically 0 is an error, not something to leave as it is.
  unless(["limit", "unsupported"], () =>
    context.budget.within(CHECK_ALLOWANCE, () => new Field(context, [e]).factors(e)),
  );
  return byParts(e, { formula: simplifyFormula, sealed: [] }, context);
}

function simplifyFormula(e: Expr, context: Context): Expr {
  const counts = countSymbols(e).filter((name) => !context.facts.isInteger(sym(name)));
  const facts = counts.reduce((known, name) => known.withInteger(name), context.facts);
  const integrality = counts.map((name) => call("=", call("mod", sym(name), 1), 0));
  const generic = simplifications(e, Infinity, context);
  const toBeat = Math.min(burden(e), ...generic.map(price)) - INTEGRALITY_COST;
  const integral = counts.length > 0 ? simplifications(e, toBeat, { ...context, facts }) : [];
  const options = [
    ...generic,
    ...integral.map(({ value, conditions }) => ({ value, conditions: [...integrality, ...conditions] })),
  ];
  const best = options.length > 0 ? cheapest(options, price) : undefined;
  if (!best || (best.conditions.length > 0 && price(best) >= burden(e))) return e;
  for (const condition of best.conditions) context.log.require(condition);
  context.log.step("Both sides have the same normal form", call("=", e, best.value));
  return best.value;
}

function price({ value, conditions }: Simplification): number {
  return burden(value) + CONDITION_COST * conditions.length;
}

/** To be rid of gamma and its relatives altogether is simpler, even where it is longer. */
function burden(e: Expr): number {
  return (
    cost(e) + (hasHead(e, "gamma", "factorial", "factorial2", "binomial", "pochhammer", "falling") ? GAMMA_COST : 0)
  );
}

/** The symbols that are plainly meant as integers: n, those in the length of a product, and the k of binomial(x, k). */
function countSymbols(e: Expr): string[] {
  const lengths = applications(e).flatMap((part) =>
    isApp(part, "pochhammer", "falling", "factorial2", "qpochhammer")
      ? part.args.slice(-1)
      : isApp(part, "qbinomial")
        ? part.args.slice(1, 2)
        : [],
  );
  const free = freeSymbols(e);
  const lower = applications(e)
    .filter((part) => isApp(part, "binomial"))
    .flatMap(({ args }) => [...freeSymbols(args[1])]);
  return [
    ...new Set([
      "n",
      ...lower.filter((name) => /^[i-m]$/.test(name)),
      ...lengths.flatMap((length) => [...freeSymbols(length)]),
    ]),
  ].filter((name) => free.has(name));
}

function simplifications(e: Expr, toBeat: number, context: Context): Simplification[] {
  const found: Simplification[] = [];
  const forms = formalForms(e, context)
    .filter((form) => burden(form) < toBeat && isWorthIt(burden(form), burden(e)))
    .sort((a, b) => burden(a) - burden(b));
  for (const value of forms.slice(0, FORMS_TRIED)) {
    const check = (): Expr[] | undefined =>
      context.budget.within(CHECK_ALLOWANCE, () => conditionsFor(e, value, context));
    const conditions = equal(e, value) ? [] : unless(["limit", "unsupported"], check);
    if (conditions) found.push({ value, conditions });
    if (conditions?.length === 0) break;
  }
  return found;
}

/** Relations that exclude every point at which `form` is seen to differ from `e`, or undefined if a few will not do. */
function conditionsFor(e: Expr, form: Expr, context: Context): Expr[] | undefined {
  const required = newDivisors(e, form, context).map((divisor) => call("!=", divisor, 0));
  const verdicts = new Map<string, boolean>();
  const failures = (conditions: readonly Expr[]): Generator<Bindings> =>
    disagreements(e, form, context, { conditions: [...required, ...conditions], verdicts });
  const chosen: Expr[] = [];
  for (;;) {
    const points = [...failures(chosen)];
    if (points.length === 0) break;
    const best =
      chosen.length < MOST_CONDITIONS ? bestCondition(candidates(e, form, context), points, context) : undefined;
    if (!best) return undefined;
    chosen.push(best);
  }
  const suffice = (conditions: readonly Expr[]): boolean => failures(conditions).next().done === true;
  const without = (kept: Expr[], condition: Expr): Expr[] => kept.filter((other) => other !== condition);
  const needed = chosen
    .slice(0, -1)
    .reduce((kept, condition) => (suffice(without(kept, condition)) ? without(kept, condition) : kept), chosen);
  return [...required, ...needed].map(isolated);
}

/** For each edge: that it is not crossed at an integer, or that one point beside it is avoided. */
function candidates(e: Expr, form: Expr, { facts }: Context): Expr[] {
  return distinct([...divisors(form), ...edgeForms(e), ...edgeForms(form)]).flatMap((edge) => {
    const nonnegative = call(">=", edge, 0);
    const fractional = call("!=", call("mod", sub(edge, Linear.of(edge)?.constant.floor() ?? 0), 1), 0);
    return [
      call("!=", edge, 0),
      call("!=", edge, -1),
      facts.isInteger(edge) ? nonnegative : call("or", nonnegative, fractional),
    ];
  });
}

function excludes(condition: Expr, point: Bindings, context: Context): boolean {
  return equal(unless(["domain"], () => evaluate(condition, context, point)) ?? FALSE, FALSE);
}

/** Of the conditions that exclude some of the points, one that spares small natural numbers best, and then excludes most. */
function bestCondition(conditions: readonly Expr[], points: readonly Bindings[], context: Context): Expr | undefined {
  const scored = conditions
    .map((condition) => {
      const names = [...freeSymbols(condition)];
      const naturals = NATURAL_SAMPLES.map((values) => new Map(names.map((name, i) => [name, num(values[i % 2])])));
      const count = (among: readonly Bindings[]): number =>
        among.filter((point) => excludes(condition, point, context)).length;
      return { condition, harm: count(naturals), gain: count(points) };
    })
    .filter(({ gain }) => gain > 0);
  return scored.sort((a, b) => Math.sign(a.harm) - Math.sign(b.harm) || b.gain - a.gain || a.harm - b.harm).at(0)
    ?.condition;
}

/** The nonlinear divisors of `form` that `e` lacks: the sample points cannot be relied on to meet their zeros. */
function newDivisors(e: Expr, form: Expr, context: Context): Expr[] {
  const sums = divisors(form).filter(
    (divisor) => isApp(divisor, "+") && !Linear.of(divisor) && !context.facts.isNonzero(divisor),
  );
  if (sums.length === 0) return [];
  const field = new Field(context, [e, form]);
  const known = Product.product(
    divisors(e).map((divisor) => field.factors(divisor).filter((_, n) => n > 0)),
    field.ring,
  ).factored();
  const isKnown = ([p, n]: Factor): boolean => n < 0 || p.termCount() === 1 || known.factors.some(([r]) => r.equals(p));
  return sums.filter((divisor) => !field.factors(divisor).factored().factors.every(isKnown));
}

/** x - 1 != 0 as x != 1. */
function isolated(condition: Expr): Expr {
  if (isApp(condition, "or")) return mapArgs(condition, isolated);
  const line = condition.kind === "app" ? Linear.of(sub(condition.args[0], condition.args[1])) : undefined;
  if (!line || condition.kind !== "app") return condition;
  const side = (sign: number): Expr =>
    addAll([...line.slopes].filter(([, c]) => c.sign() === sign).map(([name, c]) => mul(num(c.abs()), sym(name))));
  const [left, right] = [side(1), sub(side(-1), num(line.constant))];
  return equal(left, ZERO)
    ? call(condition.head === ">=" ? "<=" : condition.head, side(-1), num(line.constant))
    : call(condition.head, left, right);
}
