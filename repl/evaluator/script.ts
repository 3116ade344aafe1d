import { Budget, type BudgetOptions } from "../../core/budget.js";
import { CasError, fail } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { asInteger, type Expr, isApp, num } from "../../core/tree/expr.js";
import { parseScript } from "../../grammar/parse.js";
import type { Statement, Syntax } from "../../grammar/syntax.js";
import { type Context, createContext } from "../../rules/context.js";
import type { Rewriter } from "../../rules/engine/strategies.js";
import type { Facts } from "../../rules/facts.js";
import { show } from "../../rules/show.js";
import { Interpreter } from "./formulas/interpreter.js";
import { isBuiltin, isVariableName } from "./names.js";
import type { Failure, Outcome, Script } from "./outcome.js";
import { usageError } from "./place.js";
import { Scope } from "./formulas/scope.js";
import { factsOf, type State, type Store, update } from "./state.js";
import { Execution, type SimpleStatement } from "./statement.js";

/** What the evaluator needs from the program around it. The budget's options apply to each statement. */
export interface Host extends BudgetOptions {
  /** Finds the script that `include` names, from the one in the file `from`. Without it, `include` is an error. */
  readonly include?: (path: string, from: string | undefined) => Script;
  /** Runs the work of one statement, and may stop it by force. */
  readonly guard?: <T>(work: () => T) => T;
  readonly rules?: Rewriter;
}

/** Runs every statement, going on after errors, and gives the new state. */
export function runScript(script: Script, state: State, host: Host, emit: (outcome: Outcome) => void): State {
  return update(
    state,
    (store) => void new ScriptRun(store, host, emit).script(script, { scope: new Scope(), files: [] }),
  );
}

/** Where a statement stands. */
interface Frame {
  readonly scope: Scope;
  /** The scripts that include this one, outermost first. */
  readonly files: readonly (string | undefined)[];
  /** A loop is one statement, so its body shares a budget. */
  readonly budget?: Budget;
}

/** The methods tell whether all went well. */
class ScriptRun {
  private lastFailed = false;
  private facts?: Facts;

  constructor(
    private readonly store: Store,
    private readonly host: Host,
    private readonly emit: (outcome: Outcome) => void,
  ) {}

  script(script: Script, frame: Frame): boolean {
    const isFunction = (name: string): boolean => isBuiltin(name) || this.store.definition(name)?.kind === "function";
    const statements = parseScript(script.text, isFunction);
    return statements.map((statement) => this.statement(statement, script, frame)).every(Boolean);
  }

  private statement(statement: Statement, script: Script, frame: Frame): boolean {
    try {
      switch (statement.kind) {
        case "invalid":
          return fail(statement.code, statement.message);
        case "include":
          return this.include(statement.path, script, frame);
        case "for":
          return this.loop(statement, script, { ...frame, budget: frame.budget ?? new Budget(this.host) });
        default:
          return this.simple(statement, frame);
      }
    } catch (error) {
      this.lastFailed = true;
      this.emit(failure(error, statement, script, frame.scope));
      return false;
    }
  }

  private simple(statement: SimpleStatement, frame: Frame): boolean {
    // In a script, % after a failure would silently mean an older result.
    if (this.lastFailed && mentionsLast(statement.kind === "formula" ? statement.formula : statement.body)) {
      fail("usage", "% has no value, because the statement before it failed");
    }
    const outcome = this.guarded(() =>
      new Execution(this.store, frame.scope, this.context(frame), this.host.rules).run(statement),
    );
    this.emit(outcome);
    this.store.apply(outcome.change);
    if (outcome.change.assume) this.facts = undefined;
    this.lastFailed = false;
    return true;
  }

  private include(path: string, from: Script, frame: Frame): boolean {
    const script = this.host.include?.(path, from.file) ?? fail("unsupported", "this session has no files to include");
    const files = [...frame.files, from.file];
    if (files.includes(script.file)) fail("limit", `${path} includes itself, without end`);
    return this.script(script, { ...frame, files });
  }

  /** A loop stops at its first error. */
  private loop({ variable, values, body }: Extract<Statement, { kind: "for" }>, script: Script, frame: Frame): boolean {
    if (!isVariableName(variable)) fail("usage", `${variable} cannot be the variable of a loop`);
    return this.guarded(() =>
      loopValues(values, new Interpreter(this.store, this.context(frame), this.host.rules), frame.scope),
    ).every((value) =>
      body.every((statement) =>
        this.statement(statement, script, { ...frame, scope: frame.scope.with(variable, value) }),
      ),
    );
  }

  private context({ budget }: Frame): Context {
    return createContext(budget ?? new Budget(this.host), (this.facts ??= factsOf(this.store.assumptions())));
  }

  private guarded<T>(work: () => T): T {
    return this.host.guard ? this.host.guard(work) : work();
  }
}

function loopValues(syntax: Syntax, interpreter: Interpreter, scope: Scope): readonly Expr[] {
  if (syntax.kind !== "app" || syntax.head !== "range") {
    const list = interpreter.formula(syntax, scope);
    return isApp(list, "list") ? list.args : usageError("a loop runs over a range a..b or a list", syntax.at);
  }
  const [first, last] = syntax.args.map(
    (bound) =>
      asInteger(interpreter.formula(bound, scope)) ?? usageError("the bounds of a loop must be integers", bound.at),
  );
  checkLimit("terms", last - first);
  return Array.from({ length: Number(last - first) + 1 }, (_, i) => num(first + BigInt(i)));
}

function mentionsLast(syntax: Syntax): boolean {
  return syntax.kind === "app" ? syntax.args.some(mentionsLast) : syntax.kind === "sym" && syntax.name === "%";
}

function failure(error: unknown, { source, at }: Statement, script: Script, scope: Scope): Failure {
  const { code, message, position } = asCasError(error);
  const round = [...scope.own].map(([name, value]) => `${name} = ${show(value)}`).join(", ");
  return { ok: false, source, code, message: round ? `${message} (at ${round})` : message, at: position ?? at, script };
}

/** The engine's own limits, on the stack and on sizes, surface as a RangeError. Anything else is a fault of ours. */
export function asCasError(error: unknown): CasError {
  if (error instanceof CasError) return error;
  const message = error instanceof Error ? error.message : String(error);
  if (/call stack|too much recursion/i.test(message))
    return new CasError("limit", "a formula is too long or nested too deeply");
  if (/too (big|large)|invalid (array|string|typed array) length|allocation|size exceeded/i.test(message)) {
    return new CasError("limit", "a number or formula is too large");
  }
  return new CasError("unsupported", `internal error, please report it: ${message}`);
}
