import type { Expr } from "../core/tree/expr.js";
import { distinct } from "../core/tree/map.js";

/** One line of an explanation. */
export interface Step {
  readonly text: string;
  readonly formula?: Expr;
}

/** The outcome of one search, kept so that `verify` can check it in place of searching again. */
export interface Witness {
  readonly kind: string;
  readonly problem: Expr;
  readonly solution: Expr;
}

type Entry =
  | { readonly kind: "step"; readonly step: () => Step }
  | { readonly kind: "condition"; readonly condition: Expr }
  | { readonly kind: "theorem"; readonly name: string }
  | { readonly kind: "witness"; readonly witness: () => Witness };

/** What one statement's result rests on, collected as the work goes. */
export class Derivation {
  private entries: Entry[] = [];

  /** Adds a line to the explanation. Pass a costly formula as a function: it is built only if someone reads it. */
  step(text: string, formula?: Expr | (() => Expr)): void {
    this.entries.push({
      kind: "step",
      step: () => ({ text, formula: typeof formula === "function" ? formula() : formula }),
    });
  }

  /** Records that the result holds only where the relation does. */
  require(condition: Expr): void {
    this.entries.push({ kind: "condition", condition });
  }

  /** Records that the result rests on a theorem that is cited, not certified. */
  cite(name: string): void {
    this.entries.push({ kind: "theorem", name });
  }

  witness(witness: () => Witness): void {
    this.entries.push({ kind: "witness", witness });
  }

  /** Runs `work`, and forgets what it recorded if it throws or returns undefined. */
  attempt<T>(work: () => T): T {
    const mark = this.entries.length;
    let result: T | undefined;
    try {
      return (result = work());
    } finally {
      if (result === undefined) this.entries.length = mark;
    }
  }

  /** Runs `work`, and hands its conditions to the caller in place of recording them. */
  capture<T>(work: () => T): { value: T; conditions: Expr[] } {
    const mark = this.entries.length;
    const value = this.attempt(work);
    const added = this.entries.splice(mark);
    this.entries = this.entries.concat(added.filter((entry) => entry.kind !== "condition"));
    return { value, conditions: conditionsOf(added) };
  }

  /** Runs `work`, and gives a way to record the same again after an enclosing attempt has failed. */
  keep<T>(work: () => T): { value: T; restore: () => void } {
    const mark = this.entries.length;
    const value = work();
    const added = this.entries.slice(mark);
    return { value, restore: () => void this.entries.push(...added) };
  }

  /** Runs `work`, and keeps its steps out of the explanation. */
  quietly<T>(work: () => T): T {
    const mark = this.entries.length;
    try {
      return work();
    } finally {
      const added = this.entries.splice(mark);
      for (const entry of added) if (entry.kind !== "step") this.entries.push(entry);
    }
  }

  steps(): Step[] {
    return this.entries.flatMap((entry) => (entry.kind === "step" ? [entry.step()] : []));
  }

  conditions(): Expr[] {
    return conditionsOf(this.entries);
  }

  theorems(): string[] {
    return [...new Set(this.entries.flatMap((entry) => (entry.kind === "theorem" ? [entry.name] : [])))];
  }

  witnesses(): Witness[] {
    return this.entries.flatMap((entry) => (entry.kind === "witness" ? [entry.witness()] : []));
  }
}

function conditionsOf(entries: readonly Entry[]): Expr[] {
  return distinct(entries.flatMap((entry) => (entry.kind === "condition" ? [entry.condition] : [])));
}
