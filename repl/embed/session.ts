import { runScript } from "../evaluator/script.js";
import { emptyState } from "../evaluator/state.js";
import { toResult } from "../output/json.js";
import type { Result } from "../output/result.js";

export interface SessionOptions {
  /** The seconds that each statement may take. */
  readonly timeout?: number;
}

export interface Session {
  /** One result for each statement. Bad input is a result of kind `error`, not an exception. */
  run(text: string): Result[];
}

/** A session, with its own definitions, assumptions and earlier results. */
export function createSession({ timeout }: SessionOptions = {}): Session {
  let state = emptyState();
  return {
    run(text) {
      const results: Result[] = [];
      state = runScript({ text }, state, { seconds: timeout }, (outcome) => results.push(toResult(outcome)));
      return results;
    },
  };
}

/** Runs the statements in a fresh session. */
export function evaluate(text: string, options?: SessionOptions): Result[] {
  return createSession(options).run(text);
}
