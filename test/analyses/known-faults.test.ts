/** Inputs of the kinds on which graph libraries are known to go wrong. */
import { expect, test } from "vitest";
import { analyze, createNetwork } from "../../shared/index.ts";
import { sketch } from "../support/graphs.ts";

const solve = async (links, name, params) => (await analyze(sketch(links), name, params)).result;
const sToT = { from: ["s"], to: ["t"] };

test.each([
  ["decimals give the right side", "sa:0.1 sb:0.9 ab:0.3 ac:0.6 bt:0.5 ct:0.8", sToT, 0.9, "sb"],
  ["a flow ends in spite of binary fractions", "sa:0.1 sb:0.2 am bm mt:0.3", sToT, 0.3, "s"],
  ["a huge capacity swamps nothing", "sa:9007199254740992 ab:1 bt:3", sToT, 1, "sa"],
  ["nor does a far larger one", "sa:1e99 ab:0.25 bt:3", sToT, 0.25, "sa"],
  ["parallel links add up", "ab:2 ab:3 bc:4", {}, 4, "c"],
])("%s", async (_, links, params, value, side) => {
  expect(await solve(links, "min-cut", params)).toMatchObject({ value, side: [...side] });
});

test("0.1 + 0.2 ties with 0.3", async () => {
  const { value, count, cuts } = await solve("ab:0.1 ab:0.2 bc:0.3", "all-min-cuts");
  expect([value, count, cuts.flatMap(({ side }) => side).sort()]).toEqual([0.3, 2, ["a", "c"]]);
});

test("a cut lists its links of capacity 0", async () => {
  const { value, side, links } = await solve("ab:0 ac:1 bc:2", "min-cut");
  expect([value, side, links.map(({ source, target }) => source + target)]).toEqual([
    1,
    ["a"],
    ["ab", "ac"],
  ]);
});

test("the cut tree of five nodes, all joined, is a star of 4s", async () => {
  const { edges } = await solve("ab ac ad ae bc bd be cd ce de", "cut-tree");
  const edgesAt = (node) => edges.filter(({ source, target }) => [source, target].includes(node));
  expect(edges.map(({ value }) => value)).toEqual([4, 4, 4, 4]);
  expect([..."abcde"].map((node) => edgesAt(node).length).sort()).toEqual([1, 1, 1, 1, 4]);
});

test("a disconnected network has a cut of 0", async () => {
  const { value, side, links } = await solve("ab bc ca de ef fd", "min-cut");
  expect([value, links]).toEqual([0, []]);
  expect(["abc", "def"]).toContain(side.join(""));
});

test("self-loops add nothing", async () => {
  expect((await solve("ab bc ca aa bb cc", "min-cut")).value).toBe(2);
});

test("a ring of 5 has ten cuts of 2, all listed", async () => {
  const { value, count, cuts, cactus } = await solve("ab bc cd de ea", "all-min-cuts");
  expect([value, count, new Set(cuts.map(({ side }) => side.join(""))).size]).toEqual([2, 10, 10]);
  expect(cactus.cycles.map(({ length }) => length)).toEqual([5]);
});

test("a node may be named like a property of every object", async () => {
  const network = createNetwork({
    links: [
      { source: "constructor", target: "__proto__", capacity: 5 },
      { source: "__proto__", target: "toString", capacity: 2 },
    ],
  });
  const { result } = await analyze(network, "min-cut", { from: ["__proto__"], to: ["toString"] });
  expect(result).toMatchObject({ value: 2, side: ["constructor", "__proto__"] });
});
