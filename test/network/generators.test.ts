import { describe, expect, it } from "vitest";
import { analyze } from "../../shared/analyses/analyze.ts";
import { toDocument } from "../../shared/network/document.ts";
import { generateNetwork } from "../../shared/network/generators.ts";
import { generatorOptionsSchema } from "../../shared/network/generators-schema.ts";

const kinds = generatorOptionsSchema.shape.kind.unwrap().options;
const linksInMinimumCut = async (options) =>
  (await analyze(generateNetwork(options), "min-cut", { measure: "links" })).result.value;

describe("generateNetwork", () => {
  it.each(kinds)("repeats a %s for one seed, and varies it with the seed", (kind) => {
    const links = (seed) => toDocument(generateNetwork({ kind, nodes: 40, seed })).links;
    expect(links(7)).toEqual(links(7));
    expect(links(7)).not.toEqual(links(8));
  });

  it.each(kinds)("gives a connected %s at any size and degree", async (kind) => {
    for (const nodes of [4, 5, 13, 60]) {
      for (const degree of [1, 100]) {
        expect(await linksInMinimumCut({ kind, nodes, degree, seed: nodes })).toBeGreaterThan(0);
      }
    }
  });

  it.each([
    ["ring", 24, 2],
    ["ladder", 34, 2],
    ["complete", 276, 23],
    ["ring-of-cliques", 132, 2],
  ] as const)("gives a %s of 24 nodes %i links and a cut of %i", async (kind, links, cut) => {
    const network = generateNetwork({ kind, nodes: 24 });
    expect([network.nodes.id.length, network.links.source.length]).toEqual([24, links]);
    expect(await linksInMinimumCut({ kind, nodes: 24 })).toBe(cut);
  });

  it("gives links between clusters the smallest capacity", () => {
    const { nodes, links } = toDocument(generateNetwork({ capacities: [50, 2.5, 9] }));
    const groupOf = (id) => nodes[Number(id) - 1].attributes?.group;
    const between = links.filter(({ source, target }) => groupOf(source) !== groupOf(target));
    expect(new Set(between.map(({ capacity }) => capacity))).toEqual(new Set([2.5]));
    expect(new Set(links.map(({ capacity }) => capacity))).toEqual(new Set([2.5, 9, 50]));
  });

  it("states its limits", () => {
    expect(() => generateNetwork({ nodes: 1e9 })).toThrow(/nodes: .*100000/);
    expect(() => generateNetwork({ kind: "complete", nodes: 5000 })).toThrow(
      /12,497,500 links.*500,000/,
    );
  });
});
