import { derived, type Token } from "../read/token.js";

/** Builders of plain tokens, each placed at the LaTeX token that it stands for. */

export function enclosed(at: Token, items: readonly (readonly Token[])[], open = "(", close = ")"): Token[] {
  return [
    derived(at, open),
    ...items.flatMap((item, i) => (i === 0 ? item : [derived(at, ","), ...item])),
    derived(at, close),
  ];
}

export function called(at: Token, name: string, args: readonly (readonly Token[])[]): Token[] {
  return [derived(at, name, "callee"), ...enclosed(at, args)];
}

export function combined(at: Token, left: readonly Token[], operator: string, right: readonly Token[]): Token[] {
  return enclosed(at, [[...enclosed(at, [left]), derived(at, operator), ...enclosed(at, [right])]]);
}

export function literal(at: Token, text: string): Token[] {
  return [derived(at, text, /^\d/.test(text) ? "number" : "name")];
}
