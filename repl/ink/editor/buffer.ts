/** The text being edited, which may have several lines. */
export interface Buffer {
  readonly text: string;
  /** An index into `text`. */
  readonly cursor: number;
}

/** Where the cursor would go. */
export type Motion = (buffer: Buffer) => number;

export function bufferOf(text: string): Buffer {
  return { text, cursor: text.length };
}

export function insert({ text, cursor }: Buffer, added: string): Buffer {
  return { text: text.slice(0, cursor) + added + text.slice(cursor), cursor: cursor + added.length };
}

/** Removes the text between the cursor and `place`. */
export function cut({ text, cursor }: Buffer, place: number): { buffer: Buffer; removed: string } {
  const [from, to] = [Math.min(cursor, place), Math.max(cursor, place)];
  return { buffer: { text: text.slice(0, from) + text.slice(to), cursor: from }, removed: text.slice(from, to) };
}

/** Swaps the characters around the cursor, or the last two of the line. */
export function transpose(buffer: Buffer): Buffer {
  const middle = { ...buffer, cursor: buffer.cursor === lineEnd(buffer) ? left(buffer) : buffer.cursor };
  const { buffer: rest, removed } = cut(middle, left(middle));
  return removed === "" ? buffer : insert({ ...rest, cursor: right(rest) }, removed);
}

export const left: Motion = ({ text, cursor }) =>
  Math.max(0, cursor - ((text.codePointAt(cursor - 2) ?? 0) > 0xffff ? 2 : 1));
export const right: Motion = ({ text, cursor }) =>
  Math.min(text.length, cursor + ((text.codePointAt(cursor) ?? 0) > 0xffff ? 2 : 1));
export const lineStart: Motion = ({ text, cursor }) => text.slice(0, cursor).lastIndexOf("\n") + 1;
export const lineEnd: Motion = ({ text, cursor }) => `${text}\n`.indexOf("\n", cursor);
export const wordLeft: Motion = (buffer) => across(buffer, -1, /[\p{L}\p{N}_]/u);
export const wordRight: Motion = (buffer) => across(buffer, 1, /[\p{L}\p{N}_]/u);
export const spaceLeft: Motion = (buffer) => across(buffer, -1, /\S/);

/** The far end of the next run of `word` characters in the direction. */
function across({ text, cursor }: Buffer, direction: 1 | -1, word: RegExp): number {
  let place = cursor;
  const next = (): string => text.charAt(direction > 0 ? place : place - 1);
  while (next() !== "" && !word.test(next())) place += direction;
  while (word.test(next())) place += direction;
  return place;
}

/** The same column on the line above or below, if there is such a line. */
export function vertical(buffer: Buffer, direction: 1 | -1): number | undefined {
  const beyond = direction > 0 ? lineEnd(buffer) + 1 : lineStart(buffer) - 1;
  if (beyond < 0 || beyond > buffer.text.length) return undefined;
  const other = { ...buffer, cursor: beyond };
  return Math.min(lineStart(other) + buffer.cursor - lineStart(buffer), lineEnd(other));
}
