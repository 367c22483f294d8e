/** A pure function that a pool may run on any thread. Its arguments and result are plain data. */
export interface Task<Shared, Item, Result> {
  /** How another thread finds the function. */
  readonly name: string;
  run(shared: Shared, item: Item): Result;
}

export type Progress = (fraction: number) => void;

export interface Pool {
  /** Results come back in the order of `items`, whichever thread made them. */
  map<Shared, Item, Result>(
    task: Task<Shared, Item, Result>,
    shared: Shared,
    items: readonly Item[],
    progress?: Progress,
  ): Promise<Result[]>;
}

export const singleThread: Pool = {
  async map(task, shared, items, progress) {
    return items.map((item, index) => {
      progress?.(index / items.length);
      return task.run(shared, item);
    });
  },
};

/** The first index, and the one past the last. */
export type Range = readonly [start: number, end: number];

/** Cuts `count` indices into ranges. Their size never depends on the threads, so nor do results. */
export function ranges(count: number, size: number): Range[] {
  const pieces: Range[] = [];
  for (let start = 0; start < count; start += size) {
    pieces.push([start, Math.min(count, start + size)]);
  }
  return pieces;
}

interface ArrayType<T> {
  new (buffer: SharedArrayBuffer): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** A typed array that other threads see without a copy. */
export function sharedArray<T>(type: ArrayType<T>, length: number): T {
  return new type(new SharedArrayBuffer(length * type.BYTES_PER_ELEMENT));
}
