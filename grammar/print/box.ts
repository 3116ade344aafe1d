/** A rectangle of characters. Boxes side by side line up on their baselines. */
export interface Box {
  readonly lines: readonly string[];
  readonly width: number;
  readonly baseline: number;
}

/** The only, top, middle and bottom piece of each bracket. */
const BRACKETS = new Map([
  ["(", "(⎛⎜⎝"],
  [")", ")⎞⎟⎠"],
  ["[", "[⎡⎢⎣"],
  ["]", "]⎤⎥⎦"],
  ["{", "{⎧⎪⎩"],
  ["|", "││││"],
  ["⌊", "⌊⎢⎢⎣"],
  ["⌋", "⌋⎥⎥⎦"],
  ["⌈", "⌈⎡⎢⎢"],
  ["⌉", "⌉⎤⎥⎥"],
]);

export function label(text: string): Box {
  return { lines: [text], width: text.length, baseline: 0 };
}

export function beside(boxes: readonly Box[]): Box {
  const baseline = boxes.reduce((most, box) => Math.max(most, box.baseline), 0);
  const depth = boxes.reduce((most, box) => Math.max(most, box.lines.length - box.baseline), 1);
  const lines = Array.from({ length: baseline + depth }, (_, row) =>
    boxes.map((box) => box.lines[row - baseline + box.baseline] ?? " ".repeat(box.width)).join(""),
  );
  return { lines, width: lines[0].length, baseline };
}

/** Boxes on top of each other, centred, with the baseline of the one at index `main`. */
export function stack(boxes: readonly Box[], main: number): Box {
  const width = boxes.reduce((most, box) => Math.max(most, box.width), 0);
  const lines = boxes.flatMap((box) =>
    box.lines.map((line) => (" ".repeat((width - box.width) >> 1) + line).padEnd(width)),
  );
  return {
    lines,
    width,
    baseline: boxes.slice(0, main).reduce((rows, box) => rows + box.lines.length, boxes[main].baseline),
  };
}

export function widened(box: Box, width: number): Box {
  return beside([box, label(" ".repeat(width - box.width))]);
}

export function raised(base: Box, exponent: Box): Box {
  return beside([base, { ...exponent, baseline: base.baseline + exponent.lines.length }]);
}

export function bracket(sign: string, { lines, baseline }: Box): Box {
  const pieces = BRACKETS.get(sign) ?? sign;
  const last = lines.length - 1;
  return {
    lines: lines.map((_, row) => pieces[last === 0 ? 0 : row === 0 ? 1 : row < last ? 2 : 3]),
    width: 1,
    baseline,
  };
}

export function bracketed(box: Box, signs = "()"): Box {
  return beside([bracket(signs[0], box), box, bracket(signs[1], box)]);
}

/** Fills rows of the given width with the boxes, in order. A blank line parts rows that are taller than one line. */
export function wrap(boxes: readonly Box[], width: number): string[] {
  const rows: Box[][] = [[]];
  let used = 0;
  for (const box of boxes) {
    if (used > 0 && used + box.width > width) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(box);
    used += box.width;
  }
  const blocks = rows.map((row) => beside(row).lines.map((line) => line.trimEnd()));
  return blocks.flatMap((block, i) => (i > 0 && block.length + blocks[i - 1].length > 2 ? ["", ...block] : block));
}
