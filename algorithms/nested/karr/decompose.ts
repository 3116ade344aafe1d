import { unless } from "../../../core/errors.js";
import { Factored } from "../../../core/factor/factored.js";
import { addAll, mul } from "../../../core/tree/build.js";
import { equal, type Expr, isApp, num, sym, ZERO } from "../../../core/tree/expr.js";
import { hasHead, size } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { harmonicCall } from "../../../rules/functions/harmonic.js";
import { shiftField } from "../../../rules/hyper/shifts.js";
import { leavesOf } from "../../../rules/normal/field.js";
import { withoutFractions } from "./fractions.js";
import { SUM_HEADS } from "./kernels.js";
import { type Coordinate, TowerReduction } from "./reduction.js";
import { type Element, Tower } from "./tower.js";

/** A term as the difference of a formula in its own sums and products, plus coordinates that do not telescope. */
interface Decomposition {
  readonly reduction: TowerReduction;
  readonly rest: readonly Coordinate[];
  /** The antidifference, given one for each coordinate of the rest. */
  complete(sums: readonly Expr[]): Expr;
}

/** Karr's algorithm on a formula. Fails with `unsupported` where no tower holds it. */
export function decompose(term: Expr, k: string, context: Context): Decomposition {
  const field = shiftField([term], [k], context);
  const f = field.of(term);
  const direct = unless(["unsupported"], () => Tower.holding(f, k, field));
  const fractions = direct ? { part: ZERO, rest: f } : withoutFractions(f, k, field);
  const tower = direct ?? Tower.holding(fractions.rest, k, field);
  // Sums that cancel in the term may still be needed in its antidifference.
  for (const sum of leavesOf(term).filter((leaf) => isApp(leaf, ...SUM_HEADS))) tower.read(field.of(sum));
  const [reduction, element] = [new TowerReduction(tower), tower.read(fractions.rest)];
  const first = reduction.reduce(element);
  const merging = mergingHarmonics([...first.rest.values()], tower);
  for (const harmonic of merging) tower.read(field.of(harmonic));
  const { part, rest } = merging.length > 0 ? reduction.reduce(element) : first;
  return {
    reduction,
    rest: [...rest.values()],
    complete: (sums) => addAll([fractions.part, assembled(part, sums, tower)]),
  };
}

/** The harmonic(m*k, r) for which several fractions 1/(m*k + c)^r have the same weight, as they do in its difference. */
function mergingHarmonics(rest: readonly Coordinate[], { kernels, shift }: Tower): Expr[] {
  const candidates = rest.flatMap(({ basis: { kernel, powers, coefficient }, weight }) => {
    const [[base, order] = []] = Factored.of(coefficient.den).factors;
    const isPlain = !shift.q && kernel === kernels.one && powers.every((power) => power === 0);
    if (!isPlain || !base || !order || base.variables().length > 1 || base.degree(shift.x) !== 1) return [];
    return { weight, harmonic: harmonicCall(mul(base.leading(shift.x).toExpr(), sym(shift.name)), num(order)) };
  });
  return candidates
    .filter((a, i) => candidates.slice(0, i).some((b) => equal(a.harmonic, b.harmonic) && a.weight.equals(b.weight)))
    .map(({ harmonic }) => harmonic);
}

/** Beside other sums, new harmonic numbers take the tower's arguments where that is shorter. */
function assembled(part: Element, sums: readonly Expr[], tower: Tower): Expr {
  const plain = addAll([tower.toExpr(part), ...sums]);
  if (tower.sums.length === 0 || sums.length === 0 || sums.some((sum) => hasHead(sum, "sum", "polygamma")))
    return plain;
  const merged = tower.toExpr(tower.read(tower.field.of(plain)));
  return size(merged) < size(plain) ? merged : plain;
}
