import { z } from 'zod';
import { readMesh } from '../../formats/mesh-files.js';
import { withPlace } from '../../input-error.js';
import { MILLIMETRES_PER, type Unit } from '../../math/units.js';
import { solidFrom } from '../../solid/repair.js';
import { featureKind, newBody, placed } from '../feature.js';

const schema = z.strictObject({
  ...placed,
  type: z.literal('import'),
  file: z
    .string()
    .min(1)
    .describe('A path from the project file; with data, only its extension counts'),
  data: z.base64().optional().describe('The file itself'),
  units: z
    .enum(Object.keys(MILLIMETRES_PER) as Unit[])
    .optional()
    .describe('For a file that names none'),
});

export const imported = featureKind(schema, async (feature, context) => {
  const { file, data, units: unit } = feature;
  const bytes =
    data === undefined
      ? context.file(file)
      : Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0));
  const { mesh, faceOf } = await readMesh(file, bytes, { unit, chord: context.chord });
  return newBody(withPlace(file, () => solidFrom(mesh, faceOf)).solid, feature, context);
});
