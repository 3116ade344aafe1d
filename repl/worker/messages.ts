import type { Progress } from "../../core/budget.js";
import { Rational } from "../../core/numbers/rational.js";
import type { Outcome, Script } from "../evaluator/outcome.js";
import type { State } from "../evaluator/state.js";

export interface Request {
  readonly script: Script;
  readonly seconds?: number;
  /** Replaces the state that the worker has kept from earlier requests. */
  readonly state?: State;
}

export type Reply =
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "outcome"; readonly outcome: Outcome }
  | { readonly kind: "done" };

/** A running worker, in Node or in a browser. */
export interface Thread {
  send(request: Request): void;
  stop(): void;
}

export type StartThread = (onReply: (reply: Reply) => void, onCrash: (cause: string) => void) => Thread;

/** A message between threads loses its classes. This gives each number in it its class back, in place. */
export function revive<T>(message: T): T {
  const found = new Set<unknown>([message]);
  for (const part of found) {
    if (typeof part !== "object" || part === null) continue;
    if ("den" in part && typeof part.den === "bigint") Object.setPrototypeOf(part, Rational.prototype);
    else
      for (const inner of part instanceof Map ? part.values() : Object.values(part))
        if (typeof inner === "object") found.add(inner);
  }
  return message;
}
