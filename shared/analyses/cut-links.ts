import * as z from "zod";
import { verify } from "../errors.ts";
import { linkId } from "../network/model.ts";
import type { Problem } from "../network/problem.ts";
import { toAmount } from "../network/quantity.ts";
import { amountSchema } from "../schemas.ts";
import type { ReportContext, ReportTable } from "./report.ts";

/** A link in a result. Its `capacity` is what it adds to a cut: 1 when links are counted. */
export const cutLinkSchema = z.object({
  id: z.string(),
  source: z.string(),
  target: z.string(),
  capacity: amountSchema,
});

export type CutLink = z.output<typeof cutLinkSchema>;

export function describeLinks({ network, capacities }: Problem, links: number[]): CutLink[] {
  return links.map((link) => ({
    id: linkId(network, link),
    source: network.nodes.id[network.links.source[link]],
    target: network.nodes.id[network.links.target[link]],
    capacity: toAmount(capacities[link]),
  }));
}

/** The links with just one end on a side, given as a 1 for each of its nodes. */
export function crossingLinks({ graph: { source, target } }: Problem, side: Uint8Array): number[] {
  const links: number[] = [];
  for (let link = 0; link < source.length; link++) {
    if (side[source[link]] !== side[target[link]]) links.push(link);
  }
  return links;
}

/** For checks: the side that a result names, verified to be one side of a cut. */
export function verifiedSide(problem: Problem, ids: readonly string[]): Uint8Array {
  const side = new Uint8Array(problem.graph.nodeCount);
  for (const id of ids) {
    const node = problem.positionOf(id);
    verify(side[node] === 0, "a side lists nodes of the network, each once");
    side[node] = 1;
  }
  verify(ids.length > 0 && ids.length < side.length, "a cut has nodes on both sides");
  return side;
}

export function linkTable(title: string, links: CutLink[], context: ReportContext): ReportTable {
  return {
    title,
    columns: [
      { label: "Link", kind: "text" },
      { label: "From", kind: "text" },
      { label: "To", kind: "text" },
      { label: "Capacity", kind: "amount" },
    ],
    rows: links.map(({ id, source, target, capacity }) => [
      id,
      context.name(source),
      context.name(target),
      capacity,
    ]),
  };
}
