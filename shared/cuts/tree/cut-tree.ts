/**
 * The Gomory–Hu cut tree, exactly: every edge is a real minimum cut between its ends. It takes
 * n − 1 flows and a few more, but nearly all of them stay within a few steps of their source. A
 * flow is O(n²m) at worst, and the whole tree is near O(m log n) in practice.
 *
 * Gomory and Hu, "Multi-terminal network flows", J. SIAM 9 (1961).
 */

import type { Int } from "../../base/int.ts";
import { noProgress, type Progress } from "../../base/progress.ts";
import type { Adjacency } from "../adjacency.ts";
import { contract, joinedBy } from "../contraction.ts";
import type { EdgeList } from "../edge-list.ts";
import { coarsen } from "./coarsening.ts";
import { KnownCuts } from "./known-cuts.ts";
import { Parts } from "./parts.ts";
import { PivotCuts } from "./pivot-cuts.ts";
import { type CutTree, emptyTree, rootTree } from "./rooted-tree.ts";
import { SeriesReduction } from "./series-reduction.ts";

/** A coarser graph must have at most this share of the nodes. */
const MAX_KEPT = 0.95;
/** All coarser graphs together may have this many times the edges, which bounds the memory. */
const COARSE_SPACE = 3;

export function cutTree(graph: EdgeList, progress: Progress = noProgress): CutTree {
  if (graph.weight.includes(Infinity)) return treeWithUnlimited(graph, progress);
  return new TreeBuilder(graph, progress).treeOf(graph);
}

/** Shrinks the graph level by level, and builds each level's tree from that of the next. */
class TreeBuilder {
  private readonly nodeCount: Int;
  private readonly progress: Progress;
  private spareEdges: Int;

  constructor(whole: EdgeList, progress: Progress) {
    this.nodeCount = whole.nodeCount;
    this.progress = progress;
    this.spareEdges = COARSE_SPACE * whole.weight.length;
  }

  treeOf(graph: EdgeList): CutTree {
    if (graph.nodeCount < 2) return emptyTree(graph.nodeCount);
    const reduction = new SeriesReduction(graph);
    if (reduction.removedCount === 0) return this.treeByFlows(reduction.graph);
    const nodes = reduction.keepCore();
    const tree = embed(this.treeByFlows(reduction.graph), nodes, graph.nodeCount);
    reduction.restore(tree);
    return tree;
  }

  private treeByFlows(graph: Adjacency): CutTree {
    if (graph.nodeCount < 2) return emptyTree(graph.nodeCount);
    const known = this.cutsOfCoarser(graph);
    const parts = new Parts(graph);
    const cuts = new PivotCuts(parts, this.progress, this.nodeCount);
    if (known) known.splitOff(parts);
    else cuts.splitPart();
    while (parts.next()) cuts.splitPart();
    return rootTree(parts.tree);
  }

  private cutsOfCoarser(graph: Adjacency): KnownCuts | null {
    if (graph.arcCount > 2 * this.spareEdges) return null;
    const { groups, follows } = coarsen(graph);
    if (groups.count === 1 || groups.count > MAX_KEPT * graph.nodeCount) return null;
    const coarser = contract(graph.edges(), groups);
    this.spareEdges -= coarser.graph.weight.length;
    return new KnownCuts(this.treeOf(coarser.graph), coarser.groupOf, follows);
  }
}

/** Nodes that unlimited edges join act as their first one, and hang on it as unlimited leaves. */
function treeWithUnlimited(whole: EdgeList, progress: Progress): CutTree {
  const { graph, groupOf } = contract(whole, joinedBy(whole, Infinity));
  const leader = new Int32Array(graph.nodeCount);
  for (let node = whole.nodeCount - 1; node >= 0; node--) leader[groupOf[node]] = node;
  const tree = embed(cutTree(graph, progress), leader, whole.nodeCount);
  for (let node = 0; node < whole.nodeCount; node++) {
    if (node === leader[groupOf[node]]) continue;
    tree.parent[node] = leader[groupOf[node]];
    tree.value[node] = Infinity;
  }
  return tree;
}

/** A tree on some of the nodes, renumbered by `nodes`, which must keep the root at 0. */
function embed(small: CutTree, nodes: Int32Array, nodeCount: Int): CutTree {
  const tree = emptyTree(nodeCount);
  for (let node = 1; node < nodes.length; node++) {
    tree.parent[nodes[node]] = nodes[small.parent[node]];
    tree.value[nodes[node]] = small.value[node];
  }
  return tree;
}
