import { call, mulAll, pow } from "../../core/tree/build.js";
import { asInteger, type Expr, INF, isApp, num, sym } from "../../core/tree/expr.js";
import { applications, mapArgs, substitute } from "../../core/tree/walk.js";
import { type Context, createContext } from "../../rules/context.js";
import { formula } from "../../rules/engine/formula.js";
import { hyperTerms } from "../../rules/hyper/terms.js";
import { exponentIn, Monomial } from "../../rules/q/monomial.js";
import { areSimilar, instantiated, type Shape, SmallPower } from "./shape.js";
import type { Theorem } from "./theorems.js";

/** A theorem at particular parameters. */
export interface Instance {
  readonly name: string;
  readonly term: Expr;
  readonly value: Expr;
  readonly small: readonly Expr[];
}

type Values = ReadonlyMap<string, Monomial>;

/** The theorem at the given values of q and its parameters, with its term in the variable `k`. */
export function instanceOf(
  { name, term, value, small = [] }: Theorem,
  values: ReadonlyMap<string, Expr>,
  k: string,
): Instance {
  const at = (e: Expr): Expr => substitute(e, new Map(values).set("k", sym(k)));
  return {
    name,
    term: at(spelledOut(formula(term), sym("k"))),
    value: at(spelledOut(formula(value), INF)),
    small: small.map((text) => at(formula(text))),
  };
}

function spelledOut(e: Expr, length: Expr): Expr {
  if (e.kind !== "app" || !/^P\d*$/.test(e.head)) return mapArgs(e, (arg) => spelledOut(arg, length));
  return mulAll(e.args.map((a) => call("qpochhammer", a, pow(sym("q"), Number(e.head.slice(1) || 1)), length)));
}

/**
 * The instances whose term is a rational multiple of a term with this shape in q^k. With `neighbours`, also those whose
 * argument, or first upper parameter, is a step further on: a contiguous series may need both.
 */
export function similarInstances(theorem: Theorem, shape: Shape, small: SmallPower, neighbours: boolean): Instance[] {
  const { facts, budget } = small.field.context;
  const own = genericShape(theorem);
  const excess = ({ upper, lower }: Shape): number => upper.length - lower.length;
  if (own.power !== shape.power || excess(own) !== excess(shape)) return [];
  const parameters = Object.entries(theorem.parameters ?? {});
  const guesses = starts(own, shape, small.q, neighbours).flatMap((start) => assignments(parameters, start, shape));
  budget.spend(guesses.length);
  const matches = guesses.filter((values) => areSimilar(instantiated(own, values), shape, small.q));
  const first = neighbours ? parameters.find(([, source]) => source === "upper")?.[0] : undefined;
  const moved = matches.flatMap((values) => {
    const a = first === undefined ? undefined : values.get(first);
    return a && first ? [new Map(values).set(first, a.mul(shape.base))] : [];
  });
  return [...matches, ...moved]
    .map((values) => instanceOf(theorem, new Map([...values].map(([name, m]) => [name, m.toExpr()])), small.shift.name))
    .filter((instance) => instance.small.every((e) => facts.holds(call("<", call("abs", e), 1)) !== false));
}

/** The values of the theorem's q, of which its own base is a power, and of the argument w. */
function starts(own: Shape, shape: Shape, q: Monomial, neighbours: boolean): Values[] {
  const degree = own.base.root()?.degree ?? 1n;
  const root = shape.base.pow(num(1, degree));
  const steps = neighbours ? Number(asInteger(shape.base.orderIn(q)) ?? 1n) : 1;
  return (degree % 2n === 0n ? [root, root.neg()] : [root]).flatMap((base) =>
    Array.from(
      { length: steps },
      (_, j) =>
        new Map([
          ["q", base],
          ["w", shape.argument.mul(q.pow(j))],
        ]),
    ),
  );
}

const genericShapes = new Map<Theorem, Shape>();

/** The shape of the theorem's own term. It is found once, on first use. */
function genericShape(theorem: Theorem): Shape {
  const known = genericShapes.get(theorem);
  if (known) return known;
  const { shifts, terms, field } = hyperTerms(instanceOf(theorem, new Map(), "k").term, ["k"], createContext());
  const [shape] = new SmallPower(shifts[0], field).shapesOf(terms[0].ratios[0]);
  genericShapes.set(theorem, shape);
  return shape;
}

/** Each way to choose the parameters. A theorem is symmetric in those that it takes from one list. */
function assignments(parameters: readonly (readonly [string, string])[], values: Values, shape: Shape): Values[] {
  if (parameters.length === 0) return [values];
  const [[name, source], ...others] = parameters;
  if (source !== "upper" && source !== "lower") {
    const value = Monomial.of(formula(source)).substitute(values);
    const signs = isApp(formula(source), "^") ? [value, value.neg()] : [value];
    return signs.flatMap((signed) => assignments(others, new Map(values).set(name, signed), shape));
  }
  return shape[source].flatMap((a, i) =>
    assignments(others, new Map(values).set(name, a), { ...shape, [source]: shape[source].slice(i + 1) }),
  );
}

/** Whether no factor of a q-Pochhammer symbol in the term is 0, for any k >= 0 or, if `bilateral`, for any k at all. */
export function isRegular(term: Expr, bilateral: boolean, { facts }: Context): boolean {
  return applications(term)
    .filter((e) => e.head === "qpochhammer")
    .every(({ args: [a, base] }) => {
      const e = exponentIn(a, base);
      return !e || !facts.isInteger(e) || (!bilateral && facts.holds(call(">", e, 0)) === true);
    });
}
