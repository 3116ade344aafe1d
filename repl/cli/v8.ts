import type * as V8 from "node:v8";

/** Loading this module takes several milliseconds, which short statements should not pay. */
export function loadV8(): typeof V8 {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require("node:v8");
}
