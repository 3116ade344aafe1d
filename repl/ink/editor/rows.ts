import stringWidth from "string-width";
import type { Buffer } from "./buffer.js";

export interface Rows {
  readonly rows: readonly string[];
  readonly cursor: { readonly x: number; readonly y: number };
}

/** The text as the terminal shows it: broken at `width`, and only the `height` rows around the cursor. */
export function toRows({ text, cursor }: Buffer, width: number, height = Infinity): Rows {
  const rows = [""];
  let [x, index] = [0, 0];
  let place = { x: 0, y: 0 };
  for (const character of `${text}\n`) {
    const columns = character < "\x7f" ? 1 : stringWidth(character);
    if (x + columns > width && (character !== "\n" || index === cursor)) [x, rows[rows.length]] = [0, ""];
    if (index <= cursor) place = { x, y: rows.length - 1 };
    if (character === "\n") [x, rows[rows.length]] = [0, ""];
    else [x, rows[rows.length - 1]] = [x + columns, rows[rows.length - 1] + character];
    index += character.length;
  }
  const first = Math.max(0, place.y + 1 - height);
  return { rows: rows.slice(0, -1).slice(first, first + height), cursor: { x: place.x, y: place.y - first } };
}
