import { toResult } from "../output/json.js";
import type { Result } from "../output/result.js";
import type { StartThread } from "../worker/messages.js";
import { RemoteSession, type RunOptions } from "../worker/remote.js";
import { nodeThread, webThread } from "../worker/thread.js";
import { checkedTimeout, scriptOf, type SessionOptions } from "./session.js";

export type AsyncSessionOptions = Pick<SessionOptions, "timeout">;

export interface AsyncSession {
  /** Like `Session.run`. Calls run in the order made. An abort rejects with the signal's reason. */
  run(text: string, options?: RunOptions): Promise<Result[]>;
  /** Frees the worker. A later `run` starts another, with the same definitions. */
  close(): void;
}

/** A session that works in a worker thread, or in a Web Worker, and so never blocks its caller. */
export function createAsyncSession({ timeout }: AsyncSessionOptions = {}): AsyncSession {
  const remote = new RemoteSession(libraryThread(), checkedTimeout(timeout));
  return {
    async run(text, options) {
      const results: Result[] = [];
      await remote.run(scriptOf(text), (outcome) => results.push(toResult(outcome)), options);
      return results;
    },
    close: () => remote.stop(),
  };
}

/** Runs the statements in a fresh session of that kind. */
export async function evaluateAsync(text: string, options: AsyncSessionOptions & RunOptions = {}): Promise<Result[]> {
  const session = createAsyncSession(options);
  try {
    return await session.run(text, options);
  } finally {
    session.close();
  }
}

/** Both forms are written for bundlers: they follow this `new Worker`, and do not see Node's module. */
function libraryThread(): StartThread {
  if (typeof Worker === "undefined") {
    return nodeThread(process.getBuiltinModule("node:worker_threads").Worker, new URL("./worker.js", import.meta.url));
  }
  return webThread(() => new Worker(new URL("./worker.js", import.meta.url), { type: "module" }));
}
