import { unless } from "../../../core/errors.js";
import { Factored } from "../../../core/factor/factored.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { call, div, mul, splitCoefficient, splitPower } from "../../../core/tree/build.js";
import { asInteger, type Expr, ONE, sym } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { substitute } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { toRational } from "../../../rules/normal/field.js";
import { anyRoot, looksNegative } from "../roots.js";
import { exponentOf, isNonpositiveInteger, negatedRoots, type StandardForm } from "./form.js";
import { type Assignment, assignments, type Parameter, type Slot } from "./matching.js";
import { type Theorem, theoremsFor } from "./theorems.js";

/** A series with the H of the form at hand, and a known sum. */
export interface Instance {
  readonly names: readonly string[];
  /** Its term is multiple(k)*H(k). */
  readonly multiple: Factored;
  readonly value: Expr;
}

const MOST_PER_THEOREM = 12;
const W = sym("w");

/** The parameters of multiple(k)*H(k), a term that starts with 1. */
interface Variant {
  readonly parameters: readonly Parameter[];
  readonly multiple: Factored;
}

/** The known series that are similar to the form, the nearest of each theorem first. */
export function* instances(form: StandardForm, context: Context): Generator<Instance> {
  for (const variant of variants(form)) {
    const uppers = variant.parameters.filter(({ side }) => side > 0).length;
    for (const theorem of theoremsFor(uppers, variant.parameters.length - uppers - 1)) {
      const w = argumentFor(theorem, form.z);
      if (w) yield* instancesOf(theorem, w, variant, form, context);
    }
  }
}

/**
 * H with all the poles that telescoping cannot remove, with each of them, and with none; and the term as it is. Each comes
 * also with k!/k! put in.
 */
function variants(form: StandardForm): Variant[] {
  const { ring } = form.z;
  const one = ring.rational(1);
  const classes = essentialPoles(form);
  const singly = classes.flatMap((poles) => poles.map((_, i) => poles.slice(0, i + 1)));
  const withPoles = [...(classes.length > 1 ? [classes.flat()] : []), ...singly.toReversed(), []].map((poles) => ({
    parameters: parametersOf([...form.upper, ...poles], [...form.lower, ...poles.map((a) => a.add(one))]),
    multiple: Factored.product(
      poles.map((a) => raising(a, form).inverse()),
      ring,
    ),
  }));
  return [...withPoles, ...asItIs(form)].flatMap((variant) => [
    variant,
    { ...variant, parameters: [...variant.parameters, ...parametersOf([one], [one])] },
  ]);
}

function asItIs({ multiple, ratio, shift }: StandardForm): Variant[] {
  const whole = ratio.mul(shift.applyFactored(multiple)).div(multiple);
  const first = multiple.expand().substitute(shift.x, shift.at(0));
  if (multiple.isOne() || first.isZero() || whole.factors.some(([p]) => p.degree(shift.x) > 1)) return [];
  return [
    {
      parameters: parametersOf(negatedRoots(whole, shift, 1), negatedRoots(whole, shift, -1)),
      multiple: multiple.div(Factored.of(first)),
    },
  ];
}

function parametersOf(upper: readonly RatFun[], lower: readonly RatFun[]): Parameter[] {
  return [
    ...upper.map((value): Parameter => ({ value, side: 1 })),
    ...lower.map((value): Parameter => ({ value, side: -1 })),
  ];
}

/** pochhammer(a + 1, k)/pochhammer(a, k). */
function raising(a: RatFun, { shift }: StandardForm): Factored {
  return Factored.of(RatFun.of(a.ring.gen(shift.x)).add(a).div(a));
}

/** For each class of poles modulo the integers, one pole as often as no shift of a parameter absorbs it. */
function essentialPoles({ multiple, shift, upper, lower }: StandardForm): RatFun[][] {
  const poles = negatedRoots(multiple, shift, -1);
  const count = (values: readonly RatFun[], test: (gap: bigint) => boolean, pole: RatFun): number =>
    values.map((value) => value.sub(pole).integer()).filter((gap) => gap !== undefined && test(gap)).length;
  const excess = (pole: RatFun): number =>
    count(poles, (gap) => gap === 0n, pole) -
    count(upper, (gap) => gap > 0n, pole) -
    count(lower, (gap) => gap <= 0n, pole);
  const worstFirst = poles.filter((pole) => excess(pole) > 0).sort((a, b) => excess(b) - excess(a));
  return worstFirst
    .filter((pole, i) => count(worstFirst.slice(0, i), () => true, pole) === 0)
    .map((pole) => Array<RatFun>(excess(pole)).fill(pole));
}

/** The w at which the theorem's argument is z, or any tree where that argument is the number z. */
function argumentFor(theorem: Theorem, z: RatFun): Expr | undefined {
  if (theorem.z.kind === "num") return z.constant()?.equals(theorem.z.value) ? W : undefined;
  const [c, power] = splitCoefficient(theorem.z);
  if (c.sign() < 0 && !looksNegative(z)) return undefined;
  return anyRoot(z.div(z.ring.rational(c)), Number(asInteger(splitPower(power)[1])));
}

function* instancesOf(
  theorem: Theorem,
  w: Expr,
  variant: Variant,
  form: StandardForm,
  context: Context,
): Generator<Instance> {
  const slots = (forms: readonly Expr[], side: 1 | -1): Slot[] =>
    forms.flatMap((e) => Linear.of(e) ?? []).map((form) => ({ form, side }));
  const distance = ({ offsets }: Assignment): number =>
    offsets.reduce((total, { offset }) => total + Math.abs(offset), 0);
  const found = [
    ...assignments(
      [...slots(theorem.upper, 1), ...slots([...theorem.lower, ONE], -1)],
      variant.parameters,
      context.budget,
    ),
  ]
    .filter(
      ({ offsets }) =>
        !offsets.some(({ value, offset }) =>
          [value, value.add(context.ring.rational(offset))].some(isNonpositiveInteger),
        ),
    )
    .sort((a, b) => distance(a) - distance(b));
  const seen = new Set<string>();
  for (const assignment of found) {
    const bindings = new Map([...assignment.values].map(([name, value]) => [name, value.toExpr()]));
    const weight = toRational(substitute(theorem.weight, new Map(bindings).set("k", sym(form.shift.name))), context);
    const multiple = multipleOf(assignment, variant, form).mul(Factored.of(weight));
    const key = multiple.expand().key();
    if (seen.has(key)) continue;
    for (const derived of derivatives(theorem, multiple, form)) {
      if (!hasFinitePart(theorem, derived.multiple, form)) continue;
      const value = unless(["domain"], () => evaluate(derived.value, context, new Map(bindings).set(W.name, w)));
      if (!value) continue;
      seen.add(key);
      yield { names: theorem.names, multiple: derived.multiple, value };
    }
    if (seen.size === MOST_PER_THEOREM) return;
  }
}

/** The term of the theorem's series over H(k). */
function multipleOf({ offsets }: Assignment, variant: Variant, form: StandardForm): Factored {
  const { ring } = form.z;
  const steps = offsets.flatMap(({ value, side, offset }) =>
    Array.from({ length: Math.abs(offset) }, (_, j) =>
      raising(value.add(ring.rational(offset > 0 ? j : -j - 1)), form).pow(side * Math.sign(offset)),
    ),
  );
  return Factored.product([variant.multiple, ...steps], ring);
}

/** The series itself and, where its argument is free, those with a further factor k, k^2, ..., by z*d/dz. */
function derivatives(
  theorem: Theorem,
  multiple: Factored,
  { shift }: StandardForm,
): { multiple: Factored; value: Expr }[] {
  const all = [{ multiple, value: theorem.value }];
  if (theorem.z.kind === "num") return all;
  const degree = splitPower(splitCoefficient(theorem.z)[1])[1];
  const k = Factored.of(multiple.ring.gen(shift.x));
  for (let j = 0; j < theorem.lower.length; j++) {
    all.push({ multiple: all[j].multiple.mul(k), value: mul(div(W, degree), call("diff", all[j].value, W)) });
  }
  return all;
}

/**
 * Whether the theorem's value is the constant term in the expansion of the partial sums. That holds by analytic continuation
 * also where the series diverges, unless z = 1 and the terms grow like an integer power, or the value comes from a limit z -> 1.
 */
function hasFinitePart(theorem: Theorem, multiple: Factored, form: StandardForm): boolean {
  if (!form.z.isOne() || form.upper.length !== form.lower.length) return true;
  const exponent = exponentOf(form, multiple);
  const converges = exponent.add(form.z).constant()?.sign() === -1;
  return converges || (theorem.z.kind === "num" && exponent.integer() === undefined);
}
