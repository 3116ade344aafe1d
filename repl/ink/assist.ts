import { readdirSync } from "node:fs";
import { CONSTANTS } from "../../core/tree/expr.js";
import { builtinNames, signature, usagesOf } from "../evaluator/names.js";
import type { State } from "../evaluator/state.js";
import { type Buffer, insert } from "./editor/buffer.js";
import { META_COMMANDS } from "./meta.js";

/** The buffer with the name at the cursor completed as far as it is certain, and the choices that remain. */
export function complete(buffer: Buffer, state: State): { buffer: Buffer; choices: string[] } {
  const { typed, candidates } = completionsAt(buffer.text.slice(0, buffer.cursor), state);
  const choices = [...new Set(candidates)].filter((candidate) => candidate.startsWith(typed)).sort();
  if (choices.length === 0) return { buffer, choices };
  const [first, last] = [choices[0], choices[choices.length - 1]];
  let shared = typed.length;
  while (shared < first.length && first[shared] === last[shared]) shared++;
  return {
    buffer: insert(buffer, first.slice(typed.length, shared)),
    choices: choices.length > 1 ? choices.map((choice) => choice.replace(/\($/, "")) : [],
  };
}

function completionsAt(before: string, state: State): { typed: string; candidates: string[] } {
  if (/^:\w*$/.test(before)) return { typed: before, candidates: META_COMMANDS.map(({ name }) => `:${name}`) };
  const path = /^:(?:load|save) +(.*\/)?(.*)$/.exec(before);
  if (path) return { typed: path[2], candidates: entriesOf(path[1] ?? ".") };
  const typed = /\p{L}[\p{L}\p{N}_]*$/u.exec(before.slice(-100))?.[0];
  if (typed === undefined) return { typed: "", candidates: [] };
  const opening = /help\(\s*\w*$/.test(before.slice(-100)) ? "" : "(";
  const defined = [...state.definitions].map(([name, { kind }]) => (kind === "function" ? name + opening : name));
  return { typed, candidates: [...builtinNames().map((name) => name + opening), ...CONSTANTS, ...defined] };
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).map((entry) =>
      entry.isDirectory() ? `${entry.name}/` : entry.name,
    );
  } catch {
    return [];
  }
}

/** How to write the innermost known call that is open at the cursor. */
export function signatureHint({ text, cursor }: Buffer, state: State): string | undefined {
  const open: string[] = [];
  for (const [token] of text.slice(0, cursor).matchAll(/[\p{L}\p{N}_]+\(?|[()]/gu)) {
    if (token === ")") open.pop();
    else if (token.endsWith("(")) open.push(token.slice(0, -1));
  }
  for (const name of open.reverse()) {
    const definition = state.definitions.get(name);
    const usages = definition?.kind === "function" ? [signature(name, definition)] : usagesOf(name);
    if (usages.length > 0) return usages.join("   ");
  }
  return undefined;
}
