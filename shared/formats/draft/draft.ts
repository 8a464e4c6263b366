import type * as z from "zod";
import type { Spans } from "../../base/spans.ts";
import { formatNumber, quote } from "../../base/wording.ts";
import { looseName } from "../../network/lookalikes.ts";
import type { Json } from "../../network/model.ts";
import { TextIndex } from "../../network/text-index.ts";
import type { choicesSchema } from "../core/choices.ts";
import { Faults } from "../core/faults.ts";
import { checkLimit, LIMITS } from "../core/limits.ts";
import { errorAtLine, ReadError } from "../core/read-error.ts";
import type { ColumnOption, ReaderOptions, Rule } from "../core/reader-options.ts";
import type { Layer } from "./geometry.ts";
import { LinkEnds } from "./link-ends.ts";
import { pickCells, Records } from "./records.ts";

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
  readonly options: ReaderOptions;
  readonly warnings: string[] = [];
  readonly faults = new Faults();
  readonly report: z.output<typeof choicesSchema> = {
    linkColumns: [],
    nodeColumns: [],
    used: {},
    leftOut: [],
  };

  readonly nodes = new Records((node) => `Node ${quote(this.nodeIds[node])}`);
  /** Later sheets override earlier ones. */
  readonly nodeSheets: NodeSheet[] = [{ records: this.nodes }];
  readonly links = new Records((link) => `Link ${formatNumber(link + 1)} (${this.ends(link)})`);
  /** Whether links are arcs. A table or an edge list does not say. */
  directed: boolean | undefined = false;
  /** The links that say so for themselves. */
  isArc: (boolean | undefined)[] = [];
  /** Whether the format names a link at both of its ends, so that pairs of arcs are no news. */
  listsBothWays = false;
  /** Links of an undirected file that carry flow one way only, with what each is. */
  readonly oneWay = new Map<number, string>();
  /** What the format itself marks as out of service, with the words that say so. */
  readonly idleLinks = new Map<number, string>();
  readonly idleNodes = new Map<number, string>();
  /** The ids of nodes that hold others in a drawing. */
  readonly frames = new Set<string>();
  /** Features of a map, which become nodes and links once all are there. */
  readonly layers: Layer[] = [];
  /** The coordinate system that the file names. */
  crs?: string;
  /** Whether Cutplan wrote the file, which then holds the network as it is meant. */
  isExport = false;
  /** Once arcs are joined: for each, the link that stands for it, or else −1. */
  linkOfEdge?: Int32Array;

  name?: string;
  unit?: string;
  geographic?: boolean;
  readonly attributes = new Map<string, Json>();
  readonly candidates: Json[] = [];
  /** The columns that the format itself prescribes. The caller's options come first. */
  readonly defaults: Pick<ReaderOptions, ColumnOption | "circuitCapacity"> = {};

  private readonly linkEnds = new LinkEnds();
  private readonly declared: boolean[] = [];
  /** By loose spelling, the first spelling met. Only if names are loose. */
  private readonly spellings?: Map<string, string>;

  constructor(options: ReaderOptions) {
    this.options = options;
    if (options.nodeNames === "loose") this.spellings = new Map();
  }

  follows(rule: Rule): boolean {
    return !this.options.skipRules?.includes(rule);
  }

  /** Notes a part of the file that the network lacks, in the report and as a warning. */
  leaveOut(part: string, advice?: string): void {
    this.report.leftOut.push(part);
    this.warnings.push(`Left out: ${part}.${advice ? ` ${advice}` : ""}`);
  }

  get linkCount(): number {
    return this.linkEnds.count;
  }

  get source(): Int32Array {
    return this.linkEnds.source;
  }

  get target(): Int32Array {
    return this.linkEnds.target;
  }

  get nodeIds(): readonly string[] {
    return this.linkEnds.ids.texts;
  }

  findNode(id: string): number | undefined {
    return this.linkEnds.ids.find(this.spellings?.get(looseName(id)) ?? id);
  }

  /** The position of a node, which is added if it is new. */
  node(id: string): number {
    const node = this.linkEnds.ids.add(this.spelled(id));
    if (node >= LIMITS.nodes) checkLimit("nodes", node + 1);
    return node;
  }

  private spelled(id: string): string {
    const { spellings } = this;
    if (!spellings) return id;
    const key = looseName(id);
    if (!spellings.has(key)) spellings.set(key, id);
    return spellings.get(key) ?? id;
  }

  isDeclared(node: number): boolean {
    return this.declared[node] === true;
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
    const ids = new Array<string>(count);
    for (let node = 0; node < count; node++) ids[node] = String(node + 1);
    this.linkEnds.ids = new TextIndex(ids);
  }

  /** Takes the nodes' ids from a column where it has them, unless two would then be alike. */
  renameNodes(column: string): void {
    const cells = this.nodes.columns.get(column);
    if (!cells) return;
    const ids = this.nodeIds.map((id, node) =>
      typeof cells[node] === "string" ? cells[node] : id,
    );
    const renamed = new TextIndex();
    if (ids.some((id, node) => renamed.add(id) !== node)) return;
    this.linkEnds.ids = renamed;
    this.nodes.columns.delete(column);
  }

  addLink(source: number, target: number, line?: number): number {
    this.linkEnds.add(source, target);
    return this.lastLinkAt(line);
  }

  /** The same by the nodes' ids, which are added if they are new. */
  addLinkByIds(source: string, target: string, line?: number): number {
    const [from, to] = [this.spelled(source), this.spelled(target)];
    const ids = this.linkEnds.addPending();
    ids.push(from, 0, from.length);
    ids.push(to, 0, to.length);
    return this.lastLinkAt(line);
  }

  /** The same by two of some spans of a text. */
  addLinkBySpans(
    { text, starts, ends }: Spans,
    source: number,
    target: number,
    line: number,
  ): number {
    if (this.spellings) {
      const from = text.slice(starts[source], ends[source]);
      return this.addLinkByIds(from, text.slice(starts[target], ends[target]), line);
    }
    const ids = this.linkEnds.addPending();
    ids.push(text, starts[source], ends[source]);
    ids.push(text, starts[target], ends[target]);
    return this.lastLinkAt(line);
  }

  private lastLinkAt(line?: number): number {
    this.links.lines.set(this.linkCount - 1, line);
    return this.linkCount - 1;
  }

  /** Keeps only the given links. What is noted by position in `idleLinks` or `oneWay` is void. */
  keepLinks(links: readonly number[]): void {
    const { source, target } = this;
    for (const [link, old] of links.entries()) {
      source[link] = source[old];
      target[link] = target[old];
    }
    this.linkEnds.count = links.length;
    this.isArc = pickCells(this.isArc, links);
    this.links.keepRows(links);
  }

  /** Fails on the links to a node that `declareNode` has not seen. */
  requireDeclaredEnds(): void {
    const { source, target, linkCount, declared } = this;
    for (let link = 0; link < linkCount; link++) {
      const end = declared[source[link]] ? target[link] : source[link];
      if (this.declared[end]) continue;
      const subject = this.links.lines.get(link) ? `the link ${this.ends(link)}` : "it";
      const fault = `${subject} needs the node ${quote(this.nodeIds[end])}, which the file does not declare.`;
      this.faults.add(this.links.error(link, fault));
    }
    this.faults.throwIfAny();
  }

  /** `from "a" to "b"`. */
  ends(link: number): string {
    const { nodeIds, source, target } = this;
    return `from ${quote(nodeIds[source[link]])} to ${quote(nodeIds[target[link]])}`;
  }
}
