import { evaluate, type Result } from "../../index.js";

/** The results of a script, as the objects of `--json`. */
export function run(script: string): Result[] {
  return evaluate(script, { timeout: 100 });
}

/** The last result of a script, which must be of the given kind. */
export function resultOf<Kind extends Result["kind"]>(script: string, kind: Kind): Result & { kind: Kind } {
  const result = run(script).at(-1);
  if (result?.kind !== kind) throw new Error(`${script}\ngave ${result?.kind} "${result?.text}", not ${kind}`);
  return result as Result & { kind: Kind };
}

/** The text of the last result of a script, which must be an expression. */
export function textOf(script: string): string {
  return resultOf(script, "expression").text;
}

/** The code of the error that a script ends with. */
export function errorOf(script: string): string {
  return resultOf(script, "error").code;
}
