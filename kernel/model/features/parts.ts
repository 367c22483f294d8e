import { z } from 'zod';
import { readMesh } from '../../formats/meshes/mesh-files.js';
import { PartFile } from '../../formats/meshes/part-file.js';
import { featureKind, named } from './feature.js';
import { bytesOf, fromFile } from './import.js';

export const parts = featureKind(
  z.strictObject({ ...named, type: z.literal('parts'), ...fromFile }).meta({
    title: 'File of parts',
    description: "The bodies of a file, kept apart for the assembly's components",
    group: 'assembly',
    offers: [],
  }),
  async (feature, context) => {
    const { file, units: unit } = feature;
    const read = await readMesh(file, bytesOf(feature, context), {
      unit,
      chord: context.chordTolerance,
    });
    for (const text of read.messages) context.note(text);
    return { kind: 'partFile', partFile: new PartFile(file.replace(/^.*[\\/]/, ''), read) };
  },
);
