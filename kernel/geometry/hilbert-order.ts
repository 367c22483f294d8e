/** The place of cell (x, y) along the Hilbert curve that fills a square of 2^bits cells a side. */
export function hilbertIndex(x: number, y: number, bits: number): number {
  let index = 0;
  for (let bit = bits - 1; bit >= 0; bit--) {
    const right = (x >> bit) & 1;
    const upper = (y >> bit) & 1;
    index = (index << 2) | ((3 * right) ^ upper);
    // The lower quadrants hold the curve transposed, the lower right one also reversed.
    const lower = upper - 1;
    const reverse = lower & -right;
    const swap = (x ^ y) & lower;
    x ^= swap ^ reverse;
    y ^= swap ^ reverse;
  }
  return index;
}

/** The indices of `keys` in ascending order of key: a stable radix sort, linear in their number. */
export function sortedOrder(keys: Uint32Array): Uint32Array {
  const digitBits = 11;
  const mask = (1 << digitBits) - 1;
  let order = new Uint32Array(keys.length);
  let next = new Uint32Array(keys.length);
  for (let index = 0; index < keys.length; index++) order[index] = index;
  for (let shift = 0; shift < 32; shift += digitBits) {
    const starts = new Uint32Array(mask + 2);
    for (let index = 0; index < keys.length; index++)
      starts[((keys[index] >>> shift) & mask) + 1]++;
    for (let digit = 0; digit <= mask; digit++) starts[digit + 1] += starts[digit];
    for (let at = 0; at < keys.length; at++) {
      next[starts[(keys[order[at]] >>> shift) & mask]++] = order[at];
    }
    [order, next] = [next, order];
  }
  return order;
}
