import fc from "fast-check";
import { expect, test } from "vitest";
import { shortDecimal } from "../../shared/base/spans.ts";
import { toText } from "../../shared/formats/bytes/open-file.ts";
import { looseName, looseTwins } from "../../shared/network/lookalikes.ts";

const textOf = (units, maxLength) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength, size: "max" });

test("a short decimal has the value that Number gives it, to the last bit", () => {
  fc.assert(
    fc.property(fc.oneof(textOf("0123456789.", 17), textOf("01.-e/:", 4)), (text) => {
      const isShort = /^\d+(\.\d+)?$/.test(text) && text.length <= 15;
      expect(shortDecimal(text)).toBe(isShort ? Number(text) : -1);
    }),
    { numRuns: 5000 },
  );
});

test("line ends come out alike from bytes and from text", async () => {
  await fc.assert(
    fc.asyncProperty(textOf("\r\r\n\naé", 12), async (rest) => {
      const bytes = new TextEncoder().encode(`a${rest}`);
      expect((await toText(bytes)).text).toBe((await toText(`a${rest}`)).text);
      expect(new TextDecoder().decode(bytes)).toBe(`a${rest}`);
    }),
    { numRuns: 1000 },
  );
});

test("each id that is loosely an earlier one is paired with the first such", () => {
  const ids = fc.uniqueArray(textOf(["a", "A", " ", "1", ".0", "Ａ"], 3));
  fc.assert(
    fc.property(ids, (all) => {
      const names = all.map(looseName);
      const pairs = names.map((name, node) => [names.indexOf(name), node]);
      expect(looseTwins(all)).toEqual(pairs.filter(([first, later]) => first < later));
    }),
  );
  expect(["12.0", "A 1.0", "1 2.0"].map(looseName)).toEqual(["12", "a1.0", "12.0"]);
});
