import { z } from 'zod';
import {
  bodyName,
  expression,
  inMillimetres,
  pointOf,
  size,
  triple,
} from '../../expressions/fields.js';
import { frameThrough } from '../../geometry/frame.js';
import { times } from '../../geometry/vector.js';
import { mouldOf, USUAL_DRAFT } from '../../mould/halves.js';
import { PULLS, undercutNote } from '../../mould/pulls.js';
import { seenFrom, translated } from '../../solid/shapes/placement.js';
import { boundsOfSolid } from '../../solid/solid.js';
import { featureKind, named, prefixed } from './feature.js';

/** When the halves lie open, the gap on either side of the part is this share of a half's width. */
const GAP = 0.1;

export const mould = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('mould'),
      model: bodyName.meta({ control: 'model', title: 'Body' }),
      pull: z
        .enum(['+z', '-z', '+x', '-x', '+y', '-y', 'other'])
        .optional()
        .meta({
          usual: '+z',
          description: 'The way that the cavity is drawn off',
          labels: Object.fromEntries(
            Object.keys(PULLS).map((key) => [key, key.toUpperCase().replace('-', '−')]),
          ),
        }),
      direction: triple.optional().meta({ shownIf: { pull: ['other'] } }),
      shrink: expression.optional().meta({ title: 'Shrinkage', unit: '%', usual: 0 }),
      draft: expression.optional().meta({ title: 'Minimum draft', unit: '°', usual: USUAL_DRAFT }),
      margin: expression
        .optional()
        .meta(inMillimetres('Of block round the part; a fifth of its size by default')),
      parting: z
        .enum(['follows', 'flat'])
        .optional()
        .meta({ usual: 'follows', labels: { follows: 'Follows the outline' } }),
      pins: z.boolean().optional().meta({ title: 'Alignment pins', usual: true }),
    })
    .meta({
      title: 'Mould',
      description: 'The parting line, the undercuts, and a cavity and a core that draw off a body',
      group: 'mould',
      offers: [{ title: 'Mould of a body', values: {} }],
    }),
  (feature, context) => {
    const { pull = '+z', direction = PULLS['+z'], margin, pins } = feature;
    const made = mouldOf(context.body(feature.model), {
      pull: pull === 'other' ? pointOf(context, direction) : PULLS[pull],
      shrink: context.value(feature.shrink ?? 0) / 100,
      draft: context.value(feature.draft ?? USUAL_DRAFT),
      margin: margin === undefined ? undefined : size(context, 'margin', margin),
      flat: feature.parting === 'flat',
      pins,
      chordTolerance: context.chordTolerance,
    });
    if (made.undercuts.length > 0) context.note(undercutNote(made));
    return {
      kind: 'mould',
      mould: made,
      readings: [
        ['Undercut', made.undercutArea, ' mm²'],
        ['Too little draft', made.steepArea, ' mm²'],
      ],
    };
  },
);

export const half = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('half'),
      mould: bodyName.meta({ control: 'none' }),
      half: z.enum(['cavity', 'core']),
      laid: z.enum(['open', 'closed']).meta({
        labels: { open: 'Face up, to be cut', closed: 'Round the part' },
      }),
    })
    .meta({ title: 'Mould half', description: 'One block of a mould', group: 'mould', offers: [] }),
  (feature, context) => {
    const made = context.mould(feature.mould);
    const solid = prefixed(made[feature.half], feature.name);
    if (feature.laid === 'closed') return solid;
    const isCore = feature.half === 'core';
    const faceUp = seenFrom(solid, frameThrough([0, 0, 0], times(made.pull, isCore ? 1 : -1)));
    const [[low, high], part] = [boundsOfSolid(faceUp), boundsOfSolid(made.part)];
    const gap = GAP * (high[0] - low[0]);
    return translated(faceUp, [
      isCore ? part[1][0] + gap - low[0] : part[0][0] - gap - high[0],
      (part[0][1] + part[1][1] - low[1] - high[1]) / 2,
      part[0][2] - low[2],
    ]);
  },
);
