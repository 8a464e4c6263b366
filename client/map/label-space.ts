import type { Point } from "../../shared/layout/geometry.ts";

interface Size {
  width: number;
  height: number;
}

const CELL = 3;
const [NODE, LABEL] = [1, 2];
const MARGIN = 2;

/** The screen as a grid of taken cells. No label that it places touches another. */
export class LabelSpace {
  readonly #cells: Uint8Array;
  readonly #columns: number;
  readonly #size: Size;

  constructor(width: number, height: number) {
    this.#size = { width, height };
    this.#columns = Math.floor(width / CELL) + 1;
    this.#cells = new Uint8Array(this.#columns * (Math.floor(height / CELL) + 1));
  }

  addNode({ x, y }: Point, radius: number): void {
    const side = Math.max(0, 2 * radius - CELL);
    this.#take({ x: x - side / 2, y: y - side / 2 }, { width: side, height: side }, NODE);
  }

  /**
   * The top left corner of a free spot beside a point, if there is one. An urgent label may cover
   * nodes when it must.
   */
  place({ x, y }: Point, size: Size, gap: number, urgent: boolean): Point | undefined {
    const { width, height } = size;
    const spots = [
      { x: x + gap, y: y - height / 2 },
      { x: x - gap - width, y: y - height / 2 },
      { x: x - width / 2, y: y - gap - height },
      { x: x - width / 2, y: y + gap },
    ];
    const firstFreeOf = (kinds: number) => spots.find((spot) => this.#isFree(spot, size, kinds));
    const spot = firstFreeOf(NODE | LABEL) ?? (urgent ? firstFreeOf(LABEL) : undefined);
    if (!spot) return undefined;
    this.#take({ x: spot.x - MARGIN, y: spot.y }, { width: width + 2 * MARGIN, height }, LABEL);
    return spot;
  }

  #isFree(corner: Point, size: Size, kinds: number): boolean {
    const [right, bottom] = [corner.x + size.width, corner.y + size.height];
    const fits =
      corner.x >= 0 && corner.y >= 0 && right < this.#size.width && bottom < this.#size.height;
    return fits && !this.#someCell(corner, size, (cell) => (this.#cells[cell] & kinds) !== 0);
  }

  #take(corner: Point, size: Size, kind: number): void {
    this.#someCell(corner, size, (cell) => {
      this.#cells[cell] |= kind;
      return false;
    });
  }

  #someCell({ x, y }: Point, { width, height }: Size, test: (cell: number) => boolean): boolean {
    const [first, last] = [Math.max(0, x), Math.min(this.#size.width, x + width)];
    const [top, bottom] = [Math.max(0, y), Math.min(this.#size.height, y + height)];
    for (let row = Math.floor(top / CELL); row <= bottom / CELL; row++) {
      for (let column = Math.floor(first / CELL); column <= last / CELL; column++) {
        if (test(row * this.#columns + column)) return true;
      }
    }
    return false;
  }
}
