import { getHeapStatistics } from "node:v8";
import { runInNewContext } from "node:vm";
import { fail } from "../../core/errors.js";
import type { Host } from "../evaluator/script.js";
import { systemCode } from "./io.js";

const GRACE_MILLISECONDS = 250;
const LONGEST_TIMER = 2 ** 31 - 1;
const MILLISECONDS_BETWEEN_LOOKS = 100;

/** The budget stops work between steps. This stops a single step that overruns, such as one huge multiplication. */
export function watchdog(seconds: number | undefined): NonNullable<Host["guard"]> {
  if (seconds === undefined) return (work) => work();
  const timeout = Math.min(Math.ceil(seconds * 1000) + GRACE_MILLISECONDS, LONGEST_TIMER);
  const sandbox: { work?: () => unknown } = {};
  return <T>(work: () => T): T => {
    try {
      return runInNewContext("work()", Object.assign(sandbox, { work }), { timeout }) as T;
    } catch (error) {
      if (systemCode(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT") fail("timeout", `no result within ${seconds} s`);
      throw error;
    }
  };
}

/** A poll for the budget, which ends the statement with an error before a full heap ends the process. */
export function heapWatch(): () => boolean {
  let nextLook = Date.now() + MILLISECONDS_BETWEEN_LOOKS;
  return () => {
    if (Date.now() < nextLook) return false;
    nextLook = Date.now() + MILLISECONDS_BETWEEN_LOOKS;
    const { used_heap_size: used, heap_size_limit: size } = getHeapStatistics();
    if (used > size / 2) fail("limit", `the work needs more than ${Math.round(size / 2 ** 21)} MB of memory`);
    return false;
  };
}
