import * as z from "zod";
import { quote } from "../wording.ts";
import { FORMAT_NAMES } from "./format-names.ts";
import { ARC_RULES, READ_FORMATS } from "./options.ts";

export const importReportSchema = z.object({
  format: z.enum(READ_FORMATS),
  gzipped: z.boolean(),
  encoding: z.string().optional().describe("Absent for a workbook, and for text given as text"),
  delimiter: z.string().optional(),
  decimal: z.enum(["point", "comma"]).optional().describe("Given where a number needed the choice"),
  sheet: z.string().optional(),
  nodeSheet: z.string().optional(),
  arcs: z.enum(ARC_RULES).optional().describe("The rule applied, if the links were directed"),
  linkColumns: z.array(z.string()).describe("The columns or attributes found on links"),
  nodeColumns: z.array(z.string()).describe("The columns or attributes found on nodes"),
  used: z
    .record(z.string(), z.string())
    .describe('The column taken for each option: { "capacityColumn": "Bandwidth" }'),
  leftOut: z.array(z.string()).describe("What the file holds and the network does not"),
});

/** Every choice that reading made, under the name of the option that would change it. */
export type ImportReport = z.output<typeof importReportSchema>;

/** The report as a few sentences for a person. */
export function describeImport(report: ImportReport): string[] {
  const { encoding, delimiter, decimal, sheet, nodeSheet, used, leftOut } = report;
  const how = [
    report.gzipped && "gzipped",
    encoding,
    delimiter && report.format === "csv" && `cells parted by ${quote(delimiter)}`,
    decimal && `decimal ${decimal}`,
    sheet && `links from sheet ${quote(sheet)}`,
    nodeSheet && `nodes from sheet ${quote(nodeSheet)}`,
  ].filter(Boolean);
  const { capacityColumn } = used;
  return [
    `Read as ${FORMAT_NAMES[report.format]}${how.length > 0 ? ` (${how.join(", ")})` : ""}.`,
    capacityColumn ? `Capacities are from ${quote(capacityColumn)}.` : "No capacities were read.",
    ...leftOut.map((part) => `Left out: ${part}.`),
  ];
}
