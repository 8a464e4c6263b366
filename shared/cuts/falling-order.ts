const FEW_ITEMS = 24;

/** Sorts in place by falling key, keeping the order of ties. Keys are whole or `Infinity`. */
export function sortByFallingKey(items: Int32Array, key: Float64Array): Int32Array {
  const count = items.length;
  if (count <= FEW_ITEMS) return insertionSort(items, key);

  // The engine sorts bare numbers several times faster than with a comparison function.
  const packed = new Float64Array(count);
  for (let index = 0; index < count; index++) packed[index] = index - key[items[index]] * count;
  packed.sort();
  if (!Number.isSafeInteger(packed[0] - count)) {
    return items.sort((a, b) => (key[a] === key[b] ? 0 : key[b] - key[a]));
  }
  const unsorted = items.slice();
  for (let index = 0; index < count; index++) {
    items[index] = unsorted[packed[index] - Math.floor(packed[index] / count) * count];
  }
  return items;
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
