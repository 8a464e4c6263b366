/** Sorts by falling key, keeping the order of ties. Keys are whole numbers or `Infinity`. */
export function sortByFallingKey(
  items: Int32Array,
  key: Float64Array,
  scratch: Float64Array,
): void {
  const count = items.length;
  let largest = 0;
  for (let index = 0; index < count; index++) largest = Math.max(largest, key[items[index]]);
  if (!Number.isSafeInteger((largest + 1) * count)) {
    items.sort((a, b) => (key[a] === key[b] ? 0 : key[b] - key[a]));
    return;
  }

  // The engine sorts bare numbers several times faster than with a comparison function.
  const packed = scratch.subarray(0, count);
  for (let index = 0; index < count; index++) {
    packed[index] = (largest - key[items[index]]) * count + index;
  }
  packed.sort();
  for (let index = 0; index < count; index++) {
    packed[index] = items[packed[index] - Math.floor(packed[index] / count) * count];
  }
  items.set(packed);
}
