import { unzipSync } from "fflate";
import readXlsxFile, { type SheetData } from "read-excel-file/universal";
import { quote } from "../../wording.ts";
import { checkLimit } from "../limits.ts";
import { ReadError } from "../read-error.ts";
import { type Cell, dropEmptyEnd, HEAD_ROWS, type Row, type Table } from "./table.ts";

export interface Sheet {
  readonly name: string;
  readonly table: Table;
}

/** The sheets of an .xlsx file that hold anything. There is at least one. */
export async function openWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  let sheets: Sheet[];
  try {
    checkArchive(bytes);
    const parsed = await readXlsxFile(new Uint8Array(bytes).buffer);
    sheets = parsed.map(({ sheet, data }) => ({ name: sheet, table: toTable(sheet, data) }));
  } catch (error) {
    if (error instanceof ReadError) throw error;
    throw new ReadError("The workbook is damaged or cut short. Save it again, or as CSV.");
  }
  const filled = sheets.filter(({ table }) => table.head.length > 0);
  if (filled.length === 0) throw new ReadError("The workbook is empty.");
  return filled;
}

function checkArchive(bytes: Uint8Array): void {
  let [size, isWorkbook] = [0, false];
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (/\.(xml|rels)$/.test(name)) size += originalSize;
      isWorkbook ||= name === "xl/workbook.xml";
      return false;
    },
  });
  checkLimit("workbookBytes", size);
  if (!isWorkbook) {
    throw new ReadError(
      "The file is a zip archive but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.",
    );
  }
}

function toTable(name: string, data: SheetData): Table {
  const rows: Row[] = data
    .map((cells, index) => ({ cells: dropEmptyEnd(cells.map(toCell)), line: index + 1 }))
    .filter(({ cells }) => cells.length > 0);
  return {
    head: rows.slice(0, HEAD_ROWS),
    rowWord: `Sheet ${quote(name)}, row`,
    scan(visit) {
      for (const { cells, line } of rows) visit(cells, line);
    },
  };
}

function toCell(value: unknown): Cell {
  if (value instanceof Date) return (value.toJSON() ?? "").replace("T00:00:00.000Z", "");
  if (typeof value === "number" || typeof value === "boolean") return value;
  return String(value ?? "").trim();
}
