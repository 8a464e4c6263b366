#!/usr/bin/env node
import { runProgram } from "./program.ts";

// A failed write rejects its own promise. Unheard, the stream's event would end the process first.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

// No top-level await: in the bundle, what is loaded on demand would wait for this module to finish.
runProgram(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
