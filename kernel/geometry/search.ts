/** The first index whose value is at least `wanted`, in values that never fall; their count if none is. */
export function firstAtLeast(values: ArrayLike<number>, wanted: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The item with the minimum score; the first, of several. */
export function minBy<Item>(
  items: Iterable<Item>,
  score: (item: Item) => number,
): Item | undefined {
  let [best, minimum]: [Item | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const value = score(item);
    if (value < minimum) [best, minimum] = [item, value];
  }
  return best;
}
