/** A symmetric positive matrix, kept from each row's first entry to its diagonal. Cholesky's method fills in nothing outside that. */
export class SkylineCholesky {
  /** Entry (row, column) is at `offsets[row] + column`. */
  private readonly offsets: Int32Array;
  private readonly entries: Float64Array;

  /** `firsts` has the first column of each row. */
  constructor(private readonly firsts: Int32Array) {
    let size = 0;
    this.offsets = firsts.map((first, row) => {
      const offset = size - first;
      size += row - first + 1;
      return offset;
    });
    this.entries = new Float64Array(size);
  }

  /** The multiplications that factorising takes. */
  static workFor(firsts: Int32Array): number {
    return firsts.reduce((sum, first, row) => sum + (row - first) ** 2 / 2, 0);
  }

  /** The column is at most the row. */
  add(row: number, column: number, value: number): void {
    this.entries[this.offsets[row] + column] += value;
  }

  /** Factorises the matrix in place, with `damping` added to the diagonal. */
  factorise(damping: number): void {
    const { firsts, offsets, entries } = this;
    for (let row = 0; row < firsts.length; row++) {
      const own = offsets[row];
      for (let column = firsts[row]; column <= row; column++) {
        const other = offsets[column];
        let sum = entries[own + column];
        for (let at = Math.max(firsts[row], firsts[column]); at < column; at++)
          sum -= entries[own + at] * entries[other + at];
        entries[own + column] =
          column < row
            ? sum / entries[other + column]
            : Math.sqrt(Math.max(sum, 1e-15 * entries[own + row]) + damping);
      }
    }
  }

  /** Once it is factorised, turns a right-hand side into its solution. */
  solve(values: Float64Array): void {
    const { firsts, offsets, entries } = this;
    for (let row = 0; row < firsts.length; row++) {
      const own = offsets[row];
      let value = values[row];
      for (let at = firsts[row]; at < row; at++) value -= entries[own + at] * values[at];
      values[row] = value / entries[own + row];
    }
    for (let row = firsts.length - 1; row >= 0; row--) {
      const own = offsets[row];
      const value = (values[row] /= entries[own + row]);
      for (let at = firsts[row]; at < row; at++) values[at] -= entries[own + at] * value;
    }
  }
}
