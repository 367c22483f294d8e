import { z } from 'zod';

import { stepdown, thickness } from './fields.js';
import { finishingSchema } from './finishing.js';
import { slopesInOrder } from './limits.js';
import { everyFlat, finishLevels, hasFlatEnd } from './flats.js';
import { type OperationKind, ROUND_ENDED } from './operation.js';
import { parallelPasses } from './parallel.js';
import { everyLevel, roughingSchema, roughLevels } from './rough.js';
import { waterlinePasses } from './waterline.js';

const schema = finishingSchema
  .omit({ slopes: true })
  .extend({
    stages: z
      .enum(['both', 'rough', 'finish'])
      .default('both')
      .meta({ labels: { both: 'Rough, then finish' } }),
    thicker: thickness('Minimum rest material', 'Stock thinner than this is passed over', 0.05),
    stepdown,
    allowance: roughingSchema.shape.allowance,
  })
  .check(slopesInOrder)
  .meta({
    title: 'Rest',
    description: 'Cuts only what the operations before it have left',
    group: 'surface',
    picks: ['boundary', 'avoid'],
  });

export const rest: OperationKind<typeof schema> = {
  schema,
  kinds: ROUND_ENDED,
  async *plan(context, { stages, stepdown: depth, allowance: finishAllowance, ...finishing }) {
    const { leave: stockToLeave, thicker: minRest } = finishing;
    if (stages !== 'finish') {
      const roughing = {
        stepdown: depth,
        leave: stockToLeave,
        allowance: finishAllowance,
        entry: 'helix',
      } as const;
      yield await roughLevels(context, roughing, everyLevel(context, roughing), minRest);
    }
    if (stages === 'rough') return;
    if (hasFlatEnd(context.tool))
      yield await finishLevels(context, { leave: stockToLeave }, everyFlat(context, stockToLeave));
    yield await waterlinePasses(context, { ...finishing, slopes: 'suited' });
    yield await parallelPasses(context, { ...finishing, slopes: 'suited', angle: 0 });
  },
};
