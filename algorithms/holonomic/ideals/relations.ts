import { fail } from "../../../core/errors.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import { checkLimit } from "../../../core/limits.js";
import { derivative } from "../../../core/operators/action.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import type { Var } from "../../../core/poly/ring.js";
import { addAll, call, mul, sub } from "../../../core/tree/build.js";
import { type App, asInteger, compare, equal, type Expr, isApp, ONE, rawApp, sym } from "../../../core/tree/expr.js";
import { distinct } from "../../../core/tree/map.js";
import { applications, dependsOn, freeSymbols, hasHead, shifted } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { lookup } from "../../../rules/functions/index.js";
import { chooseShift } from "../../../rules/hyper/shifts.js";
import { Field } from "../../../rules/normal/field.js";
import { show } from "../../../rules/show.js";
import type { Action } from "../../telescoping/method.js";
import { addends } from "../monomials.js";
import { OreAlgebra, type OrePolynomial, type TermOrder, type Word } from "./algebra.js";

/** Operators that a user gave as linear relations between shifts and derivatives of unknown functions. */
export interface Relations {
  readonly algebra: OreAlgebra;
  /** By position, unshifted, in the order of their names. */
  readonly unknowns: readonly App[];
  readonly operators: readonly OrePolynomial[];
}

/** A relation with negative shifts is shifted forward until it has none. */
export function readRelations(
  relations: readonly Expr[],
  actions: readonly Action[],
  order: TermOrder,
  context: Context,
): Relations {
  const sides = relations.map((e) => (isApp(e, "=") ? sub(e.args[0], e.args[1]) : e));
  const calls = sides
    .flatMap((e) => applications(e))
    .filter(({ head }) => /^\p{L}/u.test(head) && head !== "list" && !lookup(head) && head !== "diff");
  const unknowns = distinct(calls.map((e) => unshifted(e, actions)))
    .sort(compare)
    .filter((e) => e.kind === "app");
  if (unknowns.length === 0) fail("usage", "the relations name no unknown function, such as f(n, x)");
  const field = new Field(context, sides);
  const isUnknown = (v: Var): boolean => hasHead(field.ring.expr(v), ...unknowns.map(({ head }) => head));
  const rows = sides.map((side) => {
    const parts = addends(field.of(side), isUnknown);
    const isLinear = parts?.every(({ monomial: { powers } }) => powers.length === 1 && powers[0][1] === 1);
    if (!parts || !isLinear)
      return fail("usage", `${show(side)} is not linear and homogeneous in the unknown functions`);
    return parts.map(({ coefficient, monomial }) => ({
      coefficient,
      ...wordOf(field.ring.expr(monomial.powers[0][0]), unknowns, actions),
    }));
  });
  const algebra = algebraFor(
    rows.flat().map(({ coefficient }) => coefficient),
    actions,
    order,
    field,
  );
  return { algebra, unknowns, operators: rows.map((row) => algebra.sum(forward(row, algebra))) };
}

/** The operator applied to its unknowns. */
export function relationOf(p: OrePolynomial, unknowns: readonly Expr[], actions: readonly Action[]): Expr {
  return addAll(
    p.map(({ coefficient, position, exponents }) => {
      const moved = actions.reduce(
        (e, { kind, variable }, i) => (kind === "shift" ? shifted(e, variable, exponents[i]) : e),
        unknowns[position],
      );
      const derived = actions.reduce(
        (e, { kind, variable }, i) =>
          kind === "shift" || exponents[i] === 0
            ? e
            : call("diff", e, sym(variable), ...(exponents[i] > 1 ? [exponents[i]] : [])),
        moved,
      );
      return mul(factoredExpr(coefficient), derived);
    }),
  );
}

function unshifted(e: App, actions: readonly Action[]): App {
  const variables = e.args.map((arg) => {
    const [name] = freeSymbols(arg);
    return name !== undefined && asInteger(sub(arg, sym(name))) !== undefined
      ? name
      : fail("usage", `the arguments of ${show(e)} must be variables plus integers`);
  });
  const missing = actions.find(({ variable }) => !variables.includes(variable));
  return missing
    ? fail("usage", `${show(e)} does not depend on ${missing.variable}`)
    : rawApp(e.head, variables.map(sym));
}

function wordOf(e: Expr, unknowns: readonly App[], actions: readonly Action[]): Word {
  const step = (word: Word, kind: Action["kind"], variable: Expr, count: Expr): Word => {
    const i = actions.findIndex((action) => action.kind === kind && equal(sym(action.variable), variable));
    const steps = Number(asInteger(count) ?? fail("usage", `the order of ${show(e)} must be an integer`));
    checkLimit("order", Math.abs(steps));
    if (steps === 0) return word;
    if (i < 0) fail("usage", `${show(e)} needs ${kind}(${show(variable)}) in the list of operators`);
    return { ...word, exponents: word.exponents.with(i, word.exponents[i] + steps) };
  };
  if (isApp(e, "diff")) return step(wordOf(e.args[0], unknowns, actions), "deriv", e.args[1], e.args[2] ?? ONE);
  if (e.kind !== "app" || !unknowns.some(({ head }) => head === e.head))
    return fail("usage", `${show(e)} is not linear in the unknown functions`);
  const base = unshifted(e, actions);
  const origin = { position: unknowns.findIndex((unknown) => equal(unknown, base)), exponents: actions.map(() => 0) };
  return base.args.reduce<Word>((word, variable, i) => step(word, "shift", variable, sub(e.args[i], variable)), origin);
}

function algebraFor(
  coefficients: readonly RatFun[],
  actions: readonly Action[],
  order: TermOrder,
  field: Field,
): OreAlgebra {
  const variables = coefficients.flatMap((c) => c.variables());
  const generators = actions.map(({ kind, variable }) =>
    kind === "shift" ? chooseShift(variables, variable, field) : derivative(field.ring, variable),
  );
  const isWild = (v: Var): boolean => generators.some(({ name, x }) => v !== x && dependsOn(field.ring.expr(v), name));
  const wild = coefficients.find((c) => c.variables().some(isWild));
  return wild
    ? fail("unsupported", `the coefficient ${show(wild.toExpr())} is not rational`)
    : new OreAlgebra(field.ring, generators, order);
}

function forward(row: OrePolynomial, algebra: OreAlgebra): OrePolynomial {
  const behind = algebra.generators.findIndex((_, i) => row.some(({ exponents }) => exponents[i] < 0));
  return behind < 0 ? row : forward(algebra.raise(behind, row), algebra);
}
