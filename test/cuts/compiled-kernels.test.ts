import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { noProgress } from "../../shared/base/progress.ts";
import { CUT_TREE } from "../../shared/cuts/compiled/generated/binaries.ts";
import { KernelInstance } from "../../shared/cuts/compiled/instance.ts";
import {
  compiledCutTree,
  compiledMinimumCut,
  fastCutTree,
  fastMinimumCut,
} from "../../shared/cuts/compiled/kernels.ts";
import { BLOCK_SIZE } from "../../shared/cuts/edge-blocks.ts";
import { edgeRange } from "../../shared/cuts/edge-list.ts";
import { minimumCut } from "../../shared/cuts/minimum/minimum-cut.ts";
import { cutTree } from "../../shared/cuts/tree/cut-tree.ts";
import { familyGraph, familyNames } from "../support/families.ts";
import { cactusLikeGraphs, mediumGraphs, smallGraphs } from "../support/graphs.ts";

// The source is tested against brute force elsewhere. An instance is kept between runs, so each
// starts in memory that another has used.
function expectSameResults(graph) {
  expect(compiledCutTree(graph, noProgress)).toEqual(cutTree(graph));
  expect(compiledMinimumCut(graph, noProgress)).toEqual(minimumCut(graph));
}

/** The largest weights that the kernels take, with ties broken in the last digit. */
function atFullRange(graph) {
  const total = graph.weight.filter(Number.isFinite).reduce((sum, weight) => sum + weight + 1, 1);
  const factor = Math.floor(2 ** 52 / total);
  return { ...graph, weight: graph.weight.map((weight, edge) => weight * factor + (edge % 3)) };
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.resetModules();
});

test("WebAssembly gives just what the source gives", () => {
  const graphs = fc.oneof(smallGraphs(), cactusLikeGraphs(12), mediumGraphs());
  fc.assert(fc.property(fc.oneof(graphs, graphs.map(atFullRange)), expectSameResults), {
    numRuns: 1000,
  });
});

test.each(familyNames)("and so it does on a large %s", (family) => {
  expectSameResults(familyGraph(family, 2500));
});

test.each([-1, 0, 1])("a last block may be %i edges over a full one", (over) => {
  const graph = edgeRange(familyGraph("random-weights", 3000), 0, 2 * BLOCK_SIZE + over);
  expectSameResults(graph);
});

const torus = familyGraph("torus", 10_000);

test("a large graph is solved in WebAssembly, which reports progress in words", () => {
  const compiled = vi.spyOn(KernelInstance.prototype, "run");
  const [reports, expected] = [[], []];
  fastCutTree(torus, (...report) => reports.push(report));
  cutTree(torus, (...report) => expected.push(report));
  expect(compiled).toHaveReturnedTimes(1);
  expect(expected).not.toEqual([]);
  expect(reports).toEqual(expected.map(([stage, done]) => [stage, expect.closeTo(done, 9)]));
});

test("a solve that its callback stops leaves the next one unharmed", () => {
  const stop = () => {
    throw new RangeError("Stop.");
  };
  expect(() => fastCutTree(torus, stop)).toThrow("Stop.");
  expect(fastCutTree(torus)).toEqual(cutTree(torus));
});

test("a callback may start another solve", () => {
  const grid = familyGraph("weighted-grid", 900);
  const inner = [];
  expect(fastCutTree(torus, () => inner.push(fastMinimumCut(grid)))).toEqual(cutTree(torus));
  expect(inner.at(-1)).toEqual(minimumCut(grid));
});

test("a graph that outgrows the module's memory is solved in JavaScript", () => {
  const tooLarge = { ...torus, nodeCount: 2 ** 30 };
  const { run } = KernelInstance.prototype;
  const spy = vi.spyOn(KernelInstance.prototype, "run");
  spy.mockImplementation(() => run.call(KernelInstance.create(CUT_TREE), tooLarge, noProgress));
  expect(fastCutTree(torus)).toEqual(cutTree(torus));
  expect(spy.mock.results).toEqual([
    { type: "throw", value: expect.any(WebAssembly.RuntimeError) },
  ]);
});

test("so is every graph where there is no WebAssembly", async () => {
  vi.stubGlobal("WebAssembly", undefined);
  const fresh = await import("../../shared/cuts/compiled/kernels.ts");
  expect(fresh.fastCutTree(torus)).toEqual(cutTree(torus));
});
