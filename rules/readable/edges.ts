import { unless } from "../../core/errors.js";
import { Random } from "../../core/modular/random.js";
import { Rational } from "../../core/numbers/rational.js";
import { add, call, sub } from "../../core/tree/build.js";
import { type App, equal, type Expr, isApp, isNum, num, sym } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { distinct } from "../../core/tree/map.js";
import { type Bindings, boundName, freeSymbols, some, substitute } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { Derivation } from "../derivation.js";
import { evaluate, evaluateDirectly, Evaluator } from "../evaluate.js";
import { edgesOf } from "../functions/index.js";
import { isZero } from "../normal/field.js";
import { FALSE, isComparison } from "../reasoning/relations.js";
import { show } from "../show.js";

const SMALL = [0, 1, -1, 2, -2, 3, -3, 4, 5];
const MOST_POINTS = 600;
const POINTS_PER_REGION = 2;

export interface Sampling {
  /** With these, symbols that are not known to be integers take special values too, as far as the conditions allow. */
  readonly conditions?: readonly Expr[];
  /** Try every point, and not only a few of each region. */
  readonly everywhere?: boolean;
  /** Keeps the outcome at each point, for further calls on the same two formulas. */
  readonly verdicts?: Map<string, boolean>;
}

/** The calls and operations of `e` outside the bodies of binders. */
function parts(e: Expr): App[] {
  return e.kind === "app" ? [e, ...e.args.slice(boundName(e) === undefined ? 0 : 2).flatMap(parts)] : [];
}

/** The forms that are >= 0, if they are integers, wherever `e` is plainly its own normal form. */
export function edgeForms(e: Expr): Expr[] {
  return parts(e).flatMap((part) =>
    isApp(part, "sum", "product") && part.args.length === 4 ? [add(sub(part.args[3], part.args[2]), 1)] : edgesOf(part),
  );
}

/** The bases of powers that may be negative. */
export function divisors(e: Expr): Expr[] {
  const divides = ({ head, args: [base, exponent] }: App): boolean =>
    head === "^" && freeSymbols(base).size > 0 && !(exponent.kind === "num" && exponent.value.sign() > 0);
  return parts(e)
    .filter(divides)
    .map(({ args }) => args[0]);
}

/**
 * Points at which `e` has a value and the formally equal `form` has another, or none. The edges and divisors of the two
 * cut the integer points into regions, on each of which both follow one formula; the points tried are a few from every
 * region that is met near the origin or near an edge. The symbols that the facts call integers are given integer values.
 */
export function* disagreements(
  e: Expr,
  form: Expr,
  context: Context,
  sampling: Sampling = {},
): Generator<Bindings, undefined> {
  const { conditions, everywhere, verdicts } = sampling;
  const { facts } = context;
  const [edges, bases] = [edgeForms, divisors].map((find) => distinct([...find(e), ...find(form)]));
  if (!everywhere && [...edges, ...bases].every((edge) => freeSymbols(edge).size === 0)) return undefined;
  const bounds = facts.relations
    .flatMap(parts)
    .filter(isComparison)
    .map(({ args }) => sub(args[0], args[1]));
  const lines = [...edges, ...bases, ...bounds].flatMap((edge) => Linear.of(edge) ?? []);
  const names = [...freeSymbols(call("list", ...edges, ...bases, ...(everywhere ? [e] : [])))];
  const axes = names.flatMap((name): [string, (Expr | undefined)[]][] => {
    const integer = facts.isInteger(sym(name));
    return integer || conditions ? [[name, [...(integer ? [] : [undefined]), ...axis(name, lines, integer)]]] : [];
  });
  const at = (f: Expr, point: Bindings): Expr | undefined =>
    unless(["domain"], () => context.log.quietly(() => evaluate(f, context, point)));
  const [edgeValues, baseValues] = [edges, bases].map((forms) => forms.map((f) => valueFinder(f, at)));
  const visits = new Map<string, number>();
  for (const point of grid(axes)) {
    const region =
      edgeValues.map((value) => side(value(point))).join("") +
      baseValues.map((value) => (value(point)?.isZero() ? "0" : ".")).join("");
    const count = visits.get(region) ?? 0;
    if (!everywhere && edges.length === 0 && !region.includes("0")) continue;
    if (!everywhere && count >= (region.includes("0") ? 1 : POINTS_PER_REGION)) continue;
    if ([...facts.relations, ...(conditions ?? [])].some((relation) => equal(at(relation, point) ?? FALSE, FALSE)))
      continue;
    visits.set(region, count + 1);
    const key = String([...point].map(([name, value]) => `${name}=${show(value)}`));
    const agrees = verdicts?.get(key) ?? agreeAt(e, form, point, context);
    verdicts?.set(key, agrees);
    if (!agrees) yield point;
  }
  return undefined;
}

function agreeAt(e: Expr, form: Expr, point: Bindings, context: Context): boolean {
  const local = { ...context, log: new Derivation() };
  const value = (f: Expr): Expr | undefined => unless(["domain"], () => valueAt(f, point, local));
  const truth = value(e);
  if (!truth || some(truth, (part) => isApp(part, "^") && isNum(part.args[0], 0))) return true;
  const claimed = value(form);
  const vanishes = (f: Expr): boolean | undefined => unless(["domain"], () => isZero(f, local));
  return (claimed !== undefined && vanishes(sub(truth, claimed)) === true) || vanishes(truth) === undefined;
}

/** With the zeros and poles that `e` has where no argument with a generic symbol is an integer, such as binomial(-1, x). */
function valueAt(e: Expr, point: Bindings, context: Context): Expr {
  const isGeneric = (arg: Expr): boolean =>
    [...freeSymbols(arg)].some((name) => !point.has(name) && !context.facts.isInteger(sym(name)));
  const args = parts(e)
    .filter((part) => edgesOf(part).length > 0)
    .flatMap((part) => part.args.filter(isGeneric));
  const fractional = distinct(args.map((arg) => substitute(arg, point)))
    .filter(isGeneric)
    .map((arg) => call("!=", call("mod", arg, 1), 0));
  const facts = fractional.reduce((known, relation) => known.with(relation), context.facts);
  return evaluateDirectly(
    args.length > 0 ? new Evaluator({ ...context, facts }, "edges").finite(e, point) : e,
    context,
    point,
  );
}

function side(value: Rational | undefined): string {
  return !value?.isInteger() ? "." : "-0+"[value.sign() + 1];
}

/** The value of `f` at a point, where that is a number. Linear forms, the usual case, need no evaluation of trees. */
function valueFinder(
  f: Expr,
  at: (f: Expr, point: Bindings) => Expr | undefined,
): (point: Bindings) => Rational | undefined {
  const line = Linear.of(f);
  const number = (value: Expr | undefined): Rational | undefined => (value?.kind === "num" ? value.value : undefined);
  if (!line) return (point) => (isApp(f, "+") ? number(at(f, point)) : undefined);
  return (point) =>
    [...line.slopes].reduce<Rational | undefined>((total, [name, slope]) => {
      const value = number(point.get(name));
      return value && total?.add(value.mul(slope));
    }, line.constant);
}

/** Small integers, and the values near which the lines cross the axis of `name`. */
function axis(name: string, lines: readonly Linear[], integer: boolean): Expr[] {
  const crossings = lines
    .filter((line) => !line.slope(name).isZero())
    .map((line) => line.constant.div(line.slope(name)).neg());
  const near = crossings.flatMap((x) => [-2n, -1n, 0n, 1n, 2n].map((offset) => num(x.floor() + offset)));
  const exact = integer ? [] : crossings.flatMap((x) => [x, x.sub(Rational.ONE)].map((value) => num(value)));
  return distinct([...SMALL.map((value) => num(value)), ...near, ...exact]);
}

/** All points of the axes, or a fixed sample of them. Undefined leaves a symbol generic. */
function* grid(axes: readonly [string, readonly (Expr | undefined)[]][]): Generator<Bindings> {
  const total = axes.reduce((count, [, values]) => count * values.length, 1);
  const random = new Random();
  for (let index = 0; index < Math.min(total, MOST_POINTS); index++) {
    const point = new Map<string, Expr>();
    let rest = index;
    for (const [name, values] of axes) {
      const value =
        values[
          total > MOST_POINTS
            ? Math.min(random.below(values.length), random.below(values.length))
            : rest % values.length
        ];
      if (value) point.set(name, value);
      rest = Math.floor(rest / values.length);
    }
    yield point;
  }
}
