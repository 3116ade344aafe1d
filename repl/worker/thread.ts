import type { Worker as NodeWorker } from "node:worker_threads";
import type { Reply, StartThread } from "./messages.js";

const STACK_MEGABYTES = 16;

/** A thread of Node. It keeps the process alive only while it works. */
export function nodeThread(Worker: typeof NodeWorker, file: URL): StartThread {
  return (onReply, onCrash) => {
    const worker = new Worker(file, { execArgv: [], resourceLimits: { stackSizeMb: STACK_MEGABYTES } });
    worker.on("error", (error) => onCrash(error.message));
    worker.on("message", (reply: Reply) => {
      if (reply.kind === "done") worker.unref();
      onReply(reply);
    });
    worker.unref();
    return {
      send(request) {
        worker.ref();
        worker.postMessage(request);
      },
      stop: () => void worker.terminate(),
    };
  };
}

export function webThread(create: () => Worker): StartThread {
  return (onReply, onCrash) => {
    const worker = create();
    worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
    worker.onerror = ({ message }) => onCrash(message ?? "its script could not be loaded");
    return { send: (request) => worker.postMessage(request), stop: () => worker.terminate() };
  };
}
