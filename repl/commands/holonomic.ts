import { differentialEquation } from "../../algorithms/holonomic/equations/diffeq.js";
import {
  moduleOrder,
  MONOMIAL_ORDERS,
  OreAlgebra,
  type OrePolynomial,
  type TermOrder,
} from "../../algorithms/holonomic/ideals/algebra.js";
import { annihilatingIdeal } from "../../algorithms/holonomic/ideals/annihilator.js";
import { groebnerBasis, measure } from "../../algorithms/holonomic/ideals/groebner.js";
import { readRelations, type Relations, relationOf } from "../../algorithms/holonomic/ideals/relations.js";
import { telescoperByElimination } from "../../algorithms/holonomic/method.js";
import { spanOf } from "../../algorithms/holonomic/span.js";
import type { Action } from "../../algorithms/telescoping/method.js";
import { telescoper } from "../../algorithms/telescoping/search.js";
import { found } from "../../core/decision.js";
import { fail } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { call } from "../../core/tree/build.js";
import { type Expr, isApp, sym } from "../../core/tree/expr.js";
import { distinct } from "../../core/tree/map.js";
import { freshName } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { readable } from "../../rules/readable/readable.js";
import type { Answer } from "./answer.js";
import { type Command, countArgument, listArgument, variableArgument } from "./command.js";

type Options = ReadonlyMap<string, Expr>;

export const commands: Command[] = [
  {
    name: "telescope",
    usage: [
      "telescope(F, over, by)",
      "telescope(F, over, by, order = J)",
      "telescope(F, over, by, method = elimination)",
    ],
    summary:
      "An operator in `by` that takes F to a difference or a derivative in `over`. Each is shift(v) or deriv(v).",
    examples: [
      "telescope(t^n*exp(-t), deriv(t), shift(n))",
      "telescope(legendre(k, x)*t^k, shift(k), deriv(t))",
      "telescope(binomial(n, k), shift(k), shift(n), method = elimination)",
    ],
    arity: [3, 3],
    options: ["order", "method"],
    run: telescope,
  },
  {
    name: "diffeq",
    usage: ["diffeq(e, x)"],
    summary: "A linear differential equation with polynomial coefficients for e, which may hold sums and integrals.",
    examples: ["diffeq(besselj(0, x)^2, x)", "diffeq(integrate(exp(-t^2)*cos(x*t), t, -inf, inf), x)"],
    arity: [2, 2],
    run([e, second], context) {
      const variable = variableArgument(second, "the second argument of diffeq");
      const { operator, rhs } = differentialEquation(e, variable, context);
      return {
        kind: "diffeq",
        variable,
        coefficients: operator.coefficients.map(factoredExpr),
        rhs: readable(rhs, context),
      };
    },
  },
  {
    name: "annihilator",
    usage: ["annihilator(e, [shift(n), deriv(x), ...])", "annihilator(e, [...], order = lex)"],
    summary:
      "A Gröbner basis of the linear relations between the shifts and derivatives of e, written for an unknown f.",
    examples: ["annihilator(legendre(n, x), [deriv(x), shift(n)])"],
    arity: [2, 2],
    options: ["order"],
    run([e, list], context, options) {
      const actions = actionList(list, "annihilator");
      const { module, vectors } = spanOf([e], actions, context);
      const algebra = new OreAlgebra(
        context.ring,
        module.axes.map(({ operator }) => operator),
        termOrder(options),
      );
      const unknown = call(freshName("f", [e, list]), ...distinct(actions.map(({ variable }) => sym(variable))));
      return ideal(
        annihilatingIdeal(vectors[0], module.connections, algebra),
        { algebra, unknowns: [unknown] },
        actions,
      );
    },
  },
  {
    name: "groebner",
    usage: [
      "groebner([relations], [shift(n), deriv(x), ...])",
      "groebner([...], [...], order = lex, position = first)",
    ],
    summary: "The left Gröbner basis of linear relations in unknown functions. Orders: degrevlex, deglex, lex.",
    examples: [
      "groebner([f(n + 1, x) = x*f(n, x), diff(f(n, x), x, 2) = n*(n - 1)*f(n, x)/x^2], [shift(n), deriv(x)])",
    ],
    arity: [2, 2],
    options: ["order", "position"],
    run([relations, list], context, options) {
      const actions = actionList(list, "groebner");
      const read = readRelations(
        listArgument(relations, "the first argument of groebner"),
        actions,
        termOrder(options),
        context,
      );
      return ideal(groebnerBasis(read.operators, read.algebra), read, actions);
    },
  },
];

function telescope([term, ...operators]: readonly Expr[], context: Context, options: Options): Answer {
  const [over, by] = operators.map((e, i) =>
    actionArgument(e, `the ${i === 0 ? "second" : "third"} argument of telescope`),
  );
  if (over.variable === by.variable) fail("usage", "telescope needs two different variables");
  const wanted = options.get("order");
  const eliminates = choice(options, "method", ["chyzak", "elimination"]) === "elimination";
  if (wanted && eliminates) fail("usage", "elimination cannot be given an order");
  const outcome = eliminates
    ? found(telescoperByElimination(term, over, by, context))
    : telescoper(term, over, by, context, { order: wanted && countArgument(wanted, "the order") });
  if (!outcome.found) return { kind: "none", reason: outcome.reason };
  const { coefficients, companion, certificate } = outcome.value;
  const facts = [over, by].reduce(
    (known, { kind, variable }) => (kind === "shift" ? known.withInteger(variable) : known),
    context.facts,
  );
  const tidied = certificate ? companion : readable(companion, { ...context, facts });
  return { kind: "telescoper", over, by, coefficients: coefficients.map(factoredExpr), companion: tidied, certificate };
}

function ideal(
  basis: readonly OrePolynomial[],
  { algebra, unknowns }: Omit<Relations, "operators">,
  actions: readonly Action[],
): Answer {
  const { dimension, rank } = measure(basis, unknowns.length, algebra);
  return {
    kind: "ideal",
    basis: basis.map((p) => relationOf(p, unknowns, actions)),
    dimension,
    finite: dimension <= 0,
    rank,
  };
}

function actionArgument(e: Expr, what: string): Action {
  if (!isApp(e, "shift", "deriv") || e.args.length !== 1) return fail("usage", `${what} must be shift(v) or deriv(v)`);
  return { kind: e.head, variable: variableArgument(e.args[0], `the argument of ${e.head}`) };
}

function actionList(e: Expr, command: string): Action[] {
  const items = isApp(e, "list") ? e.args : [e];
  if (items.length === 0 || distinct(items).length < items.length)
    fail("usage", `${command} needs one or more different operators`);
  return items.map((item) => actionArgument(item, `each operator of ${command}`));
}

function termOrder(options: Options): TermOrder {
  return moduleOrder(
    MONOMIAL_ORDERS[choice(options, "order", ["degrevlex", "deglex", "lex"])],
    choice(options, "position", ["last", "first"]),
  );
}

/** The value of an option that names one of several things; by default the first. */
function choice<Name extends string>(options: Options, option: string, names: readonly Name[]): Name {
  const value = options.get(option) ?? sym(names[0]);
  return (
    names.find((name) => value.kind === "sym" && value.name === name) ??
    fail("usage", `${option} must be one of ${names.join(", ")}`)
  );
}
