import { z } from 'zod';
import { arcDeviationFor } from '../cutter/cutter.js';
import { helix, joinedPaths, type Pass } from '../toolpath/pass.js';
import { CHORD_SHARE } from '../toolpath/stage.js';
import { toured } from '../toolpath/tour.js';
import { MIN_ORBIT, orbiting, shareFor } from './bore.js';
import { diameter, HOLE_SELECTIONS } from './drill.js';
import { stepLength } from './fields.js';
import { bySize, chosenHoles, type Hole, holeCarving, holesText } from './holes.js';
import type { Basis, OperationKind } from './operation.js';
import { isOpen, threadZone } from './tap.js';

const threadSchema = z
  .strictObject({
    pitch: z.number({ error: 'give its pitch' }).min(0.1).max(20).default(1).meta({ unit: 'mm' }),
    major: stepLength("The thread's full diameter; by default the hole's and the pitch"),
    diameter,
    depth: stepLength('Of the thread; by default right through, or a turn short of the bottom'),
    hand: z.enum(['right', 'left']).default('right'),
  })
  .meta({
    title: 'Thread',
    description: 'Mills threads in holes, with a tool of one tooth',
    group: 'holes',
    picks: HOLE_SELECTIONS,
  });

function threadings(
  basis: Basis,
  { pitch, major, diameter: size, depth: given = Infinity }: z.output<typeof threadSchema>,
): (Hole & { end: number; major: number })[] {
  return chosenHoles(basis, size)
    .filter(
      (hole) => major === undefined || (major > hole.diameter && major < hole.diameter + 2 * pitch),
    )
    .map((hole) => ({
      ...hole,
      major: major ?? hole.diameter + pitch,
      end: Math.max(basis.box[0][2], hole.bottom + (hole.isThrough ? 0 : pitch), hole.top - given),
    }))
    .filter(({ top, end }) => end < top);
}

export const thread: OperationKind<typeof threadSchema> = {
  schema: threadSchema,
  kinds: ['thread'],
  carving: (basis, { major, pitch }) =>
    holeCarving(basis, undefined, (major ?? 1.5 * basis.tool.diameter + pitch) - pitch),
  declare: (basis, settings) =>
    threadings(basis, settings).map((hole) =>
      threadZone(hole, hole.major, hole.end, basis.tolerance),
    ),

  *plan(context, settings) {
    const { tool, box, tolerance } = context;
    const { pitch } = settings;
    const deviation = arcDeviationFor(context.cutterFor(0, CHORD_SHARE * tolerance));
    const all = threadings(context, settings);
    const fits = (hole: Hole): boolean => hole.clear > tool.diameter + 2 * MIN_ORBIT;
    for (const group of bySize(all.filter((hole) => !fits(hole))))
      context.note(`T${tool.number} is too large for ${holesText(group, context)}.`);
    if (all.length === 0) context.note('it finds no hole to thread.');
    const passes = toured(
      all.filter((hole) => fits(hole) && isOpen(context, hole, hole.end)),
      { x: box[0][0], y: box[0][1] },
    ).map(({ x, y, top, end, major }): Pass => {
      const orbit = (major - tool.diameter) / 2;
      const turns = Math.ceil((top - end) / pitch);
      // Always anticlockwise, which climbs: upwards for a right hand, and downwards for a left.
      const heights =
        settings.hand === 'right' ? [end, end + turns * pitch] : [end + turns * pitch, end];
      const [into, outOf] = heights.map((height, side) =>
        helix(
          [x + orbit / 2, y],
          orbit / 2,
          [height, height],
          0.5,
          deviation,
          side === 0 ? Math.PI : 0,
        ),
      );
      return {
        points: joinedPaths([
          into,
          helix([x, y], orbit, heights, turns, deviation).subarray(3),
          outOf.subarray(3),
        ]),
        rank: 0,
        circles: [
          { centre: [x + orbit / 2, y], radius: orbit / 2, role: 'lead' },
          { centre: [x, y], radius: orbit },
        ],
        side: 'left',
        share: shareFor(orbit, tool.diameter / 2),
      };
    });
    yield orbiting(context, passes);
  },
};
