import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze } from "../../shared/index.ts";
import { allCuts, extremeMasks, lightestCuts, maskOf } from "../support/brute-force.ts";
import { networkOf, smallGraphs } from "../support/graphs.ts";

test("min-cut, cut-tree and extreme-sets agree with brute force", async () => {
  await fc.assert(
    fc.asyncProperty(smallGraphs(), async (graph) => {
      const network = networkOf(graph);
      const cuts = allCuts(graph);
      const amount = (value) => (value === Infinity ? "unlimited" : value);
      expect((await analyze(network, "min-cut")).result.value).toBe(
        amount(lightestCuts(cuts).value),
      );
      for (const { source, target, value } of (await analyze(network, "cut-tree")).result.edges) {
        expect(value).toBe(amount(lightestCuts(cuts, maskOf([source]), maskOf([target])).value));
      }
      const { sets } = (await analyze(network, "extreme-sets")).result;
      expect(sets.length + graph.nodeCount).toBe(extremeMasks(cuts).length);
    }),
    { numRuns: 3000 },
  );
});
