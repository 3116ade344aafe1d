import { fail } from "../../../core/errors.js";
import { towerOf } from "../../../core/factor/trager.js";
import { solve } from "../../../core/linear/nullspace.js";
import type { Shift } from "../../../core/operators/action.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import type { Var } from "../../../core/poly/ring.js";
import { UPoly } from "../../../core/poly/upoly.js";
import type { Expr } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import { Field } from "../../../rules/normal/field.js";
import { type Family, ratioOf } from "../hyper/search.js";
import { valueOfRational } from "./problem.js";

/** multiplier*kernel, summed over the conjugates of the family. */
export interface Member {
  readonly family: Family;
  readonly multiplier: RatFun;
}

/**
 * The combination of the families' solutions that has these values from `start` on, where each kernel is 1. Conjugates
 * get conjugate weights, so the system is solved for traces, with no two conjugates in one field.
 */
export function fit(
  families: readonly Family[],
  values: readonly Expr[],
  shift: Shift,
  start: number,
  context: Context,
): Member[] | undefined {
  const { ring } = context;
  const members = families.flatMap(spanningMembers);
  const columns = members.map((member) => valuesOf(member, shift, start, values.length));
  const atoms = (f: RatFun): Var[] =>
    f.variables().filter((v) => ring.expr(v).kind === "app" && !ring.minimalPolynomial(v));
  const field = new Field(context, [
    ...values,
    ...new Set(
      columns
        .flat()
        .flatMap(atoms)
        .map((v) => ring.expr(v)),
    ),
  ]);
  const inField = (f: RatFun): RatFun => (atoms(f).length === 0 ? f : field.of(f.toExpr()));
  const weights = solve(
    values.map((_, i) => columns.map((column) => inField(column[i]))),
    values.map((e) => field.of(e)),
    ring,
  );
  const combined = (family: Family, found: readonly RatFun[]): RatFun =>
    members.reduce(
      (total, member, j) => (member.family === family ? total.add(found[j].mul(member.multiplier)) : total),
      ring.rational(0),
    );
  return weights && families.map((family) => ({ family, multiplier: combined(family, weights) }));
}

function spanningMembers(family: Family): Member[] {
  const { ring } = family.kernel.base;
  const [orbit, ...further] = family.orbits;
  if (!orbit) return family.multipliers.map((multiplier) => ({ family, multiplier }));
  const variables = [ratioOf(family.kernel), ...family.multipliers].flatMap((f) => f.variables());
  if (further.length > 0 || variables.some((v) => v !== orbit.root && towerOf([v], ring).includes(orbit.root))) {
    fail("unsupported", "the solutions need nested algebraic numbers, which initial values cannot be fitted to");
  }
  const root = RatFun.of(ring.gen(orbit.root));
  return family.multipliers.flatMap((multiplier) =>
    orbit.conjugates.map((_, i) => ({ family, multiplier: multiplier.mul(root.pow(i)) })),
  );
}

function valuesOf({ family, multiplier }: Member, shift: Shift, start: number, count: number): RatFun[] {
  const ratio = count > 1 ? ratioOf(family.kernel) : multiplier;
  let kernel = multiplier.ring.rational(1);
  return Array.from({ length: count }, (_, i) => {
    if (i > 0) kernel = kernel.mul(valueOfRational(ratio, shift, start + i - 1));
    return family.orbits.reduce(
      (value, { root }) => trace(value, root),
      kernel.mul(valueOfRational(multiplier, shift, start + i)),
    );
  });
}

/** The sum of the conjugates of `f`: the trace of multiplication by it. */
function trace(f: RatFun, root: Var): RatFun {
  const { ring } = f;
  const degree = ring.minimalPolynomial(root)?.degree(root) ?? 1;
  const diagonal = Array.from({ length: degree }, (_, i) =>
    UPoly.of(f.mul(RatFun.of(ring.gen(root).pow(i))), root).coefficient(i),
  );
  return diagonal.reduce((total, entry) => total.add(entry));
}
