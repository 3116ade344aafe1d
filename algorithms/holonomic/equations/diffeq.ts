import { fail, hasCode } from "../../../core/errors.js";
import { derivative } from "../../../core/operators/action.js";
import { OreOperator } from "../../../core/operators/ore.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { addAll, call, div, mul, sub } from "../../../core/tree/build.js";
import { type Expr, sym } from "../../../core/tree/expr.js";
import { ExprMap } from "../../../core/tree/map.js";
import { dependsOn, mapArgs } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { diff } from "../../../rules/diff.js";
import { evaluateDirectly } from "../../../rules/evaluate.js";
import { Field } from "../../../rules/normal/field.js";
import { deriveThrough } from "../../../rules/normal/substitution.js";
import { requireAll } from "../../asymptotics/limit.js";
import { readBinder } from "../../boundary/range.js";
import { integralEquation } from "../../integrals/relations.js";
import { withBoundSymbols } from "../../boundary/range.js";
import { evaluateSums } from "../../sums/evaluate.js";
import { normalised } from "../chyzak.js";
import { FunctionModule } from "../module.js";
import { combine, dependency, image } from "../systems/vectors.js";
import { formulaOf } from "../write.js";
import type { Equation } from "./equation.js";
import { sumEquation } from "./sums.js";

/**
 * A differential equation in x for any formula in holonomic functions, sums and integrals. The right side is rational if
 * `e` holds no sum or integral, and otherwise free of them. Where a sum has no equation, its closed form is tried.
 */
export function differentialEquation(e: Expr, x: string, outer: Context): Equation {
  const context = withBoundSymbols(e, outer);
  try {
    const { value, conditions } = context.log.capture(() =>
      new Closure(x, context).equation(evaluateDirectly(e, context)),
    );
    return requireAll(conditions, context)
      ? value
      : fail("unsupported", "the conditions for the equation cannot all hold");
  } catch (error) {
    if (!hasCode(error, "unsupported")) throw error;
    const { value, reason } = evaluateSums(e, context);
    if (value === e || reason !== undefined) throw error;
    return new Closure(x, context).equation(value);
  }
}

/** Each sum or integral becomes an unknown function, with as many atoms for its derivatives as its own equation leaves. */
class Closure {
  private readonly replaced = new ExprMap<Expr>();
  private readonly derivatives = new ExprMap<Expr>();

  constructor(
    private readonly x: string,
    private readonly context: Context,
  ) {}

  equation(e: Expr): Equation {
    const { x, context, derivatives } = this;
    const { ring } = context;
    const plain = this.withUnknowns(e);
    const field = new Field(context, [plain, ...derivatives.entries().map(([, value]) => value)]);
    const slopeOf = (atom: Expr): RatFun => field.of(derivatives.get(atom) ?? diff(atom, x, context));
    const act = (f: RatFun): RatFun =>
      deriveThrough(f, new Map(field.movedBy(f, x).map((v) => [v, slopeOf(ring.expr(v))])));
    const action = derivative(ring, x);
    const module = new FunctionModule(field, [{ operator: action, act }], [field.of(plain)]);
    const images = [module.vector(field.of(plain))];
    const onLeft = this.leftSide(module, images[0]);
    let relation;
    while (
      !(relation = dependency(
        images.map((vector) => vector.filter((_, i) => onLeft[i])),
        ring,
      ))
    ) {
      images.push(image(module.connections[0], images[images.length - 1]));
    }
    const operator = normalised(new OreOperator(ring, action, relation));
    return { operator, rhs: formulaOf(combine(operator.coefficients, images), module) };
  }

  /** Which monomials the operator must remove. The others span a submodule, which may stand on the right side. */
  private leftSide({ basis }: FunctionModule, vector: readonly RatFun[]): boolean[] {
    const { ring } = this.context;
    const choices = [
      basis.map(({ powers }) => powers.some(([v]) => this.derivatives.has(ring.expr(v)))),
      basis.map(({ powers }) => powers.length > 0),
    ];
    return choices.find((choice) => vector.some((entry, i) => choice[i] && !entry.isZero())) ?? basis.map(() => true);
  }

  private withUnknowns(e: Expr): Expr {
    if (e.kind !== "app" || !dependsOn(e, this.x)) return e;
    const binder = readBinder(e, "sum", "integrate", "product");
    if (!binder) return mapArgs(e, (arg) => this.withUnknowns(arg));
    if (e.head === "product") fail("unsupported", "no differential equation is known for a product");
    const { term, k, lower, upper } = binder;
    return this.replaced.remember(e, () =>
      this.unknownFor(
        e.head === "sum"
          ? sumEquation(binder, this.x, this.context)
          : integralEquation(term, { x: k, lower, upper }, this.x, this.context),
      ),
    );
  }

  private unknownFor({ operator, rhs }: Equation): Expr {
    const first = this.derivatives.size;
    const atoms = operator.coefficients.slice(1).map((_, j) => call(`y#${first + j}`, sym(this.x)));
    const top = div(
      sub(rhs, addAll(atoms.map((atom, j) => mul(operator.coefficients[j].toExpr(), atom)))),
      operator.leading().toExpr(),
    );
    for (const [j, atom] of atoms.entries()) this.derivatives.set(atom, atoms.at(j + 1) ?? top);
    return atoms.at(0) ?? top;
  }
}
