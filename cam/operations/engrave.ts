import { z } from 'zod';

import { boundsOf } from '../../kernel/math/box.js';
import { Cutter } from '../cutter/cutter.js';
import { toured } from '../link/tour.js';
import { draped } from './drape.js';
import { floorOf, stepsDown } from './levels.js';
import {
  CHORD_SHARE,
  type Operation,
  type OperationContext,
  type Passes,
  stepdown,
  stepdownFor,
} from './operation.js';
import { atHeight, isClosed, joinedPaths, reversedPath, stretchesWhere } from './pass.js';
import { needDrawn, needleOver } from './picks.js';
import { onTheLine } from './profile.js';

const KINDS = ['vee', 'ball', 'flat', 'bull'] as const;
const settings = {
  depth: z
    .number()
    .min(0.005)
    .max(100)
    .default(0.3)
    .meta({ unit: 'mm', description: 'Below the surface' }),
  stepdown,
};

/** Takes each line down in steps from where it lies on the surface. The tool rises between lines, so that it scratches nothing. */
function sunk(
  context: OperationContext,
  lines: readonly Float64Array[],
  depth: number,
  step?: number,
): Passes {
  const { box, tolerance } = context;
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
  return {
    passes,
    cutter: context.cutterFor(0, CHORD_SHARE * tolerance),
    spacing: 0,
    tolerance,
    thinnest: 0,
    clearing: false,
    isOrdered: true,
    farthestLink: 0,
  };
}

const engraveSchema = z.strictObject(settings).meta({
  title: 'Engrave',
  description: 'Follows lines at a depth, on a flat',
  group: 'lettering',
  picks: ['sketch', 'edges'],
});

export const engrave: Operation<typeof engraveSchema> = {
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

const projectSchema = z.strictObject(settings).meta({
  title: 'Project',
  description: 'Drops a pattern onto a curved surface, and cuts it at a depth',
  group: 'lettering',
  picks: ['sketch'],
});

export const project: Operation<typeof projectSchema> = {
  schema: projectSchema,
  kinds: KINDS,
  declare: (basis, { depth }) => [{ lines: needDrawn(basis).paths, zone: 0, depth }],
  *plan(context, given) {
    const { part, box, tolerance, note, placeText } = context;
    const cutter = new Cutter(context.cutterFor(0, CHORD_SHARE * tolerance));
    const below = Math.min(box[0][2], boundsOf(part.positions)[0][2]) - 1;
    const lines = needDrawn(context).paths.flatMap((path) => {
      const resting = draped(cutter, path, below);
      const isOver = (at: number): boolean =>
        needleOver(part).drop(resting[at], resting[at + 1], below) > below;
      const stretches = stretchesWhere(resting, (at) => isOver(at) && isOver(at + 3), 0);
      if (stretches[0]?.length !== resting.length)
        note(
          `the line from ${placeText(path[0], path[1])} runs off the part, and is cut only where it is over it.`,
        );
      return stretches;
    });
    yield sunk(context, lines, given.depth, given.stepdown);
  },
};
