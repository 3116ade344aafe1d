import type { Progress } from "../../core/budget.js";
import { parseScript } from "../../grammar/parse.js";
import { asCasError } from "../evaluator/script.js";
import type { RemoteSession } from "../worker/remote.js";
import { complete, signatureHint } from "./assist.js";
import { Conversation } from "./conversation.js";
import { createEditor, edit, type Editor, type Key } from "./editor/editor.js";
import type { HistoryFile } from "./editor/history.js";
import type { Row } from "./present.js";

/** The columns for the prompt and the labels of results. */
export const MARGIN = 6;

/** All that is on the screen. */
export interface View {
  /** It only grows. */
  readonly transcript: readonly Row[];
  readonly prompt: string;
  readonly editor: Editor;
  /** Completions, or a signature. */
  readonly hint?: string;
  readonly work?: { readonly since: number; readonly progress?: Progress };
  readonly finished?: true;
}

export interface ShellOptions {
  readonly remote: RemoteSession;
  readonly history: Pick<HistoryFile, "load" | "append">;
  readonly columns: () => number;
  readonly plain: boolean;
  readonly greeting: string;
}

/** Turns keys into views. Inputs entered during a computation wait their turn. */
export class Shell {
  private current: View;
  private readonly listeners = new Set<() => void>();
  private readonly conversation: Conversation;
  private drawing?: NodeJS.Immediate;
  private waiting: string[] = [];

  constructor(private readonly options: ShellOptions) {
    const { remote, history, columns, plain, greeting } = options;
    this.current = {
      transcript: [{ text: greeting, tone: "quiet" }],
      prompt: "[1]",
      editor: createEditor(history.load()),
    };
    this.conversation = new Conversation(
      remote,
      {
        width: () => Math.max(20, columns() - MARGIN),
        print: (rows) => this.print(rows),
        progress: (progress) => this.show({ work: this.current.work && { ...this.current.work, progress } }),
        leave: () => this.show({ finished: true }),
      },
      plain,
    );
  }

  readonly view = (): View => this.current;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  press(key: Key): void {
    const { editor } = this.current;
    if (key.name === "C-c") return this.cancel();
    if (key.name === "C-d" && editor.buffer.text === "") return this.enqueue(":quit");
    if (key.name === "return" && !isUnfinished(editor.buffer.text)) return this.submit();
    if (key.name === "tab" && !editor.search) {
      const { buffer, choices } = complete(editor.buffer, this.conversation.state);
      return this.showEditor({ ...editor, buffer }, choices.join("  "));
    }
    const breaksLine = key.name === "return" || key.name === "M-return";
    this.showEditor(
      breaksLine ? edit({ ...editor, search: undefined }, { name: "text", text: "\n" }) : edit(editor, key),
    );
  }

  private cancel(): void {
    const { editor, work, prompt } = this.current;
    this.waiting = [];
    if (work) this.conversation.interrupt();
    else
      this.print(
        editor.buffer.text === ""
          ? [{ text: "Ctrl-D leaves", tone: "quiet" }]
          : echo(prompt, `${editor.buffer.text}^C`),
      );
    this.showEditor(createEditor(editor.history, editor.killed));
  }

  private submit(): void {
    const { buffer, history, killed } = this.current.editor;
    const input = buffer.text.trim();
    const isNew = input !== "" && input !== history.at(-1);
    if (isNew) this.options.history.append(input);
    this.showEditor(createEditor(isNew ? [...history, input] : history, killed));
    if (input !== "") this.enqueue(input);
  }

  private enqueue(input: string): void {
    this.waiting.push(input);
    if (!this.current.work) void this.work();
  }

  private async work(): Promise<void> {
    for (let input; !this.current.finished && (input = this.waiting.shift()) !== undefined;) {
      this.print([{ text: "", tone: "plain" }, ...echo(this.current.prompt, input)]);
      this.show({ work: { since: Date.now() } });
      await this.conversation.answer(input).catch((error) => this.conversation.say([asCasError(error).message], "bad"));
      this.show({ work: undefined, prompt: `[${this.conversation.state.results.length + 1}]` });
    }
  }

  private showEditor(editor: Editor, choices = ""): void {
    this.show({ editor, hint: choices || signatureHint(editor.buffer, this.conversation.state) });
  }

  private print(rows: readonly Row[]): void {
    this.show({ transcript: this.current.transcript.concat(rows) });
  }

  private show(change: Partial<View>): void {
    this.current = { ...this.current, ...change };
    // Results can arrive by the thousand, and one drawing serves all that came together.
    this.drawing ??= setImmediate(() => {
      this.drawing = undefined;
      for (const listener of this.listeners) listener();
    });
  }
}

function echo(prompt: string, input: string): Row[] {
  return input.split("\n").map((text, i) => ({ label: i === 0 ? prompt : undefined, text, tone: "input" }));
}

function isUnfinished(text: string): boolean {
  const last = text.startsWith(":") ? undefined : parseScript(text).at(-1);
  return last?.kind === "invalid" && last.unfinished;
}
