import { openFile } from "./bytes/open-file.ts";
import { detectFormat } from "./detect-format.ts";
import type { Draft } from "./draft/draft.ts";
import type { ImportReport } from "./import-report.ts";
import type { InputFile, ReadFormat } from "./options.ts";
import { ReadError } from "./read-error.ts";

type TextReader = (draft: Draft, text: string) => void | Promise<void>;

/** Each is loaded when a file needs it, so that a short command starts quickly. */
const TEXT_READERS: Record<Exclude<ReadFormat, "xlsx">, () => Promise<TextReader>> = {
  csv: async () => (await import("./readers/csv.ts")).readCsv,
  tsv: async () => (await import("./readers/csv.ts")).readTsv,
  "edge-list": async () => (await import("./readers/edge-list.ts")).readEdgeList,
  gml: async () => (await import("./readers/gml.ts")).readGml,
  graphml: async () => (await import("./readers/graphml.ts")).readGraphMl,
  gexf: async () => (await import("./readers/gexf.ts")).readGexf,
  json: async () => (await import("./readers/json.ts")).readJson,
  metis: async () => (await import("./readers/metis.ts")).readMetis,
  dimacs: async () => (await import("./readers/dimacs.ts")).readDimacs,
  pace: async () => (await import("./readers/dimacs.ts")).readDimacs,
  matpower: async () => (await import("./readers/matpower.ts")).readMatpower,
  epanet: async () => (await import("./readers/epanet.ts")).readEpanet,
  sndlib: async () => (await import("./readers/sndlib.ts")).readSndlib,
};

/** Opens a file and hands it to the reader of its format. */
export async function fillDraft(
  draft: Draft,
  file: InputFile,
): Promise<Pick<ImportReport, "format" | "gzipped" | "encoding">> {
  const { options } = draft;
  const { content, extension, gzipped, encoding, warning } = await openFile(file, options.encoding);
  if (warning) draft.warnings.push(warning);
  if (typeof content !== "string") {
    if ((options.format ?? "xlsx") !== "xlsx") throw wrongFormat("a workbook or a zip archive");
    await (await import("./readers/xlsx.ts")).readXlsx(draft, content);
    return { format: "xlsx", gzipped };
  }
  const format =
    options.format ?? (options.delimiter ? "csv" : await detectFormat(content, extension));
  if (format === "xlsx") throw wrongFormat("text");
  await (await TEXT_READERS[format]())(draft, content);
  return { format: draft.report.delimiter === "\t" ? "tsv" : format, gzipped, encoding };
}

function wrongFormat(what: string): ReadError {
  return new ReadError(`format: the file is ${what}. Leave format out.`, { option: "format" });
}

/** Describes the draft's nodes from a second file. */
export async function addNodeTable(draft: Draft, file: InputFile): Promise<void> {
  const { readNodeTable } = await import("./tables/node-table.ts");
  const { content, warning } = await openFile(file, draft.options.encoding).catch(inNodeTable);
  if (warning) draft.warnings.push(`Node table: ${warning}`);
  if (typeof content === "string") {
    const { delimitedTable } = await import("./tables/delimited-table.ts");
    readNodeTable(draft, delimitedTable(content, undefined, "Node table, line"));
  } else {
    const { nodeSheetOf } = await import("./readers/xlsx.ts");
    readNodeTable(draft, await nodeSheetOf(draft, content).catch(inNodeTable));
  }
}

function inNodeTable(error: unknown): never {
  throw error instanceof ReadError
    ? new ReadError(`Node table: ${error.message}`, error.details)
    : error;
}
