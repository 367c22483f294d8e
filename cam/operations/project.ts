import { z } from 'zod';
import { boundsOf } from '../../kernel/geometry/box.js';
import { Cutter } from '../cutter/cutter.js';
import { stretchesWhere } from '../toolpath/pass.js';
import { CHORD_SHARE } from '../toolpath/stage.js';
import { draped } from './drape.js';
import { KINDS, settings, sunk } from './engrave.js';
import type { OperationKind } from './operation.js';
import { needDrawn, needleOver } from './selection.js';

const projectSchema = z.strictObject(settings).meta({
  title: 'Project',
  description: 'Drops a pattern onto a curved surface, and cuts it at a depth',
  group: 'lettering',
  picks: ['sketch'],
});

export const project: OperationKind<typeof projectSchema> = {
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
