/** For each cell number of up to ten bits, those bits three places apart: one axis of a Morton key. */
export const SPREAD = Uint32Array.from({ length: 2 ** 10 }, (_, cell) =>
  parseInt(cell.toString(2), 8),
);

/** Where the highest bit in which sorted keys differ turns on; halfway, if they are all alike. */
export function splitAt(keys: Uint32Array, first: number, end: number): number {
  const differing = keys[first] ^ keys[end - 1];
  if (differing === 0) return (first + end) >> 1;
  const bit = 1 << (31 - Math.clz32(differing));
  let low = first;
  for (let high = end - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (keys[middle] & bit) high = middle;
    else low = middle + 1;
  }
  return low;
}
