import { z } from 'zod';
import { InputError, quote } from '../../errors/input-error.js';
import { bodyName, expression, inMillimetres, size } from '../../expressions/fields.js';
import { readPoints } from '../../formats/points/point-files.js';
import { broughtNear, placeText } from '../../geometry/point-set.js';
import { cleaned } from '../../scan/cloud/cleaning.js';
import { meshPoints } from '../../scan/cloud/meshing.js';
import { solidFrom } from '../../solid/repair/repair.js';
import { featureKind, named, newBody, type Reading } from './feature.js';
import { bytesOf, fromFile } from './import.js';

// From points to a mesh, from a mesh to true faces, and from there back to the model.

export const cloud = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('cloud'),
      ...fromFile,
      outliers: z
        .boolean()
        .optional()
        .meta({ title: 'Drop strays', description: 'Points that lie well off the surface' }),
      thin: expression
        .optional()
        .meta({ ...inMillimetres('No two points are left nearer than this'), title: 'Thin to' }),
    })
    .meta({
      title: 'Point cloud',
      description: 'The points of a scan',
      group: 'scan',
      offers: [{ title: 'Point cloud', values: {} }],
    }),
  (feature, context) => {
    const read = readPoints(feature.file, bytesOf(feature, context), feature.units);
    read.warnings.forEach(context.note);
    const { positions: near, offset } = broughtNear(read.positions);
    if (offset)
      context.note(`Its points lay far from the origin, and are moved by ${placeText(offset)}.`);
    const thin = feature.thin === undefined ? undefined : size(context, 'spacing', feature.thin);
    const { positions, duplicates, outliers, thinned } = cleaned(near, {
      thin,
      outliers: feature.outliers,
    });
    const dropped: Reading[] = [
      ['Repeats', duplicates],
      ['Strays', outliers],
      ['Thinned out', thinned],
    ];
    return {
      kind: 'figure',
      figure: { curves: [], patches: [], cloud: positions },
      readings: [['Points', positions.length / 3], ...dropped.filter(([, count]) => count > 0)],
    };
  },
);

export const mesh = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('mesh'),
      cloud: bodyName.meta({ control: 'cloud' }),
      base: expression.optional().meta({
        ...inMillimetres('An open sheet is filled down to a flat base this thick'),
        usual: 1,
      }),
    })
    .meta({
      title: 'Mesh the points',
      description: 'A body through the points of a cloud',
      group: 'scan',
      offers: [{ title: 'Mesh the points', values: {} }],
    }),
  ({ name, cloud: source, base = 1 }, context) => {
    const { cloud: points } = context.figure(source);
    if (!points) throw new InputError(`${quote(source)} is not a point cloud. Choose one that is.`);
    const meshed = meshPoints(points, { progress: context.progress });
    context.progress('Making it solid', 0);
    const { solid, repairs } = solidFrom(meshed.mesh, undefined, size(context, 'base', base));
    if (repairs.bases > 0) context.note('The scan is an open sheet, and has been given a base.');
    return {
      kind: 'body',
      solid: newBody(solid, { name }, context),
      readings: [
        ['Points left out', meshed.unused],
        ['Holes filled', meshed.filled + repairs.holes],
      ],
    };
  },
);
