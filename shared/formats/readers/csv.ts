import type { Draft } from "../draft/draft.ts";
import { delimitedTable } from "../tables/delimited-table.ts";
import { readLinkTable } from "../tables/link-table.ts";

export function readCsv(draft: Draft, text: string, delimiter?: string): void {
  const table = delimitedTable(text, draft.options.delimiter ?? delimiter);
  draft.report.delimiter = table.delimiter;
  readLinkTable(draft, table);
}

export function readTsv(draft: Draft, text: string): void {
  readCsv(draft, text, "\t");
}
