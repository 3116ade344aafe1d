import type { Progress } from "../../core/budget.js";
import { type Host, runScript } from "../evaluator/script.js";
import { emptyState } from "../evaluator/state.js";
import { type Reply, type Request, revive } from "./messages.js";

/** What a Web Worker's global scope and Node's `parentPort` have in common. */
export interface Port {
  postMessage(reply: Reply): void;
  addEventListener(type: "message", listener: (event: object) => void): void;
}

/** The worker's side: runs the scripts that arrive, one after another. */
export function serve(port: Port, host: Host = {}): void {
  let state = emptyState();
  port.addEventListener("message", (event) => {
    const request = revive((event as MessageEvent<Request>).data);
    let last: Progress | undefined;
    const onProgress = (progress: Progress): void => {
      if (progress.stage !== last?.stage || progress.order !== last.order)
        port.postMessage({ kind: "progress", progress });
      last = progress;
    };
    state = runScript(
      request.script,
      request.state ?? state,
      { ...host, seconds: request.seconds, onProgress },
      (outcome) => {
        port.postMessage({ kind: "outcome", outcome });
      },
    );
    port.postMessage({ kind: "done" });
  });
}
