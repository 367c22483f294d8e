import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { coordinate, expression, inMillimetres, size } from '../../expressions/fields.js';
import { DEFAULT_JOIN, readDrawing } from '../../formats/drawings/drawing-files.js';
import { typefaceFor } from '../../formats/drawings/lettering.js';
import {
  boundsOfCurves,
  type Curve,
  endsOf,
  lengthOf,
  mapped,
} from '../../geometry/planar/curve.js';
import { LARGEST_COORDINATE } from '../../geometry/units.js';
import { toward, type Vec } from '../../geometry/vector2.js';
import { centresOf, Sheet } from '../../sketch/sheet.js';
import { featureKind, named, references } from './feature.js';
import { fromFile } from './import.js';

const schema = z
  .strictObject({
    ...named,
    type: z.literal('drawing'),
    ...fromFile,
    plane: references.plane,
    layers: z
      .string()
      .optional()
      .describe(
        'Names, with commas between. By default all that are shown. Text is on the layer Lettering',
      ),
    join: expression
      .optional()
      .meta({ ...inMillimetres('Ends this near are joined'), usual: DEFAULT_JOIN }),
    corner: z
      .tuple([expression, expression])
      .optional()
      .meta({
        ...inMillimetres(
          'Where its bottom left corner goes. By default it lies where it was drawn',
        ),
        axes: ['X', 'Y'],
      }),
  })
  .describe('A DXF or SVG file, to be used as a sketch is');

export const drawing = featureKind(schema, async (feature, context) => {
  const { file, data, units: unit, corner } = feature;
  const { chordTolerance } = context;
  const layers = feature.layers?.trim()
    ? feature.layers.split(',').map((layer) => layer.trim())
    : undefined;
  const join = feature.join === undefined ? undefined : size(context, 'join', feature.join);
  const typeface = await typefaceFor(layers);
  const { paths, messages, ...read } = readDrawing(
    file,
    data === undefined ? context.file(file) : context.embedded(data),
    { unit, chord: chordTolerance, layers, join, typeface },
  );
  for (const text of [
    ...messages,
    ...(read.layers.length > 1 && !layers
      ? [`it has the layers ${read.layers.slice(0, 30).join(', ')}.`]
      : []),
  ])
    context.note(text);
  const drawn = paths.flatMap(({ curves }) => curves);
  const [low, high] = boundsOfCurves(drawn);
  const shift: Vec = corner
    ? [coordinate(context, corner[0]) - low[0], coordinate(context, corner[1]) - low[1]]
    : [0, 0];
  if (
    [low, high].some((point) =>
      toward(point, shift).some((value) => Math.abs(value) > LARGEST_COORDINATE),
    )
  )
    throw new InputError(
      'it reaches over 10 m from the origin. Check its units, or give it a corner.',
    );
  const curves = drawn.map((curve) => ({
    id: idOf(curve),
    curve: mapped(curve, (point) => toward(point, shift), chordTolerance),
  }));
  return {
    kind: 'sketch',
    sketched: {
      frame: context.plane(feature.plane),
      sheet: new Sheet(curves, [], centresOf(curves)),
      layers: read.choices,
    },
  };
});

/** From the curve itself, and not its place in the file: in a new version of the file, a name is the same curve or none. */
function idOf(curve: Curve): string {
  const figures = [
    ...endsOf(curve).flat(),
    ...(curve.kind === 'polyline' ? [] : [lengthOf(curve)]),
  ];
  const hash = [...figures.map((value) => value.toFixed(2)).join()].reduce(
    (sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 16_777_619),
    2_166_136_261,
  );
  return (hash >>> 0).toString(36);
}
