// A solve thread that does what the first node in `from` says. Its headline is its thread's id.
import { parentPort, threadId, workerData } from "node:worker_threads";
import { gzipSync } from "node:zlib";

const nap = new Int32Array(new SharedArrayBuffer(4));

const scripts = {
  finish() {
    const result = { value: 0, side: [], links: [] };
    const answer = { status: "optimal", result, warnings: [], stats: { solveMs: 0 } };
    const outcome = gzipSync(JSON.stringify({ analysis: "min-cut", params: {}, ...answer }));
    const output = { state: "done", status: "optimal", headline: String(threadId), outcome };
    parentPort.postMessage({ kind: "done", output });
  },
  endless() {
    while (Atomics.load(workerData.stopFlag, 0) === 0) Atomics.wait(nap, 0, 0, 5);
    parentPort.postMessage({ kind: "failed", code: "internal", message: "Stopped.", details: {} });
  },
  deaf: () => Atomics.wait(nap, 0, 0),
  crash: () => process.exit(7),
  hog() {
    for (const kept = []; ; ) kept.push(new Array(10_000).fill(kept.length));
  },
};

parentPort.on("message", ({ input }) => {
  parentPort.postMessage({ kind: "progress", progress: { stage: "Scripted", fraction: 0.5 } });
  scripts[input.params.from?.[0] ?? "finish"]();
});
