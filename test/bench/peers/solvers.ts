/** Cutplan and its peers, each as a fresh process: `{ solveMs, peakKb, values }`, or null if slow. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { seededRandom } from "../../../shared/base/random.ts";
import { familyGraph } from "../../support/families.ts";

const PRINT_PEAK = `data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))`;

export const folder = mkdtempSync(join(tmpdir(), "cutplan-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Writes lines "source target capacity", and gives the file's path. Computed ones have 17 digits. */
export function familyFile(family, nodes, seed, { isComputed = false } = {}) {
  const { source, target, weight } = familyGraph(family, nodes, seed);
  const random = seededRandom(seed);
  const values = isComputed ? weight.map((own) => (own * (1 + random())) / 3) : weight;
  const path = join(folder, `${family}-${nodes}.txt`);
  const lines = Array.from(values, (value, edge) => `${source[edge]} ${target[edge]} ${value}\n`);
  writeFileSync(path, lines.join(""));
  return path;
}

function run(program, args, seconds) {
  const start = performance.now();
  const options = { encoding: "utf8", maxBuffer: Infinity, killSignal: "SIGKILL" };
  const child = spawnSync(program, args, { ...options, timeout: 1000 * seconds });
  if (child.error?.code === "ETIMEDOUT") return null;
  if (child.status !== 0) throw new Error(`${program} failed: ${child.error ?? child.stderr}`);
  return { ...child, wholeMs: performance.now() - start };
}

/** A built checkout's command with `--json`. `wholeMs` runs from its start to its exit. */
export function command(args, seconds, checkout = ".") {
  const { bin } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  const child = run(
    process.execPath,
    ["--import", PRINT_PEAK, join(checkout, bin.cutplan), ...args, "--json"],
    seconds,
  );
  if (!child) return null;
  const peakKb = Number(child.stderr.trim().split("\n").at(-1));
  return { json: JSON.parse(child.stdout), wholeMs: child.wholeMs, peakKb };
}

/** The median time and the highest peak of some runs of the command. */
export function summarize(runs) {
  if (runs.includes(null)) throw new Error("The command passed its time limit.");
  const seconds = median(runs.map(({ wholeMs }) => wholeMs)) / 1000;
  const megabytes = Math.round(Math.max(...runs.map(({ peakKb }) => peakKb)) / 1024);
  return { seconds, text: `${seconds.toFixed(2)} s, ${megabytes} MB` };
}

export function cutplan(analysis, file, seconds) {
  const done = command([analysis, file], seconds);
  if (!done) return null;
  const { result, stats } = done.json;
  const values = result.edges?.map(({ value }) => value) ?? [result.value];
  return { solveMs: stats.solveMs, peakKb: done.peakKb, values };
}

const succeeds = (program, ...args) => spawnSync(program, args).status === 0;

function solver(program, ...leading) {
  return (analysis, file, seconds) => {
    const child = run(program, [...leading, analysis, file], seconds);
    return child && JSON.parse(child.stdout);
  };
}

function lemon() {
  const [source, program] = [join(import.meta.dirname, "lemon.cc"), join(folder, "lemon")];
  const isBuilt = succeeds("g++", "-O3", "-march=native", source, "-llemon", "-o", program);
  return isBuilt ? solver(program) : undefined;
}

function python(library) {
  const program = ["python3", "/usr/bin/python3"].find((each) =>
    succeeds(each, "-c", `import ${library}`),
  );
  return program && solver(program, join(import.meta.dirname, "python.py"), library);
}

/** Each gives a solver, or undefined where it is not installed. */
export const peers = {
  LEMON: lemon,
  igraph: () => python("igraph"),
  NetworkX: () => python("networkx"),
};
