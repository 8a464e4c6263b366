import { BATCH, TextBatch, TextIndex } from "../../network/text-index.ts";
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
  private readonly pending = new TextBatch();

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

  add(source: number, target: number): void {
    this.settle();
    const link = this.nextLink();
    this.sources[link] = source;
    this.targets[link] = target;
  }

  /** The caller must then push the ids of its two nodes, which are added if they are new. */
  addPending(): TextBatch {
    if (this.pending.count === BATCH) this.settle();
    this.nextLink();
    return this.pending;
  }

  private nextLink(): number {
    if (this.count >= LIMITS.links) checkLimit("links", this.count + 1);
    if (this.count === this.sources.length) {
      [this.sources, this.targets] = [doubled(this.sources), doubled(this.targets)];
    }
    return this.count++;
  }

  private settle(): void {
    const { pending, sources, targets } = this;
    if (pending.count === 0) return;
    this.index.addBatch(pending);
    for (let end = 0, link = this.count - (pending.count >> 1); end < pending.count; link++) {
      sources[link] = pending.positions[end++];
      targets[link] = pending.positions[end++];
    }
    pending.count = 0;
    checkLimit("nodes", this.index.texts.length);
  }
}

function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const copy = new Int32Array(2 * values.length);
  copy.set(values);
  return copy;
}
