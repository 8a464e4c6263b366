import { bucketsOf } from "./buckets.ts";

const FEW_ITEMS = 24;
const BUCKETS_PER_ITEM = 8;

/** Sorts in place by falling key, keeping the order of ties. Keys are whole, from 0 to `Infinity`. */
export function sortByFallingKey(items: Int32Array, key: Float64Array): Int32Array {
  const count = items.length;
  if (count <= FEW_ITEMS) return insertionSort(items, key);
  const largest = largestKey(items, key);
  if (!Number.isSafeInteger((largest + 1) * count)) {
    return items.sort((a, b) => (key[a] === key[b] ? 0 : key[b] - key[a]));
  }
  const places =
    largest < BUCKETS_PER_ITEM * count
      ? bucketsOf(ranksOf(items, key, largest), largest + 1).items
      : packedOrder(items, key, largest);
  items.set(pick(items, places));
  return items;
}

function largestKey(items: Int32Array, key: Float64Array): number {
  let largest = 0;
  for (let place = 0; place < items.length; place++) largest = Math.max(largest, key[items[place]]);
  return largest;
}

function ranksOf(items: Int32Array, key: Float64Array, largest: number): Int32Array {
  const ranks = new Int32Array(items.length);
  for (let place = 0; place < items.length; place++) ranks[place] = largest - key[items[place]];
  return ranks;
}

/** The engine sorts bare numbers several times faster than with a comparison function. */
function packedOrder(items: Int32Array, key: Float64Array, largest: number): Int32Array {
  const count = items.length;
  const packed = new Float64Array(count);
  for (let place = 0; place < count; place++) {
    packed[place] = (largest - key[items[place]]) * count + place;
  }
  packed.sort();
  const places = new Int32Array(count);
  for (let index = 0; index < count; index++) places[index] = packed[index] % count;
  return places;
}

/** Overwrites each place with the item there. */
function pick(items: Int32Array, places: Int32Array): Int32Array {
  for (let index = 0; index < places.length; index++) places[index] = items[places[index]];
  return places;
}

function insertionSort(items: Int32Array, key: Float64Array): Int32Array {
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    let hole = next;
    for (; hole > 0 && key[items[hole - 1]] < key[item]; hole--) items[hole] = items[hole - 1];
    items[hole] = item;
  }
  return items;
}
