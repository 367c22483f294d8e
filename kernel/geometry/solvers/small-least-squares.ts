/** Least squares in a few unknowns, by the normal equations. It can be cleared and used again. */
export class SmallLeastSquares {
  private readonly matrix: Float64Array;
  private readonly factor: Float64Array;
  private readonly right: Float64Array;
  private total = 0;

  constructor(private readonly size: number) {
    [this.matrix, this.factor] = [new Float64Array(size * size), new Float64Array(size * size)];
    this.right = new Float64Array(size);
  }

  clear(): void {
    this.matrix.fill(0);
    this.right.fill(0);
    this.total = 0;
  }

  add(row: ArrayLike<number>, value: number): void {
    const { matrix, right, size } = this;
    this.total += value * value;
    for (let at = 0; at < size; at++) {
      right[at] += row[at] * value;
      for (let other = 0; other <= at; other++) matrix[size * at + other] += row[at] * row[other];
    }
  }

  /** Solves by Cholesky's method. `damping` is a share of the diagonal, and keeps what the rows leave free near zero. */
  solve(damping = 1e-12): number[] {
    const { matrix, factor, size } = this;
    const result = Array.from(this.right);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        let sum = matrix[size * row + column];
        for (let at = 0; at < column; at++)
          sum -= factor[size * row + at] * factor[size * column + at];
        factor[size * row + column] =
          column < row
            ? sum / factor[size * column + column]
            : Math.sqrt(Math.max(sum, 0) + damping * matrix[size * row + row] + 1e-18);
      }
      for (let at = 0; at < row; at++) result[row] -= factor[size * row + at] * result[at];
      result[row] /= factor[size * row + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      for (let at = row + 1; at < size; at++) result[row] -= factor[size * at + row] * result[at];
      result[row] /= factor[size * row + row];
    }
    return result;
  }

  /** The sum of the squared misses that a solution leaves. */
  leftBy(solution: readonly number[]): number {
    return Math.max(
      0,
      solution.reduce((left, value, at) => left - value * this.right[at], this.total),
    );
  }
}
