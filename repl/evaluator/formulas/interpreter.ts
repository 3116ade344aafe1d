import { CasError, fail, type Position } from "../../../core/errors.js";
import { checkLimit } from "../../../core/limits.js";
import { apply } from "../../../core/tree/build.js";
import { asInteger, equal, type Expr, num, rawApp, RELATIONS, sym } from "../../../core/tree/expr.js";
import { dependsOn, freshName, replace } from "../../../core/tree/walk.js";
import type { Application, Syntax } from "../../../grammar/syntax.js";
import type { Context } from "../../../rules/context.js";
import type { Rewriter } from "../../../rules/engine/strategies.js";
import { evaluate } from "../../../rules/evaluate.js";
import { lookup } from "../../../rules/functions/index.js";
import { isRelation } from "../../../rules/reasoning/relations.js";
import { show } from "../../../rules/show.js";
import { variableArgument } from "../../commands/command.js";
import { DIRECTIVES } from "../../help/topics.js";
import { invocationOf } from "./invocation.js";
import { checkOperands, truthOf } from "./kinds.js";
import {
  builtinNames,
  CONNECTIVES,
  headsIn,
  isBuiltin,
  OPERATORS,
  signature,
  variableIn,
  wrongArity,
} from "../names.js";
import { located, usageError } from "../place.js";
import { Calls } from "./recursion.js";
import type { Scope } from "./scope.js";
import type { Store, UserFunction, Value } from "../state.js";
import { suggestion } from "../../help/suggest.js";
import { valueOf } from "../value.js";

const BINDERS = ["sum", "product", "integrate"];

/** Turns the formulas of one statement into trees: it puts in definitions, checks calls and runs inner commands. */
export class Interpreter {
  private readonly calls = new Calls<{ value: Expr; conditions: Expr[] }>();
  /** The names that the statement declares as unknown functions, such as f in `rsolve(..., f(n))`. */
  readonly declared = new Set<string>();
  /** The other unknown functions that it calls. */
  readonly strangers = new Set<string>();

  constructor(
    readonly store: Store,
    readonly context: Context,
    private readonly rules?: Rewriter,
  ) {}

  /** The value of a formula, with its sums, products and integrals left as typed. */
  formula(syntax: Syntax, scope: Scope): Expr {
    return located(syntax.at, () => this.rewritten(evaluate(this.lower(syntax, scope), this.context)));
  }

  /** `e` under the session's own rewrite rules. */
  rewritten(e: Expr): Expr {
    return this.rules?.(e, this.context) ?? e;
  }

  /** Like `formula`, but a relation keeps its two sides even where evaluation could decide it. */
  relation(syntax: Syntax, scope: Scope): Expr {
    if (syntax.kind !== "app" || ![...RELATIONS, ...CONNECTIVES].includes(syntax.head))
      return this.formula(syntax, scope);
    const sides = syntax.args.map((arg) => this.relation(arg, scope));
    checkOperands(syntax, sides);
    return rawApp(syntax.head, sides);
  }

  /** A tree in which nothing is computed yet, so that `evaluate` sees the pole in 0*gamma(0) and none in 1/gamma(0). */
  private lower(syntax: Syntax, scope: Scope): Expr {
    this.context.budget.spend();
    if (syntax.kind === "num") return num(syntax.value);
    return syntax.kind === "sym" ? this.symbol(syntax.name, syntax.at, scope) : this.application(syntax, scope);
  }

  private symbol(name: string, at: Position, scope: Scope): Expr {
    if (name.startsWith("%")) {
      const result = name === "%" ? this.store.lastResult() : this.store.result(Number(name.slice(1)));
      return result ? this.recall(result, scope) : usageError(`there is no result for ${name} to stand for`, at);
    }
    const definition = scope.own.has(name) ? undefined : this.store.definition(name);
    if (definition?.kind === "function") usageError(`${name} is a function: write ${signature(name, definition)}`, at);
    return definition
      ? this.recall(definition.value, scope)
      : (scope.own.get(name) ?? scope.inherited.get(name) ?? sym(name));
  }

  private recall({ expr, conditions, theorems }: Value, scope: Scope): Expr {
    const locals = new Map([...scope.all()].filter(([name, value]) => !equal(value, sym(name))));
    const localized = (e: Expr): Expr =>
      [...locals.keys()].some((name) => dependsOn(e, name)) ? evaluate(e, this.context, locals) : e;
    for (const condition of conditions) this.require(localized(condition), condition);
    for (const theorem of theorems) this.context.log.cite(theorem);
    return localized(expr);
  }

  /** Logs a condition of an earlier result, which was `stated` before values were put in. */
  require(condition: Expr, stated: Expr): void {
    const truth = truthOf(condition);
    if (truth === false) fail("domain", `this uses a result that holds only where ${show(stated)}`);
    if (truth === undefined) this.context.log.require(condition);
  }

  private application(syntax: Application, scope: Scope): Expr {
    const { head } = syntax;
    if (OPERATORS.includes(head)) return this.plainCall(syntax, scope);
    if (isBinder(syntax)) return this.binder(syntax, scope);
    if (head === "sum" && syntax.args.length === 2) return this.indefiniteSum(syntax, scope);
    if (head === "piecewise") return this.piecewise(syntax, scope);
    if (head === "diff") return this.derivative(syntax, scope);
    const invocation = invocationOf(syntax, scope, this);
    if (invocation)
      return valueOf(invocation.run()) ?? usageError(`this call of ${head} has no value to use`, syntax.at);
    const definition = this.store.definition(head);
    if (definition?.kind === "function") return this.userCall(syntax, definition, scope);
    if (!lookup(head, syntax.args.length)) this.checkUnknown(syntax, scope);
    return this.plainCall(syntax, scope);
  }

  private plainCall(syntax: Application, scope: Scope): Expr {
    const args = syntax.args.map((arg) => this.lower(arg, scope));
    checkOperands(syntax, args);
    return rawApp(syntax.head, args);
  }

  /** A name with no meaning is an unknown function, unless it looks like a mistake. */
  private checkUnknown(syntax: Application, scope: Scope): void {
    const { head, at } = syntax;
    if (head === "range") usageError("a range a..b belongs in a sum, a product or a for loop", at);
    if (DIRECTIVES.some(({ name }) => name === head)) usageError(`${head} is a statement of its own`, at);
    if (isBuiltin(head)) wrongArity(syntax);
    if (this.store.definition(head) || scope.own.has(head))
      usageError(`${head} is no function: for a product, write ${head}*(...)`, at);
    if (this.declared.has(head)) return;
    const meant = suggestion(head, builtinNames());
    if (meant) usageError(`there is no function ${head}: did you mean ${meant}?`, at);
    this.strangers.add(head);
  }

  private userCall(syntax: Application, definition: UserFunction, scope: Scope): Expr {
    if (syntax.args.length !== definition.parameters.length) wrongArity(syntax, [signature(syntax.head, definition)]);
    const args = syntax.args.map((arg) => this.formula(arg, scope));
    const inner = scope.enter(definition.parameters, args);
    const key = rawApp(syntax.head, [inner.key()]);
    try {
      const { value, conditions } = this.calls.value(key, () =>
        this.context.log.capture(() => this.formula(definition.body, inner)),
      );
      for (const condition of conditions) this.context.log.require(condition);
      return value;
    } catch (error) {
      // The definition may be in another file or an earlier input, so the error points at the call.
      throw error instanceof CasError ? new CasError(error.code, error.message, syntax.at) : error;
    }
  }

  /** Only the branches that may apply are looked at, which is what ends a recursion. */
  private piecewise(syntax: Application, scope: Scope): Expr {
    const { args } = syntax;
    if (args.length % 2 === 0)
      usageError("piecewise takes pairs of a condition and a value, then the value otherwise", syntax.at);
    const kept: Expr[] = [];
    let place = 0;
    for (; place + 1 < args.length; place += 2) {
      const condition = this.formula(args[place], scope);
      const truth = truthOf(condition);
      if (truth === true) break;
      if (truth === false) continue;
      if (!isRelation(condition)) usageError("a condition must be a relation, such as n = 0", args[place].at);
      kept.push(condition, this.lower(args[place + 1], scope));
    }
    const otherwise = this.lower(args[Math.min(place + 1, args.length - 1)], scope);
    return kept.length === 0 ? otherwise : rawApp("piecewise", [...kept, otherwise]);
  }

  private binder(syntax: Application, scope: Scope): Expr {
    const [body, variable, ...limits] = syntax.args;
    const name = variableIn(variable, `the second argument of ${syntax.head}`);
    const bounds = limits.map((limit) => this.formula(limit, scope));
    const [lower, upper] = bounds.map(asInteger);
    if (lower !== undefined && upper !== undefined && syntax.head !== "integrate" && this.isRecursive(body)) {
      checkLimit("terms", upper - lower);
      const terms: Expr[] = [];
      for (let k = lower; k <= upper; k++) terms.push(this.formula(body, scope.with(name, num(k))));
      return apply(syntax.head === "sum" ? "+" : "*", terms);
    }
    const [bound, term] = this.bind(name, body, scope);
    checkOperands(syntax, [term, bound, ...bounds]);
    return rawApp(syntax.head, [term, bound, ...bounds]);
  }

  private indefiniteSum(syntax: Application, scope: Scope): Expr {
    variableArgument(this.formula(syntax.args[1], scope), "the second argument of sum");
    return this.plainCall(syntax, scope);
  }

  /** The variable to bind and the body in it. It is renamed where `name` means something else outside. */
  private bind(name: string, body: Syntax, scope: Scope): [Expr, Expr] {
    const assumptions = this.store.assumptions();
    const clashes = scope.wouldCapture(name) || assumptions.some((assumption) => dependsOn(assumption, name));
    // No one can type a name with a space, so the stand-in captures nothing.
    const standIn = clashes ? freshName(`${name} `, [scope.key()]) : name;
    const { value, conditions } = this.context.log.capture(() => this.formula(body, scope.with(name, sym(standIn))));
    for (const condition of conditions) {
      if (dependsOn(condition, standIn))
        fail("unsupported", `the term holds only where ${show(condition)}, and ${name} is bound`);
      this.context.log.require(condition);
    }
    const bound = sym(clashes ? freshName(name, [value, ...assumptions]) : name);
    return [bound, clashes ? replace(value, standIn, bound) : value];
  }

  /** With `f(x) := diff(x^2, x)`, f(3) is the derivative taken at 3. */
  private derivative(syntax: Application, scope: Scope): Expr {
    if (syntax.args.length < 2 || syntax.args.length > 3) wrongArity(syntax);
    const [body, variable, ...order] = syntax.args;
    const point = this.formula(variable, scope);
    const orders = order.map((arg) => this.formula(arg, scope));
    if (point.kind === "sym") return rawApp("diff", [this.formula(body, scope), point, ...orders]);
    const [bound, term] = this.bind(variableIn(variable, "the second argument of diff"), body, scope);
    const derivative = evaluate(rawApp("diff", [term, bound, ...orders]), this.context);
    return evaluate(derivative, this.context, new Map([[show(bound), point]]));
  }

  /** Whether `syntax` reaches a function that calls itself; such a term has values only at numbers. */
  private isRecursive(syntax: Syntax, callers: readonly string[] = []): boolean {
    return [...headsIn(syntax)].some((head) => {
      const definition = this.store.definition(head);
      this.context.budget.spend();
      return (
        definition?.kind === "function" &&
        (callers.includes(head) || this.isRecursive(definition.body, [...callers, head]))
      );
    });
  }
}

function isBinder({ head, args }: Application): boolean {
  return BINDERS.includes(head) && args.length === 4;
}
