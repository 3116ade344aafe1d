import { Box, Static, Text, type TextProps, useCursor, useStdout } from "ink";
import { type ReactElement, useEffect, useState, useSyncExternalStore } from "react";
import { toRows } from "./editor/rows.js";
import type { Row, Tone } from "./present.js";
import { MARGIN, type Shell, type View } from "./shell.js";

const TONES: Record<Tone, TextProps> = {
  plain: {},
  input: { bold: true },
  quiet: { dimColor: true },
  good: { color: "green" },
  warning: { color: "yellow" },
  bad: { color: "red" },
};
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const TICK_MILLISECONDS = 100;
/** The rows that the prompt leaves free for the hint and the spacing: ink cannot redraw more than a screen. */
const RESERVED_ROWS = 6;

export function App({ shell }: { readonly shell: Shell }): ReactElement {
  const view = useSyncExternalStore(shell.subscribe, shell.view);
  return (
    <>
      <Static items={view.transcript as Row[]}>{(row, index) => <TranscriptRow key={index} row={row} />}</Static>
      {view.finished ? null : view.work ? <Working work={view.work} /> : <Prompt view={view} />}
    </>
  );
}

function TranscriptRow({ row: { label = "", text, tone } }: { readonly row: Row }): ReactElement {
  const { columns = 80 } = useStdout().stdout;
  const margin = Math.max(MARGIN, label.length + 1);
  return (
    <Box width={columns}>
      <Box width={margin} flexShrink={0}>
        <Text color={tone === "input" ? "cyan" : "magenta"}>{label}</Text>
      </Box>
      <Text {...TONES[tone]}>{text || " "}</Text>
    </Box>
  );
}

function Prompt({ view: { prompt, editor, hint } }: { readonly view: View }): ReactElement {
  const { columns = 80, rows: height = 24 } = useStdout().stdout;
  const margin = Math.max(MARGIN, prompt.length + 1);
  const { rows, cursor } = toRows(editor.buffer, Math.max(2, columns - margin), Math.max(1, height - RESERVED_ROWS));
  useCursor().setCursorPosition({ x: margin + cursor.x, y: 1 + cursor.y });
  const { search } = editor;
  const below = search ? `${search.failed ? "not in the history" : "search"}: ${search.query}` : hint;
  return (
    <Box flexDirection="column" marginTop={1}>
      {rows.map((row, i) => (
        <Text key={i} wrap="truncate">
          <Text color="cyan">{(i === 0 ? prompt : "  ...").padEnd(margin)}</Text>
          {row}
        </Text>
      ))}
      {below && (
        <Box marginLeft={margin}>
          <Text dimColor>{below.slice(0, 2 * (columns - margin))}</Text>
        </Box>
      )}
    </Box>
  );
}

function Working({ work: { since, progress } }: { readonly work: NonNullable<View["work"]> }): ReactElement | null {
  const [tick, setTick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTick((count) => count + 1), TICK_MILLISECONDS);
    return () => clearInterval(timer);
  }, []);
  if (tick === 0) return null;
  const stage = `${progress?.stage ?? "working"}${progress?.order === undefined ? "" : `, order ${progress.order}`}`;
  return (
    <Text dimColor wrap="truncate">
      {SPINNER[tick % SPINNER.length].padEnd(MARGIN)}
      {stage}, {((Date.now() - since) / 1000).toFixed(1)} s (Ctrl-C stops)
    </Text>
  );
}
