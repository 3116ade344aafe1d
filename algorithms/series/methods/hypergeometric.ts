import { fail, unless } from "../../../core/errors.js";
import { add, call, div, mul, pow } from "../../../core/tree/build.js";
import { equal, type Expr, HALF, INF, isNum, sym, ZERO } from "../../../core/tree/expr.js";
import { hasHead, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { instantiate } from "../../../rules/engine/formula.js";
import { evaluate } from "../../../rules/evaluate.js";
import { FALSE } from "../../../rules/reasoning/relations.js";
import { seriesExpr, toHypergeometric } from "../../products/series.js";
import { requireSummable, summability } from "../growth.js";
import { sumByKnownSeries } from "../hyper/contiguous.js";
import { growthOf, type StandardForm, standardForms } from "../hyper/form.js";
import { byTails } from "../method.js";
import { sumRational } from "../rational/values.js";
import { halves, indexed, splitTail } from "../tail.js";

/** Sums of hypergeometric terms: in closed form where partial fractions or a known series give one, and else as hypergeom. */
export function hypergeometricSeries(term: Expr, k: string, context: Context): Expr | undefined {
  const forms = standardForms(term, k, indexed(k, context));
  if (!forms) return undefined;
  requireConvergence(forms, k, context);
  const others = forms
    .filter((form) => !isRational(form))
    .map((form) => sumByKnownSeries(form, context) ?? asEvenPart(form, k, context) ?? asHypergeom(form, k, context));
  return add(sumRational(forms.filter(isRational), context), ...others);
}

function isRational({ upper, lower }: StandardForm): boolean {
  return upper.length + lower.length === 0;
}

/** The sum of t(k) is that of the even terms of t(k/2), which may be a simpler series. It converges with the same conditions. */
function asEvenPart({ term }: StandardForm, k: string, context: Context): Expr | undefined {
  const evenTerms = mul(HALF, add(1, pow(-1, sym(k))), replace(term, k, div(sym(k), 2)));
  const closed = (): Expr | undefined => {
    context.log.step("The series is the even part of another:", call("sum", evenTerms, sym(k), 0, INF));
    const value = byTails(hypergeometricSeries)(evenTerms, k, ZERO, INF, context);
    return value && !hasHead(value, "hypergeom") ? value : undefined;
  };
  return unless(["unsupported", "domain"], () => context.log.attempt(() => context.log.capture(closed).value));
}

function asHypergeom({ term }: StandardForm, k: string, context: Context): Expr {
  context.log.step("No known series is contiguous to this one, so it is left in hypergeometric notation.");
  return seriesExpr(toHypergeometric(term, k, ZERO, indexed(k, context)));
}

/** Each term must converge by itself, though divergent ones with one z may make up for each other. */
function requireConvergence(forms: readonly StandardForm[], k: string, context: Context): void {
  const divergent = forms.filter((form) => equal(summability(growthOf(form), context), FALSE));
  const alone = divergent.find((form) => !divergent.some((other) => other !== form && other.z.equals(form.z)));
  if (divergent.length > 0 && !alone) fail("unsupported", "the series is a sum of divergent ones");
  for (const form of alone ? [alone] : forms) requireSummable(growthOf(form), k, context);
}

const DOUGALL =
  "gamma(c)*gamma(d)*gamma(1 - a)*gamma(1 - b)*gamma(c + d - a - b - 1)/(gamma(c - a)*gamma(c - b)*gamma(d - a)*gamma(d - b))";

/** Sums over all integers that are simpler than their halves: rational ones, and Dougall's. */
export function twoSidedSeries(term: Expr, k: string, lower: Expr, upper: Expr, context: Context): Expr | undefined {
  const parts = halves(term, k, lower, upper);
  if (parts.length < 2) return undefined;
  const splits = parts.map((half) => splitTail("sum", half, k, context));
  const forms = splits.map(({ tail }) => standardForms(tail, k, indexed(k, context)));
  if (!forms.every((list) => list !== undefined)) return undefined;
  if (forms.flat().every(isRational)) {
    forms.forEach((list) => requireConvergence(list, k, context));
    return add(...splits.map(({ head }) => head()), sumRational(forms.flat(), context));
  }
  const [[form, ...more]] = forms;
  const fits =
    form &&
    more.length === 0 &&
    form.z.isOne() &&
    form.multiple.isOne() &&
    form.upper.length === 2 &&
    form.lower.length === 2;
  if (!fits) return undefined;
  const [a, b, c, d] = [...form.upper, ...form.lower].map((parameter) => parameter.toExpr());
  if ([a, b, c, d].some((parameter) => context.facts.isInteger(parameter)) || !isNum(splits[0].head(), 0))
    return undefined;
  requireConvergence([form], k, context);
  context.log.cite("Dougall's bilateral theorem");
  return mul(form.constant, evaluate(instantiate(DOUGALL, { a, b, c, d }), context));
}
