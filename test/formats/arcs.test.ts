import { expect, test } from "vitest";
import { read } from "../support/reading.ts";

const UNEQUAL = "p max 3 3\na 1 2 5\na 2 1 3\na 2 3 4\n";

test.each([
  [undefined, ["1-2:5", "2-3:4"]],
  ["min", ["2-1:3"]],
  ["sum", ["1-2:8", "2-3:4"]],
  ["separate", ["1-2:5", "2-1:3", "2-3:4"]],
])("unequal and one-way arcs by the rule %s", async (arcs, expected) => {
  const { links, report } = await read(UNEQUAL, { arcs });
  expect([links, report.arcs]).toEqual([expected, arcs ?? "max"]);
});

test("the warning says what was found, the rule and the option", async () => {
  const [warning] = (await read(UNEQUAL)).warnings;
  expect(warning).toMatch(/undirected.*unequal.*1 one-way arc.*larger capacity.*Set arcs/);
});

test.each([
  "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]",
  '<graphml><graph edgedefault="directed"><node id="1"/><node id="2"/><edge source="1" target="2"/><edge source="2" target="1"/></graph></graphml>',
  '{"directed": true, "links": [{"source": 1, "target": 2}, {"source": 2, "target": 1}]}',
  "Source,Target,Type\n1,2,Directed\n2,1,Directed",
])("a pair of opposite arcs is one link (%#)", async (text) => {
  const { links, warnings } = await read(text);
  expect(links).toEqual(["1-2"]);
  expect(warnings).toEqual([expect.stringContaining("undirected")]);
});

test("an edge list is mirrored only if every link is", async () => {
  const mirrored = await read("x y 2\ny x 2\ny z 3\nz y 3");
  expect(mirrored.links).toEqual(["x-y:2", "y-z:3"]);
  expect(mirrored.warnings).toEqual([expect.stringContaining("both directions")]);
  expect((await read("x y 2\ny x 2\ny z 3")).links).toHaveLength(3);
});
