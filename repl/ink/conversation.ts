import type { Progress } from "../../core/budget.js";
import { hasCode } from "../../core/errors.js";
import { toText } from "../../grammar/print/text.js";
import { includeFile } from "../cli/io.js";
import type { Outcome, Script, Success } from "../evaluator/outcome.js";
import { asCasError } from "../evaluator/script.js";
import type { State } from "../evaluator/state.js";
import type { RemoteSession } from "../worker/remote.js";
import { metaHelp, runMeta } from "./meta.js";
import { presentFailure, presentSuccess, type Row, type Style, type Tone } from "./present.js";

/** What a conversation needs from the terminal. */
export interface Screen {
  width(): number;
  print(rows: readonly Row[]): void;
  progress(progress: Progress): void;
  leave(): void;
}

/** An input in which some statement succeeded. */
interface Turn {
  readonly before: State;
  readonly results: readonly Success[];
  /** Statements that do again what succeeded. */
  readonly replay: string;
}

/** The meaning of the REPL's inputs, apart from keys and drawing. */
export class Conversation {
  timed = false;
  private readonly turns: Turn[] = [];
  private running?: AbortController;

  constructor(
    private readonly remote: RemoteSession,
    readonly screen: Screen,
    public plain: boolean,
  ) {}

  get state(): State {
    return this.remote.state;
  }

  async answer(input: string): Promise<void> {
    if (input.startsWith(":")) return runMeta(this, input);
    if (/^(exit|quit)(\(\))?;?$/.test(input)) return this.screen.leave();
    await this.evaluate({ text: input });
    if (input === "help") this.say(["", ...metaHelp()]);
  }

  async evaluate(script: Script, timed = this.timed): Promise<void> {
    const [before, started] = [this.state, performance.now()];
    const outcomes: Outcome[] = [];
    const emit = (outcome: Outcome): void => {
      outcomes.push(outcome);
      this.screen.print(outcome.ok ? presentSuccess(outcome, this.style()) : presentFailure(outcome));
    };
    const { signal } = (this.running = new AbortController());
    try {
      await this.remote.run(script, emit, { signal, onProgress: (progress) => this.screen.progress(progress) });
    } catch (error) {
      this.say([signal.aborted ? "interrupted; the definitions are kept" : asCasError(error).message], "warning");
    }
    this.remote.wake();
    if (timed) this.say([`${((performance.now() - started) / 1000).toFixed(3)} s`], "quiet");
    const results = outcomes.filter((outcome) => outcome.ok);
    const replaysAsTyped =
      script.file === undefined &&
      results.length === outcomes.length &&
      !signal.aborted &&
      !/\binclude\b/.test(script.text);
    if (results.length > 0)
      this.turns.push({ before, results, replay: replaysAsTyped ? script.text : results.map(restated).join("\n") });
  }

  async load(path: string): Promise<void> {
    try {
      await this.evaluate(includeFile(path, undefined));
    } catch (error) {
      if (!hasCode(error, "usage")) throw error;
      this.say([error.message], "bad");
    }
  }

  interrupt(): void {
    this.running?.abort();
  }

  /** Goes back to before the last input that did something, and gives that input. */
  undo(): string | undefined {
    const turn = this.turns.pop();
    if (turn) this.remote.restore(turn.before);
    return turn?.replay;
  }

  replay(): string {
    return this.turns.map((turn) => `${turn.replay}\n`).join("");
  }

  /** The result with this number, or the last. */
  result(number?: number): Success | undefined {
    return this.turns
      .flatMap((turn) => turn.results)
      .findLast((result) => number === undefined || result.number === number);
  }

  style(): Style {
    return { notation: this.plain ? "plain" : "layout", width: this.screen.width() };
  }

  say(lines: readonly string[], tone: Tone = "plain"): void {
    this.screen.print(lines.map((text) => ({ text, tone })));
  }
}

/** The statement, inside a loop of one round for each loop that it ran in. */
function restated({ source, loops }: Success): string {
  return [...loops].reduce((body, [name, value]) => `for ${name} in [${toText(value)}] do ${body} end`, source);
}
