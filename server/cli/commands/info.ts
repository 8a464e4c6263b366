import { describeImport } from "../../../shared/formats/import-report.ts";
import { formatAmount } from "../../../shared/network/quantity.ts";
import { countOf, formatNumber } from "../../../shared/wording.ts";
import { warn } from "../flags/rename.ts";
import { addSourceFlags, loadSource } from "../network-source.ts";
import { type NetworkSummary, summarize } from "../network-summary.ts";
import { printJson } from "../output/json.ts";
import { alignFacts, wrap } from "../output/layout.ts";
import { printLines, terminalColumns } from "../output/terminal.ts";
import type { CommandDefinition } from "./definition.ts";

export const info: CommandDefinition = {
  name: "info",
  summary: "What a network holds, and how its file was read",
  define(command) {
    command.optionsGroup("Output:").option("--json", "Print it as JSON");
    addSourceFlags(command);
    command.action(async () => {
      const { network, warnings, report } = await loadSource(command);
      const summary = summarize(network);
      warn(command, warnings);
      if (command.opts().json) return printJson({ ...summary, warnings, report });
      const reading = report ? ["", ...describeImport(report)] : [];
      await printLines([
        ...summaryLines(summary),
        ...reading.flatMap((sentence) => wrap(sentence, terminalColumns())),
      ]);
    });
  },
};

function summaryLines(summary: NetworkSummary): string[] {
  const { nodesWith, selfLoops, isolatedNodes } = summary;
  const counted = (count: number, noun: string) => (count > 0 ? countOf(count, noun) : undefined);
  const qualified = (count: number, part?: string) =>
    formatNumber(count) + (part ? `, with ${part}` : "");
  const places = counted(nodesWith.coordinates, "node");
  return alignFacts([
    ["Name", summary.name ?? undefined],
    ["Nodes", formatNumber(summary.nodes)],
    ["Links", qualified(summary.links, counted(selfLoops, "self-loop"))],
    ["Components", qualified(summary.components, counted(isolatedNodes, "isolated node"))],
    ["Capacities", capacityText(summary)],
    ["Coordinates", places && `${places}${summary.geographic ? ", in degrees" : ""}`],
    ["Demands", counted(nodesWith.demand, "node")],
    ["Site costs", counted(nodesWith.cost, "node")],
    ["Supplies", counted(nodesWith.supply, "node")],
    ["Existing sources", counted(nodesWith.existing, "node")],
    ["Forbidden sites", counted(nodesWith.forbidden, "node")],
    ["Shared risks", counted(summary.groups, "group")],
    ["Candidates", counted(summary.candidates, "link")],
  ]);
}

function capacityText({ capacity, unit, linksWithoutCapacity }: NetworkSummary): string {
  if (!capacity) return "none, so each link counts as 1";
  const [least, most] = [capacity.least, capacity.most].map((amount) =>
    formatAmount(amount, unit ?? undefined),
  );
  const range = least === most ? least : `${least} to ${most}`;
  if (linksWithoutCapacity === 0) return range;
  return `${range}; none on ${countOf(linksWithoutCapacity, "link")}`;
}
