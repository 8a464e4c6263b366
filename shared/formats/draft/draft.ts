import type { Json } from "../../network/model.ts";
import { formatNumber, quote } from "../../wording.ts";
import type { ImportReport } from "../import-report.ts";
import { checkLimit } from "../limits.ts";
import type { ColumnOption, ReadOptions } from "../options.ts";
import { errorAtLine, ReadError } from "../read-error.ts";
import { Records } from "./records.ts";

/** More about the nodes, from a table whose row `row` describes node `nodes[row]`. */
export interface NodeSheet {
  readonly records: Records;
  readonly nodes?: readonly number[];
}

/**
 * A network as a file has it. Each reader knows only its syntax and fills a draft; `finishDraft`
 * then decides what the columns mean, in the same way for every format.
 */
export class Draft {
  readonly options: ReadOptions;
  readonly warnings: string[] = [];
  readonly report: Omit<ImportReport, "format" | "gzipped"> = {
    linkColumns: [],
    nodeColumns: [],
    used: {},
    leftOut: [],
  };

  nodeIds: string[] = [];
  readonly nodes = new Records((node) => `Node ${quote(this.nodeIds[node])}`);
  /** Later sheets override earlier ones. */
  readonly nodeSheets: NodeSheet[] = [{ records: this.nodes }];
  readonly links = new Records((link) => `Link ${formatNumber(link + 1)} (${this.ends(link)})`);
  linkCount = 0;
  source = new Int32Array(64);
  target = new Int32Array(64);
  /** Whether links are arcs. A table or an edge list does not say. */
  directed: boolean | undefined = false;
  /** The links that say so for themselves. */
  readonly isArc: (boolean | undefined)[] = [];

  name?: string;
  unit?: string;
  geographic?: boolean;
  readonly attributes = new Map<string, Json>();
  readonly candidates: Json[] = [];
  /** The columns that the format itself prescribes. The caller's options come first. */
  readonly defaults: Partial<Record<ColumnOption, string>> = {};

  private readonly positions = new Map<string, number>();
  private readonly declared: boolean[] = [];

  constructor(options: ReadOptions) {
    this.options = options;
  }

  /** Notes a part of the file that the network lacks, in the report and as a warning. */
  leaveOut(part: string): void {
    this.report.leftOut.push(part);
    this.warnings.push(`Left out: ${part}.`);
  }

  findNode(id: string): number | undefined {
    // Numbered nodes are indexed only if someone asks for one by its id.
    for (let node = this.positions.size; node < this.nodeIds.length; node++) {
      this.positions.set(this.nodeIds[node], node);
    }
    return this.positions.get(id);
  }

  /** The position of a node, which is added if it is new. */
  node(id: string): number {
    let node = this.findNode(id);
    if (node === undefined) {
      checkLimit("nodes", this.nodeIds.length + 1);
      node = this.nodeIds.push(id) - 1;
      this.positions.set(id, node);
    }
    return node;
  }

  /** For formats that list their nodes, each once, before or after the links that use them. */
  declareNode(id: string, line?: number): number {
    const node = this.node(id);
    if (this.declared[node]) {
      const fault = `two nodes have the id ${quote(id)}. Give each its own.`;
      throw line ? errorAtLine(line, fault) : new ReadError(`In the list of nodes, ${fault}`);
    }
    this.declared[node] = true;
    this.nodes.lines.set(node, line);
    return node;
  }

  /** Adds the nodes "1" to `count`, for formats that only number them. */
  numberNodes(count: number): void {
    checkLimit("nodes", count);
    for (let node = 1; node <= count; node++) this.nodeIds.push(String(node));
  }

  /** Takes the nodes' ids from a column where it has them, unless two would then be alike. */
  renameNodes(column: string): void {
    const cells = this.nodes.columns.get(column) ?? [];
    const ids = this.nodeIds.map((id, node) =>
      typeof cells[node] === "string" ? cells[node] : id,
    );
    if (cells.length === 0 || new Set(ids).size < ids.length) return;
    this.nodeIds = ids;
    this.nodes.columns.delete(column);
    this.positions.clear();
  }

  addLink(source: number, target: number, line?: number): number {
    const link = this.linkCount++;
    if (link === this.source.length) {
      [this.source, this.target] = [doubled(this.source), doubled(this.target)];
    }
    checkLimit("links", this.linkCount);
    this.source[link] = source;
    this.target[link] = target;
    this.links.lines.set(link, line);
    return link;
  }

  /** Fails on the first link to a node that `declareNode` has not seen. */
  requireDeclaredEnds(): void {
    for (let link = 0; link < this.linkCount; link++) {
      const end = this.declared[this.source[link]] ? this.target[link] : this.source[link];
      if (this.declared[end]) continue;
      const fault = `the link ${this.ends(link)} needs the node ${quote(this.nodeIds[end])}, which the file does not declare.`;
      throw this.links.error(link, fault);
    }
  }

  /** `from "a" to "b"`. */
  ends(link: number): string {
    const { nodeIds, source, target } = this;
    return `from ${quote(nodeIds[source[link]])} to ${quote(nodeIds[target[link]])}`;
  }
}

function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const copy = new Int32Array(2 * values.length);
  copy.set(values);
  return copy;
}
