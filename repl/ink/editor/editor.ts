import {
  type Buffer,
  bufferOf,
  cut,
  insert,
  left,
  lineEnd,
  lineStart,
  type Motion,
  right,
  spaceLeft,
  transpose,
  vertical,
  wordLeft,
  wordRight,
} from "./buffer.js";

/** A key: `name` is as in readline ("C-a", "M-f", "left"), or "text" for typed or pasted characters. */
export interface Key {
  readonly name: string;
  readonly text?: string;
}

/** A line editor with the keys of readline. It is immutable: `edit` gives the next one. */
export interface Editor {
  readonly buffer: Buffer;
  /** Oldest first. */
  readonly history: readonly string[];
  /** The entry on show, and the text that was being typed before browsing began. */
  readonly browsing?: { readonly index: number; readonly draft: string };
  /** Set during Ctrl-R. */
  readonly search?: {
    readonly query: string;
    readonly index: number;
    readonly failed: boolean;
    readonly before: Buffer;
  };
  readonly killed: string;
}

const MOVES = new Map<string, Motion>([
  ["left", left],
  ["C-b", left],
  ["right", right],
  ["C-f", right],
  ["home", lineStart],
  ["C-a", lineStart],
  ["end", lineEnd],
  ["C-e", lineEnd],
  ["M-b", wordLeft],
  ["C-left", wordLeft],
  ["M-left", wordLeft],
  ["M-f", wordRight],
  ["C-right", wordRight],
  ["M-right", wordRight],
]);
const DELETIONS = new Map<string, Motion>([
  ["backspace", left],
  ["delete", right],
  ["C-d", right],
]);
const KILLS = new Map<string, Motion>([
  ["C-k", lineEnd],
  ["C-u", lineStart],
  ["C-w", spaceLeft],
  ["M-backspace", wordLeft],
  ["M-d", wordRight],
]);

export function createEditor(history: readonly string[], killed = ""): Editor {
  return { buffer: bufferOf(""), history, killed };
}

export function edit(editor: Editor, key: Key): Editor {
  if (editor.search) return searchKey(editor, editor.search, key);
  const { buffer, history } = editor;
  const [move, deletion, kill] = [MOVES, DELETIONS, KILLS].map((table) => table.get(key.name)?.(buffer));
  if (move !== undefined) return { ...editor, buffer: { ...buffer, cursor: move } };
  if (deletion !== undefined) return { ...editor, buffer: cut(buffer, deletion).buffer };
  if (kill !== undefined) {
    const { buffer: rest, removed } = cut(buffer, kill);
    return { ...editor, buffer: rest, killed: removed || editor.killed };
  }
  switch (key.name) {
    case "text":
      return { ...editor, buffer: insert(buffer, key.text ?? "") };
    case "C-y":
      return { ...editor, buffer: insert(buffer, editor.killed) };
    case "C-t":
      return { ...editor, buffer: transpose(buffer) };
    case "up":
    case "C-p":
      return climb(editor, -1);
    case "down":
    case "C-n":
      return climb(editor, 1);
    case "C-r":
      return { ...editor, search: { query: "", index: history.length, failed: false, before: buffer } };
    default:
      return editor;
  }
}

/** Moves a line up or down, and from the first or last line into the history. */
function climb(editor: Editor, direction: 1 | -1): Editor {
  const { buffer, history } = editor;
  const cursor = vertical(buffer, direction);
  if (cursor !== undefined) return { ...editor, buffer: { ...buffer, cursor } };
  const { index: current, draft } = editor.browsing ?? { index: history.length, draft: buffer.text };
  const index = current + direction;
  if (index < 0 || index > history.length) return editor;
  return {
    ...editor,
    buffer: bufferOf(history[index] ?? draft),
    browsing: index < history.length ? { index, draft } : undefined,
  };
}

function searchKey(editor: Editor, search: NonNullable<Editor["search"]>, key: Key): Editor {
  const seek = (query: string, latest: number): Editor => {
    const index = editor.history.findLastIndex((entry, i) => i <= latest && entry.includes(query));
    if (index < 0) return { ...editor, search: { ...search, query, failed: true } };
    return { ...editor, buffer: bufferOf(editor.history[index]), search: { ...search, query, index, failed: false } };
  };
  switch (key.name) {
    case "text":
      return seek(search.query + key.text, search.index);
    case "backspace":
      return seek(search.query.slice(0, -1), Infinity);
    case "C-r":
      return seek(search.query, search.index - 1);
    case "C-g":
      return { ...editor, buffer: search.before, search: undefined };
    default:
      return edit({ ...editor, search: undefined }, key);
  }
}
