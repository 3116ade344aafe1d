import { type Draft, enableMapSet, Immer, isDraft, original } from "immer";
import type { Expr } from "../../core/tree/expr.js";
import type { Syntax } from "../../grammar/syntax.js";
import { Facts } from "../../rules/facts.js";

/** A formula kept for later, with what it rests on. */
export interface Value {
  readonly expr: Expr;
  readonly conditions: readonly Expr[];
  readonly theorems: readonly string[];
}

export interface UserFunction {
  readonly parameters: readonly string[];
  readonly body: Syntax;
}

export type Definition = { readonly source: string } & (
  { readonly kind: "value"; readonly value: Value } | ({ readonly kind: "function" } & UserFunction)
);

/** All that a session remembers. It is plain data, so that it can be sent to a worker. */
export interface State {
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly assumptions: readonly Expr[];
  /** One entry for each statement that succeeded: `%1` is the first. */
  readonly results: readonly (Value | undefined)[];
}

/** What one successful statement does to the state. */
export interface Change {
  readonly result?: Value;
  readonly define?: readonly [name: string, definition: Definition];
  readonly forget?: readonly string[];
  readonly assume?: readonly Expr[];
}

export function emptyState(): State {
  return { definitions: new Map(), assumptions: [], results: [] };
}

export function factsOf(assumptions: readonly Expr[]): Facts {
  return assumptions.reduce((facts, relation) => facts.with(relation), Facts.NONE);
}

/** The state while a script runs. One immer draft serves all its statements, so each costs constant time. */
export class Store {
  constructor(private readonly draft: Draft<State>) {}

  get count(): number {
    return this.draft.results.length;
  }

  definition(name: string): Definition | undefined {
    return undrafted(this.draft.definitions.get(name));
  }

  names(): string[] {
    return [...this.draft.definitions.keys()];
  }

  assumptions(): Expr[] {
    return this.draft.assumptions.map(undrafted) as Expr[];
  }

  result(number: number): Value | undefined {
    return undrafted(this.draft.results[number - 1]);
  }

  lastResult(): Value | undefined {
    return undrafted(this.draft.results.findLast((value) => value !== undefined));
  }

  /** Entries are frozen, which keeps immer from walking through their trees. */
  apply({ result, define, forget = [], assume = [] }: Change): void {
    this.draft.results.push(Object.freeze(result) as Draft<Value>);
    if (define) this.draft.definitions.set(define[0], Object.freeze(define[1]) as Draft<Definition>);
    for (const name of forget) this.draft.definitions.delete(name);
    for (const relation of assume) this.draft.assumptions.push(Object.freeze(relation) as Draft<Expr>);
  }
}

/** The state after `work`; the given one stays as it is, which is all that undo needs. */
export function update(state: State, work: (store: Store) => void): State {
  enableMapSet();
  return new Immer({ autoFreeze: false }).produce(state, (draft) => work(new Store(draft)));
}

function undrafted<T>(entry: T): T {
  return isDraft(entry) ? (original(entry as Draft<T>) as T) : entry;
}
