import type { EdgeList } from "../network/edge-list.ts";
import type { Progress } from "../progress.ts";
import { Adjacency } from "./adjacency.ts";
import { BreadthFirst } from "./breadth-first.ts";
import { type Cut, sideOf } from "./cut.ts";
import { LocalFlow } from "./local-flow.ts";

const NODES_BETWEEN_REPORTS = 1024;

/**
 * A minimum cut if one is lighter than `bound`, by a flow from each node to all earlier ones.
 * The first node on the far side of a minimum cut finds it.
 *
 * No flow is undone. In breadth-first order a node's flow then turns back along its neighbour's,
 * so that on a long ring only the first one goes all the way round.
 */
export function sweepBelow(
  graph: EdgeList,
  bound: number,
  root: number,
  progress: Progress,
): Cut | undefined {
  const adjacency = Adjacency.of(graph);
  const order = new BreadthFirst(adjacency).from(root);
  if (order.length < graph.nodeCount) return { value: 0, side: sideOf(order, graph.nodeCount) };

  const flow = new LocalFlow(adjacency);
  let least = bound;
  let side: Int32Array | undefined;
  flow.addSink(root);
  for (let index = 1; index < order.length; index++) {
    if (index % NODES_BETWEEN_REPORTS === 0)
      progress("Finding the minimum cut", index / order.length);
    const value = flow.send(order[index], least);
    if (value < least) {
      least = value;
      side = flow.reached.slice(0, flow.reachedCount);
    }
    flow.addSink(order[index]);
  }
  return side && { value: least, side: sideOf(side, graph.nodeCount) };
}
