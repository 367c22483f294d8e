/** One call of `Pool.map`. Every thread takes the next item by adding to `claimed`. */
export interface Batch {
  readonly id: number;
  readonly task: string;
  readonly shared: unknown;
  readonly items: readonly unknown[];
  readonly claimed: Int32Array;
}

export interface Answer {
  readonly id: number;
  readonly index: number;
  readonly result: unknown;
}

export function* claims({ items, claimed }: Batch): Generator<number> {
  for (let index; (index = Atomics.add(claimed, 0, 1)) < items.length;) yield index;
}
