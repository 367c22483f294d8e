import { CHORD_SHARE } from '../toolpath/stage.js';
import { depth } from './fields.js';
import { finishLevels } from './flats.js';
import { floorsOf, noteFloorsMissed } from './floors.js';
import { FLATNESS, stepsDown } from './levels.js';
import {
  checkEffort,
  MILLS,
  type OperationKind,
  roughTolerance,
  stepdownFor,
} from './operation.js';
import { roughingSchema, roughLevels } from './rough.js';
import { carvingOf, noteOpenPaths } from './selection.js';

const schema = roughingSchema.extend({ depth }).meta({
  title: 'Pocket',
  description: 'Clears pockets round their islands, then finishes their floors and walls',
  group: 'flat',
  picks: ['sketch', 'faces', 'edges'],
});

export const pocket: OperationKind<typeof schema> = {
  schema,
  kinds: MILLS,
  carving: (basis, settings) => carvingOf(basis, settings.depth),
  async *plan(context, settings) {
    const { box, tolerance, tool } = context;
    const { leave: stockToLeave, allowance: finishAllowance, stepover } = settings;
    const step = stepdownFor(context, settings.stepdown);
    checkEffort(context, stepover ?? tool.diameter / 2, (box[1][2] - box[0][2]) / step);
    noteOpenPaths(context);

    const rough = floorsOf(
      context,
      context.cutterFor(
        stockToLeave + finishAllowance,
        CHORD_SHARE * roughTolerance(context, finishAllowance),
      ),
      stockToLeave + finishAllowance,
    );
    const levels = rough.flatMap(({ z, area }) =>
      (z < box[1][2] - FLATNESS ? stepsDown(box[1][2], z, step) : []).map((height) => ({
        z: height,
        onFlat: false,
        area,
      })),
    );
    yield await roughLevels(context, settings, levels);

    const floors = floorsOf(
      context,
      context.cutterFor(stockToLeave, CHORD_SHARE * tolerance),
      stockToLeave,
    );
    noteFloorsMissed(context, floors, stockToLeave);
    yield await finishLevels(
      context,
      { leave: stockToLeave, stepover },
      floors.map((floor) => ({ ...floor, onFlat: false })),
    );
  },
};
