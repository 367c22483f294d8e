import type { z } from 'zod';
import { picksSchema, setupSchema } from '../../cam/job/project.js';
import { MOULD_EXTENSIONS } from '../../cam/mould/mould-files.js';
import { OPERATIONS } from '../../cam/operations/operations.js';
import { feedsSchema, materialSchema } from '../../cam/tools/feeds.js';
import { machineSchema } from '../../cam/tools/machine.js';
import { toolSchema } from '../../cam/tools/tool-schema.js';
import {
  componentSchema,
  heatSchema,
  loadSchema,
  mateSchema,
  memberSchema,
} from '../../kernel/analysis/assembly-schema.js';
import { POINT_EXTENSIONS } from '../../kernel/cloud/point-files.js';
import { DRAWING_EXTENSIONS } from '../../kernel/drawing/drawing-files.js';
import { FORMATS } from '../../kernel/formats/mesh-files.js';
import { KINDS, modelSchema } from '../../kernel/model/model.js';
import type { Catalogue, Form } from '../api/forms.js';
import { formOf } from './form-of.js';

export const EXTENSIONS = {
  project: ['kezuri', ...MOULD_EXTENSIONS],
  part: FORMATS.flatMap((format) => format.extensions),
  drawing: DRAWING_EXTENSIONS,
  program: ['nc', 'ngc', 'gcode', 'gc', 'tap', 'cnc', 'g', 'txt'],
  tools: ['csv', 'tsv', 'txt'],
  post: ['json'],
  points: POINT_EXTENSIONS,
  export: FORMATS.filter((format) => format.write).map((format) => format.extensions[0]),
};

export function catalogue(): Catalogue {
  const formsOf = (
    table: Record<string, { schema: z.ZodType; kinds?: readonly string[] }>,
    keepsExpressions: boolean,
  ): Record<string, Form> =>
    Object.fromEntries(
      Object.entries(table).map(([name, { schema, kinds }]) => [
        name,
        { ...formOf(name, schema, keepsExpressions), kinds },
      ]),
    );
  return {
    features: formsOf(KINDS, false),
    operations: formsOf(OPERATIONS, true),
    forms: {
      model: formOf('model', modelSchema.pick({ chord: true })),
      setup: formOf('setup', setupSchema),
      machine: formOf('machine', machineSchema),
      feeds: formOf('feeds', feedsSchema),
      tool: formOf('tool', toolSchema),
      picks: formOf('picks', picksSchema),
      material: formOf('material', materialSchema),
      component: formOf('component', componentSchema),
      member: formOf('member', memberSchema),
      mate: formOf('mate', mateSchema),
      load: formOf('load', loadSchema),
      heat: formOf('heat', heatSchema),
    },
    extensions: EXTENSIONS,
  };
}
