import { fail } from "../../../core/errors.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import { type PartialFraction, partialFractions } from "../../../core/factor/partial.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import type { Var } from "../../../core/poly/ring.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { addAll, neg } from "../../../core/tree/build.js";
import { type Expr, isApp, ZERO } from "../../../core/tree/expr.js";
import { shifted, size } from "../../../core/tree/walk.js";
import type { Field } from "../../../rules/normal/field.js";
import { show } from "../../../rules/show.js";
import { SUM_HEADS } from "./kernels.js";

/** How far apart two denominators are looked for as shifts of each other. */
const FARTHEST = 12;

/**
 * f = difference(part) + rest, where no sum, and no sum of products, is left in the denominator of the rest. The partial
 * fractions in one such atom are shifted onto common denominators, where they must cancel. Fails with `unsupported` otherwise.
 */
export function withoutFractions(f: RatFun, k: string, field: Field): { part: Expr; rest: RatFun } {
  const { ring } = field;
  const isPower = (v: Var): boolean => f.den.lowDegree(v) === f.den.degree(v);
  const atoms = field
    .movedBy(f.den, k)
    .filter((v) => ring.expr(v).kind === "app" && (isApp(ring.expr(v), ...SUM_HEADS) || !isPower(v)));
  const top = atoms.sort((v, w) => size(ring.expr(v)) - size(ring.expr(w))).at(-1);
  if (top === undefined) return { part: ZERO, rest: f };
  const isPolynomial = (base: UPoly): boolean => base.coefficient(0).isZero() && !isApp(ring.expr(top), ...SUM_HEADS);
  const fractions = partialFractions(f, top).fractions.filter(({ base }) => !isPolynomial(base));
  const homes: UPoly[] = [];
  const parts: Expr[] = [];
  let rest = f;
  for (const fraction of fractions.sort(
    (a, b) => size(a.base.toRatFun().toExpr()) - size(b.base.toRatFun().toExpr()),
  )) {
    const distance = distanceFromHome(fraction.base, homes, k, field);
    const home = field.shift(valueOf(fraction), k, -distance);
    const run = addAll(
      Array.from({ length: Math.abs(distance) }, (_, i) => shifted(factoredExpr(home), k, i + Math.min(distance, 0))),
    );
    parts.push(distance < 0 ? neg(run) : run);
    rest = rest.sub(valueOf(fraction)).add(home);
  }
  if (rest.den.degree(top) > (isApp(ring.expr(top), ...SUM_HEADS) ? 0 : rest.den.lowDegree(top))) {
    fail("unsupported", `the fractions in ${show(ring.expr(top))} were not found to telescope`);
  }
  const lower = withoutFractions(rest, k, field);
  return { part: addAll([...parts, lower.part]), rest: lower.rest };
}

function valueOf({ numerator, base, power }: PartialFraction): RatFun {
  return numerator.toRatFun().div(base.toRatFun().pow(power));
}

/** The shift that takes one of the homes to the monic `base`. A base that none reaches becomes a home itself. */
function distanceFromHome(base: UPoly, homes: UPoly[], k: string, field: Field): number {
  for (let step = 0; step <= 2 * FARTHEST; step++) {
    const distance = step % 2 === 0 ? -step / 2 : (step + 1) / 2;
    const reaches = (home: UPoly): boolean =>
      UPoly.of(RatFun.of(field.shift(home.toRatFun(), k, distance).num), base.x)
        .monic()
        .equals(base);
    if (homes.some(reaches)) return distance;
  }
  homes.push(base);
  return 0;
}
