// Boundaries and slope limits, for the operations that work over a whole surface.

import { z } from 'zod';

import { LineIndex } from '../../kernel/geometry/planar/line-index.js';
import { oddRegionOf, type Region } from '../../kernel/geometry/planar/region.js';
import { DEGREE, length2 } from '../../kernel/geometry/scalar.js';
import { Cutter, indexCutter } from '../cutter/cutter.js';
import { loopOf, stretchesWhere, subdivided } from '../toolpath/pass.js';
import type { Passes } from '../toolpath/stage.js';
import type { Basis } from './operation.js';

const slope = (title: string, help: string): z.ZodOptional<z.ZodNumber> =>
  z.number().min(0).max(90).optional().meta({ title, unit: '°', description: help });

export const slopeLimits = {
  leastSlope: slope('Minimum slope', 'Flatter surfaces are left out'),
  mostSlope: slope('Maximum slope', 'Steeper surfaces are left out'),
};

/** Each operation adds this last, because zod cannot omit a field from a schema that has a check. */
export const slopesInOrder = z.superRefine<{ leastSlope?: number; mostSlope?: number }>(
  ({ leastSlope: minSlope = 0, mostSlope: maxSlope = 90 }, context) => {
    if (minSlope <= maxSlope) return;
    context.addIssue({
      code: 'custom',
      path: ['leastSlope'],
      message: `the minimum slope (${minSlope}°) is above the maximum slope (${maxSlope}°), so nothing would be finished. Swap them, or change one`,
    });
  },
);

export const SURFACE_SELECTIONS = ['faces', 'boundary', 'avoid'];

export function boundaryOf({ selection: { boundary } }: Basis): Region | undefined {
  return boundary && oddRegionOf(boundary.map(loopOf));
}

/** Only the stretches that are within the boundary, on the faces that were picked, and between the slopes. */
export function limited(
  plan: Passes,
  { selection, tool, box }: Basis,
  {
    leastSlope: minSlope = 0,
    mostSlope: maxSlope = 90,
  }: { leastSlope?: number; mostSlope?: number },
): Passes {
  const hasSlopes = minSlope > 0 || maxSlope < 90;
  if (!selection.boundary && !selection.faces && !hasSlopes) return plan;
  const boundary = selection.boundary && new LineIndex(selection.boundary, tool.diameter);
  const cutter = new Cutter(plan.cutter);
  const { deviation, profile } = plan.cutter;
  const onFaces =
    selection.faces && new Cutter(indexCutter(selection.faces, profile, deviation, 3 * deviation));
  const floor = box[0][2] - 1;
  const slopeAt = (x: number, y: number): number => {
    const rise = (dx: number, dy: number): number =>
      cutter.drop(x + dx, y + dy, floor) - cutter.drop(x - dx, y - dy, floor);
    return (
      Math.atan2(length2(rise(2 * deviation, 0), rise(0, 2 * deviation)), 4 * deviation) / DEGREE
    );
  };
  const passes = plan.passes.flatMap((pass) => {
    const fine = subdivided(pass.points, Math.min(0.25, tool.diameter / 8));
    const isWanted = (at: number): boolean => {
      const [x, y, height] = [0, 1, 2].map((axis) => (fine[at + axis] + fine[at + 3 + axis]) / 2);
      if (
        boundary &&
        !(
          boundary.encloses(fine[at], fine[at + 1]) && boundary.encloses(fine[at + 3], fine[at + 4])
        )
      )
        return false;
      if (onFaces && onFaces.drop(x, y, floor) < height + profile.tip) return false;
      const degrees = hasSlopes ? slopeAt(x, y) : 0;
      return degrees >= minSlope && degrees <= maxSlope;
    };
    return stretchesWhere(fine, isWanted, 0).map((points) => ({ ...pass, points }));
  });
  // A long link could cross what was left out.
  return { ...plan, passes, farthestLink: 2 * plan.spacing };
}
