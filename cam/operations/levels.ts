import type { Box } from '../../kernel/geometry/box.js';
import { areaVector, triangleCount, type Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { length2 } from '../../kernel/geometry/scalar.js';

/** A level runs this far above its flat, so that rounding never puts the flat in its way. */
export const SKIM = 1e-4;
/** Faces whose heights differ by less than this are one flat. */
export const FLATNESS = 1e-3;
const SMALLEST_FLAT = 0.25;
const MAX_FLATS = 500;

/**
 * The tip heights at which a cutter kept `margin` from the part rests on a flat face, from the top
 * down. Faces count whichever way they point, as triangles may be flipped.
 */
export function flatLevels(part: Mesh, [low, high]: Box, margin: number): number[] {
  const areas = new Map<number, number>();
  const normal = new Float64Array(3);
  for (let triangle = 0; triangle < triangleCount(part); triangle++) {
    areaVector(part, triangle, normal);
    if (length2(normal[0], normal[1]) >= 1e-4 * Math.abs(normal[2])) continue;
    const heights = [0, 1, 2].map(
      (corner) => part.positions[3 * part.triangles[3 * triangle + corner] + 2],
    );
    const z = Math.max(...heights);
    if (z - Math.min(...heights) < FLATNESS)
      areas.set(z, (areas.get(z) ?? 0) + Math.abs(normal[2]) / 2);
  }
  const flats: { z: number; area: number }[] = [];
  for (const [z, area] of [...areas].sort(([a], [b]) => b - a)) {
    const above = flats.at(-1);
    if (above && above.z - z < FLATNESS) above.area += area;
    else flats.push({ z, area });
  }
  return flats
    .filter(
      ({ z, area }) =>
        area >= SMALLEST_FLAT && z + margin > low[2] + FLATNESS && z + margin < high[2] - FLATNESS,
    )
    .sort((a, b) => b.area - a.area)
    .slice(0, MAX_FLATS)
    .map(({ z }) => z + margin + SKIM)
    .sort((a, b) => b - a);
}

export function floorOf(stock: Box): number {
  return stock[0][2] + SKIM;
}

/** Even steps of at most `step`, from just below `top` down to `bottom`. */
export function stepsDown(top: number, bottom: number, step: number): number[] {
  const count = Math.max(1, Math.ceil((top - bottom) / step - 1e-3));
  return Array.from(
    { length: count },
    (_, index) => bottom + ((top - bottom) * (count - 1 - index)) / count,
  );
}
