import type { Progress } from "../../core/budget.js";
import { type RuleText, userRules } from "../../rules/engine/user.js";
import type { Script } from "../evaluator/outcome.js";
import { type Host, runScript } from "../evaluator/script.js";
import { emptyState } from "../evaluator/state.js";
import { toResult } from "../output/json.js";
import type { Result } from "../output/result.js";

export interface SessionOptions {
  /** The seconds that each statement may take. */
  readonly timeout?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Rewrite rules of your own, applied to each formula and to each closed form. */
  readonly rules?: readonly RuleText[];
}

export interface Session {
  /** One result for each statement. Bad input is a result of kind `error`, not an exception. */
  run(text: string): Result[];
}

/** A session, with its own definitions, assumptions and earlier results. */
export function createSession({ timeout, onProgress, rules }: SessionOptions = {}): Session {
  const host: Host = { seconds: checkedTimeout(timeout), onProgress, rules: rules && userRules(rules) };
  let state = emptyState();
  return {
    run(text) {
      const results: Result[] = [];
      state = runScript(scriptOf(text), state, host, (outcome) => results.push(toResult(outcome)));
      return results;
    },
  };
}

/** Runs the statements in a fresh session. */
export function evaluate(text: string, options?: SessionOptions): Result[] {
  return createSession(options).run(text);
}

export function scriptOf(text: string): Script {
  if (typeof text !== "string") throw new TypeError(`the statements must be a string, not ${typeof text}`);
  return { text };
}

export function checkedTimeout(seconds: number | undefined): number | undefined {
  if (seconds !== undefined && !(seconds > 0)) throw new RangeError("timeout must be a number of seconds above 0");
  return seconds;
}
