/**
 * Lets each node follow a neighbour that takes at least half of its degree. The nodes that follow
 * none are leaders, each of its own group.
 *
 * Why it is safe: moving a follower to its neighbour's side never makes a cut heavier, and the moves
 * can be made from the leaders down. So a minimum cut between two groups is one between their leaders,
 * and the groups' cut tree is a stage of the whole one. What is left to do lies within the groups.
 *
 * Why it pays: where weights spread widely, most nodes follow. The long flows then run in a graph a
 * fraction of the size, and a follower's flow goes to a node nearby.
 */

import type { Adjacency } from "../adjacency.ts";
import { DisjointSets } from "../disjoint-sets.ts";

export interface Coarsening {
  readonly groups: DisjointSets;
  /** 0 for each leader. */
  readonly follows: Uint8Array;
}

export function coarsen({ nodeCount, first, head, weight }: Adjacency): Coarsening {
  const groups = new DisjointSets(nodeCount);
  const follows = new Uint8Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    let degree: number = 0;
    let heaviest = first[node];
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      degree += weight[arc];
      if (weight[arc] > weight[heaviest]) heaviest = arc;
    }
    if (degree === 0 || 2 * weight[heaviest] < degree) continue;
    if (groups.union(node, head[heaviest])) follows[node] = 1;
  }
  return { groups, follows };
}
