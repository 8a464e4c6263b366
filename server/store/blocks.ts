/** The blocks that a stored network is made of. */
import { endianness } from "node:os";
import type { SparseColumn } from "../../shared/network/model.ts";

type Numbers = Uint8Array | Int32Array | Float64Array;

interface NumbersType<Column extends Numbers> {
  new (buffer: ArrayBuffer): Column;
  readonly BYTES_PER_ELEMENT: number;
}

export class BlockWriter {
  private readonly parts: Uint8Array[] = [];

  json(value: unknown): void {
    this.add(Buffer.from(JSON.stringify(value)));
  }

  numbers(column: Numbers): void {
    const bytes = new Uint8Array(column.buffer, column.byteOffset, column.byteLength);
    this.add(swapIfBigEndian(bytes, column.BYTES_PER_ELEMENT));
  }

  /** Two blocks: the step from each filled row to the next, then those rows' values. */
  sparse(column: SparseColumn<unknown>): void {
    const steps: number[] = [];
    const values: unknown[] = [];
    let last = 0;
    column.forEach((value, row) => {
      if (value === undefined) return;
      steps.push(row - last);
      values.push(value);
      last = row;
    });
    this.numbers(new Int32Array(steps));
    this.json(values);
  }

  finish(): Uint8Array {
    return Buffer.concat(this.parts);
  }

  private add(block: Uint8Array): void {
    const length = Buffer.alloc(4);
    length.writeUInt32LE(block.length);
    this.parts.push(length, block);
  }
}

export class BlockReader {
  private rest: Buffer;

  constructor(bytes: Buffer) {
    this.rest = bytes;
  }

  json<Value>(): Value {
    return JSON.parse(this.next().toString());
  }

  numbers<Column extends Numbers>(type: NumbersType<Column>): Column {
    // The copy is aligned, and lets go of the other blocks.
    return new type(new Uint8Array(swapIfBigEndian(this.next(), type.BYTES_PER_ELEMENT)).buffer);
  }

  sparse<Value>(): SparseColumn<Value> {
    const steps = this.numbers(Int32Array);
    const column: Value[] = [];
    let row = 0;
    this.json<Value[]>().forEach((value, index) => {
      row += steps[index];
      column[row] = value;
    });
    return column;
  }

  private next(): Buffer {
    const end = 4 + this.rest.readUInt32LE();
    const block = this.rest.subarray(4, end);
    this.rest = this.rest.subarray(end);
    return block;
  }
}

function swapIfBigEndian(bytes: Uint8Array, width: number): Uint8Array {
  if (endianness() === "LE" || width === 1) return bytes;
  return width === 4 ? Buffer.from(bytes).swap32() : Buffer.from(bytes).swap64();
}
