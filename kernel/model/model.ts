import { z } from 'zod';
import { expression, inMillimetres, type FeatureKind } from './feature.js';
import { arrange } from './features/arrange.js';
import { boolean } from './features/boolean.js';
import { box } from './features/box.js';
import { cone } from './features/cone.js';
import { cylinder } from './features/cylinder.js';
import { frame } from './features/frame.js';
import { imported } from './features/import.js';
import { move } from './features/move.js';
import { prism } from './features/prism.js';
import { repair } from './features/repair.js';
import { revolved } from './features/revolved.js';
import { rotate } from './features/rotate.js';
import { sphere } from './features/sphere.js';
import { torus } from './features/torus.js';
import { PARAMETER_NAME } from './parameters.js';
import { sketch } from './features/sketch.js';
import { drawing } from './features/drawing.js';
import { plane } from './features/plane.js';
import { extrude } from './features/extrude.js';
import { revolve } from './features/revolve.js';
import { sweep } from './features/sweep.js';
import { loft } from './features/loft.js';
import { hole } from './features/hole.js';
import { chamfer, fillet } from './features/blend.js';
import { circular, linear, mirror } from './features/pattern.js';
import { shell } from './features/shell.js';
import { split } from './features/split.js';

export const KINDS = {
  sketch,
  plane,
  drawing,
  extrude,
  revolve,
  sweep,
  loft,
  hole,
  fillet,
  chamfer,
  shell,
  linear,
  circular,
  mirror,
  split,
  box,
  cylinder,
  cone,
  sphere,
  torus,
  prism,
  revolved,
  frame,
  arrange,
  import: imported,
  move,
  rotate,
  boolean,
  repair,
};

const MOST_FEATURES = 10_000;
export const DEFAULT_CHORD = 0.01;

const [first, ...others] = Object.values(KINDS).map(({ schema }) => schema);
const featureSchema = z.discriminatedUnion('type', [first, ...others], {
  error: `give a type from ${Object.keys(KINDS).join(', ')}`,
});

export type Feature = z.output<typeof featureSchema>;

export function kindOf({ type }: Feature): FeatureKind {
  return KINDS[type];
}

/** The modelling half of a project. */
export const modelSchema = z.strictObject({
  chord: z
    .number()
    .min(0.0002)
    .max(10)
    .optional()
    .meta({
      ...inMillimetres('How far triangles may stray from a round face'),
      usual: DEFAULT_CHORD,
    }),
  parameters: z
    .record(z.string().regex(PARAMETER_NAME), expression, {
      error: 'give names of letters, digits and _, each with a value',
    })
    .default({}),
  features: z
    .array(featureSchema)
    .max(MOST_FEATURES)
    .superRefine((features, context) => {
      const names = new Set<string>();
      features.forEach(({ name }, index) => {
        if (names.has(name))
          context.addIssue({
            code: 'custom',
            path: [index, 'name'],
            message: 'an earlier feature has this name',
          });
        names.add(name);
      });
    }),
});

export type Model = z.output<typeof modelSchema>;
