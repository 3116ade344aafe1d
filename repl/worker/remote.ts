import type { Progress } from "../../core/budget.js";
import type { ErrorCode } from "../../core/errors.js";
import type { Outcome, Script } from "../evaluator/outcome.js";
import { type Change, emptyState, type State, update } from "../evaluator/state.js";
import { type Reply, revive, type StartThread, type Thread } from "./messages.js";

export interface RunOptions {
  /** Stops the work at once. What earlier statements defined is kept. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** How long past its timeout a statement may stay silent before the worker is stopped by force. */
const GRACE_SECONDS = 3;
const LONGEST_TIMER = 2 ** 31 - 1;

/** A session whose work is done by a worker. It keeps a copy of the state, so a worker can be stopped at any moment. */
export class RemoteSession {
  private current = emptyState();
  private thread?: Thread;
  private threadHasState = false;
  private listener?: { reply(reply: Reply): void; crash(code: ErrorCode, message: string): void };
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly start: StartThread,
    private readonly seconds?: number,
  ) {}

  get state(): State {
    return this.current;
  }

  restore(state: State): void {
    this.current = state;
    this.threadHasState = false;
  }

  /** Runs the script after those given earlier. An abort rejects with the signal's reason. */
  run(script: Script, emit: (outcome: Outcome) => void, options: RunOptions = {}): Promise<void> {
    const done = this.queue.then(() => this.runNow(script, emit, options));
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** Starts a worker, if there is none, so that the next script need not wait for it. */
  wake(): Thread {
    if (this.thread) return this.thread;
    const thread: Thread = this.start(
      (reply) => this.thread === thread && this.listener?.reply(revive(reply)),
      (cause) => this.thread === thread && this.stop("limit", `the worker stopped: ${cause}`),
    );
    this.threadHasState = false;
    return (this.thread = thread);
  }

  /** Ends the worker. A script that it was running ends with this error. */
  stop(code: ErrorCode = "timeout", message = "interrupted"): void {
    this.thread?.stop();
    this.thread = undefined;
    this.listener?.crash(code, message);
  }

  private async runNow(
    script: Script,
    emit: (outcome: Outcome) => void,
    { signal, onProgress }: RunOptions,
  ): Promise<void> {
    signal?.throwIfAborted();
    const changes: Change[] = [];
    const abort = (): void => this.stop();
    let timer = this.watch();
    const onOutcome = (outcome: Outcome): void => {
      clearTimeout(timer);
      timer = this.watch();
      if (outcome.ok) changes.push(outcome.change);
      if (!signal?.aborted) emit(outcome);
    };
    signal?.addEventListener("abort", abort);
    try {
      await this.exchange(script, onOutcome, onProgress);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      this.listener = undefined;
      this.current = update(this.current, (store) => changes.forEach((change) => store.apply(change)));
    }
    signal?.throwIfAborted();
  }

  /** Sends the script and passes on the replies. If a callback throws, that ends the work. */
  private exchange(
    script: Script,
    onOutcome: (outcome: Outcome) => void,
    onProgress: RunOptions["onProgress"],
  ): Promise<void> {
    return new Promise((resolve, reject) => {
      this.listener = {
        reply: (reply) => {
          try {
            if (reply.kind === "done") resolve();
            else if (reply.kind === "progress") onProgress?.(reply.progress);
            else onOutcome(reply.outcome);
          } catch (error) {
            this.listener = undefined;
            this.stop();
            reject(error);
          }
        },
        crash: (code, message) => {
          onOutcome({ ok: false, source: script.text, code, message, at: { line: 1, column: 1 }, script });
          resolve();
        },
      };
      const thread = this.wake();
      thread.send({ script, seconds: this.seconds, state: this.threadHasState ? undefined : this.current });
      this.threadHasState = true;
    });
  }

  private watch(): ReturnType<typeof setTimeout> | undefined {
    const { seconds } = this;
    if (seconds === undefined) return undefined;
    return setTimeout(
      () => this.stop("timeout", `no result within ${seconds} s`),
      Math.min((seconds + GRACE_SECONDS) * 1000, LONGEST_TIMER),
    );
  }
}
