import { findEdges, nextCorner, previousCorner } from '../../kernel/geometry/mesh/edges.js';
import type { Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { length2 } from '../../kernel/geometry/scalar.js';

/** Slopes below this count as level, and lengths below it, seen from above, as nothing. */
export const NEGLIGIBLE = 1e-6;
/** Stands for the slope of a vertical plane. */
export const VERTICAL = 1e7;

/**
 * The edges that a cutter can rest on. A plane through an edge has the edge's slope along it and
 * any side slope across it; the cutter can only touch with a plane that clears the triangles on
 * both sides, which leaves a range of side slopes, and none at all in a valley.
 */
export interface Ridges {
  readonly count: number;
  /** The lower vertex of each ridge, then the upper. */
  readonly ends: Uint32Array;
  /** The least and the greatest side slope of each, rising to the left. */
  readonly sideSlopes: Float64Array;
}

const known = new WeakMap<Mesh, Ridges>();

/** Ridges do not depend on the cutter, so each mesh's are found once. */
export function ridgesOf(mesh: Mesh): Ridges {
  const ridges = known.get(mesh) ?? findRidges(mesh);
  known.set(mesh, ridges);
  return ridges;
}

function findRidges(mesh: Mesh): Ridges {
  const { positions, triangles } = mesh;
  const edges = findEdges(mesh);
  const ends = new Uint32Array(2 * edges.count);
  const sideSlopes = new Float64Array(2 * edges.count);
  let count = 0;
  for (let edge = 0; edge < edges.count; edge++) {
    const first = edges.halves[edges.starts[edge]];
    const a = 3 * triangles[first];
    const b = 3 * triangles[nextCorner(first)];
    const low = positions[a + 2] <= positions[b + 2] ? a : b;
    const high = a + b - low;
    const length = length2(
      positions[high] - positions[low],
      positions[high + 1] - positions[low + 1],
    );
    if (length < NEGLIGIBLE) continue;
    const ux = (positions[high] - positions[low]) / length;
    const uy = (positions[high + 1] - positions[low + 1]) / length;
    const slope = (positions[high + 2] - positions[low + 2]) / length;

    let minimum = -Infinity;
    let maximum = Infinity;
    let covered = false;
    for (let at = edges.starts[edge]; at < edges.starts[edge + 1]; at++) {
      const opposite = 3 * triangles[previousCorner(edges.halves[at])];
      const dx = positions[opposite] - positions[low];
      const dy = positions[opposite + 1] - positions[low + 1];
      const left = dy * ux - dx * uy;
      const above = positions[opposite + 2] - positions[low + 2] - slope * (dx * ux + dy * uy);
      if (left > NEGLIGIBLE) minimum = Math.max(minimum, above / left);
      else if (left < -NEGLIGIBLE) maximum = Math.min(maximum, above / left);
      else if (above > 0.1 * (1 + slope)) covered = true;
    }
    if (covered || !canBeTouched(slope, minimum, maximum)) continue;
    ends[2 * count] = low / 3;
    ends[2 * count + 1] = high / 3;
    const vertical = VERTICAL * (1 + slope);
    sideSlopes[2 * count] = Math.max(-vertical, Math.min(minimum, maximum, vertical));
    sideSlopes[2 * count + 1] = Math.min(vertical, Math.max(minimum, maximum, -vertical));
    count++;
  }
  return { count, ends: ends.slice(0, 2 * count), sideSlopes: sideSlopes.slice(0, 2 * count) };
}

/** An edge within a sloping plane stays, to cover the crack that rounding opens beside it. */
function canBeTouched(slope: number, minimum: number, maximum: number): boolean {
  const withinLevelFace = Math.max(slope, Math.abs(minimum), Math.abs(maximum)) < NEGLIGIBLE / 2;
  return !withinLevelFace && minimum - maximum < 10 * NEGLIGIBLE;
}
