import fc from "fast-check";
import { expect, test } from "vitest";
import { Draft } from "../../shared/formats/draft/draft.ts";
import { countPairs, forEachNodePair } from "../../shared/formats/draft/node-pairs.ts";
import { smallGraphs } from "../support/graphs.ts";

test("links given by id have the nodes that they would have had at once, whatever comes between", () => {
  const id = fc.oneof(
    fc.nat(300).map(String),
    fc.nat(300).map((number) => `site ${number}`),
  );
  const run = fc.tuple(fc.array(fc.tuple(id, id), { maxLength: 400, size: "max" }), id);
  fc.assert(
    fc.property(fc.array(run, { maxLength: 4 }), (runs) => {
      const [batched, direct] = [new Draft({}), new Draft({})];
      for (const [links, lone] of runs) {
        for (const [from, to] of links) {
          batched.addLinkByIds(from, to);
          direct.addLink(direct.node(from), direct.node(to));
        }
        expect(batched.addLink(0, 0)).toBe(direct.addLink(0, 0));
        expect(batched.node(lone)).toBe(direct.node(lone));
        batched.addLinkByIds(lone, "last");
        direct.addLink(direct.node(lone), direct.node("last"));
      }
      for (const field of ["target", "source", "nodeIds"])
        expect(batched[field]).toEqual(direct[field]);
    }),
    { numRuns: 40 },
  );
});

test("the counts of pairs are those of the pairs as listed", () => {
  fc.assert(
    fc.property(smallGraphs(), (graph) => {
      const listed = { pairs: 0, repeated: 0, mirrored: 0 };
      const count = (along, against) => {
        listed.pairs++;
        if (along.length + against.length > 1) listed.repeated++;
        if (along.length === against.length) listed.mirrored++;
      };
      forEachNodePair(graph, graph.nodeCount, () => true, count);
      expect(countPairs(graph, graph.nodeCount)).toEqual(listed);
    }),
  );
});
