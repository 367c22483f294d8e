import { z } from 'zod';
import { atHeight, isClosed, joinedPaths, reversedPath } from '../toolpath/pass.js';
import type { Passes } from '../toolpath/stage.js';
import { toured } from '../toolpath/tour.js';
import { stepdown } from './fields.js';
import { floorOf, stepsDown } from './levels.js';
import { alongLines, type OperationKind, type OperationContext, stepdownFor } from './operation.js';
import { onTheLine } from './profile.js';

export const KINDS = ['vee', 'ball', 'flat', 'bull'] as const;
export const settings = {
  depth: z
    .number()
    .min(0.005)
    .max(100)
    .default(0.3)
    .meta({ unit: 'mm', description: 'Below the surface' }),
  stepdown,
};

/** Takes each line down in steps from where it lies on the surface. The tool rises between lines, so that it scratches nothing. */
export function sunk(
  context: OperationContext,
  lines: readonly Float64Array[],
  depth: number,
  step?: number,
): Passes {
  const { box } = context;
  const depths = stepsDown(0, -depth, stepdownFor(context, step));
  const starts = lines.map((line) => ({ line, x: line[0], y: line[1] }));
  const passes = toured(starts, { x: box[0][0], y: box[0][1] }).map(({ line }, rank) => {
    const laps = depths.map((below, lap) =>
      (lap % 2 && !isClosed(line) ? reversedPath(line) : line).map((value, at) =>
        at % 3 === 2 ? Math.max(floorOf(box), value + below) : value,
      ),
    );
    return { points: joinedPaths(laps), rank };
  });
  return { ...alongLines(context, passes), isOrdered: true, farthestLink: 0 };
}

const engraveSchema = z.strictObject(settings).meta({
  title: 'Engrave',
  description: 'Follows lines at a depth, on a flat',
  group: 'lettering',
  picks: ['sketch', 'edges'],
});

export const engrave: OperationKind<typeof engraveSchema> = {
  schema: engraveSchema,
  kinds: KINDS,
  declare: (basis, { depth }) => [{ ...onTheLine(basis, depth), zone: 0 }],
  *plan(context, given) {
    const { lines, top, depth } = onTheLine(context, given.depth);
    yield sunk(
      context,
      lines.map((line) => atHeight(line, top)),
      depth,
      given.stepdown,
    );
  },
};
