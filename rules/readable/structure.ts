import { add, call, div, mul, sub } from "../../core/tree/build.js";
import { type App, equal, type Expr, isApp, rawApp, RELATIONS, sym } from "../../core/tree/expr.js";
import { boundName, dependsOn, freeSymbols, hasHead, mapArgs, replace, substitute } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { evaluate } from "../evaluate.js";
import { negation } from "../reasoning/relations.js";
import { shortest } from "./cost.js";
import { edgeForms } from "./edges.js";

export interface Tidier {
  formula(e: Expr, context: Context): Expr;
  /** The heads whose calls `formula` is to see as plain symbols. */
  readonly sealed: readonly string[];
}

const LARGEST_MODULUS = 12;

/** Applies `tidy` to each formula in `e`: to the items of lists, and to each branch of a piecewise under its condition. */
export function byParts(e: Expr, tidy: Tidier, context: Context): Expr {
  if (e.kind !== "app") return e;
  if (isApp(e, "list", "and", "or", ...RELATIONS)) return mapArgs(e, (arg) => byParts(arg, tidy, context));
  if (isApp(e, "piecewise")) return byBranches(e, tidy, context);
  const hidden = new Map<string, Expr>();
  const hide = (part: Expr): Expr => {
    if (!isApp(part, ...tidy.sealed) && !isSealed(part))
      return boundName(part) === undefined ? mapArgs(part, hide) : part;
    const inside = isApp(part, "piecewise") ? byBranches(part, tidy, context) : part;
    const name = [...hidden].find(([, known]) => equal(known, inside))?.[0] ?? `part#${hidden.size}`;
    hidden.set(name, inside);
    return sym(name);
  };
  return substitute(onResidueClass(hide(e), tidy, context), hidden);
}

/** The normal form would treat the insides of these formally, where no edge could be checked. */
function isSealed(e: Expr): boolean {
  return isApp(e, "piecewise") || (isApp(e, "product") && edgeForms(e.args[0]).length > 0);
}

function byBranches(e: App, tidy: Tidier, context: Context): Expr {
  let { facts } = context;
  return rawApp(
    e.head,
    e.args.map((arg, i) => {
      if (i % 2 === 0 && i + 1 < e.args.length) return arg;
      const known = i % 2 === 1 ? facts.with(e.args[i - 1]) : facts;
      if (i % 2 === 1) facts = facts.with(negation(e.args[i - 1]));
      return byParts(arg, tidy, { ...context, facts: known });
    }),
  );
}

/** Where the facts put a symbol n in a class r modulo m, it is m*n + r while `tidy` works, so that n/m is a plain integer. */
function onResidueClass(e: Expr, tidy: Tidier, context: Context): Expr {
  const { facts } = context;
  const periodic = facts.relations
    .filter((relation) => hasHead(relation, "mod"))
    .flatMap((relation) => [...freeSymbols(relation)]);
  for (const name of [...freeSymbols(e)].filter((free) => periodic.includes(free) && facts.isInteger(sym(free)))) {
    for (let m = LARGEST_MODULUS; m > 1; m--) {
      const r = Array.from({ length: m }, (_, j) => j).find((j) =>
        facts.holds(call("=", call("mod", sym(name), m), j)),
      );
      if (r === undefined) continue;
      const image = add(mul(m, sym(name)), r);
      const kept = facts.relations
        .filter((relation) => !hasHead(relation, "mod"))
        .map((relation) => replace(relation, name, image));
      const inner = {
        ...context,
        facts: kept.reduce((known, relation) => known.with(relation), facts.forget(name).withInteger(name)),
      };
      const tidied = context.log.capture(() => tidy.formula(evaluate(replace(e, name, image), inner), inner));
      const back = (f: Expr): Expr => replace(f, name, div(sub(sym(name), r), m));
      for (const condition of tidied.conditions) context.log.require(back(condition));
      // Without the substitution a power such as (-1)^((n - 1)/2) would be split into complex factors.
      const direct = tidy.formula(e, context);
      return dependsOn(direct, "I") ? back(tidied.value) : shortest(back(tidied.value), direct);
    }
  }
  return tidy.formula(e, context);
}
