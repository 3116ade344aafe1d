import { Worker } from "node:worker_threads";
import { render } from "ink";
import manifest from "../../package.json" with { type: "json" };
import type { Options } from "../cli/options.js";
import { RemoteSession } from "../worker/remote.js";
import { nodeThread } from "../worker/thread.js";
import { App } from "./app.js";
import { HistoryFile } from "./editor/history.js";
import { listenForKeys } from "./editor/keys.js";
import { Shell } from "./shell.js";

const BRACKETED_PASTE = { on: "\x1b[?2004h", off: "\x1b[?2004l" };
const CLEAR_SCREEN = "\x1b[2J\x1b[H";

/** Runs the REPL on the terminal until the user leaves. */
export async function startRepl({ seconds, plain }: Options): Promise<void> {
  const { stdin, stdout } = process;
  const remote = new RemoteSession(nodeThread(Worker, new URL("./worker.js", import.meta.url)), seconds);
  remote.wake();
  const shell = new Shell({
    remote,
    plain,
    history: new HistoryFile(process.env),
    columns: () => stdout.columns || 80,
    greeting: `Telescoper ${manifest.version}. Type help for the commands; Ctrl-D leaves.`,
  });
  const takeTerminal = (take: boolean): void => {
    stdin.setRawMode(take);
    stdout.write(take ? BRACKETED_PASTE.on : BRACKETED_PASTE.off);
  };
  takeTerminal(true);
  const app = render(<App shell={shell} />, { exitOnCtrlC: false, patchConsole: false });
  listenForKeys(stdin, (key) => {
    if (key.name === "C-l") {
      app.clear();
      stdout.write(CLEAR_SCREEN);
      app.rerender(<App shell={shell} />);
    } else if (key.name === "C-z" && process.platform !== "win32") {
      takeTerminal(false);
      process.once("SIGCONT", () => takeTerminal(true));
      process.kill(process.pid, "SIGTSTP");
    } else shell.press(key);
  });
  await new Promise<void>((resolve) => {
    shell.subscribe(() => shell.view().finished && setImmediate(resolve));
    stdin.once("end", resolve);
  });
  app.unmount();
  takeTerminal(false);
  stdin.pause();
  remote.stop();
}
