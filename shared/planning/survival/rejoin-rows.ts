import { DisjointSets } from "../../cuts/disjoint-sets.ts";
import { emptyEdges } from "../../cuts/edge-list.ts";
import type { WideEdgeList } from "../../cuts/weights.ts";
import type { Requirement } from "../cover/rows.ts";
import { PartitionRows } from "../links/partition-rows.ts";
import type { Failure } from "./duty.ts";

/** Where all nodes must stay connected: a failure that leaves p pieces needs p − 1 new links. */
export class RejoinRows {
  private readonly graph: WideEdgeList;
  private readonly firstItem: number;
  private readonly byFailure = new Map<Failure, { rows: PartitionRows; items: number[] } | null>();

  /** As for `ShortageRows`. The hub has no edges. */
  constructor(graph: WideEdgeList, firstItem: number) {
    this.graph = graph;
    this.firstItem = firstItem;
  }

  brokenBy(counts: Float64Array, failures: Iterable<Failure>): Requirement[] {
    return [...failures].flatMap((failure) => {
      if (!this.byFailure.has(failure)) this.byFailure.set(failure, this.prepare(failure));
      const { rows, items = [] } = this.byFailure.get(failure) ?? {};
      const found = rows?.brokenBy(Float64Array.from(items, (item) => counts[item])) ?? [];
      return found.map((row) => ({ ...row, items: row.items.map((at) => items[at]) }));
    });
  }

  private prepare({ links, node }: Failure) {
    const { nodeCount, source, target, weight } = this.graph;
    const failed = new Set(links);
    const left = Array.from(source.keys()).filter((edge) => weight[edge] > 0 && !failed.has(edge));
    const pieces = new DisjointSets(nodeCount - 1);
    for (const edge of left) if (edge < this.firstItem) pieces.union(source[edge], target[edge]);
    // The failed node is no piece, and has no edge left that could tell where it is put.
    if (node !== undefined) pieces.union(node, node === 0 ? 1 : 0);
    if (pieces.count < 3) return null;
    const pieceOf = pieces.intoLabels();
    const between = left.filter((edge) => pieceOf[source[edge]] !== pieceOf[target[edge]]);
    const offers = {
      nodeCount: pieces.count,
      source: Int32Array.from(between, (edge) => pieceOf[source[edge]]),
      target: Int32Array.from(between, (edge) => pieceOf[target[edge]]),
      weight: between.map(() => 1),
    };
    const rows = new PartitionRows(emptyEdges(pieces.count, 0), 1, offers);
    return { rows, items: between.map((edge) => edge - this.firstItem) };
  }
}
