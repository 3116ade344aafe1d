import { unless } from "../../core/errors.js";
import { type Expr, isApp, isNum } from "../../core/tree/expr.js";
import { distinct } from "../../core/tree/map.js";
import { size } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { type Depth, Field, leavesOf } from "../normal/field.js";
import type { Product } from "../normal/product.js";
import { collect } from "../normal/substitution.js";
import { Arranger } from "./write/arrange.js";
import { cost } from "./cost.js";
import { realForms } from "./write/real.js";
import { Style } from "./style.js";

const DEPTHS: readonly Depth[] = ["shifts", "gamma", "all"];
/** The work that one form may take: a fixed allowance, and more for each node of the formula. */
const ALLOWANCE = 3_000_000;
const ALLOWANCE_PER_NODE = 3_000;

interface NormalForm {
  readonly value: Product;
  readonly field: Field;
}

/** Formulas that are formally equal to `e` and read well, the shortest first. They may differ from it at the edges. */
export function formalForms(e: Expr, context: Context): Expr[] {
  if (e.kind !== "app") return [];
  const allowance = ALLOWANCE + ALLOWANCE_PER_NODE * size(e);
  const attempt = <T>(work: () => T[]): T[] =>
    unless(["limit", "unsupported", "domain"], () => context.budget.within(allowance, work)) ?? [];
  const normalise = (tree: Expr, depth: Depth): NormalForm[] =>
    attempt(() => {
      const field = new Field(context, [tree], depth);
      return [{ value: field.factors(tree).settled(), field }];
    });
  const found: NormalForm[] = [];
  for (const depth of DEPTHS) {
    const atoms = found
      .at(-1)
      ?.value.variables()
      .map((v) => context.ring.expr(v));
    if (depth === "shifts" || atoms?.some((atom) => hasRelations(atom, depth))) found.push(...normalise(e, depth));
  }
  const real = found
    .filter(({ value, field }) => field.depth === "all" && !value.isZero())
    .flatMap(({ value, field }) =>
      [false, true].flatMap((hyperbolic) => attempt(() => realForms(value, hyperbolic, field))),
    )
    .flatMap((form) => normalise(form, "gamma"));
  const forms = worthWriting([...found, ...real]).flatMap(({ value, field }) =>
    attempt(() => [new Arranger(new Style(field, e)).write(value)]),
  );
  return distinct(forms).sort((a, b) => cost(a) - cost(b));
}

/** Whether a field of this depth may do more with an atom than the one before it did. */
function hasRelations(atom: Expr, depth: Depth): boolean {
  if (atom.kind !== "app") return false;
  if (isApp(atom, "^"))
    return (isNum(atom.args[0], -1) && isApp(atom.args[1], "*")) || atom.args.some((arg) => leavesOf(arg).length > 0);
  return depth === "gamma" || !isApp(atom, "gamma") || leavesOf(atom.args[0]).length > 0;
}

/** Each form once, and none with many more dissimilar terms than another has. */
function worthWriting(forms: readonly NormalForm[]): NormalForm[] {
  const counts = forms.map(({ value }) =>
    value.factors().reduce((total, [p]) => total + collect(p, (v) => value.ring.expr(v).kind === "app").length - 1, 1),
  );
  const keys = forms.map(({ value }) => value.key());
  return forms.filter((_, i) => keys.indexOf(keys[i]) === i && counts[i] <= 2 * Math.min(...counts) + 1);
}
