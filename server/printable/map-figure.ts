import type { Outcome } from "../../shared/analyses/registry.ts";
import { pairKey } from "../../shared/compare/match-links.ts";
import { type Ends, IndexedNetwork } from "../../shared/layout/indexed-network.ts";
import { toDocument } from "../../shared/network/document.ts";
import { proposedLinks } from "../../shared/network/edits-plan.ts";
import { type Network, nodeCount } from "../../shared/network/model.ts";
import { NodeFinder } from "../../shared/network/node-finder.ts";
import { removeParts } from "../../shared/network/without.ts";
import { formatNumber } from "../../shared/wording.ts";
import { type Canvas, canvasFor, placeLabels } from "../map/canvas.ts";
import { type Highlight, HUES, highlightsOf } from "../map/highlights.ts";
import { neighbourhoodOf } from "../map/neighbourhood.ts";
import { html, type Markup } from "./markup.ts";

const MOST_NODES = 2000;
const MOST_PLAIN_LINKS = 10_000;
/** In a larger picture only highlighted nodes are named. */
const MOST_LABELS = 150;
const PLAIN = { node: "#46566b", link: "#a3aebc" };

/** The network that was solved, or the part of it around the result, with the result drawn in. */
export function mapFigure(whole: Network, outcome: Outcome): Markup {
  const solved = removeParts(whole, outcome.params.without ?? {}, new NodeFinder(whole));
  const shown = neighbourhoodOf(solved, { nodes: [], outcome, maxNodes: MOST_NODES });
  const network = new IndexedNetwork(toDocument(shown));
  const canvas = canvasFor(network);
  const highlights = highlightsOf(solved, outcome);
  const proposed = proposedLinks(outcome).filter(({ source, target }) =>
    [source, target].every((id) => network.nodes.has(id)),
  );
  const legend = [
    ...(proposed.length > 0 ? [{ meaning: "New links", colour: HUES.green, nodes: [] }] : []),
    ...highlights,
  ];
  const remarks = [
    shown !== solved &&
      `Shown are the ${formatNumber(nodeCount(shown))} nodes nearest to the result.`,
    solved !== whole && "The parts that the what-if removes are left out.",
    canvas.isLayout && "Positions are computed from the links.",
  ];
  return html`<figure>
<svg viewBox="0 0 ${canvas.width} ${canvas.height}" role="img" aria-label="Map of the result">
<g fill="none" stroke-linecap="round">${drawLinks(network, canvas, highlights, proposed)}</g>
${drawNodes(network, canvas, highlights, proposed)}
</svg>
<figcaption>${legend.map(legendEntry)} ${remarks.filter(Boolean).join(" ")}</figcaption>
</figure>`;
}

function drawLinks(
  network: IndexedNetwork,
  canvas: Canvas,
  highlights: Highlight[],
  proposed: readonly Ends[],
): Markup {
  const colours = coloursOf(highlights, "links");
  const { links } = network.document;
  const drawn = new Map<string, number>();
  // Parallel links bow out to alternate sides.
  const curve = ({ source, target }: Ends) => {
    const earlier = drawn.get(pairKey(source, target)) ?? 0;
    drawn.set(pairKey(source, target), earlier + 1);
    const [a, b] = [source, target].sort().map(canvas.at);
    const bow = 0.14 * Math.ceil(earlier / 2) * (-1) ** earlier;
    const [x, y] = [(a.x + b.x) / 2 + bow * (b.y - a.y), (a.y + b.y) / 2 - bow * (b.x - a.x)];
    return `M${a.x} ${a.y}Q${x.toFixed(1)} ${y.toFixed(1)} ${b.x} ${b.y}`;
  };
  const marked = links
    .filter(({ id }) => colours.has(id))
    .map(
      (link) => html`<path d="${curve(link)}" stroke="${colours.get(link.id)}" stroke-width="3"/>`,
    );
  const plain = links.filter(({ id }) => !colours.has(id)).slice(0, MOST_PLAIN_LINKS);
  return html`<path d="${plain.map(curve).join("")}" stroke="${PLAIN.link}" stroke-width="1.2"/>${marked}
<path d="${proposed.map(curve).join("")}" stroke="${HUES.green}" stroke-width="3" stroke-dasharray="7 6"/>`;
}

function drawNodes(
  network: IndexedNetwork,
  canvas: Canvas,
  highlights: Highlight[],
  proposed: readonly Ends[],
): Markup {
  const colours = coloursOf(highlights, "nodes");
  const all = [...network.nodes.keys()];
  const markedLinks = [...coloursOf(highlights, "links").keys()].flatMap(
    (id) => network.links.get(id) ?? [],
  );
  const ends = [...proposed, ...markedLinks].flatMap(({ source, target }) => [source, target]);
  const notable = [...ends, ...colours.keys()].filter((id) => network.nodes.has(id));
  const named = [...new Set([...notable, ...(all.length <= MOST_LABELS ? all : [])])];
  const radius = Math.min(3.5, Math.max(1.2, 45 / Math.sqrt(all.length)));
  const dot = (id: string) => {
    const { x, y } = canvas.at(id);
    const size = (colours.has(id) ? 1.7 * radius : radius).toFixed(1);
    return html`<circle cx="${x}" cy="${y}" r="${size}" fill="${colours.get(id) ?? PLAIN.node}"/>`;
  };
  const marked = [...colours.keys()].filter((id) => network.nodes.has(id)).reverse();
  const labels = placeLabels(canvas, named.slice(0, MOST_LABELS), network.nodeName).map(
    ({ x, y, anchor, text }) =>
      html`<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`,
  );
  return html`${all.filter((id) => !colours.has(id)).map(dot)}${marked.map(dot)}${labels}`;
}

/** The first highlight that holds an id gives its colour. */
function coloursOf(
  highlights: readonly Highlight[],
  table: "nodes" | "links",
): Map<string, string> {
  const colours = new Map<string, string>();
  for (const { colour, [table]: ids } of highlights) {
    for (const id of ids) colours.set(id, colours.get(id) ?? colour);
  }
  return colours;
}

function legendEntry({ meaning, colour, nodes }: Omit<Highlight, "links">): Markup {
  const sample =
    nodes.length > 0
      ? html`<circle cx="8" cy="6" r="5" fill="${colour}"/>`
      : html`<path d="M0 6H16" stroke="${colour}" stroke-width="3"/>`;
  return html`<span><svg viewBox="0 0 16 12" aria-hidden="true">${sample}</svg> ${meaning}</span>`;
}
