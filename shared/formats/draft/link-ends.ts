import { BATCH, TextIndex } from "../../network/text-index.ts";
import { checkLimit, LIMITS } from "../core/limits.ts";

/**
 * A draft's node ids, and the two nodes of each link. Ends that are given by id are looked up in
 * batches, which is quicker, and always before anything is read or another node is added.
 */
export class LinkEnds {
  count = 0;
  private index = new TextIndex();
  private sources = new Int32Array(64);
  private targets = new Int32Array(64);
  /** The ids at both ends of the latest links. */
  private readonly pending = new Array<string>(BATCH).fill("");
  private pendingCount = 0;
  private readonly found = new Int32Array(BATCH);

  get ids(): TextIndex {
    this.settle();
    return this.index;
  }

  set ids(index: TextIndex) {
    this.settle();
    this.index = index;
  }

  /** Longer than `count`. */
  get source(): Int32Array {
    this.settle();
    return this.sources;
  }

  get target(): Int32Array {
    this.settle();
    return this.targets;
  }

  add(source: number, target: number): number {
    this.settle();
    const link = this.nextLink();
    this.sources[link] = source;
    this.targets[link] = target;
    return link;
  }

  /** Nodes that are new are added. */
  addByIds(source: string, target: string): number {
    if (this.pendingCount === BATCH) this.settle();
    const link = this.nextLink();
    this.pending[this.pendingCount++] = source;
    this.pending[this.pendingCount++] = target;
    return link;
  }

  private nextLink(): number {
    if (this.count >= LIMITS.links) checkLimit("links", this.count + 1);
    if (this.count === this.sources.length) {
      [this.sources, this.targets] = [doubled(this.sources), doubled(this.targets)];
    }
    return this.count++;
  }

  private settle(): void {
    const { pendingCount, found, sources, targets } = this;
    if (pendingCount === 0) return;
    this.pendingCount = 0;
    this.index.addBatch(this.pending, pendingCount, found);
    for (let end = 0, link = this.count - (pendingCount >> 1); end < pendingCount; link++) {
      sources[link] = found[end++];
      targets[link] = found[end++];
    }
    checkLimit("nodes", this.index.texts.length);
  }
}

function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const copy = new Int32Array(2 * values.length);
  copy.set(values);
  return copy;
}
