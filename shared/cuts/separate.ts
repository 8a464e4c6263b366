import type { EdgeList } from "../network/edge-list.ts";
import type { Progress } from "../progress.ts";
import { Adjacency } from "./adjacency.ts";
import { contract, expandSide, joinedBy } from "./contraction.ts";
import { type Cut, otherSide, sideOf } from "./cut.ts";
import { LocalFlow } from "./local-flow.ts";
import { minimumCut } from "./minimum-cut.ts";

/**
 * The lightest cut with all of `from` on its side and all of `to` on the other. The two share no
 * node, and one may be empty. Of equally light cuts it gives the smallest side that holds `from`.
 */
export function separate(
  whole: EdgeList,
  from: readonly number[],
  to: readonly number[],
  progress: Progress,
): Cut {
  const groups = joinedBy(whole, Infinity);
  for (const nodes of [from, to]) for (const node of nodes) groups.union(nodes[0], node);
  const { graph, groupOf } = contract(whole, groups);
  const [source, sink]: (number | undefined)[] = [groupOf[from[0]], groupOf[to[0]]];
  if (source === sink || graph.nodeCount === 1) {
    const side = sideOf(from.length > 0 ? from : to, whole.nodeCount);
    return { value: Infinity, side: from.length > 0 ? side : otherSide(side) };
  }

  if (source !== undefined && sink !== undefined) {
    const flow = new LocalFlow(Adjacency.of(graph));
    flow.addSink(sink);
    const value = flow.send(source, Infinity);
    return { value, side: expandSide(flow.reachedSide(), groupOf) };
  }

  const { value, side } = minimumCut(graph, progress);
  const isRightSide = source === undefined ? !side[sink] : side[source];
  return { value, side: expandSide(isRightSide ? side : otherSide(side), groupOf) };
}
