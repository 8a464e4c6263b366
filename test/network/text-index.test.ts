import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../shared/base/random.ts";
import { BATCH, TextBatch, TextIndex } from "../../shared/network/text-index.ts";

test("texts are numbered as they arrive, whether they fit into a slot or spell a number", () => {
  const text = fc.oneof(
    fc.string({ unit: fc.constantFrom("a", "\0", "ÿ", "Ā"), maxLength: 14, size: "max" }),
    fc.string({ unit: fc.constantFrom(..."0019/:"), maxLength: 3 }),
  );
  fc.assert(
    fc.property(
      fc.uniqueArray(text),
      fc.array(text, { maxLength: 300, size: "max" }),
      (given, added) => {
        const index = new TextIndex([...given]);
        const distinct = [...new Set([...given, ...added])];
        expect(added.map((each) => index.add(each))).toEqual(
          added.map((each) => distinct.indexOf(each)),
        );
        expect(distinct.map((each) => index.find(each))).toEqual([...distinct.keys()]);
        expect(index.find("b")).toBeUndefined();
      },
    ),
  );
});

test("a batch is numbered as its texts would be one by one", () => {
  const numbered = fc.tuple(fc.constantFrom("", "n", "n0", "a long stem "), fc.nat(400));
  const text = fc.oneof(
    numbered.map((parts) => parts.join("")),
    fc.string({ maxLength: 14, size: "max" }),
  );
  const batches = fc.array(fc.array(text, { maxLength: BATCH, size: "max" }), { maxLength: 5 });
  fc.assert(
    fc.property(batches, (all) => {
      const [index, distinct] = [new TextIndex(), [...new Set(all.flat())]];
      for (const batch of all) {
        const spans = new TextBatch();
        for (const each of batch) spans.push(`0${each}7`, 1, 1 + each.length);
        index.addBatch(spans);
        const positions = spans.positions.subarray(0, batch.length);
        expect([...positions]).toEqual(batch.map((each) => distinct.indexOf(each)));
      }
      expect(index.texts).toEqual(distinct);
    }),
  );
});

test("long texts stay apart where their hashes agree, and at any length", () => {
  // Among this many, about ten pairs share all 32 bits of a hash.
  const random = seededRandom(1);
  const texts = Array.from({ length: 300_000 }, (_, at) => `${at} ${random()} long`);
  texts.push("x".repeat(2 ** 16 + 20), "x".repeat(20));
  const index = new TextIndex();
  expect(texts.every((text, at) => index.add(text) === at)).toBe(true);
  expect(texts.every((text, at) => index.find(text) === at)).toBe(true);
});
