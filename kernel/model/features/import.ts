import { z } from 'zod';
import { withPlace } from '../../errors/input-error.js';
import { expression, inMillimetres, size } from '../../expressions/fields.js';
import { readMesh } from '../../formats/meshes/mesh-files.js';
import { MILLIMETRES_PER, type Unit } from '../../geometry/units.js';
import { repairsOf } from '../../solid/repair/repair-report.js';
import { solidFrom } from '../../solid/repair/repair.js';
import { type FeatureContext, featureKind, newBody, placed } from './feature.js';

/** The fields of every feature that reads a file. */
export const fromFile = {
  file: z.string().min(1).meta({
    control: 'file',
    description: 'A path from the project file; with data, only its extension counts',
  }),
  data: z.base64().optional().meta({ control: 'none', description: 'The file itself' }),
  units: z
    .enum(Object.keys(MILLIMETRES_PER) as Unit[])
    .optional()
    .meta({
      description: 'For a file that names none',
      usual: 'mm',
      labels: {
        um: 'Microns',
        mm: 'Millimetres',
        cm: 'Centimetres',
        m: 'Metres',
        in: 'Inches',
        ft: 'Feet',
      },
    }),
};

export function bytesOf(
  { file, data }: { file: string; data?: string },
  context: FeatureContext,
): Uint8Array {
  return data === undefined ? context.file(file) : context.embedded(data);
}

const schema = z
  .strictObject({
    ...placed,
    type: z.literal('import'),
    ...fromFile,
    base: expression
      .optional()
      .meta(inMillimetres('An open sheet is filled down to a flat base this thick')),
  })
  .describe('A part from a file, repaired into a solid');

export const imported = featureKind(schema, async (feature, context) => {
  const { file, units: unit } = feature;
  const bytes = bytesOf(feature, context);
  const base = feature.base === undefined ? undefined : size(context, 'base', feature.base);
  const { mesh, faceOf, messages } = await readMesh(file, bytes, {
    unit,
    chord: context.chordTolerance,
  });
  const { solid, repairs } = withPlace(file, () => solidFrom(mesh, faceOf, base));
  for (const text of [...messages, ...repairsOf(repairs).map(({ message }) => message)])
    context.note(text);
  return newBody(solid, feature, context);
});
