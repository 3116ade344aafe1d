import { fail, unless } from "../../../core/errors.js";
import type { Shift } from "../../../core/operators/action.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { mul, pow, splitPower } from "../../../core/tree/build.js";
import { asInteger, type Expr, isApp, ONE } from "../../../core/tree/expr.js";
import { distinct } from "../../../core/tree/map.js";
import { boundName, hasHead, replace } from "../../../core/tree/walk.js";
import { isRational, quotient } from "../../../rules/hyper/shifts.js";
import { type Field, leavesOf } from "../../../rules/normal/field.js";
import { show } from "../../../rules/show.js";
import { addends } from "../../holonomic/monomials.js";
import { GroundReduction } from "./ground.js";

/** The heads that stand for sums. */
export const SUM_HEADS = ["sum", "harmonic", "polygamma", "zeta"] as const;

/** The hypergeometric term that stands for all those with a rational quotient by it. */
export interface Kernel {
  readonly id: number;
  readonly tree: Expr;
  readonly value: RatFun;
  readonly ratio: RatFun;
  readonly reduction: GroundReduction;
}

/** coefficient*kernel. */
export interface Multiple {
  readonly coefficient: RatFun;
  readonly kernel: Kernel;
}

/** The products of a tower. Each is written with the user's own factors where those give it. */
export class Kernels {
  readonly one: Kernel;
  private readonly byMonomial = new Map<string, Kernel>();
  private readonly spellings = new Map<string, Expr>();
  private readonly products = new Map<string, Multiple>();

  constructor(
    private readonly field: Field,
    private readonly shift: Shift,
  ) {
    this.one = this.classify(field.ring.rational(1)).kernel;
    for (const tree of field.exprs.flatMap(productsIn)) unless(["domain"], () => this.propose(tree));
  }

  /** A rational function times a monomial in hypergeometric atoms, as a multiple of a kernel. */
  classify(term: RatFun): Multiple {
    const monomial = this.monomialOf(term) ?? this.refuse(term.toExpr());
    const key = monomial.key();
    const kernel = this.byMonomial.get(key) ?? this.create(this.spellings.get(key) ?? monomial.toExpr());
    this.byMonomial.set(key, kernel);
    return { kernel, coefficient: term.div(kernel.value) };
  }

  multiply(a: Kernel, b: Kernel): Multiple {
    const key = `${a.id},${b.id}`;
    const known = this.products.get(key);
    if (known) return known;
    this.propose(mul(a.tree, b.tree));
    const product = this.classify(a.value.mul(b.value));
    this.products.set(key, product);
    return product;
  }

  private propose(tree: Expr): void {
    const key = this.monomialOf(this.field.of(tree))?.key();
    if (key !== undefined && !this.spellings.has(key)) this.spellings.set(key, tree);
  }

  private monomialOf(term: RatFun): RatFun | undefined {
    const parts = addends(term, (v) => !isRational(term.ring.gen(v), [this.shift]));
    return parts?.length === 1 ? parts[0].monomial.value : undefined;
  }

  private create(tree: Expr): Kernel {
    const ratio = quotient(tree, this.shift.name, this.field);
    if (!ratio.factors().every(([p]) => isRational(p, [this.shift]))) this.refuse(tree);
    const reduction = new GroundReduction(ratio.factored(), this.shift);
    return { id: this.byMonomial.size, tree, value: this.field.of(tree), ratio: ratio.expand(), reduction };
  }

  private refuse(tree: Expr): never {
    return fail("unsupported", `${show(tree)} is neither a sum nor a product in ${this.shift.name}`);
  }
}

/** The products of function calls that multiplying out `e` would give, sums and rational factors aside. */
function productsIn(e: Expr): Expr[] {
  const [index, [base, exponent]] = [boundName(e), splitPower(e)];
  const times = (left: Expr[], right: Expr[]): Expr[] => distinct(left.flatMap((a) => right.map((b) => mul(a, b))));
  if (isApp(e, "sum") && index !== undefined)
    return distinct([ONE, ...productsIn(replace(e.args[0], index, e.args[3]))]);
  if (leavesOf(e).length === 0 || isApp(e, ...SUM_HEADS)) return [ONE];
  if (isApp(e, "+")) return distinct(e.args.flatMap(productsIn));
  if (isApp(e, "*")) return e.args.map(productsIn).reduce(times);
  const whole = base !== e && asInteger(exponent) !== undefined && (isApp(base, "+") || hasHead(base, ...SUM_HEADS));
  return whole ? productsIn(base).flatMap((product) => [pow(product, exponent), product]) : [e];
}
