import fc from "fast-check";
import { SaxesParser } from "saxes";
import { afterEach, describe, expect, test, vi } from "vitest";
import { GmlScanner } from "../../shared/formats/syntax/gml-syntax.ts";
import { PlainXml } from "../../shared/formats/syntax/plain-xml.ts";
import { MISSES_BETWEEN_LESSONS, RecordShape } from "../../shared/formats/syntax/record-shape.ts";
import { scanXml } from "../../shared/formats/syntax/scan-xml.ts";
import { Vocabulary } from "../../shared/formats/syntax/vocabulary.ts";

const textOf = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { maxLength }).map((chosen) => chosen.join(""));
const mostly = (usual, rare) =>
  fc.oneof({ arbitrary: usual, weight: 6 }, { arbitrary: rare, weight: 1 });

const plainText = textOf(["a", " ", "7", "é", "東", ">", "'"], 4);
const rareText = textOf(["\n", "\r", "\t", "&amp;", "&#10;", "]", "😀", "\x85", "\u2028", "a"], 3);
const text = mostly(plainText, rareText);
const name = mostly(
  fc.constantFrom("a", "ab", "b", "y:c", "d.e-1"),
  fc.constantFrom("constructor", "__proto__", "é", "aé"),
);
const attribute = fc
  .tuple(mostly(fc.constant(" "), fc.constantFrom("  ", "\n")), name, text)
  .map(([gap, key, value]) => `${gap}${key}="${value}"`);
const aside = fc.constantFrom("<!-- <a> -->", "<![CDATA[<b>]]>", "<?p <a/> ?>", "\n  ");
const { element } = fc.letrec((tie) => ({
  content: fc.oneof({ maxDepth: 3 }, text, aside, tie("element"), tie("element")),
  element: fc
    .tuple(name, fc.array(attribute, { maxLength: 2 }), fc.array(tie("content"), { maxLength: 5 }))
    .map(([tag, attributes, content]) =>
      content.length > 0
        ? `<${tag}${attributes.join("")}>${content.join("")}</${tag}>`
        : `<${tag}${attributes.join("")}/>`,
    ),
}));
const documents = fc
  .tuple(fc.constantFrom("", '<?xml version="1.1"?>'), fc.array(element, { maxLength: 4 }))
  .map(([declaration, elements]) => `${declaration}<root>${elements.join("\n")}</root>`);
const damaged = fc
  .tuple(documents, fc.nat(), fc.nat(2), textOf([...'<>/"=& \x01', "]]>", "</a>"], 1))
  .map(([whole, place, dropped, added]) => {
    const at = 1 + (place % whole.length);
    return whole.slice(0, at) + added + whole.slice(at + dropped);
  });

/** Elements at `recordDepth` count as records. */
function recorder(events, recordDepth = 1) {
  let depth = 0;
  return {
    open(tag, attributes, line) {
      depth++;
      events.push([tag, Object.entries(attributes), line]);
    },
    addText: (part) => events.push(part),
    close() {
      events.push(null);
      return --depth === recordDepth;
    },
  };
}

function expectAsByParser(document, recordDepth) {
  const [expected, events] = [[], []];
  const { open, addText, close } = recorder(expected);
  const parser = new SaxesParser();
  let fault = "";
  parser.on("opentag", (tag) => open(tag.name, tag.attributes, parser.line));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", close);
  parser.on("error", ({ message }) => {
    fault ||= message;
  });
  parser.write(document).close();
  if (fault) {
    const [, line, cause] = /^(\d+):\d+: (.{5,20})/s.exec(fault);
    const start = `Line ${line}: the XML is not well formed (${cause.replace(/\.$/, "")}`;
    expect(() => scanXml(document, recorder(events, recordDepth))).toThrow(start);
  } else {
    scanXml(document, recorder(events, recordDepth));
    expect(events).toEqual(expected);
  }
}

test("XML gives the same events, or the same fault on the same line, as by the parser alone", () => {
  fc.assert(
    fc.property(fc.oneof(documents, damaged), (document) => expectAsByParser(document)),
    { numRuns: 3000 },
  );
});

/** Records that mostly follow one template, with a value in place of each "%". */
const likeRecords = (templates, value) =>
  fc
    .tuple(fc.constantFrom(...templates), fc.infiniteStream(value))
    .chain(([usual, values]) =>
      fc
        .array(mostly(fc.constant(usual), fc.constantFrom(...templates)), { minLength: 4 })
        .map((records) => records.map((each) => each.replaceAll("%", () => values.next().value))),
    );

describe("once the shape of the records is learnt", () => {
  afterEach(() => vi.restoreAllMocks());
  const countMatches = () => {
    const { mock } = vi.spyOn(RecordShape.prototype, "match");
    return () => mock.results.filter(({ value }) => value).length;
  };

  test("XML still reads as by the parser alone", () => {
    const matches = countMatches();
    const templates = [
      '\n  <e s="%" t="%"><d k="%">%</d></e>',
      '<e s="%"/>',
      "%<a.b>\n(%)\n<c>%</c>\n</a.b>",
      '</g><g><e s="%" />',
    ];
    const value = mostly(plainText, fc.oneof(rareText, textOf([...'<"&', "]]>"], 1)));
    const lead = "<r/>".repeat(MISSES_BETWEEN_LESSONS);
    fc.assert(
      fc.property(likeRecords(templates, value), (records) =>
        expectAsByParser(`<root><g>${lead}${records.join("")}</g></root>`, 2),
      ),
      { numRuns: 500 },
    );
    expect(matches()).toBeGreaterThan(100);
  });

  test("GML gives the same entries, or the same fault, as before", () => {
    const matches = countMatches();
    const templates = [
      '\n edge [\n source x%\n label "%"\n ]',
      ' node [ id 1% # (a+)\n graphics[ x 2%\n fill"%"] ]',
      " directed 1%",
    ];
    const value = mostly(textOf([..."07.-e"], 3), textOf([...' \n"#[],é\u00a0'], 2));
    const entriesAfter = (count, records) => {
      const entries = [];
      const scanner = new GmlScanner(`graph [${" a 1".repeat(count)}${records.join("")} ]`);
      const enter = () => scanner.readList(1, (entry) => entries.push(entry)) ?? true;
      try {
        scanner.readList(0, () => {}, enter);
      } catch (error) {
        entries.push(error.message);
      }
      return entries.slice(count);
    };
    fc.assert(
      fc.property(likeRecords(templates, value), (records) => {
        expect(entriesAfter(MISSES_BETWEEN_LESSONS - 1, records)).toEqual(entriesAfter(0, records));
      }),
      { numRuns: 500 },
    );
    expect(matches()).toBeGreaterThan(100);
  });
});

test("plain XML is read without the parser, up to the first entity", () => {
  const document = '<g>\n<e s="1" t="é"><d>5</d></e>\n<n id="x" /><e><d>&amp;</d></e></g>';
  const plain = new PlainXml(document, recorder([]));
  plain.read(3, 1);
  expect([document.slice(plain.at), plain.line]).toEqual(["&amp;</d></e></g>", 3]);
  expect(plain.opened).toEqual(["e", "d"]);
});

test("a vocabulary gives each word as it stands, whatever came before", () => {
  const word = fc.oneof(textOf("ab0", 4), fc.constant("__proto__")).filter(Boolean);
  fc.assert(
    fc.property(fc.array(word, { size: "medium" }), (words) => {
      const vocabulary = new Vocabulary();
      const found = words.map((each) => vocabulary.wordAt(`<${each}a`, 1, 1 + each.length));
      expect(found).toEqual(words);
    }),
  );
});
