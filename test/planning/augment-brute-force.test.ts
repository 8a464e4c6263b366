import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze } from "../../shared/analyses/analyze.ts";
import { allCuts, maskOf, membersOf } from "../support/brute-force.ts";
import { edgeList, networkOf, smallGraphs } from "../support/graphs.ts";

/** The cut of every set once the links are added. The first and last sets are no cuts. */
function cutsWith(graph, links) {
  const triples = links.map(({ source, target, capacity }) => [
    source,
    target,
    capacity === "unlimited" ? Infinity : capacity,
  ]);
  const added = allCuts(edgeList(graph.nodeCount, triples));
  return allCuts(graph).map((cut, set) => cut + added[set]);
}

const leastOf = (cuts) => Math.min(...cuts.slice(1, -1));

/** Whether so many steps reach the target: some step must cross the first cut that falls short. */
function isEnough(cuts, nodeCount, target, step, steps) {
  const least = leastOf(cuts);
  if (least >= target) return true;
  if (least + steps * step < target) return false;
  const weakest = cuts.indexOf(least, 1);
  return membersOf(weakest).some((a) =>
    membersOf(2 ** nodeCount - 1 - weakest).some((b) => {
      const more = cuts.map((cut, set) => cut + (((set >> a) ^ (set >> b)) & 1) * step);
      return isEnough(more, nodeCount, target, step, steps - 1);
    }),
  );
}

/** The most that disjoint proper sets lack of the target between them. */
function largestShortfall(cuts, target) {
  const best = [0];
  for (let mask = 1; mask < cuts.length; mask++) {
    best[mask] = 0;
    for (let part = mask; part > 0; part = (part - 1) & mask) {
      if (part < cuts.length - 1)
        best[mask] = Math.max(best[mask], best[mask ^ part] + Math.max(0, target - cuts[part]));
    }
  }
  return best.at(-1);
}

test("in steps of 1, the plan reaches any target with half the largest shortfall, as does the curve", async () => {
  const targets = fc.constantFrom(2, 2, 3, 3, 4, 5, 7, 12, 45, 101, 150, 1000);
  await fc.assert(
    fc.asyncProperty(smallGraphs({ minNodes: 1, maxNodes: 8 }), targets, async (graph, target) => {
      const { status, result } = await analyze(networkOf(graph), "augment", { target, step: 1 });
      const cuts = allCuts(graph);
      expect([status, result.proof]).toEqual(["optimal", "regions"]);
      expect(leastOf(cutsWith(graph, result.links))).toBeGreaterThanOrEqual(target);
      expect(result.curve).toContainEqual({ target, cost: result.cost });
      for (const point of result.curve.filter(
        (each, index) => each.target === target || index % 5 === 1,
      )) {
        expect(point.cost).toBe(Math.ceil(largestShortfall(cuts, point.target) / 2));
      }
    }),
    { numRuns: 500 },
  );
});

test("a target far above its gap is met exactly", async () => {
  await fc.assert(
    fc.asyncProperty(
      smallGraphs({ minNodes: 4, maxNodes: 8, unlimited: false }),
      fc.nat(6),
      async (noise, gap) => {
        const { nodeCount } = noise;
        const ring = Array.from({ length: nodeCount }, (_, node) => [
          node,
          (node + 1) % nodeCount,
          5000,
        ]);
        const graph = edgeList(nodeCount, [
          ...ring,
          ...Array.from(noise.weight, (weight, edge) => [
            noise.source[edge],
            noise.target[edge],
            weight,
          ]),
        ]);
        const target = leastOf(allCuts(graph)) + gap;
        const { result } = await analyze(networkOf(graph), "augment", { target, step: 1 });
        expect(leastOf(cutsWith(graph, result.links))).toBeGreaterThanOrEqual(target);
        expect(result.cost).toBe(Math.ceil(largestShortfall(allCuts(graph), target) / 2));
      },
    ),
  );
});

test("with any step, dividing or not, one step fewer never reaches the target", async () => {
  const goals = fc.constantFrom(
    [1, 1],
    [2, 2],
    [3, 2],
    [4, 3],
    [5, 5],
    [5, 7],
    [7, 4],
    [9, 10],
    [14, 8],
    [3.5, 2.5],
  );
  const proofs = new Set();
  await fc.assert(
    fc.asyncProperty(smallGraphs({ maxNodes: 5 }), goals, async (graph, [target, step]) => {
      const { status, result } = await analyze(networkOf(graph), "augment", { target, step });
      const steps = result.cost / step;
      proofs.add(result.proof);
      expect(status).toBe("optimal");
      expect(leastOf(cutsWith(graph, result.links))).toBeGreaterThanOrEqual(target);
      expect(steps > 0 && isEnough(allCuts(graph), graph.nodeCount, target, step, steps - 1)).toBe(
        false,
      );
    }),
  );
  expect(proofs.size).toBe(2);
});

test("counted links are listed one by one, and the fewest", async () => {
  await fc.assert(
    fc.asyncProperty(
      smallGraphs({ maxNodes: 8 }),
      fc.integer({ min: 2, max: 6 }),
      async (graph, target) => {
        const { result } = await analyze(networkOf(graph), "augment", { target, measure: "links" });
        const counted = { ...graph, weight: graph.weight.map(() => 1) };
        expect(leastOf(cutsWith(counted, result.links))).toBeGreaterThanOrEqual(target);
        expect(result.links.length).toBe(Math.ceil(largestShortfall(allCuts(counted), target) / 2));
      },
    ),
  );
});

const pricedQuestions = smallGraphs({ maxNodes: 6 }).chain((graph) => {
  const node = fc.noBias(fc.nat(graph.nodeCount - 1));
  const candidate = fc.record({
    source: node,
    target: node,
    capacity: fc.constantFrom(0, 1, 1, 2, 3, 5, 2.5, "unlimited"),
    cost: fc.constantFrom(0, 0.1, 0.2, 0.3, 1, 2, 3, 4, 9),
  });
  return fc.record({
    graph: fc.constant(graph),
    candidates: fc.oneof(
      { arbitrary: fc.array(candidate, { minLength: 6, maxLength: 9 }), weight: 4 },
      fc.array(candidate, { maxLength: 3 }),
    ),
    gap: fc.constantFrom(0, 1, 1, 2, 3, 4.5),
    timeLimit: fc.constantFrom(600, 600, 600, 0),
  });
});

test("candidates: the cheapest choice, a true bound, or a region that none can lift", async () => {
  const statuses = new Set();
  await fc.assert(
    fc.asyncProperty(pricedQuestions, async ({ graph, candidates, gap, timeLimit }) => {
      const target = Math.min(leastOf(allCuts(graph)), 500) + gap;
      const { status, result } = await analyze(networkOf(graph), "augment", {
        target,
        candidates,
        timeLimit,
      });
      const costs = Array.from({ length: 2 ** candidates.length }, (_, mask) =>
        membersOf(mask).map((index) => candidates[index]),
      )
        .map((choice) => ({
          choice,
          cost: choice.reduce((sum, { cost }) => sum + 10 * cost, 0) / 10,
        }))
        .sort((a, b) => a.cost - b.cost);
      const withAll = cutsWith(graph, candidates);
      statuses.add(status);
      if (leastOf(withAll) < target) {
        expect(status).toBe("infeasible");
        for (const { nodes, shortBy } of result.regions)
          expect(target - withAll[maskOf(nodes)]).toBe(shortBy);
        return;
      }
      const { cost } = costs.find(({ choice }) => leastOf(cutsWith(graph, choice)) >= target);
      expect(leastOf(cutsWith(graph, result.links))).toBeGreaterThanOrEqual(target);
      expect(result.lowerBound).toBeLessThanOrEqual(cost);
      if (timeLimit > 0) expect([status, result.cost]).toEqual(["optimal", cost]);
    }),
  );
  expect(statuses.size).toBe(3);
});
