import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { readNetwork } from "../../shared/formats/read-network.ts";
import { DelimitedRows } from "../../shared/formats/tables/delimited-rows.ts";
import { unguardText } from "../../shared/formats/tables/spreadsheet-text.ts";
import { dropEmptyEnd } from "../../shared/formats/tables/table.ts";

/** What the parser makes of the whole text at once. */
function parsedRows(text, dialect) {
  const rows = [];
  let start = 0;
  Papa.parse(`${text}\n`, {
    ...dialect,
    newline: "\n",
    fastMode: false,
    step({ data, errors, meta }) {
      const cells = dropEmptyEnd(data.map((cell) => unguardText(cell.trim())));
      const line = text.slice(0, start).split("\n").length;
      if (cells.length > 0) rows.push({ cells, line, isBroken: errors.length > 0 });
      start = meta.cursor;
    },
  });
  return rows;
}

test.each(['"', "'"])("rows with the quote %s are the parser's, line for line", (quoteChar) => {
  const dialect = { delimiter: ",", quoteChar };
  const unit = fc.constantFrom(...'aab,,,\n\n \t\u00a0é=\'""', ',"a",', '"a,b"', '\n"a"\n');
  const counts = { plain: 0, parsed: 0 };
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30, size: "max" }), (text) => {
      const [rows, found] = [new DelimitedRows(text, dialect), []];
      while (rows.next()) {
        found.push({ cells: rows.cells(), line: rows.line, isBroken: rows.isBroken });
        counts[rows.isPlain ? "plain" : "parsed"]++;
      }
      expect(found).toEqual(parsedRows(text, dialect));
    }),
    { numRuns: 5000 },
  );
  expect(Math.min(counts.plain, counts.parsed)).toBeGreaterThan(500);
});

test("plain rows of links are read as the parser's rows are", async () => {
  const cell = fc.constantFrom("a", "A", " b", "é ", "01", "1", "7", "", "#", "# c", "from", "to");
  const row = fc.oneof(
    { arbitrary: fc.tuple(cell, cell, cell), weight: 6 },
    fc.array(cell, { maxLength: 5 }),
  );
  const header = fc.constantFrom(
    "from,to,kind",
    "note,from,to",
    "from,to,from name,to name",
    "x,y",
  );
  const options = fc.record({
    format: fc.constant("csv"),
    nodeNames: fc.constantFrom("exact", "loose"),
    headerLine: fc.constantFrom(0, 1),
    capacityColumn: fc.constant("none"),
  });
  let accepted = 0;
  await fc.assert(
    fc.asyncProperty(header, fc.array(row, { maxLength: 5 }), options, async (top, rows, given) => {
      // A blank after a closing quote leaves the row to the parser.
      const [bare, quoted, parsed] = await Promise.all(
        [(text) => text, (text) => `"${text}"`, (text) => `"${text}" `].map((write) => {
          const lines = [...rows, ["x", "y", "z"]].map((cells) => cells.map(write).join());
          return readNetwork([top, ...lines].join("\n"), given).catch(({ message }) => message);
        }),
      );
      expect(bare).toEqual(parsed);
      expect(quoted).toEqual(parsed);
      if (bare.network) accepted++;
    }),
    { numRuns: 500 },
  );
  expect(accepted).toBeGreaterThan(100);
});
