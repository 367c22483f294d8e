import type { Boundary } from '../solid.js';
import { collapseSlivers } from './collapse.js';
import type { Windings } from './rays.js';
import { resolve, type ExactBoundary, type Repairs } from './resolve.js';

/** After this many rounds the older corners of a troubled triangle may slide too. */
const PLAIN_ROUNDS = 2;

export interface Normalised extends Boundary {
  readonly repairs: Repairs;
}

export function isWound(windings: Windings): boolean {
  return (windings.get(0) ?? 0) > 0;
}

/**
 * Rounds to the grid, and repairs what that breaks, until repairing makes no point off the grid. The
 * paper does not show that this ends, and between sheets a grid step apart each round makes more
 * crossings than the last. So slivers are collapsed after rounding, and ever thicker ones while the
 * trouble lasts, which leaves less to cross each time.
 */
export function normalise(exact: ExactBoundary): Normalised {
  const repairs: Repairs = { degenerate: 0, crossed: 0, overlaps: 0, buried: 0 };
  for (let round = 0; ; round++) {
    const { boundary, moved } = rounded(exact, round);
    if (!moved.includes(1)) return { ...boundary, repairs };
    const { triangles, faceOf } = boundary;
    const suspect = new Uint8Array(faceOf.length);
    for (let corner = 0; corner < triangles.length; corner++)
      if (moved[triangles[corner]]) suspect[Math.floor(corner / 3)] = 1;
    if (round >= PLAIN_ROUNDS)
      triangles.forEach((vertex, corner) => (moved[vertex] ||= suspect[Math.floor(corner / 3)]));
    // A collapse can undo the very split that repaired a crossing, so now and then none is made.
    if (round % 3 !== 2) collapseSlivers(boundary, moved, 1.3 ** round, suspect);
    exact = resolve([{ ...boundary, suspect }], isWound, false);
    addRepairs(repairs, exact.repairs);
  }
}

export function addRepairs(total: Repairs, more: Repairs): Repairs {
  for (const kind of Object.keys(total) as (keyof Repairs)[]) total[kind] += more[kind];
  return total;
}

/** Rounds to the nearest grid point at first, and later to each corner of its cell in turn, to break a cycle. */
function rounded(
  { soup, pieces: { corners, sourceOf } }: ExactBoundary,
  round: number,
): { boundary: Boundary; moved: Uint8Array } {
  const { xyz, count: pointCount } = soup.points;
  const bias = [0, 1, 2].map((axis) =>
    round <= PLAIN_ROUNDS ? 0.5 : 0.001 + 0.998 * ((round >> axis) & 1),
  );

  const vertexOf = new Int32Array(pointCount).fill(-1);
  const positions = new Float64Array(3 * pointCount);
  const moved = new Uint8Array(pointCount);
  const triangles = new Uint32Array(corners.length);
  let count = 0;
  for (let corner = 0; corner < corners.length; corner++) {
    const point = corners[corner];
    if (vertexOf[point] < 0) {
      for (let axis = 0; axis < 3; axis++)
        positions[3 * count + axis] = Math.floor(xyz[3 * point + axis] + bias[axis]) + 0;
      moved[count] = Number(soup.points.fractionalAxes(point) !== 0);
      vertexOf[point] = count++;
    }
    triangles[corner] = vertexOf[point];
  }
  const faceOf = new Uint32Array(sourceOf.length);
  for (let piece = 0; piece < faceOf.length; piece++) faceOf[piece] = soup.faceOf[sourceOf[piece]];
  return { boundary: { positions: positions.slice(0, 3 * count), triangles, faceOf }, moved };
}
