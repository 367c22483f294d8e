import { nextCorner } from '../geometry/mesh/edges.js';
import { DEGREE } from '../geometry/scalar.js';
import { lerp2d, type Vec } from '../geometry/vector2.js';
import type { Flat } from './flat.js';
import { seamsOf } from './joins.js';

/** A gentler fold is a bend, and is not drawn. */
export const MIN_FOLD = 12 * DEGREE;
const ROUNDS = 10;
/** A vertex curves two ways if its angle deficit is over this, which is beyond what rounding gives. */
const MIN_DEFICIT = 1e-5;

/**
 * The layout as it is cut: where a seam zigzags over a smooth surface, it is drawn down the middle.
 * Both sides are averaged with the same weights, so one gains just what the other loses.
 */
export function withSmoothSeams(flat: Flat): Flat {
  const { mesh } = flat;
  const smooth = flat.copy();
  const isBent = (corner: number): boolean =>
    flat.fanOf(corner).every((half) => Math.abs(mesh.foldAt(half)) < MIN_FOLD);
  for (const seam of seamsOf(flat, () => true)) {
    const last = seam[seam.length - 1];
    const own = [...seam, nextCorner(last)];
    const other = [...seam.map((half) => nextCorner(mesh.mates[half])), mesh.mates[last]];
    const isFree = own.map(
      (corner, at) =>
        at > 0 &&
        at < seam.length &&
        Math.abs(mesh.deficitAt(corner)) > MIN_DEFICIT &&
        isBent(corner) &&
        isBent(other[at]),
    );
    const averaged = (point: Vec, at: number, points: Vec[]): Vec => {
      if (!isFree[at]) return point;
      const [before, after] = [mesh.lengths[seam[at - 1]], mesh.lengths[seam[at]]];
      return lerp2d(point, lerp2d(points[at - 1], points[at + 1], before / (before + after)), 0.5);
    };
    for (const side of [own, other]) {
      let points = side.map((corner) => flat.at(corner));
      for (let round = 0; round < ROUNDS; round++) points = points.map(averaged);
      side.forEach((corner, at) => {
        for (const one of flat.fanOf(corner)) smooth.put(one, ...points[at]);
      });
    }
  }
  return smooth;
}
