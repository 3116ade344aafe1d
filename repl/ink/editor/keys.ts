import { emitKeypressEvents, type Key as NodeKey } from "node:readline";
import type { Key } from "./editor.js";

/**
 * Reports the keys of a terminal. A bracketed paste is one key of text. Node decodes the keys, because ink cannot tell
 * Backspace from Delete, nor split keys that arrive together.
 */
export function listenForKeys(input: NodeJS.ReadableStream, press: (key: Key) => void): void {
  let pasted: string | undefined;
  emitKeypressEvents(input);
  input.on("keypress", (_text: unknown, { name, ctrl, meta, sequence = "" }: NodeKey) => {
    if (name === "paste-start") {
      pasted = "";
    } else if (name === "paste-end") {
      press({ name: "text", text: printable(pasted ?? "") });
      pasted = undefined;
    } else if (pasted !== undefined) {
      pasted += sequence;
    } else if (/^\P{Cc}+$/u.test(sequence)) {
      press({ name: "text", text: sequence });
    } else {
      press({ name: `${ctrl ? "C-" : meta && name !== "escape" ? "M-" : ""}${name === "enter" ? "return" : name}` });
    }
  });
}

function printable(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replaceAll("\t", "  ")
    .replace(/[^\P{Cc}\n]/gu, "")
    .replace(/\n+$/, "");
}
