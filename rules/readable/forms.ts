import { unless } from "../../core/errors.js";
import { type Expr, isApp, isNum } from "../../core/tree/expr.js";
import { distinct } from "../../core/tree/map.js";
import { hasHead, size } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { type Depth, Field, leavesOf } from "../normal/field.js";
import type { Product } from "../normal/product.js";
import { Arranger } from "./arrange.js";
import { cost } from "./cost.js";
import { realForms } from "./real.js";
import { Style } from "./style.js";

const DEPTHS: readonly Depth[] = ["shifts", "gamma", "all"];
/** The work that one form may take: a fixed allowance, and more for each node of the formula. */
const ALLOWANCE = 3_000_000;
const ALLOWANCE_PER_NODE = 3_000;

/** Formulas that are formally equal to `e` and read well, the shortest first. They may differ from it at the edges. */
export function formalForms(e: Expr, context: Context): Expr[] {
  if (e.kind !== "app") return [];
  const attempt = (work: () => Expr[]): Expr[] =>
    unless(["limit", "unsupported", "domain"], () => context.budget.within(ALLOWANCE + ALLOWANCE_PER_NODE * size(e), work)) ?? [];
  const written = new Set<string>();
  const write = (value: Product, field: Field): Expr[] =>
    written.size < written.add(value.key()).size ? [new Arranger(new Style(field, e)).write(value)] : [];
  const forms: Expr[] = [];
  let atoms: readonly Expr[] = leavesOf(e);
  for (const depth of DEPTHS) {
    if (depth !== "shifts" && !atoms.some((atom) => hasRelations(atom, depth))) continue;
    forms.push(...attempt(() => {
      const field = new Field(context, [e], depth);
      const value = field.factors(e).settled();
      atoms = value.variables().map((v) => field.ring.expr(v));
      const real = depth === "all" && !value.isZero() ? realForms(value, hasHead(e, "sinh", "cosh", "tanh", "coth"), field) : [];
      return [...write(value, field), ...real.flatMap((form) => attempt(() => {
        const shallow = new Field(context, [form], "gamma");
        return write(shallow.factors(form), shallow);
      }))];
    }));
  }
  return distinct(forms).sort((a, b) => cost(a) - cost(b));
}

/** Whether a field of this depth may do more with an atom than the one before it did. */
function hasRelations(atom: Expr, depth: Depth): boolean {
  if (atom.kind !== "app") return false;
  if (isApp(atom, "^")) return (isNum(atom.args[0], -1) && isApp(atom.args[1], "*")) || atom.args.some((arg) => leavesOf(arg).length > 0);
  return depth === "gamma" || !isApp(atom, "gamma") || leavesOf(atom.args[0]).length > 0;
}
