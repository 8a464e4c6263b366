/** A last look at the network as a person would take it, for what no rule of reading caught. */

import { countOf, formatNumber, quote } from "../../base/wording.ts";
import { looseTwins } from "../../network/lookalikes.ts";
import type { Json, Network } from "../../network/model.ts";
import type { Draft } from "./draft.ts";
import { isDate, isDecimal, looksLikeLinks } from "./end-columns.ts";
import { parseHeading } from "./headings.ts";
import type { PairCounts } from "./node-pairs.ts";
import { textOf } from "./records.ts";

const LINKING_WORD =
  /^(to|via|neighbou?rs?|peers?|uplinks?|upstream|downstream|next|connect\w*|node|bus|end|target|backup|feeds|fed)$/;
/** With fewer pairs of nodes than this, doubled links are no pattern. */
const MIN_PAIRS = 3;

export function raiseDoubts(draft: Draft, network: Network, counts: PairCounts): void {
  if (draft.isExport) return;
  const doubts = [
    lackOfLinks(network),
    doubledLinks(draft, counts),
    oddIds(draft),
    twinNames(draft),
    timesAsCapacities(draft, network),
    ...unreadLinks(draft, network),
  ];
  draft.warnings.push(...doubts.filter((doubt) => doubt !== undefined));
}

function lackOfLinks({ nodes, links: { source, target } }: Network): string | undefined {
  const advice = "Set format, or sourceColumn and targetColumn, if the file was misread.";
  if (source.length === 0)
    return `The file gives ${countOf(nodes.id.length, "node")} but no links. ${advice}`;
  const isLinked = new Uint8Array(nodes.id.length);
  let isolated = isLinked.length;
  for (let link = 0; link < source.length && 2 * isolated > isLinked.length; link++) {
    for (const ends of [source, target]) {
      isolated -= 1 - isLinked[ends[link]];
      isLinked[ends[link]] = 1;
    }
  }
  if (2 * isolated <= isLinked.length) return undefined;
  return `Most nodes are isolated: ${formatNumber(isolated)} of ${formatNumber(isLinked.length)} have no link, such as ${quote(nodes.id[isLinked.indexOf(0)])}. ${advice}`;
}

function doubledLinks({ options }: Draft, { pairs, repeated }: PairCounts): string | undefined {
  if (
    options.parallelLinks ||
    options.arcs === "separate" ||
    pairs < MIN_PAIRS ||
    repeated < 0.9 * pairs
  )
    return undefined;
  return `Nearly every link is doubled: ${formatNumber(repeated)} of ${countOf(pairs, "pair")} of nodes are joined twice or more, and each counts as a parallel link. Set parallelLinks to "merge" if these are duplicates, or to "keep" if not.`;
}

function oddIds({ nodeIds, options }: Draft): string | undefined {
  if (options.sourceColumn) return undefined;
  const sample = nodeIds.slice(0, 200);
  const kinds = { dates: isDate, decimals: isDecimal };
  for (const [kind, fits] of Object.entries(kinds)) {
    const odd = sample.filter(fits);
    if (odd.length < 2 || 3 * odd.length < sample.length) continue;
    return `The nodes' ids are ${kind}, such as ${quote(odd[0])}, so the wrong columns may have been taken for the ends of the links. Set sourceColumn and targetColumn to the right ones.`;
  }
  return undefined;
}

function twinNames(draft: Draft): string | undefined {
  if (draft.options.nodeNames) return undefined;
  const twins = looseTwins(draft.nodeIds).filter(
    (nodes) => !nodes.every((node) => draft.isDeclared(node)),
  );
  if (twins.length === 0) return undefined;
  const [first, later] = twins[0].map((node) => quote(draft.nodeIds[node]));
  const more =
    twins.length > 1 ? `, as ${countOf(twins.length - 1, "more pair does", "more pairs do")}` : "";
  return `${first} and ${later} differ only in case, spacing or a decimal zero${more}, and count as two nodes. Set nodeNames to "loose" to make them one, or to "exact".`;
}

/** Lists of contacts have the seconds since 1970 where others have a weight. */
function timesAsCapacities({ options, report }: Draft, { links }: Network): string | undefined {
  if (options.capacityColumn || report.used.capacityColumn !== "column 3") return undefined;
  const isTime = (value: number) => value > 6e8 && value < 2.2e9;
  if (!links.capacity.every(isTime) || !links.capacity.some((value) => value % 1000 > 0))
    return undefined;
  return 'The third column is taken as the capacity, but looks like time stamps. Set capacityColumn to "none" if it is.';
}

function unreadLinks(draft: Draft, { nodes, links, attributes }: Network): (string | undefined)[] {
  const namesOthers = (
    name: string,
    cells: readonly (Json | undefined)[],
    own: (row: number) => number[],
  ) => {
    if (
      draft.options.sourceColumn ||
      !parseHeading(name).words.some((word) => LINKING_WORD.test(word))
    )
      return false;
    const named = cells.slice(0, 200).flatMap((cell, row) => {
      const id = textOf(Array.isArray(cell) ? cell[0] : cell)?.split(/[;,|]/)[0];
      // Small numbers are the ids of some nodes by chance.
      const isOther = (id: string) =>
        /\D/.test(id) &&
        draft.findNode(id) !== undefined &&
        !own(row).some((node) => nodes.id[node] === id);
      return id === undefined ? [] : [isOther(id)];
    });
    return named.length > 0 && named.filter(Boolean).length >= 0.8 * named.length;
  };
  const columns = [
    ...[...links.attributes].filter(([name, cells]) =>
      namesOthers(name, cells, (link) => [links.source[link], links.target[link]]),
    ),
    ...[...nodes.attributes].filter(([name, cells]) => namesOthers(name, cells, (node) => [node])),
  ];
  const sections = [...attributes].filter(([, value]) =>
    looksLikeLinks(Array.isArray(value) ? value : [value]),
  );
  return [
    ...columns.map(
      ([name]) =>
        `${quote(name)} names other nodes, but gives no links. Add a row for each such link, or set targetColumn to it.`,
    ),
    ...sections.map(
      ([name]) =>
        `${quote(name)} looks like links, but is not where this format has them, and is not read. Set format, or list them with the others.`,
    ),
  ];
}
