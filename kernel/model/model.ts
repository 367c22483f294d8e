import { z } from 'zod';
import { expression, inMillimetres, type FeatureKind } from './feature.js';
import { boolean } from './features/boolean.js';
import { imported } from './features/import.js';
import { box, cone, cylinder, prism, revolved, sphere, torus } from './features/primitives.js';
import { move, rotate } from './features/transforms.js';

const KINDS = {
  box,
  cylinder,
  cone,
  sphere,
  torus,
  prism,
  revolved,
  import: imported,
  move,
  rotate,
  boolean,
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
    .meta(inMillimetres('How far triangles may stray from a round face')),
  parameters: z
    .record(z.string().regex(/^(?!pi$)[\p{L}_][\p{L}\d_]*$/u), expression, {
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
