import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { HUES } from "../../server/map/highlights.ts";
import { printablePage } from "../../server/printable/page.ts";
import { analyze } from "../../shared/analyses/analyze.ts";
import { analysisNames } from "../../shared/analyses/registry.ts";
import { createNetwork } from "../../shared/network/create-network.ts";
import { generateNetwork } from "../../shared/network/generators.ts";
import { sketch } from "../support/graphs.ts";

const HOSTILE = '"></text></svg></title><img src=x onerror=alert(1)>';
const BARBELL = sketch("ab:5 bc:5 ca:5 cd:1 cd:1 de:5 ef:5 fd:5");

async function pageOf(network, analysis, params, text = "Plain") {
  const solve = {
    id: 1,
    revision: 1,
    analysis,
    networkName: text,
    note: text,
    version: "1",
    finishedAt: "",
  };
  return printablePage(network, await analyze(network, analysis, params), solve);
}

const dotsIn = (page, colour) =>
  page
    .split(`<g fill="${colour}">`)[1]
    .split("</g>")[0]
    .match(/<circle/g).length;

test.each(analysisNames)("users' text stays text in a report of %s", async (analysis) => {
  const ids = ["a", "b", "c"].map((letter) => HOSTILE + letter);
  const network = createNetwork({
    unit: HOSTILE,
    links: ids
      .slice(1)
      .map((target) => ({ id: target, source: ids[0], target, capacity: 1, groups: [HOSTILE] })),
  });
  const params = {
    sources: { demand: 2 },
    "check-sources": { demand: 2, sources: [ids[0]] },
    augment: { target: 2 },
  };
  const page = await pageOf(network, analysis, params[analysis], HOSTILE);
  expect(page).toContain("&#60;img src=x");
  expect(page).not.toMatch(/<(img|script|link|a)\b|url\(/);
  expect(page.match(/<\/title>/g)).toHaveLength(1);
});

test("the page's policy admits its own style sheet", async () => {
  const page = await pageOf(BARBELL, "min-cut");
  const hash = createHash("sha256")
    .update(/<style>(.*)<\/style>/s.exec(page)[1])
    .digest("base64");
  expect(page).toContain(`sha256-${hash}`);
});

test("the map shows the cut's side, and its parallel links apart", async () => {
  const page = await pageOf(BARBELL, "min-cut");
  expect(dotsIn(page, HUES.orange)).toBe(3);
  const [, curves] = new RegExp(`d="([^"]*)" stroke="${HUES.red}"`).exec(page);
  expect(new Set(curves.split("M").slice(1)).size).toBe(2);
  expect(page.match(/<text/g)).toHaveLength(6);
});

test("a what-if's parts are left out, down to a single node", async () => {
  const page = await pageOf(sketch("ab"), "sources", { demand: 1, without: { nodes: ["b"] } });
  expect(dotsIn(page, HUES.blue)).toBe(1);
  expect(page).toContain("what-if removes");
  expect(page).not.toMatch(/NaN|Infinity/);
});

test("a large network is shown around the result, and says what it leaves out", async () => {
  const page = await pageOf(generateNetwork({ kind: "ring", nodes: 3000 }), "cut-tree");
  expect(page).toContain("the 2,000 nodes nearest");
  expect(page).toContain("2,499 more rows");
});
