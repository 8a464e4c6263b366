import type { AbstractGraph } from "graphology-types";
import { createNetwork } from "./create-network.ts";
import type { Network } from "./model.ts";

/** The network of a graphology graph, with each edge's `capacity` or `weight`. */
export function fromGraphology(graph: AbstractGraph): Network {
  return createNetwork({
    nodes: graph.mapNodes((id) => ({ id })),
    links: graph.mapEdges((_, { capacity, weight }, source, target) => ({
      source,
      target,
      capacity: capacity ?? weight,
    })),
  });
}
