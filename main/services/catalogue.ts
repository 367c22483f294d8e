import type { z } from 'zod';
import { OPERATIONS } from '../../cam/operations/operations.js';
import { MOULD_EXTENSIONS } from '../../cam/project/mould/mould-files.js';
import { selectionSchema, setupSchema } from '../../cam/project/project.js';
import { feedsSchema, materialSchema } from '../../cam/tooling/feeds.js';
import { machineSchema } from '../../cam/tooling/machine.js';
import { toolSchema } from '../../cam/tooling/tool-schema.js';
import {
  componentSchema,
  heatSchema,
  loadSchema,
  mateSchema,
  memberSchema,
} from '../../kernel/assembly/assembly-schema.js';
import { DRAWING_EXTENSIONS } from '../../kernel/formats/drawings/drawing-files.js';
import { FORMATS } from '../../kernel/formats/meshes/mesh-files.js';
import { POINT_EXTENSIONS } from '../../kernel/formats/points/point-files.js';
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
      picks: formOf('picks', selectionSchema),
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
