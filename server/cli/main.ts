#!/usr/bin/env node
import { runProgram } from "./program.ts";

// A failed write rejects its own promise. Unheard, the stream's event would end the process first.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

process.exitCode = await runProgram(process.argv.slice(2));
