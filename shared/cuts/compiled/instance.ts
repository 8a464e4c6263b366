/** A kernel as WebAssembly. scripts/kernels/assembly/host.ts is the other side. */

import { noProgress, type Progress } from "../../base/progress.ts";
import { type EdgeList, edgeRange, emptyEdges } from "../edge-list.ts";

export interface Binary {
  readonly byteLength: number;
  /** The bytes in fours, as JSON. */
  readonly words: string;
}

interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  run(nodeCount: number, edgeCount: number): void;
}

/** TypeScript declares this only among the browser's globals. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  RuntimeError: ErrorConstructor;
  Instance: new (module: object, imports: object) => { exports: Exports };
};

interface Run {
  readonly graph: EdgeList;
  readonly progress: Progress;
  readonly results: ArrayBuffer[];
}

/** Between runs, so that an idle instance keeps no graph alive. */
const NO_RUN: Run = { graph: emptyEdges(0, 0), progress: noProgress, results: [] };

const modules = new Map<Binary, object>();

function moduleOf(binary: Binary): object {
  const bytes = () => new Int32Array(JSON.parse(binary.words)).buffer;
  const module =
    modules.get(binary) ?? new WebAssembly.Module(new Uint8Array(bytes(), 0, binary.byteLength));
  modules.set(binary, module);
  return module;
}

/** A kernel traps when a graph needs more than the 2 GB that a module may use. */
export function isTrap(error: unknown): boolean {
  return error instanceof WebAssembly.RuntimeError;
}

export class KernelInstance {
  private readonly exports: Exports;
  private current = NO_RUN;

  /** Undefined where a page's policy, a flag or a limit on address space forbids WebAssembly. */
  static create(binary: Binary): KernelInstance | undefined {
    try {
      return new KernelInstance(moduleOf(binary));
    } catch {
      return undefined;
    }
  }

  private constructor(module: object) {
    // Engines have a quicker way into plain functions than into bound ones.
    const host = {
      copyEdges: (start: number, end: number, source: number, target: number, weight: number) =>
        this.fill(edgeRange(this.current.graph, start, end), source, target, weight),
      report: (stage: number, length: number, fraction: number) =>
        this.current.progress(this.textAt(stage, length), fraction),
      take: (bytes: number, length: number) =>
        this.current.results.push(this.memory.slice(bytes, bytes + length)),
    };
    this.exports = new WebAssembly.Instance(module, { host }).exports;
  }

  /** It is replaced whenever the memory grows. */
  get memory(): ArrayBuffer {
    return this.exports.memory.buffer;
  }

  /** The arrays that the kernel gives, in their order. */
  run(graph: EdgeList, progress: Progress): ArrayBuffer[] {
    const results: ArrayBuffer[] = [];
    this.current = { graph, progress, results };
    this.exports.run(graph.nodeCount, graph.weight.length);
    this.current = NO_RUN;
    return results;
  }

  private fill(edges: EdgeList, source: number, target: number, weight: number): void {
    const { memory } = this;
    new Int32Array(memory, source).set(edges.source);
    new Int32Array(memory, target).set(edges.target);
    new Float64Array(memory, weight).set(edges.weight);
  }

  private textAt(address: number, length: number): string {
    return String.fromCharCode(...new Uint16Array(this.memory, address, length));
  }
}
