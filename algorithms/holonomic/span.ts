import { type CasError, hasCode } from "../../core/errors.js";
import { derivative, ordinaryShift } from "../../core/operators/action.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";
import { type Expr, isApp } from "../../core/tree/expr.js";
import { dependsOn } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { chooseShift, rationalVariables } from "../../rules/hyper/shifts.js";
import { Field, leavesOf } from "../../rules/normal/field.js";
import type { Action } from "../telescoping/method.js";
import { type Axis, FunctionModule } from "./module.js";
import type { Vector } from "./systems/vectors.js";

/** Formulas as vectors of the module that they generate. */
export interface Span {
  readonly module: FunctionModule;
  readonly vectors: readonly Vector[];
}

/** The module of the formulas under the actions. A shift becomes a q-shift where only that keeps the dimension finite. */
export function spanOf(exprs: readonly Expr[], actions: readonly Action[], context: Context): Span {
  const field = fieldFor(exprs, actions, context);
  return firstFinite(
    spans(
      field,
      exprs.map((e) => field.of(e)),
      actions,
    ),
  );
}

/**
 * Like `spanOf`, for terms that are summed or integrated by the first action. An integral may be taken over an
 * exponential or a logarithm u in place of its variable, as sin(x)^n needs; the vectors are then those of term/u'.
 */
export function integrandSpanOf(terms: readonly Expr[], [over, ...others]: readonly Action[], context: Context): Span {
  const field = fieldFor(terms, [over, ...others], context);
  const forms = terms.map((term) => field.of(term));
  function* attempts(): Generator<() => Span> {
    yield* spans(field, forms, [over, ...others]);
    if (over.kind === "shift") return;
    for (const u of substitutes([...forms, ...forms.map((f) => field.derive(f, over.variable))], field, over, others)) {
      const slope = field.derive(RatFun.of(field.ring.gen(u)), over.variable);
      const apply = (f: RatFun, times = 1): RatFun => (times === 0 ? f : apply(f.derivative(u), times - 1));
      const act = (f: RatFun): RatFun => field.derive(f, over.variable).div(slope);
      const axis: Axis = { operator: { kind: "deriv", name: over.variable, x: u, apply }, act };
      yield* spans(
        field,
        forms.map((f) => f.div(slope)),
        others,
        [axis],
      );
    }
  }
  return firstFinite(attempts());
}

/** The variables of shifts are integers, as they are for the checker. */
function fieldFor(exprs: readonly Expr[], actions: readonly Action[], context: Context): Field {
  const facts = actions.reduce(
    (known, { kind, variable }) => (kind === "shift" ? known.withInteger(variable) : known),
    context.facts,
  );
  return new Field({ ...context, facts }, exprs);
}

function substitutes(forms: readonly RatFun[], field: Field, over: Action, others: readonly Action[]): Var[] {
  return [...new Set(forms.flatMap((f) => field.movedBy(f, over.variable)))].filter((v) => {
    const e = field.ring.expr(v);
    return isApp(e, "exp", "log") && others.every(({ variable }) => !dependsOn(e, variable));
  });
}

/** One attempt for each way to turn the actions into further axes. */
function* spans(
  field: Field,
  forms: readonly RatFun[],
  actions: readonly Action[],
  axes: readonly Axis[] = [],
): Generator<() => Span> {
  if (actions.length > 0) {
    for (const axis of axesFor(actions[0], field)) yield* spans(field, forms, actions.slice(1), [...axes, axis]);
    return;
  }
  yield () => {
    const module = new FunctionModule(field, axes, forms);
    return { module, vectors: forms.map((f) => module.vector(f)) };
  };
}

function* axesFor({ kind, variable }: Action, field: Field): Generator<Axis> {
  if (kind === "deriv") {
    yield { operator: derivative(field.ring, variable), act: (f) => field.derive(f, variable) };
    return;
  }
  const act = (f: RatFun): RatFun => field.shift(f, variable);
  yield { operator: ordinaryShift(field.ring, variable), act };
  const leaves = field.exprs.flatMap((e) => [e, ...leavesOf(e)]);
  const operator = chooseShift(
    leaves.flatMap((e) => rationalVariables(field.factors(e), [variable], field)),
    variable,
    field,
  );
  if (operator.q) yield { operator, act };
}

/** Where no attempt has a finite dimension, the first complaint stands. */
function firstFinite(attempts: Iterable<() => Span>): Span {
  let complaint: CasError | undefined;
  for (const attempt of attempts) {
    try {
      return attempt();
    } catch (error) {
      if (!hasCode(error, "unsupported")) throw error;
      complaint ??= error;
    }
  }
  throw complaint;
}
