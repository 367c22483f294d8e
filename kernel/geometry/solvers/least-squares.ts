import { GrowingArray } from '../growing-array.js';
import { range } from '../scalar.js';
import { SkylineCholesky } from './skyline-cholesky.js';

/** Past this many multiplications, a factorisation gives way to conjugate gradients. */
const MAX_DIRECT_WORK = 2e7;

/** Sparse linear equations, to be met as nearly as they can be. */
export class SparseLeastSquares {
  private readonly starts = [0];
  private readonly wanted: number[] = [];
  private readonly columns = new GrowingArray();
  private readonly factors = new GrowingArray();

  constructor(private readonly unknowns: number) {}

  /** Adds to the equation in hand. An unknown may come more than once. */
  term(unknown: number, factor: number): void {
    if (factor === 0) return;
    this.columns.push(unknown);
    this.factors.push(factor);
  }

  /** Ends the equation in hand. */
  equals(value: number): void {
    this.wanted.push(value);
    this.starts.push(this.columns.length);
  }

  /** Minimises the squared misses plus `damping` times the squared unknowns. A large system gets so many `steps`. */
  solve(damping: number, steps = 200): Float64Array {
    const columns = Int32Array.from(this.columns.view());
    const firsts = this.skyline(columns);
    return SkylineCholesky.workFor(firsts) > MAX_DIRECT_WORK
      ? this.iterate(columns, damping, steps)
      : this.factorise(columns, firsts, damping);
  }

  /** For each unknown, the first that shares an equation with it. */
  private skyline(columns: Int32Array): Int32Array {
    const { starts } = this;
    const firsts = new Int32Array(this.unknowns).map((_, at) => at);
    for (let row = 0; row < this.wanted.length; row++) {
      let minimum = this.unknowns;
      for (let at = starts[row]; at < starts[row + 1]; at++)
        minimum = Math.min(minimum, columns[at]);
      for (let at = starts[row]; at < starts[row + 1]; at++)
        firsts[columns[at]] = Math.min(firsts[columns[at]], minimum);
    }
    return firsts;
  }

  /** Cholesky's method on the normal equations. */
  private factorise(columns: Int32Array, firsts: Int32Array, damping: number): Float64Array {
    const { starts, wanted, unknowns } = this;
    const factors = this.factors.values;
    const matrix = new SkylineCholesky(firsts);
    const result = new Float64Array(unknowns);
    for (let row = 0; row < wanted.length; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const column = columns[at];
        result[column] += factors[at] * wanted[row];
        for (let other = starts[row]; other < starts[row + 1]; other++)
          if (columns[other] <= column)
            matrix.add(column, columns[other], factors[at] * factors[other]);
      }
    }
    matrix.factorise(damping);
    matrix.solve(result);
    return result;
  }

  /** Conjugate gradients on the normal equations, which are never formed. */
  private iterate(columns: Int32Array, damping: number, steps: number): Float64Array {
    const { starts, wanted, unknowns } = this;
    const factors = this.factors.values;
    const [result, residual, image] = range(3).map(() => new Float64Array(unknowns));
    for (let row = 0; row < wanted.length; row++)
      for (let at = starts[row]; at < starts[row + 1]; at++)
        residual[columns[at]] += factors[at] * wanted[row];
    const direction = residual.slice();
    let square = innerProduct(residual, residual);
    const enough = 1e-12 * square;
    for (let step = 0; step < steps && square > enough; step++) {
      for (let at = 0; at < unknowns; at++) image[at] = damping * direction[at];
      for (let row = 0; row < wanted.length; row++) {
        const end = starts[row + 1];
        let sum = 0;
        for (let at = starts[row]; at < end; at++) sum += factors[at] * direction[columns[at]];
        for (let at = starts[row]; at < end; at++) image[columns[at]] += factors[at] * sum;
      }
      const stride = square / innerProduct(direction, image);
      for (let at = 0; at < unknowns; at++) {
        result[at] += stride * direction[at];
        residual[at] -= stride * image[at];
      }
      const before = square;
      square = innerProduct(residual, residual);
      for (let at = 0; at < unknowns; at++)
        direction[at] = residual[at] + (square / before) * direction[at];
    }
    return result;
  }
}

function innerProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}
