// Boundaries and slope limits, for the operations that work over a whole surface.

import { z } from 'zod';

import { LineIndex } from '../../kernel/geometry/planar/line-index.js';
import { oddRegionOf, type Region } from '../../kernel/geometry/planar/region.js';
import { DEGREE, length2 } from '../../kernel/geometry/scalar.js';
import { Cutter, indexCutter } from '../cutter/cutter.js';
import { loopOf, stretchesWhere, subdivided } from '../toolpath/pass.js';
import type { Passes } from '../toolpath/stage.js';
import type { Basis } from './operation.js';

const slope = (help: string): z.ZodOptional<z.ZodNumber> =>
  z.number().min(0).max(90).optional().meta({ unit: '°', description: help });

export const slopeLimits = {
  leastSlope: slope('Flatter surfaces are left out'),
  mostSlope: slope('Steeper surfaces are left out'),
};

export const SURFACE_PICKS = ['faces', 'boundary', 'avoid'];

export function boundaryOf({ picks: { boundary } }: Basis): Region | undefined {
  return boundary && oddRegionOf(boundary.map(loopOf));
}

/** Only the stretches that are within the boundary, on the faces that were picked, and between the slopes. */
export function limited(
  plan: Passes,
  { picks, tool, box }: Basis,
  { leastSlope = 0, mostSlope = 90 }: { leastSlope?: number; mostSlope?: number },
): Passes {
  const hasSlopes = leastSlope > 0 || mostSlope < 90;
  if (!picks.boundary && !picks.faces && !hasSlopes) return plan;
  const boundary = picks.boundary && new LineIndex(picks.boundary, tool.diameter);
  const cutter = new Cutter(plan.cutter);
  const { slack, profile } = plan.cutter;
  const onFaces = picks.faces && new Cutter(indexCutter(picks.faces, profile, slack, 3 * slack));
  const floor = box[0][2] - 1;
  const slopeAt = (x: number, y: number): number => {
    const rise = (dx: number, dy: number): number =>
      cutter.drop(x + dx, y + dy, floor) - cutter.drop(x - dx, y - dy, floor);
    return Math.atan2(length2(rise(2 * slack, 0), rise(0, 2 * slack)), 4 * slack) / DEGREE;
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
      return degrees >= leastSlope && degrees <= mostSlope;
    };
    return stretchesWhere(fine, isWanted, 0).map((points) => ({ ...pass, points }));
  });
  // A long link could cross what was left out.
  return { ...plan, passes, farthestLink: 2 * plan.spacing };
}
