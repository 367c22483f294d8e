import { subsetOf } from '../../geometry/point-set.js';
import { PointTree } from '../../geometry/point-tree.js';
import { range } from '../../geometry/scalar.js';
import { meanOf, principalAxes, quantile, sampleOf } from '../../geometry/scatter.js';
import { dot, pointAt, subtract } from '../../geometry/vector.js';
import { NEIGHBOUR, neighbourhoodsOf } from './neighbourhoods.js';

export interface Cleaning {
  /** No two points are left nearer than this. */
  readonly thin?: number;
  readonly outliers?: boolean;
}

export interface Cleaned {
  readonly positions: Float64Array;
  readonly duplicates: number;
  readonly outliers: number;
  readonly thinned: number;
}

/** Points within a nanometre of an earlier one always go. */
export function cleaned(given: Float64Array, { thin, outliers }: Cleaning = {}): Cleaned {
  const single = spacedOut(given, 1e-6);
  const sound = outliers ? withoutOutliers(single) : single;
  const positions = thin ? spacedOut(sound, thin) : sound;
  const lost = (before: Float64Array, after: Float64Array): number =>
    (before.length - after.length) / 3;
  return {
    positions,
    duplicates: lost(given, single),
    outliers: lost(single, sound),
    thinned: lost(sound, positions),
  };
}

function spacedOut(positions: Float64Array, spacing: number): Float64Array {
  const tree = new PointTree(positions);
  const isDropped = new Uint8Array(tree.order.length);
  for (const index of tree.order) {
    if (isDropped[index]) continue;
    for (const other of tree.within(pointAt(positions, index), spacing))
      if (other !== index) isDropped[other] = 1;
  }
  return subsetOf(
    { positions },
    range(isDropped.length).filter((index) => !isDropped[index]),
  ).positions;
}

/** A point is a stray if it is far lonelier than its neighbours are. So a sparse part of the surface stays. */
function withoutOutliers(positions: Float64Array): Float64Array {
  const tree = new PointTree(positions);
  const { spacings } = neighbourhoodsOf(positions, tree);
  const usual = quantile(sampleOf(spacings, 10_000), 0.5);
  const kept = range(spacings.length).filter((index) => {
    if (spacings[index] < 1.25 * usual) return true;
    const place = pointAt(positions, index);
    const near = tree.nearest(place, 2 * NEIGHBOUR).slice(1);
    if (
      spacings[index] >
      2 *
        quantile(
          near.map((other) => spacings[other]),
          0.5,
        )
    )
      return false;
    // Strays that are all each other's neighbours lie in no surface.
    const points = near.map((other) => pointAt(positions, other));
    const { axes, spreads } = principalAxes(points);
    const off = Math.abs(dot(subtract(place, meanOf(points)), axes[0]));
    return (
      off < 0.6 * spacings[index] &&
      (spacings[index] < 3 * usual || Math.max(off / 2, spreads[0]) < 0.15 * spreads[1])
    );
  });
  return subsetOf({ positions }, kept).positions;
}
