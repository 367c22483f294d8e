import { z } from 'zod';
import { expression, inMillimetres } from '../expressions/fields.js';
import { PARAMETER_NAME } from '../expressions/parameters.js';
import { arrange } from './features/arrange.js';
import { chamfer, fillet } from './features/blend.js';
import { boolean } from './features/boolean.js';
import { box } from './features/box.js';
import { chain } from './features/chain.js';
import { cone } from './features/cone.js';
import { curve, curveFit, curveOffset, intersection } from './features/curves.js';
import { cylinder } from './features/cylinder.js';
import { drawing } from './features/drawing.js';
import { element } from './features/element.js';
import { extrude } from './features/extrude.js';
import { type FeatureKind, readingTriangles } from './features/feature.js';
import { footprint } from './features/footprint.js';
import { frame } from './features/frame.js';
import { hole } from './features/hole.js';
import { imported } from './features/import.js';
import { loft } from './features/loft.js';
import { half, mould } from './features/mould.js';
import { move } from './features/move.js';
import { parts } from './features/parts.js';
import { circular, linear, mirror } from './features/pattern.js';
import { plane } from './features/plane.js';
import { prism } from './features/prism.js';
import { repair } from './features/repair.js';
import { revolve } from './features/revolve.js';
import { revolved } from './features/revolved.js';
import { rotate } from './features/rotate.js';
import { align, compare } from './features/scan-compare.js';
import { faces } from './features/scan-faces.js';
import { cloud, mesh } from './features/scan.js';
import { seat } from './features/seat.js';
import { segments } from './features/segments.js';
import { shell } from './features/shell.js';
import { sketch } from './features/sketch.js';
import { sphere } from './features/sphere.js';
import { split } from './features/split.js';
import { fair, reshape, surfaceOffset } from './features/surface-changes.js';
import { surfaceFillet, trim } from './features/surface-meetings.js';
import { close, thicken } from './features/surface-solids.js';
import {
  extrudedSurface,
  outlines,
  patch,
  revolvedSurface,
  skin,
} from './features/surfaces-from-curves.js';
import { heights, subdivision, surfaceFit } from './features/surfaces-from-points.js';
import { sweep } from './features/sweep.js';
import { torus } from './features/torus.js';
import { pieces, unfold } from './features/unfold.js';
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
  curve,
  curveFit,
  curveOffset,
  intersection,
  outlines,
  skin,
  patch,
  extrudedSurface,
  revolvedSurface,
  heights,
  surfaceFit,
  subdivision,
  reshape,
  fair,
  surfaceOffset,
  trim,
  surfaceFillet,
  thicken,
  close,
  cloud,
  mesh,
  faces: readingTriangles(faces),
  align: readingTriangles(align),
  compare: readingTriangles(compare),
  unfold: readingTriangles(unfold),
  pieces,
  chain,
  element,
  segments,
  seat,
  footprint,
  mould,
  half,
  parts,
};

const MAX_FEATURES = 10_000;
export const DEFAULT_CHORD_TOLERANCE = 0.01;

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
      ...inMillimetres(
        'How far triangles may stray from a round face. Machining divides faces for its own tolerance',
      ),
      title: 'Chord tolerance',
      usual: DEFAULT_CHORD_TOLERANCE,
    }),
  parameters: z
    .record(z.string().regex(PARAMETER_NAME), expression, {
      error: 'give names of letters, digits and _, each with a value',
    })
    .default({}),
  features: z
    .array(featureSchema)
    .max(MAX_FEATURES)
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
