import { Budget } from "../core/budget.js";
import { Ring } from "../core/poly/ring.js";
import type { App, Expr } from "../core/tree/expr.js";
import { Derivation, type Witness } from "./derivation.js";
import { Facts } from "./facts.js";

/** Everything that the work on one statement shares. */
export interface Context {
  readonly budget: Budget;
  /** The variables of all polynomials; its arithmetic spends the budget. */
  readonly ring: Ring;
  /** What is known about the symbols. Extend it locally: `{ ...context, facts: context.facts.withInteger("k") }`. */
  readonly facts: Facts;
  readonly log: Derivation;
  /** Set by `verify`: searches take their outcomes from here. */
  readonly saved?: readonly Witness[];
  /** Set by the engine for multiple sums: a sum in terms of basic ones, by relations that it has proved. */
  readonly relateSum?: (sum: App) => Expr;
}

export function createContext(budget = new Budget(), facts = Facts.NONE): Context {
  return { budget, ring: new Ring(budget), facts, log: new Derivation() };
}
