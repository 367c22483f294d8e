import { EigenvalueDecomposition } from 'ml-matrix';
import { range } from './scalar.js';
import { add, type Point, pointAt, subtract, times } from './vector.js';

export function meanOf(points: readonly Point[]): Point {
  return times(points.reduce(add, [0, 0, 0]), 1 / (points.length || 1));
}

/** The directions in which vectors spread from a centre, the smallest first, with the root mean square along each. */
export function principalAxes(
  vectors: readonly Point[],
  centre = meanOf(vectors),
  weights?: readonly number[],
): { axes: Point[]; spreads: number[] } {
  const scatter = [0, 1, 2].map(() => [0, 0, 0]);
  let total = 0;
  vectors.forEach((vector, at) => {
    const [offset, weight] = [subtract(vector, centre), weights?.[at] ?? 1];
    total += weight;
    for (let row = 0; row < 3; row++)
      for (let column = 0; column < 3; column++)
        scatter[row][column] += weight * offset[row] * offset[column];
  });
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(scatter, {
    assumeSymmetric: true,
  });
  return {
    axes: [0, 1, 2].map((column) => pointAt(eigenvectorMatrix.getColumn(column), 0)),
    spreads: realEigenvalues.map((value) => Math.sqrt(Math.max(0, value) / (total || 1))),
  };
}

/** Finds a quantile of values that may come in any order. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))] ?? 0;
}

/** At most `count` of some items, spread through them. The golden ratio does not fall in step with rows or rings. */
export function sampleOf<Item>(items: ArrayLike<Item>, count: number): Item[] {
  if (items.length <= count) return Array.from(items);
  return range(count).map(
    (at) => items[Math.floor(((at + ((at * 0.618034) % 1)) * items.length) / count)],
  );
}
