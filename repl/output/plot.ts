export interface Point {
  readonly x: bigint;
  readonly y: number;
}

const [WIDTH, HEIGHT] = [60, 15];

/** A picture of the points, which are in order of x, with the extremes of both axes labelled. */
export function drawPlot(points: readonly Point[], variable: string): string[] {
  const [first, last] = [points[0].x, points[points.length - 1].x];
  const span = Math.max(1, Number(last - first));
  const width = span < WIDTH ? span * Math.min(4, Math.floor(WIDTH / span)) : WIDTH;
  const [low, high] = [Math.min(...points.map(({ y }) => y)), Math.max(...points.map(({ y }) => y))];
  const height = low === high ? 1 : HEIGHT;
  const rowOf = (y: number): number =>
    low === high ? 0 : Math.round(((high / 2 - y / 2) / (high / 2 - low / 2)) * (height - 1));
  const zero = low < 0 && high > 0 ? rowOf(0) : undefined;
  const grid = Array.from({ length: height }, (_, row) => Array<string>(width + 1).fill(row === zero ? "·" : " "));
  for (const { x, y } of points) grid[rowOf(y)][Math.round((Number(x - first) / span) * width)] = "●";
  const labels = grid.map((_, row) =>
    row === 0 ? label(high) : row === height - 1 ? label(low) : row === zero ? "0" : "",
  );
  const margin = Math.max(...labels.map((text) => text.length));
  const ends = first === last ? `${first}` : `${first} `.padEnd(width + 1 - `${last}`.length) + last;
  return [
    ...grid.map((row, i) => `${labels[i].padStart(margin)} ${labels[i] ? "┤" : "│"}${row.join("")}`.trimEnd()),
    `${" ".repeat(margin)} └${"─".repeat(width + 1)} ${variable}`,
    `${" ".repeat(margin + 2)}${ends}`,
  ];
}

function label(y: number): string {
  const rounded = Number(y.toPrecision(5));
  return Math.abs(rounded) >= 1e5 ? rounded.toExponential() : String(rounded);
}
