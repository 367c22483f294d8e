import { z } from 'zod';
import { pathsOf } from '../../drafting/outlines.js';
import { InputError, quote } from '../../errors/input-error.js';
import {
  bodyName,
  coordinate,
  expression,
  inMillimetres,
  pointOf,
  triple,
} from '../../expressions/fields.js';
import { endsOf, segmentsOf } from '../../geometry/planar/curve.js';
import { TOUCHING } from '../../geometry/planar/meetings.js';
import { distance2d } from '../../geometry/vector2.js';
import {
  ELEMENT_KINDS,
  type ElementNeeds,
  ELEMENTS,
  hasFlow,
  needsOf,
} from '../../mould/element-kinds.js';
import { cellsOf } from '../../mould/elements.js';
import { type Net, netOf } from '../../mould/net.js';
import type { Track } from '../../mould/tracks.js';
import { underNet } from '../../mould/under-net.js';
import { type FeatureContext, featureKind, newBody, placed } from './feature.js';

const kindsWith = (passes: (needs: ElementNeeds) => boolean): { kind: string[] } => ({
  kind: ELEMENT_KINDS.filter((kind) => passes(needsOf(kind))),
});

const schema = z
  .strictObject({
    type: z.literal('element'),
    kind: z.enum(ELEMENT_KINDS).meta({
      labels: Object.fromEntries(
        ELEMENT_KINDS.map((kind) => [kind, `${kind}: ${ELEMENTS[kind].title}`]),
      ),
    }),
    sections: z.array(bodyName).min(1).max(2).meta({
      control: 'sketches',
      description: "Only each one's own x and y count, and not its plane",
    }),
    mains: z
      .array(bodyName)
      .max(2)
      .optional()
      .meta({
        control: 'sketches',
        title: 'Main lines',
        shownIf: kindsWith(({ mains }) => mains > 0),
      }),
    length: expression.optional().meta({
      ...inMillimetres('How far it is pushed or lifted'),
      usual: 10,
      shownIf: kindsWith(({ extra }) => extra === 'length'),
    }),
    sweep: expression
      .optional()
      .meta({ unit: '°', usual: 360, shownIf: kindsWith(({ extra }) => extra === 'sweep') }),
    side: z
      .enum(['above', 'below'])
      .optional()
      .meta({ usual: 'above', shownIf: kindsWith(({ extra }) => extra === 'side') }),
    end: triple.optional().meta({
      ...inMillimetres('Where its second section or rail, or its far corner, lies'),
      shownIf: kindsWith(({ extra }) => extra === 'end'),
    }),
    ...placed,
    angle: expression.optional().meta({ unit: '°', description: 'Its turn about Z', usual: 0 }),
    floor: expression
      .optional()
      .meta({ ...inMillimetres('The level that it stands on'), usual: 0 }),
  })
  .meta({
    title: 'Solid segment',
    description: 'The volume under a surface that is made from a few curves',
    group: 'segment',
    offers: [{ title: 'Solid segment', values: { kind: 'GLFT' } }],
  });

export type Element = z.output<typeof schema>;

/** Its surface, from a way to find its curves. */
export function netOfElement(
  feature: Element,
  context: Pick<FeatureContext, 'value' | 'chordTolerance'>,
  trackOf: (name: string) => Track,
): Net {
  const { kind, length = 10, sweep = 360, side, end = [0, 0, 0], at = [0, 0, 0] } = feature;
  const [mains, sections] = (['mains', 'sections'] as const).map((key) => {
    const [names = [], count] = [feature[key], needsOf(kind)[key]];
    if (names.length >= count) return names.slice(0, count).map(trackOf);
    const noun = key === 'mains' ? 'main line' : 'section';
    throw new InputError(`${kind} needs ${count > 1 ? `two ${noun}s` : `a ${noun}`}. Add one.`);
  });
  const shape = {
    mains,
    sections,
    length: coordinate(context, length),
    sweep: context.value(sweep),
    side: side === 'below' ? -1 : 1,
    end: pointOf(context, end),
  };
  if (Math.abs(shape.sweep) > 360)
    throw new InputError(`it turns through ${shape.sweep}°. Give at most 360.`);
  const angle = context.value(feature.angle ?? 0);
  return netOf(cellsOf(kind, shape, pointOf(context, at), angle), context.chordTolerance);
}

export const element = featureKind(schema, (feature, context) => {
  const net = netOfElement(feature, context, (name) => {
    const curves = context.sketch(name).sheet.curves.map(({ curve }) => curve);
    // Curves that were drawn end to end keep their start and their direction.
    const isInOrder = curves
      .slice(1)
      .every((curve, at) => distance2d(endsOf(curves[at])[1], endsOf(curve)[0]) < TOUCHING);
    const paths = isInOrder && curves.length > 0 ? [{ curves }] : pathsOf(curves);
    if (paths.length === 1) return paths[0].curves.flatMap(segmentsOf);
    throw new InputError(`${quote(name)} has ${paths.length} curves. Draw one, end to end.`);
  });
  const floor = coordinate(context, feature.floor ?? 0);
  return newBody(underNet(net, floor, hasFlow(feature.kind)), { name: feature.name }, context);
});
