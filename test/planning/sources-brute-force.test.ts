import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze } from "../../shared/analyses/analyze.ts";
import { allCuts, maskOf, membersOf } from "../support/brute-force.ts";
import { networkOf, smallGraphs } from "../support/graphs.ts";
import { byNode, idsOf, perNode, someNodes } from "../support/planning.ts";

const demand = fc.constantFrom(0, 1, 2, 3, 4, 5, 6.5, 8, 12, 30, 110);
const uniform = (graph) => demand.map((each) => new Array(graph.nodeCount).fill(each));
const unequal = (graph) => perNode(graph, demand);
const priced = (graph) => perNode(graph, fc.constantFrom(0, 0.1, 0.2, 0.3, 1, 2, 3, 7, 50));

const questions = (demands, { isPlain = false } = {}) =>
  smallGraphs({ minNodes: 1, maxNodes: 8 }).chain((graph) =>
    fc.record({
      graph: fc.constant(graph),
      demands: demands(graph),
      costs: isPlain ? perNode(graph, fc.constant(2)) : priced(graph),
      existing: someNodes(graph, 5),
      forbidden: isPlain ? fc.constant(0) : someNodes(graph, 4),
    }),
  );

const siteParams = ({ costs, existing, forbidden }) => ({
  costs: byNode(costs),
  existing: idsOf(existing),
  forbidden: idsOf(forbidden),
});

/** Tries every set of new sources. Costs are added in tenths. */
function bruteForce({ graph, demands, costs, existing, forbidden }) {
  const cuts = allCuts(graph);
  const masks = [...cuts.keys()];
  const deficient = masks.filter((set) => membersOf(set).some((node) => cuts[set] < demands[node]));
  const isValid = (plan) =>
    !(plan & forbidden) && deficient.every((set) => set & (plan | existing));
  const costOf = (plan) => membersOf(plan).reduce((sum, node) => sum + 10 * costs[node], 0) / 10;
  const least = Math.min(...masks.filter(isValid).map(costOf));
  return { cuts, deficient, isValid, least: least === Infinity ? null : least };
}

async function agreesWithBruteForce(question) {
  const { graph, demands, costs, existing, forbidden } = question;
  const params = { demands: byNode(demands), ...siteParams(question) };
  const { status, result, warnings } = await analyze(networkOf(graph), "sources", params);
  const { deficient, isValid, least } = bruteForce(question);
  expect([result.cost, result.lowerBound, warnings]).toEqual([least, least, []]);
  expect(status).toBe(least === null ? "infeasible" : "optimal");
  for (const { nodes } of result.regions) expect(deficient).toContain(maskOf(nodes));
  if (least === null) {
    for (const { nodes } of result.regions) expect(maskOf(nodes) & (existing | ~forbidden)).toBe(0);
    return result;
  }

  const plan = maskOf(result.sources);
  expect(isValid(plan)).toBe(true);
  expect(maskOf(result.regions.map(({ source }) => source))).toBe(plan);
  for (const { source, alternatives, dearer } of result.regions) {
    const others = plan & ~maskOf([source]);
    const substitutes = [...costs.keys()].filter(
      (site) => site !== Number(source) && isValid(others | (1 << site)),
    );
    expect(maskOf(alternatives)).toBe(
      maskOf(substitutes.filter((site) => costs[site] <= costs[source])),
    );
    expect(maskOf(dearer)).toBe(maskOf(substitutes.filter((site) => costs[site] > costs[source])));
  }
  return result;
}

test("one demand, any costs: least, and proved by regions", async () => {
  await fc.assert(
    fc.asyncProperty(questions(uniform), async (question) => {
      expect((await agreesWithBruteForce(question)).proof).toBe("regions");
    }),
  );
});

test("unequal demands, equal costs: least, and proved by regions", async () => {
  await fc.assert(
    fc.asyncProperty(questions(unequal, { isPlain: true }), async (question) => {
      expect((await agreesWithBruteForce(question)).proof).toBe("regions");
    }),
  );
});

test("unequal demands with costs and forbidden sites: least, or shown impossible", async () => {
  const proofs = new Set();
  await fc.assert(
    fc.asyncProperty(questions(unequal), async (question) => {
      const { cost, proof } = await agreesWithBruteForce(question);
      proofs.add(cost === null ? "impossible" : proof);
    }),
    { numRuns: 600 },
  );
  expect(proofs.size).toBe(3);
});

test("with no time to search, the plan is valid and the bound is true", async () => {
  await fc.assert(
    fc.asyncProperty(questions(unequal), async (question) => {
      const params = { demands: byNode(question.demands), ...siteParams(question), timeLimit: 0 };
      const { result } = await analyze(networkOf(question.graph), "sources", params);
      const { isValid, least } = bruteForce(question);
      expect(isValid(maskOf(result.sources))).toBe(least !== null);
      expect(result.lowerBound ?? 0).toBeLessThanOrEqual(least ?? 0);
    }),
  );
});

test("the curve gives the least cost at, and just above, every cut value", async () => {
  await fc.assert(
    fc.asyncProperty(questions(uniform), async (question) => {
      const { graph } = question;
      const { result } = await analyze(networkOf(graph), "source-curve", siteParams(question));
      const values = [...new Set(allCuts(graph))].filter(Number.isFinite).sort((a, b) => a - b);
      for (const wanted of values.slice(0, 8).flatMap((value) => [value || 0.25, value + 0.5])) {
        const step = result.steps.find(({ upTo }) => upTo === "unlimited" || wanted <= upTo);
        const demands = new Array(graph.nodeCount).fill(wanted);
        expect(step.cost).toBe(bruteForce({ ...question, demands }).least);
      }
    }),
    { numRuns: 150 },
  );
});

test("checking a plan finds every short node, what it can draw, and the links that limit it", async () => {
  await fc.assert(
    fc.asyncProperty(questions(unequal), async ({ graph, demands, existing, forbidden: given }) => {
      const params = { demands: byNode(demands), existing: idsOf(existing), sources: idsOf(given) };
      const { status, result } = await analyze(networkOf(graph), "check-sources", params);
      const cuts = allCuts(graph);
      const drawn = (node) =>
        Math.min(...cuts.filter((_, set) => (set >> node) & 1 && !(set & (existing | given))));
      const short = [...demands.keys()].filter((node) => drawn(node) < demands[node]);
      expect(status).toBe(short.length > 0 ? "infeasible" : "optimal");
      expect(maskOf(result.shortfalls.map(({ node }) => node))).toBe(maskOf(short));
      for (const { node, available, shortBy, region } of result.shortfalls) {
        const weights = result.regions[region].links.map((id) => graph.weight[id.slice(1) - 1]);
        expect([available, shortBy]).toEqual([drawn(node), demands[node] - drawn(node)]);
        expect(weights.reduce((sum, weight) => sum + weight, 0)).toBe(available);
      }
    }),
  );
});
