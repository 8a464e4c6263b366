import { ReadError } from "../core/read-error.ts";

export interface DecodedText {
  text: string;
  encoding: string;
  /** Given if the encoding was a guess. */
  warning?: string;
}

const NEWLINE = 10;
const RETURN = 13;
/** In bytes. */
const FIRST_LINES = 4096;

const BYTE_ORDER_MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["UTF-32LE", [0xff, 0xfe, 0, 0]],
  ["UTF-32BE", [0, 0, 0xfe, 0xff]],
  ["UTF-16LE", [0xff, 0xfe]],
  ["UTF-16BE", [0xfe, 0xff]],
];

/**
 * Decodes by the first of these that applies: the given encoding, a byte-order mark, the zero bytes
 * of UTF-16, valid UTF-8, an XML declaration, and the likeliest code page. A CR LF may come
 * back as an LF.
 */
export async function decodeText(bytes: Uint8Array, given?: string): Promise<DecodedText> {
  const decoded = await decode(bytes, given ?? wideEncoding(bytes));
  if (decoded.text.includes("\0")) {
    throw new ReadError(
      "The file is not text, nor a binary format that Cutplan reads. If it is text, set encoding.",
      { option: "encoding" },
    );
  }
  return decoded;
}

async function decode(bytes: Uint8Array, known: string | undefined): Promise<DecodedText> {
  const isUtf8 = known === undefined || /^utf-?8$/i.test(known);
  const text = isUtf8 ? strictUtf8(bytes) : undefined;
  if (text !== undefined) return { text, encoding: "UTF-8" };
  const { decodeAs, decodeByGuess } = await import("./code-pages.ts");
  const encoding = known ?? declaredEncoding(bytes);
  return encoding ? decodeAs(bytes, encoding) : decodeByGuess(bytes);
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(withoutReturns(bytes));
  } catch {
    return undefined;
  }
}

/** Makes each lone CR LF an LF. On a large text, a pattern takes ten times as long for that. */
function withoutReturns(bytes: Uint8Array): Uint8Array {
  if (!bytes.subarray(0, FIRST_LINES).includes(RETURN)) return bytes;
  const kept = new Uint8Array(bytes);
  let [count, start] = [0, 0];
  for (let at = kept.indexOf(RETURN); at >= 0; at = kept.indexOf(RETURN, at + 1)) {
    if (bytes[at + 1] !== NEWLINE || bytes[at - 1] === RETURN) continue;
    kept.copyWithin(count, start, at);
    count += at - start;
    start = at + 1;
  }
  return kept.copyWithin(count, start).subarray(0, count + bytes.length - start);
}

function wideEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  if (marked) return marked[0];
  // Digits, delimiters and line ends have a zero high byte, whatever the script of the names.
  const head = bytes.subarray(0, 1024);
  const [even, odd] = [0, 1].map(
    (parity) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length,
  );
  if (Math.max(even, odd) < head.length / 8 + 4 * Math.min(even, odd)) return undefined;
  if (even === odd) return undefined;
  return odd > even ? "UTF-16LE" : "UTF-16BE";
}

/** Only a one-byte declaration counts: bytes that reach here are not UTF-8 or UTF-16. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  return /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(head)?.[1];
}
